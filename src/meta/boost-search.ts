// Searches as Boost.Regex does. Beyond a `Matcher`, that means refusing empty matches, partial matches, the history of
// captures, and Boost's own rule for groups. Automata do what they can, and Perl's backtracker does the rest.

import type { Units } from "../charset/encoding.js";
import type { Propose } from "../engine/backtrack/backtracker.js";
import { Purpose } from "../engine/backtrack/perl/compiler.js";
import { Features } from "../engine/backtrack/perl/features.js";
import type { Capture } from "../engine/backtrack/perl/machine-state.js";
import { Demand } from "../engine/backtrack/perl/search.js";
import { Budget } from "../engine/budget.js";
import { MatchList } from "../engine/match-list.js";
import { Outcome } from "../engine/outcome.js";
import { type Input, SearchFlag } from "../input/input.js";
import type { Pattern } from "../syntax/ast.js";
import type { Parsed } from "../syntax/perl/parser.js";
import { followsPosix } from "../syntax/perl/rewrite.js";
import { DEFAULT_CACHE_SIZE, isIrregular, Matcher, type MatcherOptions, needsBacktracker } from "./matcher.js";
import type { NativeMachine } from "./native-machine.js";
import { automataPattern, machineFor, PerlBacktracker } from "./perl-backtracking.js";
import type { SpanCursor } from "./span-cursor.js";
import { Strategy } from "./strategy.js";
import { THRESHOLDS } from "./thresholds.js";

export { type Capture, Demand, Features, Purpose };

/** Joins the `Demand`s of a search whose match must end at the end of the range. */
export const TO_END = 8;

/** Tests force each. "unfiltered" is the backtracker with no automata before it. */
export type Forced = "best" | "generated" | "memoized" | "unfiltered";

const FORCING: Partial<Record<Forced, MatcherOptions>> = {
  generated: { thresholds: { ...THRESHOLDS, promoteAfter: [0, 0, 0], ignoresCosts: true } },
  memoized: { without: Strategy.Backtracker },
};

/** The part of a subject that one or more searches cover, with what they share. Most searches need none of that. */
export class Range {
  input: Input | undefined = undefined;
  budget: Budget | undefined = undefined;
  /** One serves a whole range, which keeps a loop over all matches linear. */
  spans: SpanCursor | undefined = undefined;
  propose: Propose | undefined = undefined;

  /** `boundaries` are `SearchFlag`s, and `steps` is the budget. */
  constructor(
    readonly units: Units,
    readonly start: number,
    readonly end: number,
    readonly boundaries: number,
    readonly steps: number | undefined,
  ) {}
}

export class BoostSearch {
  /** The spans of the last match. */
  readonly slots: Int32Array;
  /** Whether one call may list all the matches with their groups, and a loop of searches would find the same. */
  readonly canFindAll: boolean;
  private readonly pattern: Pattern;
  /** Whether automata may rule out a start. They know nothing of attempts that fail at the end of the text. */
  private readonly filters: boolean;
  /** Whether only the backtracker can say yes or no, and whether only it can give a span. */
  private readonly isIrregular: boolean;
  private readonly backtracks: boolean;
  /** Whether Boost's groups may differ from POSIX's, which the automata give. */
  private readonly hasOwnGroups: boolean;
  private readonly matcher: Matcher;
  private readonly machine: NativeMachine | undefined;
  private knownBacktracker: PerlBacktracker | undefined = undefined;

