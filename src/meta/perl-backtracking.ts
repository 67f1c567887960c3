// Drives the backtracker for Perl's syntaxes. A search runs in the interpreter, or as generated code once the pattern is
// hot. If its work grows out of proportion to the text, the attempt starts again with a memo. Automata propose the starts
// for as long as that pays.

import type { Attempt, Backtracker, Propose } from "../engine/backtrack/backtracker.js";
import { Purpose } from "../engine/backtrack/perl/compiler.js";
import { Features } from "../engine/backtrack/perl/features.js";
import { type GeneratedRun, generateRun } from "../engine/backtrack/perl/generate.js";
import { isLinear, LongestSearch } from "../engine/backtrack/perl/longest.js";
import { Machine } from "../engine/backtrack/perl/machine.js";
import type { Capture } from "../engine/backtrack/perl/machine-state.js";
import { Reader } from "../engine/backtrack/perl/reader.js";
import { Demand, type Search, type StepLimit } from "../engine/backtrack/perl/search.js";
import { Budget } from "../engine/budget.js";
import { Outcome } from "../engine/outcome.js";
import type { Input } from "../input/input.js";
import { HAS_ADDONS } from "../native/addon.js";
import { Holds, type Pattern } from "../syntax/ast.js";
import { opaque, unfiltered } from "../syntax/perl/constructs.js";
import type { Parsed } from "../syntax/perl/parser.js";
import { forAutomata } from "../syntax/perl/rewrite.js";
import type { Settings } from "../syntax/perl/settings.js";
import type { Cache } from "./cache.js";
import { NativeMachine } from "./native-machine.js";
import { BACKTRACKING } from "./request.js";
import { Strategy } from "./strategy.js";
import { PERL_BACKTRACKING, Work } from "./thresholds.js";
import { chargePromotion } from "./tiers.js";

function demandsOf({ NOTEMPTY, NOTEMPTY_ATSTART }: Settings): number {
  return (NOTEMPTY ? Demand.NotEmpty : 0) | (NOTEMPTY_ATSTART ? Demand.PastStart : 0);
}

/** The pattern that automata run in place of a parsed one, or as a filter before it. */
export function automataPattern({ pattern, copiesBoost, settings }: Parsed, purpose: number): Pattern {
  const rule = purpose & Purpose.Longest ? "posix" : "first";
  const root = forAutomata(pattern.root, rule, copiesBoost);
  const hasControlVerbs = (root.holds & Holds.Extension) !== 0 && new Features(root, copiesBoost).hasControlVerbs;
  if (hasControlVerbs) return { ...pattern, rule, root: unfiltered(root) };
  return { ...pattern, rule, root: demandsOf(settings) === 0 ? root : opaque(root) };
}

/** The addon's machine for a pattern from `automataPattern`. It sets and unsets groups as Perl does. */
export function machineFor(
  pattern: Pattern,
  { copiesBoost }: Parsed,
  cacheSize: number,
  purpose = 0,
): NativeMachine | undefined {
  if (!HAS_ADDONS) return undefined;
  if (copiesBoost && new Features(pattern.root, true).hasScopedGroups) return undefined;
  // Asked for no groups, Boost sets none, not even for its back-references.
  if (purpose & Purpose.NoGroups && new Features(pattern.root, copiesBoost).consulted.size > 0) return undefined;
  return NativeMachine.for(pattern, cacheSize);
}

/** Keeps account of what the automata save by proposing starts. They lose where most would be found as soon without. */
class ProposalPolicy {
  private savings = 0;
  /** The last start that is tried without the automata, or `undefined` before the first search. */
  private pauseEnd: number | undefined = undefined;

  /** With `isExact`, every start that they propose has a match, so they are asked from the first. */
  constructor(private readonly isExact: boolean) {}

  /** Another text follows. */
  reset(): void {
    this.savings = 0;
    this.pauseEnd = undefined;
  }

  resume(): void {
    this.pauseEnd = -1;
  }

  /** The last start to try without the automata. It is below `start` if they should be asked. */
  pausedUntil(start: number): number {
    this.pauseEnd ??= this.isExact ? -1 : start + PERL_BACKTRACKING.firstStarts;
    return this.pauseEnd;
  }

