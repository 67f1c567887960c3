import type { Locale } from "../../charset/locale.js";
import type { Propose } from "../../engine/backtrack/backtracker.js";
import { Purpose } from "../../engine/backtrack/perl/compiler.js";
import type { Capture } from "../../engine/backtrack/perl/machine-state.js";
import { Demand } from "../../engine/backtrack/perl/search.js";
import { MatchList } from "../../engine/match-list.js";
import { Outcome } from "../../engine/outcome.js";
import { MatchKind } from "../../input/input.js";
import { isIrregular, Matcher, needsBacktracker, SearchFlag } from "../../meta/matcher.js";
import { automataPattern, type Method, PerlBacktracker } from "../../meta/perl-backtracking.js";
import type { SpanCursor } from "../../meta/span-cursor.js";
import type { Pattern } from "../../syntax/ast.js";
import type { Parsed } from "../../syntax/perl/parser.js";
import { followsPosix } from "../../syntax/perl/rewrite.js";
import { Flag } from "./flags.js";
import type { Scan } from "./scan.js";

/** Which engines a runner uses. All give the same answers; tests force each. */
export type Route = Method | "unfiltered";

/** Chooses the engines for one pattern under one set of flags. */
export class Runner {
  /** The spans of the last match, in the offsets of the scan's own text. */
  readonly slots: Int32Array;
  /** Whether automata give the span. */
  readonly isRegular: boolean;
  private readonly pattern: Pattern;
  /** Whether automata can say yes or no. */
  private readonly decides: boolean;
  /** Whether the automata's groups are not the ones to report. */
  private readonly hasOwnGroups: boolean;
  private readonly filters: boolean;
  private knownMatcher: Matcher | undefined = undefined;
  private knownBacktracker: PerlBacktracker | undefined = undefined;
  private historian: Runner | undefined = undefined;
  private names: string[] | undefined = undefined;

  constructor(
    readonly parsed: Parsed,
    private readonly purpose: number,
    readonly locale: Locale,
    private readonly route: Route,
  ) {
    this.pattern = automataPattern(parsed, purpose);
    this.slots = new Int32Array(purpose & Purpose.NoGroups ? 2 : 2 * parsed.pattern.groupCount + 2);
    const usesPosix = (): boolean => route === "best" && followsPosix(this.pattern.root);
    this.hasOwnGroups = (purpose & Purpose.Longest) !== 0 && this.slots.length > 2 && !usesPosix();
    // Automata know nothing of attempts that fail at the end of the text.
    this.filters = route !== "unfiltered" && !(purpose & Purpose.Partial);
    this.decides = this.filters && !isIrregular(this.pattern);
    const isForced = route !== "best" && !(purpose & Purpose.Longest);
    this.isRegular = this.decides && !isForced && !needsBacktracker(this.pattern) && !(purpose & Purpose.History);
  }

  /** Whether there is a match. `slots` are then of no use. */
  test(scan: Scan, flags: number): Outcome {
    const mayRefuseEmpty = flags & (Flag.NotNull | Flag.NotInitialNull) && this.pattern.root.minLength === 0;
    if (!this.decides || mayRefuseEmpty || isEndAnchoredOnly(flags))
      return this.find(scan, scan.start, scan.start, flags);
    return this.exec(scan, scan.start, flags, 0) ? Outcome.Match : Outcome.NoMatch;
  }

  /** Finds the first match that starts at `first` or later, for a search that began at `from`. */
  find(scan: Scan, from: number, first: number, flags: number): Outcome {
    if (this.filters && scan.end - first < this.pattern.root.minLength) return Outcome.NoMatch;
    if (!this.isRegular || isEndAnchoredOnly(flags)) {
      if (this.decides && flags & Flag.All && flags & Flag.Continuous && !this.exec(scan, first, flags, 0))
        return Outcome.NoMatch;
      return this.backtrack(scan, from, first, flags, this.filters);
    }
    const { slots } = this;
    const isLongest = (this.purpose & Purpose.Longest) !== 0;
    for (let start = first; start <= scan.end && this.findSpan(scan, start, flags); ) {
      const isRefused =
        slots[0] === slots[1] && (flags & Flag.NotNull || (flags & Flag.NotInitialNull && slots[0] === from));
      if (!isRefused)
        return this.hasOwnGroups ? this.released(this.prepared(scan).findGroups(slots[0], slots[1])) : Outcome.Match;
      // Under Perl's rule, a match that is not empty may come after the empty one.
      start = slots[0];
      const result = isLongest ? Outcome.NoMatch : this.backtrack(scan, from, start, flags | Flag.Continuous, false);
      if (result !== Outcome.NoMatch || flags & Flag.Continuous) return result;
      start = scan.input().after(start);
    }
    return Outcome.NoMatch;
  }