  constructor(
    private readonly parsed: Parsed,
    private readonly purpose: number,
    private readonly forced: Forced,
  ) {
    const pattern = automataPattern(parsed, purpose);
    const isLongest = (purpose & Purpose.Longest) !== 0;
    this.pattern = pattern;
    this.slots = new Int32Array(purpose & Purpose.NoGroups ? 2 : 2 * pattern.groupCount + 2);
    this.hasOwnGroups = isLongest && this.slots.length > 2 && !(forced === "best" && followsPosix(pattern.root));
    this.filters = forced !== "unfiltered" && !(purpose & Purpose.Partial);
    this.isIrregular = !this.filters || isIrregular(pattern);
    this.backtracks =
      this.isIrregular ||
      needsBacktracker(pattern) ||
      (purpose & Purpose.History) !== 0 ||
      (forced !== "best" && !isLongest);
    const suitsMachine = forced === "best" && this.isIrregular && (purpose & ~Purpose.NoGroups) === 0;
    this.machine = suitsMachine ? machineFor(pattern, parsed, DEFAULT_CACHE_SIZE, purpose) : undefined;
    this.canFindAll =
      (!this.backtracks || this.machine !== undefined) && !this.hasOwnGroups && pattern.root.minLength > 0;
    this.matcher = new Matcher(pattern, {
      ...FORCING[forced],
      backtracker: this.backtracks ? () => this.backtracker() : undefined,
    });
  }

  /** Whether there is a match. `slots` are then of no use. */
  test(range: Range, demands: number): Outcome {
    const mayRefuseEmpty = demands & (Demand.NotEmpty | Demand.PastStart) && this.pattern.root.minLength === 0;
    if (this.isIrregular || mayRefuseEmpty || isOnlyToEnd(demands))
      return this.find(range, range.start, range.start, demands, 0);
    return this.exec(range, range.start, demands, 0);
  }

  /** `test` or `find` on all of a text, with no flags and the default budget. It gives up where that needs a `Range`. */
  findInWhole(text: string | Uint8Array, length: number, wantsSlots: boolean): Outcome {
    const { machine, matcher, slots } = this;
    const wanted = wantsSlots ? slots.length >> 1 : 0;
    if (machine !== undefined) return machine.exec(text, 0, length, 0, wanted, slots);
    if (this.backtracks || this.hasOwnGroups) return Outcome.GaveUp;
    const outcome = matcher.execWhole(text, length, wanted);
    if (outcome === Outcome.Match) for (let i = 2 * wanted - 1; i >= 0; i--) slots[i] = matcher.slots[i];
    return outcome;
  }

  /** Finds the first match that starts at `first` or later, for a search that began at `from`. */
  find(range: Range, from: number, first: number, demands: number, wanted: number = this.slots.length >> 1): Outcome {
    if (this.filters && range.end - first < this.pattern.root.minLength) return Outcome.NoMatch;
    // Only a range's first search, since a loop of them has to share one budget.
    if (first === 0 && (demands & ~TO_END) <= Demand.Anchored && !isOnlyToEnd(demands)) {
      const flags = range.boundaries | anchoringOf(demands);
      const outcome =
        this.machineFor(range)?.exec(range.units, 0, range.end, flags, wanted, this.slots) ?? Outcome.GaveUp;
      if (outcome !== Outcome.GaveUp) return outcome;
    }
    if (this.backtracks || isOnlyToEnd(demands)) {
      const isRuledOut =
        !this.isIrregular &&
        demands & TO_END &&
        demands & Demand.Anchored &&
        this.exec(range, first, demands, 0) === Outcome.NoMatch;
      return isRuledOut ? Outcome.NoMatch : this.backtrack(range, from, first, demands);
    }
    const { slots } = this;
    for (let start = first; start <= range.end && this.findSpan(range, start, demands); ) {
      const isRefused =
        slots[0] === slots[1] && (demands & Demand.NotEmpty || (demands & Demand.PastStart && slots[0] === from));
      if (!isRefused) {
        return this.hasOwnGroups ? this.released(this.prepared(range).findGroups(slots[0], slots[1])) : Outcome.Match;
      }
      // Under Perl's rule, a match that is not empty may come after the empty one.
      start = slots[0];
      const outcome =
        this.purpose & Purpose.Longest
          ? Outcome.NoMatch
          : this.backtrack(range, from, start, demands | Demand.Anchored);
      if (outcome !== Outcome.NoMatch || demands & Demand.Anchored) return outcome;
      start = this.inputOf(range).after(start);
    }
    return Outcome.NoMatch;
  }