  /** A skipped unit of ordinary text saves more if attempts would start at letters, at spaces or at digits. */
  noteSkip(units: number, firstSet: Uint8Array): void {
    const perUnit = 1 + 6 * firstSet[0x65] + 2 * firstSet[0x20] + 2 * firstSet[0x31];
    this.savings = Math.min(this.savings + perUnit * units, PERL_BACKTRACKING.maxSavings);
  }

  noteProposal(start: number, end: number): void {
    const { proposalCost, proposalCostPerUnit, maxSavings, pausedStarts } = PERL_BACKTRACKING;
    this.savings -= proposalCost + proposalCostPerUnit * (end - start);
    if (this.savings >= -maxSavings / 2) return;
    this.savings = 0;
    this.pauseEnd = end + pausedStarts;
  }
}

export class PerlBacktracker implements Backtracker {
  readonly state: Search;
  private readonly features: Features;
  private plain: Machine | undefined = undefined;
  private memoized: Machine | undefined = undefined;
  private lastUsed: Machine | undefined = undefined;
  private readonly minLength: number;
  private readonly proposals: ProposalPolicy;
  /** For strings, and for arrays. */
  private readonly generated: (GeneratedRun | undefined)[] = [undefined, undefined];
  private readonly canMemoize: boolean;

  constructor(
    private readonly parsed: Parsed,
    private readonly purpose: number,
    private readonly cache: Cache,
  ) {
    const { pattern } = parsed;
    this.features = new Features(pattern.root, parsed.copiesBoost);
    // A partial match comes from paths that fail at the end. Perl's constructs can get there by ways that a memo hides.
    const hidesPartial = (purpose & Purpose.Partial) !== 0 && (pattern.root.holds & Holds.Extension) !== 0;
    this.canMemoize = this.features.canMemoize && !hidesPartial;
    this.minLength = purpose & Purpose.Partial || this.features.hasControlVerbs ? 0 : pattern.root.minLength;
    this.proposals = new ProposalPolicy((pattern.root.holds & Holds.Extension) === 0);
    // Only the interpreter notes whether an attempt ran into the end of the text.
    if (purpose & Purpose.Partial) cache.ruledOut |= Strategy.GeneratedBacktracker;
    const reader = new Reader(pattern, [...this.features.assertions]);
    this.state = { reader, slots: new Int32Array(0), budget: new Budget(0, 0), from: 0, demands: 0, end: -1, start: 0 };
  }

  search({ input, anchored, full, slots, budget }: Attempt, from: number, propose: Propose): Outcome {
    this.prepare(input, 0, slots, budget);
    const result = this.find(
      from,
      from,
      demandsOf(this.parsed.settings) | (anchored ? Demand.Anchored : 0),
      full ? input.end : -1,
      propose,
    );
    if (result === Outcome.Match) return Outcome.Match;
    return result === Outcome.NoMatch ? Outcome.NoMatch : Outcome.Exhausted;
  }

  /** The same under another budget, for a caller that has a better engine than the memo to fall back on. */
  searchWithoutMemo(
    { input, anchored, full, slots }: Attempt,
    from: number,
    propose: Propose,
    budget: Budget,
  ): Outcome {
    this.prepare(input, 0, slots, budget);
    this.ask(from, from, anchored ? Demand.Anchored : 0, full ? input.end : -1);
    const outcome = this.run(this.plainMachine(), undefined, propose);
    return outcome === Outcome.Overflow ? Outcome.Exhausted : outcome;
  }

  finish(): void {
    this.forgetSubject();
    this.state.reader.release();
  }

