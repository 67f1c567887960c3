import type { CharSet } from "../../charset/char-set.js";
import { copyOf } from "../../charset/copy-string.js";
import type { Locale } from "../../charset/locale.js";
import { type ErrorCode, PatternError } from "../errors.js";
import type { Source } from "../source.js";
import { type Dialect, Mode, Reading } from "./dialect.js";
import type { Meaning, Observer } from "./observer.js";
import { Scanner } from "./scanner.js";
import type { Settings } from "./settings.js";

/** The role of a character that a message catalogue has made ordinary. */
const ORDINARY = "\uffff";
/** The most of a construct that a message quotes. */
const MAX_QUOTED = 40;

function rolesOf(text: string, { operatorOf }: Locale): string {
  if (operatorOf === undefined) return text;
  let roles = "";
  for (const character of text) {
    const role = operatorOf(character.codePointAt(0) as number);
    roles += (role >= 0 && role < 0x80 ? String.fromCharCode(role) : ORDINARY).padEnd(character.length, ORDINARY);
  }
  return roles;
}

/** A place in a pattern, with the settings that hold there. */
export class Cursor extends Scanner {
  mode: number;
  /** Where the construct that is being read starts. */
  start = 0;
  /** Whether the pattern has named a CR or an LF so far. */
  namesLineEnd = false;

  constructor(
    readonly source: Source,
    readonly dialect: Dialect,
    readonly locale: Locale,
    readonly reading: number,
    readonly settings: Settings,
    readonly observer: Observer | undefined,
  ) {
    super(rolesOf(source.text, locale), source.text, locale.digitValue);
    this.mode = dialect.mode;
  }

  get ignoresCase(): boolean {
    return (this.mode & Mode.IgnoreCase) !== 0;
  }

  /** What makes different characters equal here, if anything does. */
  get casing(): Locale["translation"] {
    return this.ignoresCase ? this.locale : this.locale.translation;
  }

  get skipsSpace(): boolean {
    return (this.mode & Mode.FreeSpacing) !== 0 && this.dialect.isPerl;
  }

  get isWide(): boolean {
    return (this.reading & Reading.Wide) !== 0;
  }

  /** What has been read of the current construct, for a message. */
  get construct(): string {
    const text = this.text.slice(this.start, this.position);
    return text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
  }

  /** Takes the next character as it is written. */
  character(): number {
    const codePoint = this.source.characterAt(this.position);
    this.position += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  /** Whether the next character is in `set`. */
  sees(set: CharSet | undefined): boolean {
    return !this.atEnd && set?.has(this.source.characterAt(this.position)) === true;
  }

  /** Takes the members of `set` that come next, and tells whether there were any. */
  skip(set: CharSet | undefined): boolean {
    const start = this.position;
    while (this.sees(set)) this.character();
    return this.position > start;
  }

  override number(radix: number, width = Infinity): number {
    return this.dialect.copiesBoost ? super.number(radix, width) : this.digits(radix, width);
  }

  /** Tells the observer what the current construct means. */
  report(meaning: Meaning): void {
    this.observer?.part({ ...meaning, start: this.start, end: this.position, mode: this.mode });
  }

  /** An error that marks the start of the current construct, or in Boost's own dialects the index that Boost reports. */
  error(code: ErrorCode, detail: string, boostIndex = this.position): PatternError {
    const index = this.dialect.copiesBoost ? boostIndex : this.start;
    return new PatternError(code, this.source.offsetOf(Math.min(index, this.text.length)), copyOf(detail));
  }

  /** The same for a construct that starts earlier. */
  errorFrom(start: number, code: ErrorCode, detail: string, boostIndex = this.position): PatternError {
    this.start = start;
    return this.error(code, detail, boostIndex);
  }

  /** The index of the last `role`. Boost reports many errors there, as the start of the construct. */
  last(role: "(" | "\\"): number {
    return Math.max(0, this.roles.lastIndexOf(role, this.position - 1));
  }
}
