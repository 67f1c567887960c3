/**
 * Finds the matches of a long text through one window after another. Each window is searched as if it were all the text.
 * The matches before its first open start (open-starts.ts) are settled, and the next window begins at that start.
 */
import { MAX_CHAR_UNITS, UnitEncoding } from "../../charset/encoding.js";
import type { Budget } from "../../engine/budget.js";
import { Scan, scanForward } from "../../engine/lazy-dfa/scan.js";
import { MatchList } from "../../engine/match-list.js";
import { Outcome } from "../../engine/outcome.js";
import { Expanded, endOfWholeCharacters } from "../../input/expanded.js";
import { type Input, MatchKind, unitAt } from "../../input/input.js";
import type { Matcher } from "../matcher.js";
import { type Extent, extentOf } from "./extent.js";
import { usesBacktracker } from "./slices.js";

/** The first open start from `from` on. */
type NextOpen = (from: number) => number;

/** All that one window leaves for the next. */
export interface Progress {
  /** All the matches that start before this have been given. */
  readonly from: number;
  /** Where the last of them ended, or -1. */
  readonly previousEnd: number;
  /** The steps that finding open starts may still take. It may be in debt. */
  readonly allowance: number;
}

export class ChunkedSearch implements Progress {
  from: number;
  previousEnd: number;
  allowance: number;
  /** The last window was left early, for want of budget. */
  exhausted = false;
  private readonly list: MatchList;

  /** `wanted` is the number of groups to find, counting the whole match, or 0 if any match will do. */
  constructor(
    private readonly matcher: Matcher,
    private readonly wanted: number,
    progress: Progress,
    /** Only the text's first match is wanted, and its groups only if a backtracker finds them. */
    private readonly stopsAtFirst: boolean = false,
  ) {
    this.from = progress.from;
    this.previousEnd = progress.previousEnd;
    this.allowance = progress.allowance;
    this.list = new MatchList(Math.max(wanted, 1));
  }

  get extent(): Extent {
    return extentOf(this.matcher);
  }

  /** The matches that `input` settles, good until the next call. Any but the last window must end with a whole character. */
  searchWindow(input: Input, isLast: boolean, budget: Budget): MatchList {
    const { list, matcher } = this;
    list.count = 0;
    list.previousEnd = this.previousEnd;
    this.exhausted = false;
    const isOver = this.from > 0 && this.extent.onlyAtStart;
    const starts = isLast || isOver ? undefined : this.extent.openStarts(input, this.from, this.allowance);
    this.allowance -= starts?.steps ?? 0;
    const nextOpen: NextOpen = (from) => starts?.next(from) ?? (isLast ? input.end + 1 : input.end);
    if (isOver) this.from = nextOpen(this.from);
    else if (!usesBacktracker(matcher, this.wanted)) this.searchByAutomata(input, nextOpen, list);
    else if (matcher.pattern.rule === "posix") this.searchByPosixBacktracker(input, nextOpen, budget, list);
    else this.searchByPerlBacktracker(input, nextOpen, budget, list);
    this.previousEnd = list.previousEnd;
    return list;
  }

  private searchByAutomata(input: Input, nextOpen: NextOpen, list: MatchList): void {
    const { matcher } = this;
    const matchKind = this.wanted === 0 ? MatchKind.Longest : matcher.program.spanKind;
    let { from } = this;
    let open = nextOpen(from);
    if (open > from || matchKind === MatchKind.First) this.findAsIfWhole(input, matchKind, list);
    const { offsets, count, wanted } = list;
    list.previousEnd = this.previousEnd;
    // Most matches end well before anything is open.
    let settled = count;
    while (settled > 0 && offsets[2 * wanted * (settled - 1) + 1] >= open) settled--;
    for (list.count = Math.max(settled - 1, 0); list.count < count; list.count++) {
      const start = offsets[2 * wanted * list.count];
      const end = offsets[2 * wanted * list.count + 1];
      if (open < start || (open === start && !(matchKind === MatchKind.First && this.preferenceSettles(input, start))))
        break;
      list.previousEnd = end;
      from = end > start ? end : input.after(end);
      if (open < from) open = nextOpen(from);
    }
    this.from = open;
  }