  /** All matches from `first` on, with `slots.length` offsets each, or `undefined` if searches have to find them. */
  findAll(range: Range, first: number): Int32Array | undefined {
    if (this.backtracks)
      return this.machineFor(range)?.all(range.units, first, range.end, range.boundaries, this.slots.length >> 1);
    const list = new MatchList(this.slots.length >> 1);
    this.spansOf(range).drain(first, list);
    return list.finish();
  }

  /** The captures of the last match, if the purpose is to keep them. */
  takeHistory(): Capture[] | undefined {
    return this.purpose & Purpose.History ? this.knownBacktracker?.takeHistory() : undefined;
  }

  /** The same search, keeping the history of captures. */
  withHistory(): BoostSearch {
    return new BoostSearch(this.parsed, this.purpose | Purpose.History, this.forced);
  }

  inputOf(range: Range): Input {
    range.input ??= this.matcher.inputFor(range.units, range.start, range.end, range.boundaries);
    return range.input;
  }

  private spansOf(range: Range): SpanCursor {
    range.spans ??= this.matcher.spans(this.inputOf(range));
    return range.spans;
  }

  private exec(range: Range, first: number, demands: number, wanted: number): Outcome {
    return this.matcher.exec(range.units, first, range.end, range.boundaries | anchoringOf(demands), wanted);
  }

  /** Its look-behind would not stop at the start of a later range. */
  private machineFor(range: Range): NativeMachine | undefined {
    return range.start === 0 && range.steps === undefined ? this.machine : undefined;
  }

  /** Fills in the span, and the groups too unless it has its own. */
  private findSpan(range: Range, first: number, demands: number): boolean {
    const { slots, matcher } = this;
    const length = this.hasOwnGroups ? 2 : slots.length;
    if (first === range.start || demands & Demand.Anchored) {
      if (this.exec(range, first, demands, length >> 1) !== Outcome.Match) return false;
    } else {
      const spans = this.spansOf(range);
      if (!spans.next(first)) return false;
      if (length > 2) matcher.groupsWithin(this.inputOf(range), spans.start, spans.end);
    }
    for (let i = 0; i < length; i++) slots[i] = matcher.slots[i];
    return true;
  }

  private backtrack(range: Range, from: number, first: number, demands: number): Outcome {
    const backtracker = this.prepared(range);
    if (from === range.start) backtracker.forgetSubject();
    const proposes = this.filters && !(demands & Demand.Anchored);
    if (proposes) range.propose ??= this.matcher.proposeStarts(this.inputOf(range));
    const end = demands & TO_END ? range.end : -1;
    return this.released(backtracker.find(from, first, demands & ~TO_END, end, proposes ? range.propose : undefined));
  }

  private backtracker(): PerlBacktracker {
    this.knownBacktracker ??= new PerlBacktracker(this.parsed, this.purpose, this.matcher.cache);
    return this.knownBacktracker;
  }

  private prepared(range: Range): PerlBacktracker {
    const backtracker = this.backtracker();
    range.budget ??= new Budget(range.steps, range.end - range.start);
    backtracker.prepare(this.inputOf(range), range.start, this.slots, range.budget);
    return backtracker;
  }

  /** Lets go of the subject, which may be large. */
  private released(outcome: Outcome): Outcome {
    this.knownBacktracker?.state.reader.release();
    return outcome;
  }
}

function anchoringOf(demands: number): number {
  return demands & TO_END ? SearchFlag.Full : demands & Demand.Anchored ? SearchFlag.Anchored : 0;
}

/** Automata have no kind of match that is anchored at its end alone. */
function isOnlyToEnd(demands: number): boolean {
  return (demands & (TO_END | Demand.Anchored)) === TO_END;
}
