import type { Outcome } from "../engine/outcome.js";
import { type Addon, addon, type MemberTest, registers, slots } from "./addon.js";
import { Limit, Mode, Register, Source, Status, Tier, Window } from "./layout.js";

/** A pattern's text, or a function that hands it to the addon in another form. */
type Description = string | Uint8Array | ((calls: Addon) => void);

/** A string is held only once this many searches could have used that. */
const HOLD_AFTER = 64;

/**
 * The short string that the addon has a copy of, so that many patterns on one line copy it once. It may be a slice that
 * keeps a large string alive, so it is let go as soon as the program yields.
 */
let held: string | undefined;
let chancesToHold = 0;

function mayStartHolding(): boolean {
  if (++chancesToHold < HOLD_AFTER) return false;
  Promise.resolve().then(() => {
    held = undefined;
    chancesToHold = 0;
  });
  return true;
}

/**
 * A pattern in the addon. Every search answers `Match`, `NoMatch` or `GaveUp`, and the last means that the TypeScript
 * engine has to do all of it. Results are in the shared `slots`, and last until the next call on any pattern.
 *
 * Finalizers do not run in a synchronous loop, so the addon drops the patterns that have gone unused longest, and one
 * that is used again is compiled again. Nothing need be released.
 */
export class NativePattern {
  groupCount = 0;
  /** No match has fewer units. */
  minLength = 0;
  private index = -1;
  private serial = 0;

  private constructor(
    readonly calls: Addon,
    private readonly description: Description,
    private readonly cflags: number,
    private readonly source: number,
    readonly cacheSize: number,
    private readonly tier: Tier,
    readonly has: MemberTest | undefined,
  ) {}

  /**
   * Parses a plain BRE or ERE, or the common part of Perl's syntax, in the locale C or C.UTF-8. Gives `undefined` if
   * there is no addon, or if it declines, as it does every error and the rarer flags. Under Perl's syntax the pattern
   * may be irregular, which `Register.Source` then tells.
   * It keeps `text`, so bytes must not change afterwards.
   */
  static fromText(
    text: string | Uint8Array,
    cflags: number,
    isUtf8: boolean,
    cacheSize: number,
    tier: Tier = Tier.Adaptive,
  ): NativePattern | undefined {
    const calls = addon();
    if (calls === null) return undefined;
    const pattern = new NativePattern(calls, text, cflags, isUtf8 ? Source.Utf8 : 0, cacheSize, tier, undefined);
    return pattern.compile() ? pattern : undefined;
  }

  /** For tree.ts, whose `nativeFromTree` is the way to call it. */
  static fromTree(write: () => Int32Array, has: MemberTest, cacheSize: number, tier: Tier): NativePattern | undefined {
    return NativePattern.from((calls) => calls.compileTree(write()), 0, has, cacheSize, tier);
  }

  /** `compile` makes the addon's call, with `flags` in the mode's register. */
  static from(
    compile: (calls: Addon) => void,
    flags: number,
    has: MemberTest | undefined,
    cacheSize: number,
    tier: Tier,
  ): NativePattern | undefined {
    const calls = addon();
    if (calls === null) return undefined;
    const pattern = new NativePattern(calls, compile, flags, 0, cacheSize, tier, has);
    return pattern.compile() ? pattern : undefined;
  }

  /** How far the last `search` read. */
  get reach(): number {
    return registers[Register.Reach];
  }

  /** The memory that its caches take now. */
  get cachedBytes(): number {
    this.select();
    return this.calls.cachedBytes();
  }

  /**
   * Searches from `from` on. The text before it is context, and the text from `end` on does not exist. `mode` is a sum
   * of `Mode`s. This is also the cheapest call for a whole short text.
   */
  search(subject: string | Uint8Array, from: number, end: number, mode: number): Outcome {
    // It calls no helper: most of a short program runs in V8's interpreter.
    const { calls, index, has } = this;
    const mayRepeat = from > 0 || registers[Register.Index] !== index;
    registers[Register.Index] = index;
    registers[Register.Serial] = this.serial;
    registers[Register.Mode] = mode;
    registers[Register.From] = from;
    registers[Register.End] = end;
    if (typeof subject !== "string") calls.searchBytes(subject, has);
    else if (!mayRepeat) calls.searchString(subject, has);
    else if (subject === held) calls.searchHeld(has);
    else this.searchNewString(subject, from, end, mode);
    const status = registers[Register.Status];
    return status >= Status.Missing ? this.searchAgain(subject, from, end, mode) : status;
  }

  /** Fills `slots` for the match from `start` to `stop`, or answers `NoMatch` if that span is none. The rest is as for `search`. */
  groupsWithin(
    subject: string | Uint8Array,
    from: number,
    end: number,
    boundaries: number,
    start: number,
    stop: number,
  ): Outcome {
    do {
      this.prepare(from, end, boundaries);
      slots[0] = start;
      slots[1] = stop;
      this.calls.findGroups(subject, this.has);
    } while (this.wasMissing());
    return registers[Register.Status];
  }