  /** The next search is the first in its subject. */
  forgetSubject(): void {
    this.proposals.reset();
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
  find(from: number, first: number, demands: number, end: number, propose: Propose | undefined): Outcome {
    this.ask(from, first, demands, end);
    if (!this.canMemoize || this.choose(0) !== Strategy.MemoizedBacktracker) {
      const result = this.run(
        this.plainMachine(),
        this.canMemoize ? PERL_BACKTRACKING.memoizeAbove : undefined,
        propose,
      );
      if (result !== Outcome.GaveUp) return result;
      this.proposals.resume();
    }
    return this.run(this.memoizedMachine(), undefined, propose);
  }

  /** Finds the groups, by the longest rule, of a span that is known to match a regular pattern. */
  findGroups(start: number, end: number): Outcome {
    const { state, features, parsed } = this;
    this.ask(start, start, Demand.Anchored, end);
    const { budget } = state;
    const { remaining } = budget;
    if (this.choose(0) !== Strategy.MemoizedBacktracker) {
      if (this.run(this.plainMachine(), PERL_BACKTRACKING.memoizeAbove, undefined) === Outcome.Match)
        return Outcome.Match;
    }
    if (isLinear(parsed.pattern.groupCount, features.repeated)) budget.remaining = Math.max(remaining, 0);
    const { program } = this.memoizedMachine();
    const search = new LongestSearch(program, state.reader, parsed.pattern.groupCount, features.repeated);
    const registers = search.find(start, end, budget);
    if (registers === undefined) return Outcome.Exhausted;
    state.slots.set(registers.subarray(0, state.slots.length));
    state.slots.set([start, end]);
    return Outcome.Match;
  }

  /** The captures of the last match, if the purpose is to keep them. */
  takeHistory(): Capture[] {
    return this.lastUsed?.takeHistory() ?? [];
  }

  private run(machine: Machine, limit: StepLimit | undefined, propose: Propose | undefined): Outcome {
    const { state, proposals } = this;
    const { budget } = state;
    const { input } = state.reader;
    const last = state.demands & Demand.Anchored ? state.start : input.end - this.minLength;
    const { remaining } = budget;
    if (this.lastUsed !== machine) this.lastUsed = machine;
    machine.begin(state.start, limit);
    let result = Outcome.NoMatch;
    let strategy = machine === this.plain ? Strategy.Backtracker : Strategy.MemoizedBacktracker;
    while (result === Outcome.NoMatch && state.start <= last) {
      let first = state.start;
      let until = propose === undefined ? last : Math.min(last, proposals.pausedUntil(first));
      const isProposed = propose !== undefined && until < first;
      if (isProposed) {
        while (input.charStartAt(first) !== first) first++;
        until = propose(first);
        if (until < 0) break;
        proposals.noteSkip(until - first, machine.program.entry.firstSet);
        first = until;
      }
      const generated = machine === this.plain ? this.generatedFor(machine, remaining - budget.remaining) : undefined;
      if (generated) strategy = Strategy.GeneratedBacktracker;
      result = generated ? generated(input.units, first, until) : machine.run(first, until);
      if (isProposed) proposals.noteProposal(first, result === Outcome.Match ? state.slots[1] : first);
    }
    machine.finish();
    this.cache.decidedBy = strategy;
    this.cache.work.add(remaining - budget.remaining);
    return budget.remaining < 0 ? Outcome.Exhausted : result;
  }

  private ask(from: number, first: number, demands: number, end: number): void {
    const { state } = this;
    state.from = from;
    state.start = first;
    state.demands = demands;
    state.end = end;
  }

  private choose(gaveUp: number): Strategy {
    return this.cache.choose(BACKTRACKING, gaveUp);
  }

  private plainMachine(): Machine {
    this.plain ??= new Machine(this.parsed, this.features, this.purpose, this.state);
    return this.plain;
  }

  private memoizedMachine(): Machine {
    this.choose(Strategy.Backtracker);
    this.memoized ??= new Machine(this.parsed, this.features, this.purpose | Purpose.Memoized, this.state);
    return this.memoized;
  }

  /** The plain program as generated code, if the pattern has earned that, counting the `steps` of this search. */
  private generatedFor(machine: Machine, steps: number): GeneratedRun | undefined {
    const { cache, generated } = this;
    const isString = typeof this.state.reader.input.units === "string";
    const kind = isString ? 0 : 1;
    if (generated[kind] === undefined) {
      cache.work.promote(steps);
      if (this.choose(0) === Strategy.GeneratedBacktracker) {
        generated[kind] = generateRun(machine, isString);
        if (generated[kind] === undefined) cache.ruledOut |= Strategy.GeneratedBacktracker;
        else chargePromotion(Work.GeneratedState * machine.program.instructions.length);
      }
    }
    return generated[kind];
  }
}
