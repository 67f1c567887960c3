import type { Locale } from "../../charset/locale.js";
import { type Matcher, SearchFlag } from "../../meta/matcher.js";
import { PatternError } from "../../syntax/errors.js";
import { checkFlags, typeName } from "../posix/arguments.js";
import { type CompileOptions, checkLimit, checkOptions, localeIn } from "../posix/options.js";
import { isMatch } from "../posix/outcome.js";
import { RegexError } from "../posix/regex-error.js";
import { sharedMatcher } from "../posix/shared-regex.js";
import { cflagsFor, sortedFlags } from "./flags.js";
import { groupText, replacementFor } from "./replacement.js";
import { globalMatches, successiveMatches } from "./successive.js";

export interface PosixRegExpOptions extends CompileOptions {
  /** `REG_*` flags to add to those that the letters stand for. */
  readonly cflags?: number;
}

/** Whatever the TypeScript in use says that `RegExp` returns here. */
type MatchIterator = ReturnType<RegExp[typeof Symbol.matchAll]>;

interface Settings {
  readonly cflags: number;
  readonly locale: Locale;
  readonly budget: number | undefined;
}

/** Gives the matcher and the settings, to `regcomp/pattern` and to the other copy that `import` or `require` loads. */
const COMPILED = Symbol.for("regcomp.compiled");

/** A POSIX pattern, an ERE unless it has the flag `b`, with the interface of `RegExp`. */
export class PosixRegExp {
  /** Where the next global or sticky search starts. */
  declare lastIndex: number;
  #source = "";
  #flags = "";
  #global = false;
  #sticky = false;
  #hasIndices = false;
  #matcher!: Matcher;
  readonly #settings: Settings;

  /** Throws a `RegexError` for a bad pattern. Given another pattern object, it copies what is not given anew. */
  constructor(source: string | RegExp, flags?: string, options?: PosixRegExpOptions) {
    Object.defineProperty(this, "lastIndex", { value: 0, writable: true });
    const inherited = options === undefined ? (Object(source)[COMPILED]?.() as Settings | undefined) : undefined;
    this.#settings = inherited ?? settingsFrom(options);
    this.compile(source, flags);
  }

  /** The pattern, exactly as it was given. */
  get source(): string {
    return this.#source;
  }

  get flags(): string {
    return this.#flags;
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
    return this.#flags.includes("i");
  }

  get multiline(): boolean {
    return this.#flags.includes("m");
  }

  get dotAll(): boolean {
    return this.#flags.includes("s");
  }

  get unicode(): boolean {
    return this.#flags.includes("u");
  }

  get unicodeSets(): boolean {
    return false;
  }

  /** Replaces the pattern and the flags, as `RegExp`'s legacy method does. The options stay. */
  compile(source: string | RegExp, flags?: string): this {
    const text = typeof source === "string" ? source : source?.source;
    if (typeof text !== "string") throw new TypeError(`source must be a string, not ${typeName(source)}`);
    const letters = flags === undefined ? (typeof source === "string" ? "" : source.flags) : flags;
    if (typeof letters !== "string") throw new TypeError(`flags must be a string of letters, not ${typeName(letters)}`);
    const sorted = sortedFlags(letters);
    try {
      this.#matcher = sharedMatcher(text, cflagsFor(sorted) | this.#settings.cflags, this.#settings.locale);
    } catch (error) {
      throw error instanceof PatternError ? new RegexError(error.code, error.offset) : error;
    }
    this.#source = text;
    this.#flags = sorted;
    this.#global = sorted.includes("g");
    this.#sticky = sorted.includes("y");
    this.#hasIndices = sorted.includes("d");
    this.lastIndex = 0;
    return this;
  }

  exec(string: string): RegExpExecArray | null {
    const subject = `${string}`;
    return this.#step(subject, this.#groups) ? resultOf(subject, this.#matcher.slots, this.#hasIndices) : null;
  }

  test(string: string): boolean {
    return this.#step(`${string}`, this.#global || this.#sticky ? 1 : 0);
  }

  toString(): string {
    return `/${this.#source}/${this.#flags}`;
  }