  /** How many matches there are from `from` on that do not overlap, or -1 if it gave up. `mode` has only boundaries. */
  count(subject: string | Uint8Array, from: number, end: number, mode: number, threads = 1): number {
    this.gather(subject, from, end, mode, 0, threads);
    return registers[Register.Status] === Status.GaveUp ? -1 : registers[Register.Count];
  }

  /** Those matches, `wanted` pairs of offsets each, or `undefined` if it gave up. */
  all(
    subject: string | Uint8Array,
    from: number,
    end: number,
    mode: number,
    wanted: number,
    threads = 1,
  ): Int32Array | undefined {
    if (wanted > Limit.Slots) return undefined;
    const many = this.gather(subject, from, end, mode, wanted, threads);
    if (registers[Register.Status] === Status.GaveUp) return undefined;
    return many ?? slots.slice(0, 2 * wanted * registers[Register.Count]);
  }

  /**
   * For a tree whose every path ends in an `accept` node: the indexes of those that match anywhere, in ascending order,
   * or `undefined` if it gave up. `mode` has boundaries, and may be `Impatient`.
   */
  members(subject: string | Uint8Array, from: number, end: number, mode: number): number[] | undefined {
    let many: Int32Array | undefined;
    do {
      this.prepare(from, end, mode);
      many = this.calls.findMembers(subject, this.has);
    } while (this.wasMissing());
    if (registers[Register.Status] === Status.GaveUp) return undefined;
    const found = many ?? slots;
    const indexes: number[] = [];
    for (let i = 0; i < registers[Register.Count]; i++) indexes.push(found[i]);
    return indexes;
  }

  /** Gives back its memory now. It is compiled again if it is used. */
  release(): void {
    if (this.index < 0) return;
    this.select();
    this.calls.release();
    this.index = -1;
  }

  /** The same pattern with empty caches of another size. */
  resized(cacheSize: number): NativePattern {
    const { calls, description, cflags, source, tier, has } = this;
    const resized = new NativePattern(calls, description, cflags, source, cacheSize, tier, has);
    resized.groupCount = this.groupCount;
    resized.minLength = this.minLength;
    return resized;
  }

  private select(): void {
    registers[Register.Index] = this.index;
    registers[Register.Serial] = this.serial;
  }

  /** With `wasMissing`, this is how the other files of this folder make their calls. */
  prepare(from: number, end: number, mode: number): void {
    this.select();
    registers[Register.Mode] = mode;
    registers[Register.From] = from;
    registers[Register.End] = end;
  }

  private searchNewString(subject: string, from: number, end: number, mode: number): void {
    if (end > Window.Short && from > Window.Context) {
      const start = from - Window.Context;
      const stop = end - start <= Window.Short ? end : start + Window.First;
      this.calls.searchString(subject, this.has, String.prototype.slice.call(subject, start, stop));
      return;
    }
    // The template tells the compiler that it is a string, which spares a slow look-up among the many shapes of string.
    if (end <= Window.Short && `${subject}`.length === end && (chancesToHold === HOLD_AFTER || mayStartHolding())) {
      held = subject;
      registers[Register.Mode] = mode | Mode.Hold;
    }
    this.calls.searchString(subject, this.has);
  }

  private searchAgain(subject: string | Uint8Array, from: number, end: number, mode: number): Outcome {
    held = undefined;
    this.wasMissing();
    if (registers[Register.Status] === Status.GaveUp) return Status.GaveUp as number;
    this.prepare(from, end, mode);
    if (typeof subject === "string") this.calls.searchString(subject, this.has);
    else this.calls.searchBytes(subject, this.has);
    return registers[Register.Status];
  }

  private gather(
    subject: string | Uint8Array,
    from: number,
    end: number,
    mode: number,
    wanted: number,
    threads: number,
  ): Int32Array | undefined {
    for (;;) {
      this.prepare(from, end, mode);
      registers[Register.Wanted] = wanted;
      registers[Register.Threads] = threads;
      const many = this.calls.findAll(subject, this.has);
      if (!this.wasMissing()) return many;
    }
  }

  /** Whether the last call has to be made again, now that the pattern is back. */
  wasMissing(): boolean {
    return registers[Register.Status] === Status.Missing && this.compile();
  }

  private compile(): boolean {
    const { description } = this;
    registers[Register.Mode] = this.cflags;
    registers[Register.Source] = this.index < 0 ? this.source : this.source | Source.Evicted;
    registers[Register.CacheSize] = Math.min(this.cacheSize, 0x7fffffff);
    registers[Register.Tier] = this.tier;
    if (typeof description === "function") description(this.calls);
    else this.calls.compileText(description);
    if (registers[Register.Status] !== Status.Match) return false;
    this.index = registers[Register.Index];
    this.serial = registers[Register.Serial];
    this.groupCount = registers[Register.GroupCount];
    this.minLength = registers[Register.MinLength];
    return true;
  }
}
