import { Holds, type Pattern } from "../../syntax/ast.js";
import { unfiltered } from "../../syntax/boost/constructs.js";
import type { Parsed } from "../../syntax/boost/parser.js";
import { forAutomata } from "../../syntax/boost/rewrite.js";
import { type Attempt, type Backtracker, Budget, Outcome, type Propose } from "../backtracker.js";
import type { Text } from "../text.js";
import { Purpose } from "./compiler.js";
import { Features } from "./features.js";
import { LongestSearch } from "./longest.js";
import { Machine } from "./machine.js";
import type { Capture } from "./machine-state.js";
import { Reader } from "./reader.js";
import { Demand, Result, type Search } from "./search.js";

/** A call of the filter costs about as much as trying this many starts. */
const PROPOSAL_COST = 16;
const MAX_CREDIT = 256;
/** How many starts are tried without the filter once it has run out of credit. */
const UNFILTERED_STARTS = 4096;

/** When the careful methods take over. No choice changes an answer; tests set it to force each. */
export type Care = "when-slow" | "always";

/** The pattern that automata run in place of a parsed one, or as a filter before it. */
export function automataPattern({ pattern }: Parsed, purpose: number): Pattern {
  const rule = purpose & Purpose.Longest ? "posix" : "first";
  const root = forAutomata(pattern.root, rule);
  const steers = (root.holds & Holds.Extension) !== 0 && new Features(root).steers;
  return { ...pattern, rule, root: steers ? unfiltered(root) : root };
}

/**
 * Runs Boost's syntaxes by backtracking. A search starts on a program that is quick and remembers nothing. If its work
 * grows out of proportion to the text, the attempt starts again with a memo, or breadth first.
 */
export class PerlBacktracker implements Backtracker {
  readonly state: Search;
  private readonly features: Features;
  private quick: Machine | undefined = undefined;
  private careful: Machine | undefined = undefined;
  private lastUsed: Machine | undefined = undefined;
  /** What the filter has saved of late, in starts. */
  private credit = PROPOSAL_COST;
  private unfilteredUntil = -1;

  constructor(
    private readonly parsed: Parsed,
    private readonly purpose: number,
    private readonly care: Care = "when-slow",
  ) {
    const { pattern } = parsed;
    this.features = new Features(pattern.root);
    const reader = new Reader(pattern, [...this.features.assertions]);
    this.state = { reader, slots: new Int32Array(0), budget: new Budget(0, 0), from: 0, demands: 0, end: -1, start: 0 };
  }

  search({ text, anchored, full, slots, budget }: Attempt, from: number, propose: Propose): Outcome {
    this.prepare(text, 0, slots, budget);
    const result = this.find(from, from, anchored ? Demand.Anchored : 0, full ? text.end : -1, propose);
    if (result === Result.Match) return Outcome.Match;
    return result === Result.NoMatch ? Outcome.NoMatch : Outcome.Exhausted;
  }

  finish(): void {
    this.credit = PROPOSAL_COST;
    this.unfilteredUntil = -1;
  }

  prepare(text: Text, rangeStart: number, slots: Int32Array, budget: Budget): void {
    const { state } = this;
    state.reader.reset(text, rangeStart);
    state.slots = slots;
    state.budget = budget;
  }

  /** Finds the first match that starts at `first` or later, for a search that began at `from`. See `Search`. */
  find(from: number, first: number, demands: number, end: number, propose: Propose | undefined): Result {
    const { state, features } = this;
    state.from = from;
    state.demands = demands;
    state.end = end;
    state.start = first;
    if (this.care === "when-slow" || !features.canMemoize) {
      this.quick ??= new Machine(this.parsed, features, this.purpose, state);
      const result = this.run(this.quick, features.canMemoize, propose);
      if (result !== Result.Slow) return result;
    }
    this.careful ??= new Machine(this.parsed, features, this.purpose | Purpose.Memoized, state);
    return this.run(this.careful, false, propose);
  }

  /** Finds the groups, by the longest rule, of a span that is known to match a regular pattern. */
  findGroups(start: number, end: number): Result {
    const { state, features, parsed, purpose } = this;
    state.from = start;
    state.demands = Demand.Anchored;
    state.end = end;
    state.start = start;
    const { budget } = state;
    const { remaining } = budget;
    if (this.care === "when-slow") {
      this.quick ??= new Machine(parsed, features, purpose, state);
      if (this.run(this.quick, true, undefined) === Result.Match) return Result.Match;
    }
    if (features.repeated.size === 0) budget.remaining = Math.max(remaining, 0);
    this.careful ??= new Machine(parsed, features, purpose | Purpose.Memoized, state);
    const search = new LongestSearch(this.careful.program, state.reader, parsed.pattern.groupCount, features.repeated);
    const registers = search.find(start, end, budget);
    if (registers === undefined) return Result.Exhausted;
    state.slots.set(registers.subarray(0, state.slots.length));
    state.slots.set([start, end]);
    return Result.Match;
  }

  /** The captures of the last match, if the purpose is to keep them. */
  takeHistory(): Capture[] {
    return this.lastUsed?.takeHistory() ?? [];
  }

  private run(machine: Machine, canGiveUp: boolean, propose: Propose | undefined): Result {
    const { state } = this;
    const { text } = state.reader;
    const last = state.demands & Demand.Anchored ? state.start : text.end;
    this.lastUsed = machine;
    machine.begin(state.start, canGiveUp);
    let result = Result.NoMatch;
    while (result === Result.NoMatch && state.start <= last) {
      let first = state.start;
      let until = last;
      if (first <= this.unfilteredUntil) {
        until = Math.min(last, this.unfilteredUntil);
      } else if (propose !== undefined) {
        while (text.boundaryAt(first) !== first) first++;
        until = propose(first);
        if (until < 0) break;
        this.weigh(until - first, until);
        first = until;
      }
      result = machine.run(first, until);
    }
    machine.finish();
    return result;
  }

  /** Rests the filter for a while if it has been skipping too little. */
  private weigh(skipped: number, position: number): void {
    this.credit = Math.min(this.credit + skipped - PROPOSAL_COST, MAX_CREDIT);
    if (this.credit >= 0) return;
    this.credit = 2 * PROPOSAL_COST;
    this.unfilteredUntil = position + UNFILTERED_STARTS;
  }
}
