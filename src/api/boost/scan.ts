import type { Units } from "../../charset/encoding.js";
import { type Capture, Demand, Range, TO_END } from "../../meta/boost-search.js";
import { Outcome } from "../../meta/matcher.js";
import { BoundaryFlag } from "../../syntax/assertion.js";
import { ErrorCode } from "../../syntax/errors.js";
import type { Expression } from "./expression.js";
import { Flag } from "./flags.js";
import { searchError } from "./regex-error.js";
import type { Runner } from "./runner.js";

/** What an algorithm was asked to search, and how. */
export interface Request<T extends Units = Units> {
  readonly subject: T;
  readonly first: number;
  readonly last: number;
  /** Where `position` counts from. It is `first`, unless the search starts later than that. */
  readonly origin: number;
  readonly expression: Expression;
  readonly flags: number;
  /** In steps. By default it grows with the range. */
  readonly budget: number | undefined;
}

/** The outcome of one search. Offsets count from the start of the subject. */
export interface Found<T extends Units = Units> {
  readonly scan: Scan<T>;
  /** Where the search began, and the prefix begins. */
  readonly from: number;
  /** The first start that it tried. */
  readonly first: number;
  /** The flags that it had. */
  readonly flags: number;
  /** Two for each group, -1 if it took no part. After a search that failed, all are -1. */
  readonly slots: readonly number[];
  readonly isPartial: boolean;
  readonly history: readonly Capture[] | undefined;
}

/** The `BoundaryFlag`s of the start, from Boost's flags for it. Shifted right by one, those for the end give the end's. */
function boundaryOf(flags: number): number {
  return (
    (flags & Flag.NotBol ? BoundaryFlag.NotLine : 0) |
    (flags & Flag.NotBow ? BoundaryFlag.NotWord : 0) |
    (flags & Flag.NotBob ? BoundaryFlag.NotText : 0)
  );
}

function demandsOf(flags: number): number {
  return (
    (flags & Flag.Continuous ? Demand.Anchored : 0) |
    (flags & Flag.NotNull ? Demand.NotEmpty : 0) |
    (flags & Flag.NotInitialNull ? Demand.PastStart : 0) |
    (flags & Flag.All ? TO_END : 0)
  );
}

// A loop that has made this many searches, and has at most this many times as far to go as it has come, gets the rest
// of its matches in one batch. One that stops early has then paid only a fixed factor too much.
const MIN_SEARCHES = 8;
const READ_AHEAD = 64;
const MAX_READ_AHEAD = 1 << 24;

/** One or more searches of a range. Each starts where the match before it ended. */
export class Scan<T extends Units = Units> {
  readonly runner: Runner;
  readonly flags: number;
  /** Its units are the subject without what lies before the range, unless that is context. */
  private knownRange: Range | undefined = undefined;
  /** Whether the caller will go through all the matches. */
  takesAll = false;
  private searches = 0;
  private hasTriedAll = false;
  /** The matches that have been found before they were asked for, and how many of them have been taken. */
  private ahead: Int32Array | undefined = undefined;
  private taken = 0;
  /** Where the range's units begin in the subject. */
  private readonly shift: number;

  constructor(
    readonly request: Request<T>,
    requestedFlags: number = request.flags,
    runner?: Runner,
  ) {
    const { subject, first, expression } = request;
    const flags = first === 0 ? requestedFlags & ~Flag.PrevAvail : requestedFlags;
    if (flags & Flag.Extra && expression.isLongest(flags)) {
      throw new TypeError("match_extra needs Perl's rule: with a POSIX syntax, add match_perl");
    }
    this.runner = runner ?? expression.runnerFor(subject, flags);
    this.flags = flags;
    this.shift = flags & Flag.PrevAvail ? 0 : first;
  }

  private get range(): Range {
    if (this.knownRange !== undefined) return this.knownRange;
    const { flags, shift } = this;
    const { subject, first, last, budget } = this.request;
    const units = shift === 0 ? subject : typeof subject === "string" ? subject.slice(shift) : subject.subarray(shift);
    const boundaries = boundaryOf(flags) | (boundaryOf(flags >> 1) << 3);
    this.knownRange = new Range(units, first - shift, last - shift, boundaries, budget);
    return this.knownRange;
  }

  /** The position after the character at `position`. */
  after(position: number): number {
    return this.runner.search.inputOf(this.range).after(position - this.shift) + this.shift;
  }

