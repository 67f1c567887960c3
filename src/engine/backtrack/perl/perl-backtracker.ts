import type { Units } from "../../../charset/encoding.js";
import type { Input } from "../../../input/input.js";
import { Holds, type Pattern } from "../../../syntax/ast.js";
import { unfiltered } from "../../../syntax/boost/constructs.js";
import type { Parsed } from "../../../syntax/boost/parser.js";
import { forAutomata } from "../../../syntax/boost/rewrite.js";
import { Budget } from "../../budget.js";
import { Outcome } from "../../outcome.js";
import type { Attempt, Backtracker, Propose } from "../backtracker.js";
import { Purpose } from "./compiler.js";
import { Features } from "./features.js";
import { FilterPolicy } from "./filter-policy.js";
import { Source, type Specialized, specialize } from "./generate.js";
import { isLinear, LongestSearch } from "./longest.js";
import { Machine } from "./machine.js";
import type { Capture } from "./machine-state.js";
import { Reader } from "./reader.js";
import { Demand, Result, type Search } from "./search.js";
import { SHORT_LENGTH, StringCopier } from "./string-copy.js";

/** After this many steps in all, the quick program is worth writing out as a function. */
const SPECIALIZE_AFTER = 20_000;

/** Which program a search starts on. None changes an answer; tests force each. */
export type Method = "best" | "specialized" | "careful";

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
  private readonly minLength: number;
  private readonly filter: FilterPolicy;
  /** The quick program as a function, for each `Source`, or `null` where it cannot be one. */
  private readonly specialized: (Specialized | null | undefined)[] = [undefined, undefined, undefined, undefined];
  private copier: StringCopier | undefined = undefined;
  private readonly canMemoize: boolean;
  private stepsUntilSpecialized: number;

  constructor(
    private readonly parsed: Parsed,
    private readonly purpose: number,
    private readonly method: Method = "best",
  ) {
    const { pattern } = parsed;
    this.features = new Features(pattern.root);
    // A partial match comes from paths that fail at the end. Perl's constructs can get there by ways that a memo hides.
    const hidesPartial = (purpose & Purpose.Partial) !== 0 && (pattern.root.holds & Holds.Extension) !== 0;
    this.canMemoize = this.features.canMemoize && !hidesPartial;
    this.minLength = purpose & Purpose.Partial || this.features.steers ? 0 : pattern.root.minLength;
    this.filter = new FilterPolicy((pattern.root.holds & Holds.Extension) === 0);
    this.stepsUntilSpecialized = purpose & Purpose.Partial ? Infinity : method === "specialized" ? 0 : SPECIALIZE_AFTER;
    const reader = new Reader(pattern, [...this.features.assertions]);
    this.state = { reader, slots: new Int32Array(0), budget: new Budget(0, 0), from: 0, demands: 0, end: -1, start: 0 };
  }

  search({ input, anchored, full, slots, budget }: Attempt, from: number, propose: Propose): Outcome {
    this.prepare(input, 0, slots, budget);
    const result = this.find(from, from, anchored ? Demand.Anchored : 0, full ? input.end : -1, propose);
    if (result === Result.Match) return Outcome.Match;
    return result === Result.NoMatch ? Outcome.NoMatch : Outcome.Exhausted;
  }

  finish(): void {
    this.forgetSubject();
    this.state.reader.release();
  }

  /** The next search is the first in its subject. */
  forgetSubject(): void {
    this.filter.reset();
    this.copier?.reset();
  }

  prepare(input: Input, rangeStart: number, slots: Int32Array, budget: Budget): void {
    const { state } = this;
    // Searches that share a budget share a subject.
    state.reader.turnTo(input, rangeStart, budget !== state.budget);
    // A store of a young object is slow enough to be worth a test.
    if (state.slots !== slots) state.slots = slots;
    if (state.budget !== budget) state.budget = budget;
  }

  /** Finds the first match that starts at `first` or later, for a search that began at `from`. See `Search`. */
  find(from: number, first: number, demands: number, end: number, propose: Propose | undefined): Result {
    const { state, features } = this;
    state.from = from;
    state.demands = demands;
    state.end = end;
    state.start = first;
    if (this.method !== "careful" || !this.canMemoize) {
      this.quick ??= new Machine(this.parsed, features, this.purpose, state);
      const result = this.run(this.quick, this.canMemoize, propose);
      if (result !== Result.Slow) return result;
      this.filter.resume();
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
    if (this.method !== "careful") {
      this.quick ??= new Machine(parsed, features, purpose, state);
      if (this.run(this.quick, true, undefined) === Result.Match) return Result.Match;
    }
    if (isLinear(parsed.pattern.groupCount, features.repeated)) budget.remaining = Math.max(remaining, 0);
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
    const { state, filter } = this;
    const { budget } = state;
    const { input } = state.reader;
    const last = state.demands & Demand.Anchored ? state.start : input.end - this.minLength;
    const { remaining } = budget;
    if (this.lastUsed !== machine) this.lastUsed = machine;
    machine.begin(state.start, canGiveUp);
    let result = Result.NoMatch;
    while (result === Result.NoMatch && state.start <= last) {
      let first = state.start;
      let until = propose === undefined ? last : Math.min(last, filter.restsUntil(first));
      const isProposed = propose !== undefined && until < first;
      if (isProposed) {
        while (input.charStartAt(first) !== first) first++;
        until = propose(first);
        if (until < 0) break;
        filter.noteSkip(until - first, machine.program.entry.guard);
        first = until;
      }
      const specialized = machine === this.quick && remaining - budget.remaining >= this.stepsUntilSpecialized;
      result = specialized ? this.runSpecialized(machine, first, until) : machine.run(first, until);
      if (isProposed) filter.noteProposal(first, result === Result.Match ? state.slots[1] : first);
    }
    machine.finish();
    if (this.stepsUntilSpecialized > 0) this.stepsUntilSpecialized -= remaining - budget.remaining;
    return budget.remaining < 0 ? Result.Exhausted : result;
  }

  private runSpecialized(machine: Machine, first: number, last: number): Result {
    const { state } = this;
    const { input } = state.reader;
    const { units } = input;
    if (typeof units !== "string") return this.runOn(machine, Source.Array, units, first, last);
    this.copier ??= new StringCopier();
    const copy = this.copier.unitsOf(input, state.budget);
    if (copy !== undefined)
      return this.runOn(machine, copy.length > SHORT_LENGTH ? Source.LongCopy : Source.ShortCopy, copy, first, last);
    const result = this.runOn(machine, Source.String, units, first, last);
    this.copier.noteCovered((result === Result.Match ? state.slots[1] : state.start) - first);
    return result;
  }

  private runOn(machine: Machine, source: Source, units: Units, first: number, last: number): Result {
    const { specialized } = this;
    if (specialized[source] === undefined) specialized[source] = specialize(machine, source, units) ?? null;
    const run = specialized[source];
    return run === null ? machine.run(first, last) : run(units, first, last);
  }
}