  [Symbol.match](string: string): RegExpMatchArray | null {
    if (!this.#global) return this.exec(string);
    const subject = `${string}`;
    const spans = this.#all(subject, 1);
    const texts: string[] = [];
    for (let at = 0; at < spans.length; at += 2) texts.push(subject.slice(spans[at], spans[at + 1]));
    return texts.length === 0 ? null : (texts as RegExpMatchArray);
  }

  [Symbol.matchAll](string: string): MatchIterator {
    const subject = `${string}`;
    const { slots } = this.#matcher;
    const global = this.#global;
    const hasIndices = this.#hasIndices;
    const next = successiveMatches(this.#matcher, subject, this.#from, this.#sticky, this.#settings.budget);
    return (function* () {
      for (let more = true; more && next(); more = global) yield resultOf(subject, slots, hasIndices);
      return undefined;
    })();
  }

  // biome-ignore lint/suspicious/noExplicitAny: `RegExp` declares its replacer in this way.
  [Symbol.replace](string: string, replacer: string | ((substring: string, ...args: any[]) => string)): string {
    const subject = `${string}`;
    const { wanted, replace } = replacementFor(replacer, subject, this.#groups - 1);
    if (!this.#global && !this.#step(subject, wanted)) return subject;
    // All the matches come first, since a replacer may search with this very pattern.
    const offsets = this.#global ? this.#all(subject, wanted) : this.#matcher.slots.slice(0, 2 * wanted);
    let result = "";
    let copied = 0;
    for (let at = 0; at < offsets.length; at += 2 * wanted) {
      result += subject.slice(copied, offsets[at]) + replace(offsets, at);
      copied = offsets[at + 1];
    }
    return result + subject.slice(copied);
  }

  [Symbol.search](string: string): number {
    const subject = `${string}`;
    return this.#find(subject, 0, 1) ? this.#matcher.slots[0] : -1;
  }

  [Symbol.split](string: string, limit?: number): string[] {
    const subject = `${string}`;
    const most = limit === undefined ? Infinity : limit >>> 0;
    if (most === 0) return [];
    if (subject === "") return this.#find(subject, 0, 0) ? [] : [subject];
    const size = 2 * this.#groups;
    const offsets = globalMatches(this.#matcher, subject, false, this.#groups, this.#settings.budget);
    const parts: (string | undefined)[] = [];
    let copied = 0;
    for (let at = 0; at < offsets.length && parts.length < most; at += size) {
      if (offsets[at + 1] === copied || offsets[at] === subject.length) continue;
      parts.push(subject.slice(copied, offsets[at]));
      for (let slot = 2; slot < size; slot += 2) parts.push(groupText(subject, offsets, at + slot));
      copied = offsets[at + 1];
    }
    parts.push(subject.slice(copied));
    if (parts.length > most) parts.length = most;
    return parts as string[];
  }

  // Defined here so that they stay out of the public type.
  static {
    Object.defineProperties(PosixRegExp.prototype, {
      [COMPILED]: {
        value(this: PosixRegExp): Settings & { matcher: Matcher } {
          return { ...this.#settings, matcher: this.#matcher };
        },
      },
      [Symbol.for("nodejs.util.inspect.custom")]: {
        value(this: PosixRegExp): string {
          return `PosixRegExp ${this}`;
        },
      },
    });
  }

  /** Counting the whole match. */
  get #groups(): number {
    return this.#matcher.pattern.groupCount + 1;
  }

  get #from(): number {
    return this.#global || this.#sticky ? Math.max(Math.trunc(this.lastIndex) || 0, 0) : 0;
  }

  #find(subject: string, from: number, wanted: number): boolean {
    const flags = this.#sticky ? SearchFlag.Anchored : 0;
    return isMatch(this.#matcher.exec(subject, from, subject.length, flags, wanted, this.#settings.budget));
  }

  /** One search from `lastIndex`, which it moves on. */
  #step(subject: string, wanted: number): boolean {
    const from = this.#from;
    const found = from <= subject.length && this.#find(subject, from | 0, wanted);
    if (this.#global || this.#sticky) this.lastIndex = found ? this.#matcher.slots[1] : 0;
    return found;
  }

  #all(subject: string, wanted: number): Int32Array {
    this.lastIndex = 0;
    return globalMatches(this.#matcher, subject, this.#sticky, wanted, this.#settings.budget);
  }
}

function settingsFrom(options: PosixRegExpOptions = {}): Settings {
  checkOptions(options);
  const { cflags = 0 } = options;
  checkFlags("cflags", cflags);
  return { cflags, locale: localeIn(options), budget: checkLimit("budget", options.budget) };
}

function resultOf(subject: string, slots: Int32Array, hasIndices: boolean): RegExpExecArray {
  const texts: (string | undefined)[] = [];
  for (let slot = 0; slot < slots.length; slot += 2) texts.push(groupText(subject, slots, slot));
  const result = texts as RegExpExecArray;
  result.index = slots[0];
  result.input = subject;
  result.groups = undefined;
  if (hasIndices) {
    const spans = texts.map((text, i) => (text === undefined ? text : [slots[2 * i], slots[2 * i + 1]]));
    result.indices = Object.assign(spans as RegExpIndicesArray, { groups: undefined });
  }
  return result;
}
