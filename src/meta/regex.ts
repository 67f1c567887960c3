// What a `regex_t` holds. For a plain pattern, `chooseStrategy` says "native" until it is very hot. So the C calls go
// straight to the addon, which parses the text itself, and a short program never loads the TypeScript engine.
// This file is part of the package's entry: it may name that engine's types, but must not use it before it has to.

import type { Units } from "../charset/encoding.js";
import { Outcome } from "../engine/outcome.js";
import { addon, slots as addonSlots, HAS_ADDONS, registers } from "../native/addon.js";
import { Mode, Register, Source } from "../native/layout.js";
import { NativePattern } from "../native/pattern.js";
import { SHOWS_STRATEGIES } from "./debug.js";
import type { Matcher } from "./matcher.js";
import { DEFAULT_CACHE_SIZE, HandOver } from "./thresholds.js";

export { backend, watchInterrupt } from "../native/addon.js";

/** The one whose calls were sampled last, as a number so that it keeps no pattern alive. */
let lastReviewed = 0;
let lastId = 0;
let hasHandedOver = false;

/** What `regcomp` was given. */
export interface Given {
  readonly source: Units;
  readonly cflags: number;
  readonly locale: { readonly name: string };
}

export class Regex {
  /** After a match, the start and end of each group that was asked for. It may be longer than they need. */
  slots: Int32Array;
  /** More than one call of `regcomp` has given it out. */
  isShared = false;
  /** Set while searches go straight to the addon. */
  native: NativePattern | undefined;
  /** The same for an irregular pattern, which has no automata there, and for how many more units it may read. */
  private machine: NativePattern | undefined = undefined;
  private machineUnits = 0;
  private knownMatcher: Matcher | undefined = undefined;
  private untilReview: number = HandOver.ReviewEvery;
  /** About how many calls in a row have read so little that generated code would beat a call of the addon. */
  private shortCalls = 0;
  private readonly id = ++lastId;

  private constructor(
    readonly groupCount: number,
    readonly cacheSize: number,
    /** Known without compiling the matcher. Only what `regcomp` compiled has it. */
    readonly origin: Given | undefined,
    native: NativePattern | undefined,
    private readonly compile: () => Matcher,
    source = 0,
  ) {
    const isIrregular = HAS_ADDONS && source & Source.Irregular;
    this.native = isIrregular ? undefined : native;
    if (isIrregular) {
      this.machine = native;
      this.machineUnits = source & Source.FinalNewline ? HandOver.FinalNewlineUnits : -1;
    }
    // To show strategies, the matcher takes over at once: it makes the same choices, and reports them.
    this.slots = HAS_ADDONS && native !== undefined && !SHOWS_STRATEGIES ? addonSlots : this.handOver().slots;
  }

  static of(matcher: Matcher): Regex {
    return new Regex(matcher.pattern.groupCount, matcher.cacheSize, matcher.origin, undefined, () => matcher);
  }

  /** `undefined` unless the addon takes the source, a string or bytes that must not change. `compile` gives its matcher. */
  static fromText(given: Given, isUtf8: boolean, compile: () => Matcher): Regex | undefined {
    const text = given.source as string | Uint8Array;
    const native = HAS_ADDONS ? NativePattern.fromText(text, given.cflags, isUtf8, DEFAULT_CACHE_SIZE) : undefined;
    return (
      native && new Regex(native.groupCount, DEFAULT_CACHE_SIZE, given, native, compile, registers[Register.Source])
    );
  }

  /** The pattern for all that the addon alone cannot do. The two share what the addon has built. */
  get matcher(): Matcher {
    if (this.knownMatcher === undefined) {
      const matcher = this.compile();
      this.knownMatcher = matcher.cacheSize === this.cacheSize ? matcher : matcher.resized(this.cacheSize);
      if (this.native !== undefined) this.knownMatcher.cache.adopt(this.native);
    }
    return this.knownMatcher;
  }

  /** The memory that its caches take now. */
  get cachedBytes(): number {
    return ((this.knownMatcher ?? this.native)?.cachedBytes ?? 0) + (this.machine?.cachedBytes ?? 0);
  }