  test(): boolean {
    return this.checked(this.runner.search.test(this.range, demandsOf(this.flags))) !== Outcome.NoMatch;
  }

  /** The first match that starts at `first` or later, for a search that begins at `from` and has `moreFlags`. */
  find(from: number, moreFlags = 0, first = from): Found<T> | undefined {
    const { range, shift } = this;
    const { search } = this.runner;
    const flags = this.flags | moreFlags;
    if (!this.hasTriedAll && this.paysToFindAll(first - shift, flags)) {
      this.hasTriedAll = true;
      this.ahead = search.findAll(range, first - shift);
    }
    if (this.ahead !== undefined) {
      const at = this.taken++ * search.slots.length;
      if (at >= this.ahead.length) return undefined;
      return {
        scan: this,
        from,
        first,
        flags,
        slots: this.shifted(this.ahead, at),
        isPartial: false,
        history: undefined,
      };
    }
    const result = this.checked(search.find(range, from - shift, first - shift, demandsOf(flags)));
    if (result === Outcome.NoMatch) return undefined;
    const isPartial = result === Outcome.Partial;
    return this.lastFound(from, first, flags, isPartial, isPartial ? undefined : this.moved(search.takeHistory()));
  }

  /** The match that the runner's last search has found. */
  lastFound(from: number, first: number, flags: number, isPartial = false, history?: Capture[]): Found<T> {
    return { scan: this, from, first, flags, slots: this.shifted(this.runner.search.slots, 0), isPartial, history };
  }

  /** What a search that failed leaves behind. */
  nothing(): Found<T> {
    const { origin } = this.request;
    const slots = this.runner.unsetSlots;
    return { scan: this, from: origin, first: origin, flags: this.flags, slots, isPartial: false, history: undefined };
  }

  /** The search that `regex_iterator` makes after `previous`. With `match_posix`, no empty match may touch that one. */
  next(previous: Found<T> | undefined, heedsPosix = true): Found<T> | undefined {
    if (previous === undefined) return this.find(this.request.first);
    const end = previous.slots[1];
    const mustMove = previous.slots[0] === end || previous.isPartial || (heedsPosix && this.flags & Flag.Posix);
    return this.find(end, mustMove ? Flag.NotInitialNull : 0);
  }

  /** The group that `found` closed last, or -1. Only this needs the path of a match, so it is found again. */
  lastClosedGroup(found: Found<T>): number {
    if (found.isPartial || found.slots[0] < 0) return -1;
    const history = found.history ?? this.replay(found);
    if (history === undefined) throw searchError(ErrorCode.Complexity, this.runner.locale);
    return history.at(-1)?.[0] ?? -1;
  }

  /** `undefined` if the budget runs out. */
  private replay({ from, first, flags }: Found<T>): Capture[] | undefined {
    const { units, start, end, boundaries, steps } = this.range;
    const { replay } = this.runner;
    const range = new Range(units, start, end, boundaries, steps);
    const outcome = replay.find(range, from - this.shift, first - this.shift, demandsOf(flags));
    return outcome === Outcome.Match ? replay.takeHistory() : undefined;
  }

  private paysToFindAll(position: number, flags: number): boolean {
    if (!this.runner.search.canFindAll || flags & (Flag.Continuous | Flag.All)) return false;
    const { start, end } = this.range;
    const rest = end - position;
    const isDue = this.takesAll || (++this.searches > MIN_SEARCHES && rest < READ_AHEAD * (position - start));
    return isDue && rest <= MAX_READ_AHEAD;
  }

  private shifted(offsets: Int32Array, at: number): number[] {
    const { shift } = this;
    const slots = new Array<number>(this.runner.search.slots.length);
    for (let i = 0; i < slots.length; i++) slots[i] = offsets[at + i] < 0 ? -1 : offsets[at + i] + shift;
    return slots;
  }

  private moved(history: Capture[] | undefined): Capture[] | undefined {
    return history?.map(([group, start, end]) => [group, start + this.shift, end + this.shift]);
  }

  private checked(result: Outcome): Outcome {
    if (result !== Outcome.Exhausted && result !== Outcome.Overflow) return result;
    throw searchError(result === Outcome.Exhausted ? ErrorCode.Complexity : ErrorCode.Stack, this.runner.locale);
  }
}
