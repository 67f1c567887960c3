import { SearchFlag } from "../../meta/matcher.js";
import { isMatch } from "../posix/outcome.js";
import {
  type Compiled,
  compileRegExp,
  identityOf,
  type PosixRegExpOptions,
  type Settings,
  settingsFrom,
} from "./compile-regexp.js";
import { replaced, replacementFor } from "./replacement.js";
import { matchAll, resultOf, textsOf } from "./results.js";
import { split } from "./split.js";
import { globalMatches } from "./successive.js";

export type { PosixRegExpOptions };

/** Whatever the TypeScript in use says that `RegExp` returns here. */
type Matches = ReturnType<RegExp[typeof Symbol.matchAll]>;

/** Gives what has been compiled, to `regcomp/pattern` and to other copies of the package. */
const COMPILED = Symbol.for("regcomp.compiled");
/** Tests of deep equality cannot see private fields. They compare this property, or else the `toStringTag`. */
const IDENTITY = Symbol.for("regcomp.pattern");

function compiledIn(source: unknown): Compiled | undefined {
  return typeof source === "string" ? undefined : Object(source)[COMPILED]?.();
}

/** A POSIX pattern, an ERE unless it has the flag `b`, with the interface of `RegExp`. */
export class PosixRegExp {
  /** Where the next global or sticky search starts. */
  declare lastIndex: number;
  #compiled!: Compiled;
  #global = false;
  #sticky = false;
  #hasIndices = false;

  /** Throws a `RegexError` for a bad pattern. Given another pattern object, it copies what is not given anew. */
  constructor(source: string | RegExp, flags?: string, options?: PosixRegExpOptions) {
    Object.defineProperty(this, "lastIndex", { value: 0, writable: true });
    this.#compile(source, flags, (options === undefined ? compiledIn(source) : undefined) ?? settingsFrom(options));
  }

  /** The pattern, exactly as it was given. */
  get source(): string {
    return this.#compiled.source;
  }

  get flags(): string {
    return this.#compiled.flags;
  }

  get global(): boolean {
    return this.#global;
  }

  get sticky(): boolean {
    return this.#sticky;
  }

  get hasIndices(): boolean {
    return this.#hasIndices;
  }

  get ignoreCase(): boolean {
    return this.#compiled.flags.includes("i");
  }

  get multiline(): boolean {
    return this.#compiled.flags.includes("m");
  }

  get dotAll(): boolean {
    return this.#compiled.flags.includes("s");
  }

  get unicode(): boolean {
    return this.#compiled.flags.includes("u");
  }

  get unicodeSets(): boolean {
    return false;
  }

  /** Replaces the pattern and the flags, as `RegExp`'s legacy method does. The options stay. */
  compile(source: string | RegExp, flags?: string): this {
    this.#compile(source, flags, this.#compiled);
    return this;
  }

  exec(string: string): RegExpExecArray | null {
    const subject = `${string}`;
    return this.#step(subject, this.#groups)
      ? resultOf(subject, this.#compiled.matcher.slots, this.#compiled.names, this.#hasIndices)
      : null;
  }

  test(string: string): boolean {
    return this.#step(`${string}`, this.#global || this.#sticky ? 1 : 0);
  }

  toString(): string {
    return `/${this.#compiled.source}/${this.#compiled.flags}`;
  }

  [Symbol.match](string: string): RegExpMatchArray | null {
    if (!this.#global) return this.exec(string);
    const subject = `${string}`;
    return textsOf(subject, this.#all(subject, 1));
  }

  [Symbol.matchAll](string: string): Matches {
    return matchAll(this.#compiled, `${string}`, this.#from) as Matches;
  }

  // biome-ignore lint/suspicious/noExplicitAny: `RegExp` declares its replacer in this way.
  [Symbol.replace](string: string, replacer: string | ((substring: string, ...args: any[]) => string)): string {
    const subject = `${string}`;
    const replacement = replacementFor(replacer, subject, this.#groups - 1, this.#compiled.names);
    const { wanted } = replacement;
    if (!this.#global && !this.#step(subject, wanted)) return subject;
    // All the matches come first, since a replacer may search with this very pattern.
    const offsets = this.#global ? this.#all(subject, wanted) : this.#compiled.matcher.slots.slice(0, 2 * wanted);
    return replaced(subject, offsets, replacement);
  }

  [Symbol.search](string: string): number {
    const subject = `${string}`;
    return this.#find(subject, 0, 1) ? this.#compiled.matcher.slots[0] : -1;
  }

  [Symbol.split](string: string, limit?: number): string[] {
    const subject = `${string}`;
    const most = limit === undefined ? Infinity : limit >>> 0;
    if (most === 0) return [];
    if (subject !== "") return split(this.#compiled, subject, most);
    return this.#find(subject, 0, 0) ? [] : [subject];
  }

  // Defined here so that they stay out of the public type.
  static {
    Object.defineProperties(PosixRegExp.prototype, {
      [COMPILED]: {
        value(this: PosixRegExp): Compiled {
          return this.#compiled;
        },
      },
      [Symbol.toStringTag]: {
        get(this: { [IDENTITY]?: string }): string {
          return `PosixRegExp ${this[IDENTITY] ?? "prototype"}`;
        },
      },
      [Symbol.for("nodejs.util.inspect.custom")]: {
        value(this: PosixRegExp): string {
          return `PosixRegExp ${this}`;
        },
      },
    });
  }

  #compile(source: string | RegExp, letters: string | undefined, settings: Settings): void {
    this.#compiled = compileRegExp(source, letters, settings, compiledIn(source));
    const { flags } = this.#compiled;
    this.#global = flags.includes("g");
    this.#sticky = flags.includes("y");
    this.#hasIndices = flags.includes("d");
    this.lastIndex = 0;
    (this as { [IDENTITY]?: string })[IDENTITY] = identityOf(this.#compiled);
  }

  /** Counting the whole match. */
  get #groups(): number {
    return this.#compiled.matcher.pattern.groupCount + 1;
  }

  get #from(): number {
    return this.#global || this.#sticky ? Math.max(Math.trunc(this.lastIndex) || 0, 0) : 0;
  }

  #find(subject: string, from: number, wanted: number): boolean {
    const flags = this.#sticky ? SearchFlag.Anchored : 0;
    return isMatch(this.#compiled.matcher.exec(subject, from, subject.length, flags, wanted, this.#compiled.budget));
  }

  /** One search from `lastIndex`, which it moves on. */
  #step(subject: string, wanted: number): boolean {
    const from = this.#from;
    const found = from <= subject.length && this.#find(subject, from | 0, wanted);
    if (this.#global || this.#sticky) this.lastIndex = found ? this.#compiled.matcher.slots[1] : 0;
    return found;
  }

  #all(subject: string, wanted: number): Int32Array {
    this.lastIndex = 0;
    return globalMatches(this.#compiled.matcher, subject, this.#sticky, wanted, this.#compiled.budget);
  }
}