  resized(cacheSize: number): Regex {
    return new Regex(this.groupCount, cacheSize, this.origin, this.native?.resized(cacheSize), this.compile);
  }

  release(): void {
    (this.knownMatcher ?? this.native)?.release();
    this.machine?.release();
  }

  // The rest are `Matcher`'s methods of the same names.

  exec(units: Units, from: number, end: number, flags: number, wanted: number, budget: number | undefined): Outcome {
    const native = this.native ?? this.machineFor(end - from, budget);
    if (native !== undefined && (typeof units === "string" || units.BYTES_PER_ELEMENT === 1)) {
      if (end - from < native.minLength) return Outcome.NoMatch;
      const outcome = native.search(units as string | Uint8Array, from, end, flags | modeFor(wanted));
      if (outcome !== Outcome.GaveUp) return outcome;
    }
    return this.handOver().exec(units, from, end, flags, wanted, budget);
  }

  execWhole(units: string | Uint8Array, end: number, wanted: number, budget: number | undefined): Outcome {
    const { native } = this;
    if (native === undefined) {
      if (this.machine === undefined) return (this.knownMatcher as Matcher).execWhole(units, end, wanted, budget);
      const found = this.machineFor(end, budget)?.search(units, 0, end, modeFor(wanted)) ?? Outcome.GaveUp;
      return found === Outcome.GaveUp ? this.handOver().execWhole(units, end, wanted, budget) : found;
    }
    if (end < native.minLength) return Outcome.NoMatch;
    const outcome = native.search(units, 0, end, modeFor(wanted));
    if (outcome === Outcome.GaveUp || (--this.untilReview === 0 && this.review(native, typeof units === "string"))) {
      return this.handOver().execWhole(units, end, wanted, budget);
    }
    return outcome;
  }

  count(units: string | Uint8Array, budget: number | undefined): number {
    const count = (this.native ?? this.machineFor(units.length, budget))?.count(units, 0, units.length, 0) ?? -1;
    return count >= 0 ? count : this.handOver().count(units, budget);
  }

  all(units: string | Uint8Array, wanted: number, budget: number | undefined): Int32Array | undefined {
    const native = this.native ?? this.machineFor(units.length, budget);
    return native?.all(units, 0, units.length, 0, wanted) ?? this.handOver().all(units, wanted, budget);
  }

  /** The machine does not count steps as the budget does, so it serves only under the default one, which is ample. */
  private machineFor(length: number, budget: number | undefined): NativePattern | undefined {
    if (!HAS_ADDONS || budget !== undefined) return undefined;
    if (this.machineUnits < 0) return this.machine;
    this.machineUnits = Math.max(this.machineUnits - length, 0);
    return this.machineUnits > 0 ? this.machine : undefined;
  }

  /** From now on the matcher chooses. */
  private handOver(): Matcher {
    const { matcher } = this;
    this.machine?.release();
    this.native = this.machine = undefined;
    this.slots = matcher.slots;
    return matcher;
  }

  /** Whether to hand over. Patterns that take turns stay, since the addon copies their common subject only once. */
  private review(native: NativePattern, isString: boolean): boolean {
    const isShort =
      lastReviewed === this.id && native.reach <= (isString ? HandOver.MaxStringRead : HandOver.MaxByteRead);
    lastReviewed = this.id;
    this.untilReview = HandOver.ReviewEvery;
    this.shortCalls = Math.max(this.shortCalls + (isShort ? HandOver.ReviewEvery : -HandOver.ReviewEvery), 0);
    if (this.shortCalls < (hasHandedOver ? HandOver.AfterCalls : HandOver.FirstAfterCalls)) return false;
    hasHandedOver = true;
    return true;
  }
}

/** Throws if the environment asks for a back end that is not there. */
export function hasAddon(): boolean {
  return HAS_ADDONS && addon() !== null;
}

export function modeFor(wanted: number): Mode {
  return wanted === 0 ? Mode.Exists : wanted === 1 ? Mode.Span : Mode.Groups;
}