  /** Whether `findAll` gives the matches that a loop of searches would. */
  canFindAll(flags: number): boolean {
    return (
      this.isRegular && !this.hasOwnGroups && this.pattern.root.minLength > 0 && !(flags & (Flag.Continuous | Flag.All))
    );
  }

  /** All matches from `first` on, with `slots.length` offsets each. The addon finds them in few calls. */
  findAll(scan: Scan, first: number): Int32Array {
    const list = new MatchList(this.slots.length >> 1);
    this.cursorFor(scan, this.matcher().program.spanKind).drain(first, list);
    return list.finish();
  }

  /** The captures of the last match, if the flags asked for them. */
  takeHistory(): Capture[] | undefined {
    return this.purpose & Purpose.History ? this.knownBacktracker?.takeHistory() : undefined;
  }

  /** The captures of a match that was found without them, or `undefined` if the budget runs out. */
  replay(scan: Scan, from: number, first: number, flags: number): Capture[] | undefined {
    this.historian ??= new Runner(this.parsed, this.purpose | Purpose.History, this.locale, this.route);
    const runner = this.historian;
    return runner.find(scan, from, first, flags) === Outcome.Match ? runner.takeHistory() : undefined;
  }

  /** The first name that was given to a group. */
  nameOf(group: number): string | undefined {
    if (this.names === undefined) {
      this.names = [];
      for (const [name, groups] of this.parsed.names) for (const named of groups) this.names[named] ??= name;
    }
    return this.names[group];
  }

  private matcher(): Matcher {
    const { pattern } = this;
    this.knownMatcher ??= new Matcher(
      pattern,
      needsBacktracker(pattern) ? { backtracker: this.backtracker() } : undefined,
    );
    return this.knownMatcher;
  }

  private backtracker(): PerlBacktracker {
    this.knownBacktracker ??= new PerlBacktracker(
      this.parsed,
      this.purpose,
      this.route === "unfiltered" ? "best" : this.route,
    );
    return this.knownBacktracker;
  }

  private prepared(scan: Scan): PerlBacktracker {
    const backtracker = this.backtracker();
    backtracker.prepare(scan.input(), scan.start, this.slots, scan.budget());
    return backtracker;
  }

  private released(result: Outcome): Outcome {
    this.knownBacktracker?.state.reader.release();
    return result;
  }

  private exec(scan: Scan, first: number, flags: number, wanted: number): boolean {
    const anchoring = flags & Flag.All ? SearchFlag.Full : flags & Flag.Continuous ? SearchFlag.Anchored : 0;
    return this.matcher().exec(scan.units, first, scan.end, scan.boundaries | anchoring, wanted) === Outcome.Match;
  }

  /** Fills in the span, and the groups too unless it has its own. */
  private findSpan(scan: Scan, first: number, flags: number): boolean {
    const { slots } = this;
    const matcher = this.matcher();
    const wanted = this.hasOwnGroups ? 2 : slots.length;
    if (first === scan.start || flags & Flag.Continuous) {
      if (!this.exec(scan, first, flags, wanted >> 1)) return false;
    } else {
      const cursor = this.cursorFor(scan, matcher.program.spanKind);
      if (!cursor.next(first)) return false;
      if (wanted > 2) matcher.groupsWithin(scan.input(), cursor.start, cursor.end);
    }
    for (let i = 0; i < wanted; i++) slots[i] = matcher.slots[i];
    return true;
  }

  /** One cursor serves a whole scan, which keeps a loop over all matches linear. */
  private cursorFor(scan: Scan, matchKind: MatchKind): SpanCursor {
    scan.cursor ??= this.matcher().spans(scan.input(), matchKind);
    return scan.cursor;
  }

  private proposerFor(scan: Scan): Propose {
    scan.propose ??= (position) => {
      const cursor = this.cursorFor(scan, MatchKind.Shortest);
      return cursor.next(position) ? cursor.start : -1;
    };
    return scan.propose;
  }

  private backtrack(scan: Scan, from: number, first: number, flags: number, filters: boolean): Outcome {
    let demands = 0;
    if (flags & Flag.Continuous) demands |= Demand.Anchored;
    if (flags & Flag.NotNull) demands |= Demand.NotEmpty;
    if (flags & Flag.NotInitialNull) demands |= Demand.PastStart;
    const backtracker = this.prepared(scan);
    if (from === scan.start) backtracker.forgetSubject();
    const propose = filters && !(flags & Flag.Continuous) ? this.proposerFor(scan) : undefined;
    return this.released(backtracker.find(from, first, demands, flags & Flag.All ? scan.end : -1, propose));
  }
}

/** `match_all` without `match_continuous`, which the automata have no goal for. */
function isEndAnchoredOnly(flags: number): boolean {
  return (flags & (Flag.All | Flag.Continuous)) === Flag.All;
}
