import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { remember } from "../../charset/once.js";
import { Features, type Forced, Purpose } from "../../meta/boost-search.js";
import { Holds } from "../../syntax/ast.js";
import { PatternError } from "../../syntax/errors.js";
import { type Dialect, Reading } from "../../syntax/perl/dialect.js";
import { type Parsed, parsePerl } from "../../syntax/perl/parser.js";
import { withLazyRepeats } from "../../syntax/perl/rewrite.js";
import { Source } from "../../syntax/source.js";
import { Flag } from "./flags.js";
import { syntaxError } from "./regex-error.js";
import { Runner } from "./runner.js";
import { isBytes } from "./texts.js";

/** The match flags that change the pattern or its program. */
const SHAPING =
  Flag.NotDotNewline |
  Flag.NotDotNull |
  Flag.SingleLine |
  Flag.PrevAvail |
  Flag.Any |
  Flag.Partial |
  Flag.Perl |
  Flag.Posix |
  Flag.NoSubs |
  Flag.Extra;
/** Joins those flags in the key of a runner that reads bytes. */
const FOR_BYTES = 1;

/** The locales of an expression: `bytes` applies when the pattern or the subject is bytes. */
export interface Locales {
  /** The one that was current, or imbued. */
  readonly base: Locale;
  /** Whether it is a `u32regex`. */
  readonly isUnicode: boolean;
  readonly bytes: Locale;
  readonly text: Locale;
}

/** A pattern that has been accepted. It never changes, and makes a runner for each way in which it is used. */
export class Expression {
  readonly parsed: Parsed;
  /** Tests set this to force a strategy. */
  forced: Forced = "best";
  private readonly parses = new Map<number, Parsed>();
  private readonly runners = new Map<number, Runner>();
  private lastKey = -1;
  private lastRunner: Runner | undefined = undefined;
  private knownFeatures: Features | undefined = undefined;

  /** Throws a `regex_error`. */
  constructor(
    readonly source: Units,
    private readonly dialect: Dialect,
    readonly locales: Locales,
  ) {
    this.parsed = this.parse(isBytes(source) ? FOR_BYTES : 0);
  }

  /** `flags` for a search that gives only yes or no. Boost adds `match_any`, which seldom makes a difference. */
  flagsForTest(flags: number): number {
    if (!(this.parsed.pattern.root.holds & Holds.Extension)) return flags & ~Flag.Any;
    return this.isLongest(flags) || this.features().hasScopedGroups ? flags | Flag.Any : flags;
  }

  runnerFor(subject: Units, flags: number): Runner {
    const key = (flags & SHAPING) | (isBytes(subject) || isBytes(this.source) ? FOR_BYTES : 0);
    if (key !== this.lastKey) {
      this.lastRunner = remember(this.runners, key, () => this.makeRunner(key));
      this.lastKey = key;
    }
    return this.lastRunner as Runner;
  }

  isLongest(flags: number): boolean {
    return flags & (Flag.Perl | Flag.Posix) ? (flags & Flag.Posix) !== 0 : this.dialect.rule === "posix";
  }

  private features(): Features {
    this.knownFeatures ??= new Features(this.parsed.pattern.root, true);
    return this.knownFeatures;
  }

  private localeFor(key: number): Locale {
    return key & FOR_BYTES ? this.locales.bytes : this.locales.text;
  }

  private makeRunner(key: number): Runner {
    let parsed = this.parse(key);
    const isLongest = this.isLongest(key);
    const takesAny = (key & Flag.Any) !== 0 && !this.features().cuts;
    if (takesAny) parsed = { ...parsed, pattern: { ...parsed.pattern, root: withLazyRepeats(parsed.pattern.root) } };
    let purpose = 0;
    if (isLongest && !takesAny) purpose |= Purpose.Longest;
    if (isLongest && !(key & Flag.Perl)) purpose |= Purpose.UnsetMatches;
    if (key & Flag.NoSubs) purpose |= Purpose.NoGroups;
    if (key & Flag.Extra) purpose |= Purpose.History;
    if (key & Flag.Partial) purpose |= Purpose.Partial;
    return new Runner(parsed, purpose, this.localeFor(key), this.forced);
  }

  private parse(key: number): Parsed {
    const locale = this.localeFor(key);
    let reading = locale.encoding.byteChars === undefined ? Reading.Wide : 0;
    if (isBytes(this.source) && reading === 0) reading |= Reading.NarrowEscapes;
    if (key & Flag.NotDotNewline) reading |= Reading.DotNotNewline;
    if (key & Flag.NotDotNull) reading |= Reading.DotNotNull;
    if (key & Flag.SingleLine) reading |= Reading.SingleLine;
    if (key & Flag.PrevAvail) reading |= Reading.AfterContext;
    try {
      return remember(this.parses, 2 * reading + (key & FOR_BYTES), () =>
        parsePerl(new Source(this.source, locale.encoding), this.dialect, locale, reading),
      );
    } catch (error) {
      throw error instanceof PatternError ? syntaxError(error, this.source, locale, this.locales.isUnicode) : error;
    }
  }
}
