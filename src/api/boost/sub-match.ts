import { type Encoding, UNICODE, type Units } from "../../charset/encoding.js";
import { checkText, compareTexts, copyOf, decode } from "./texts.js";

/** The part of a text that a group matched. `first` and `second` count from the start of the text. */
export class sub_match<T extends Units = string> {
  readonly #text: T;
  readonly #encoding: Encoding;
  readonly #captures: (() => sub_match<T>[]) | undefined;

  constructor();
  /** @internal */
  constructor(
    first: number,
    second: number,
    matched: boolean,
    text: T,
    encoding: Encoding,
    captures?: () => sub_match<T>[],
  );
  constructor(
    readonly first: number = 0,
    readonly second: number = 0,
    readonly matched: boolean = false,
    text: T = "" as T,
    encoding: Encoding = UNICODE,
    captures?: () => sub_match<T>[],
  ) {
    this.#text = text;
    this.#encoding = encoding;
    this.#captures = captures;
  }

  length(): number {
    return this.matched ? this.second - this.first : 0;
  }

  /** The text, of the subject's type. It is empty unless `matched`. */
  str(): T {
    return copyOf(this.#text, this.first, this.first + this.length());
  }

  /** Below, at or above zero as it sorts before, with or after `that`. A group that took no part comes first. */
  compare(that: sub_match<Units> | Units): number {
    if (typeof that === "object" && that !== null && "matched" in that) {
      return Number(this.matched) - Number(that.matched) || this.compare(that.str());
    }
    checkText("the other text", that);
    return compareTexts(this.str(), that, this.#encoding);
  }

  /** Everything that the group captured on the way to the match, oldest first. It needs `match_extra`. */
  captures(): sub_match<T>[] {
    return this.#captures?.() ?? [];
  }

  /** The text as a string, whatever the subject's type. */
  toString(): string {
    return decode(this.#text, this.first, this.first + this.length(), this.#encoding);
  }
}