  private findAsIfWhole(input: Input, matchKind: MatchKind, list: MatchList): void {
    const { matcher } = this;
    const spans = matcher.spans(input, matchKind);
    if (!this.stopsAtFirst) spans.drain(this.from, list);
    else if (spans.next(this.from)) list.add(input, matcher.slots);
  }

  private wantsMore(list: MatchList): boolean {
    return !this.stopsAtFirst || list.count === 0;
  }

  /** Whether the paths that could go on beyond the window all rank below a match that it holds, as in `<.*?>`. */
  private preferenceSettles(input: Input, start: number): boolean {
    const dfa = this.matcher.cache.forwardDfa(MatchKind.First);
    const scan = new Scan();
    scan.patient = true;
    scan.position = start;
    scan.state = dfa.startState(input.contextBefore(start, dfa.alphabet.contexts), false);
    scanForward(dfa, input, scan, input.end);
    return scan.position < input.end;
  }

  /** It tries the open starts too: the automata say which attempts could reach the window's end, and it sees which do. */
  private searchByPosixBacktracker(input: Input, nextOpen: NextOpen, budget: Budget, list: MatchList): void {
    const filter = this.matcher.proposeStarts(input);
    let candidate = -1;
    let open = -1;
    let isTrying = false;
    const needsMoreText = (): boolean => isTrying && this.from === open && (input.sawEnd || open === input.end);
    const propose = (from: number): number => {
      if (needsMoreText()) return -1;
      if (candidate < from) candidate = filter(from);
      if (candidate < 0) candidate = Infinity;
      if (open < from) open = nextOpen(from);
      this.from = Math.min(candidate, open);
      isTrying = true;
      input.sawEnd = false;
      return this.from > input.end ? -1 : this.from;
    };
    while (this.wantsMore(list)) {
      isTrying = false;
      const outcome = this.matcher.backtrack(input, this.from, propose, budget);
      this.exhausted = outcome === Outcome.Exhausted;
      if (outcome !== Outcome.Match || needsMoreText()) return;
      this.from = list.add(input, this.matcher.slots);
    }
  }

  private searchByPerlBacktracker(input: Input, nextOpen: NextOpen, budget: Budget, list: MatchList): void {
    const { matcher } = this;
    const propose = matcher.proposeStarts(input);
    let open = nextOpen(this.from);
    while (this.from < open && this.wantsMore(list)) {
      const outcome = matcher.backtrack(input, this.from, propose, budget);
      this.exhausted = outcome === Outcome.Exhausted;
      if (outcome === Outcome.NoMatch) this.from = open;
      if (outcome !== Outcome.Match) return;
      if (matcher.slots[0] >= open) {
        if (!this.extent.movesStart) this.from = open;
        return;
      }
      this.from = list.add(input, matcher.slots);
      if (open < this.from) open = nextOpen(this.from);
    }
  }
}

/** Moves the end of `input` back, if it may have cut a character in two. */
export function endAtWholeCharacter(input: Input): void {
  const { units, end, spanStart } = input;
  if (input.unitEncoding === UnitEncoding.Utf16 && end > spanStart && unitAt(units, end - 1) >> 10 === 0x36)
    input.end--;
  if (units instanceof Expanded) input.end = endOfWholeCharacters(units, spanStart, end);
  if (input.unitEncoding !== UnitEncoding.Utf8) return;
  for (let start = end - 1; start >= spanStart && end - start < MAX_CHAR_UNITS; start--) {
    const leadingOnes = Math.clz32(~(unitAt(units, start) << 24));
    if (leadingOnes === 1) continue;
    if (leadingOnes > end - start) input.end = start;
    return;
  }
}
