// Keeps look-around linear, and outside the work budget. A backtracker is the faster on ordinary text, so it runs first,
// on an allowance in proportion to the text. When that is spent, backward passes answer the rest of the searches.

import type { Units } from "../charset/encoding.js";
import { once } from "../charset/once.js";
import type { Attempt, Backtracker, Propose } from "../engine/backtrack/backtracker.js";
import { Budget } from "../engine/budget.js";
import { BackwardPass, Detail } from "../engine/nfa-simulation/backward-pass.js";
import { groupsWithinReach, LookAroundProgram } from "../engine/nfa-simulation/look-around.js";
import { MatchEnds, preferredEnds } from "../engine/nfa-simulation/match-ends.js";
import { Outcome } from "../engine/outcome.js";
import { unitAt } from "../input/input.js";
import type { Pattern } from "../syntax/ast.js";
import type { Parsed } from "../syntax/perl/parser.js";
import type { Cache } from "./cache.js";
import { DEFAULT_CACHE_SIZE, Matcher, type MatcherOptions, needsBacktracker } from "./matcher.js";
import { machineFor, PerlBacktracker } from "./perl-backtracking.js";
import { withoutFinalNewline } from "./perl-final-newline.js";
import { BACKTRACKING } from "./request.js";
import { blockLengthOf } from "./span-cursor.js";
import { Strategy } from "./strategy.js";
import { LOOK_AROUND } from "./thresholds.js";

const BACKTRACKERS = Strategy.Backtracker | Strategy.MemoizedBacktracker;

/** Finds the first match from `from` on, which must never decrease. */
type NextMatch = (from: number) => Outcome;

class LookAroundSearch implements Backtracker {
  private readonly backtracker: PerlBacktracker;
  private readonly allowance = new Budget(undefined, 0);
  private readonly program: () => LookAroundProgram;
  private readonly stepsPerUnit: number;
  /**
   * The searches of one subject share a budget. Under it are the steps that they have wasted, and later what answers them.
   * Ordinary searches waste none, and have no entry.
   */
  private subjects: WeakMap<Budget, number | NextMatch> | undefined = undefined;

  constructor(
    parsed: Parsed,
    private readonly reach: number,
    private readonly cache: Cache,
  ) {
    const { pattern } = cache.program;
    this.backtracker = new PerlBacktracker(parsed, 0, cache);
    this.program = once(() => new LookAroundProgram(pattern));
    this.stepsPerUnit = LOOK_AROUND.stepsPerUnit + pattern.root.size;
  }

  search(attempt: Attempt, from: number, propose: Propose): Outcome {
    const { backtracker, allowance, stepsPerUnit, cache } = this;
    const { input, budget, slots, wanted } = attempt;
    if (Math.min(wanted, slots.length >> 1) > this.reach) return backtracker.search(attempt, from, propose);
    let known = this.subjects?.get(budget) ?? 0;
    if (typeof known === "number") {
      const steps = LOOK_AROUND.baseSteps + stepsPerUnit * (input.end - input.spanStart) - known;
      allowance.remaining = steps;
      const mayBacktrack = (cache.ruledOut & BACKTRACKERS) !== BACKTRACKERS;
      const outcome = mayBacktrack
        ? backtracker.searchWithoutMemo(attempt, from, propose, allowance)
        : Outcome.Exhausted;
      if (outcome !== Outcome.Exhausted) {
        const progress = outcome === Outcome.Match ? slots[1] - from : attempt.anchored ? 0 : input.end - from;
        const waste = steps - allowance.remaining - stepsPerUnit * (progress + 1);
        if (waste > 0) this.note(budget, known + waste);
        return outcome;
      }
      known = this.byBackwardPasses(attempt, from);
      this.note(budget, known);
    }
    cache.decidedBy = cache.choose(BACKTRACKING, BACKTRACKERS);
    return known(from);
  }

  finish(): void {
    this.backtracker.finish();
  }

  private note(budget: Budget, known: number | NextMatch): void {
    this.subjects ??= new WeakMap();
    this.subjects.set(budget, known);
  }

  private byBackwardPasses({ input, anchored, full, wanted, slots }: Attempt, first: number): NextMatch {
    const program = this.program();
    const truths = program.evaluate(input, first);
    const passFor = (detail: Detail): BackwardPass => new BackwardPass(program.main, input, detail, truths);
    const finder = preferredEnds(
      passFor(this.reach === 0 ? Detail.Existence : Detail.End),
      full ? input.end : undefined,
    );
    const ends = new MatchEnds(finder, input, first, blockLengthOf(this.cache, true));
    const groups = wanted > 1 && slots.length > 2 ? passFor(Detail.Groups) : undefined;
    return (from) => {
      const start = anchored ? from : ends.nextStart(from);
      const end = start < 0 ? -1 : ends.endOf(start);
      if (end < 0) return Outcome.NoMatch;
      groups?.findGroups(start, end, slots);
      slots[0] = start;
      slots[1] = end;
      return Outcome.Match;
    };
  }
}

/** The matcher for a pattern in one of Perl's syntaxes. With `wantsGroups` false, its groups do not count against `isLinear`. */
export function perlMatcher(pattern: Pattern, parsed: Parsed, wantsGroups: boolean, given?: MatcherOptions): Matcher {
  if (!needsBacktracker(pattern)) return new Matcher(pattern, given);
  const options = given ?? { machine: (cacheSize) => machineFor(pattern, parsed, cacheSize) };
  const reach = parsed.copiesBoost ? -1 : groupsWithinReach(pattern);
  if (reach < 0)
    return new Matcher(pattern, { ...options, backtracker: (cache) => new PerlBacktracker(parsed, 0, cache) });
  const isLinear = reach > (wantsGroups ? pattern.groupCount : 0);
  return new LookAroundMatcher(pattern, isLinear, {
    ...options,
    backtracker: (cache) => new LookAroundSearch(parsed, reach, cache),
  });
}

class LookAroundMatcher extends Matcher {
  /** Where the only look-around is `$` or `\Z`, as in `^\d+$`, automata alone can search a text that does not end in LF. */
  private readonly plain: Matcher | undefined;

  constructor(
    pattern: Pattern,
    private readonly needsNoBudget: boolean,
    private readonly given: MatcherOptions,
  ) {
    const plain = withoutFinalNewline(pattern);
    const hasPlain = !needsBacktracker(plain);
    const cacheSize = hasPlain ? (given.cacheSize ?? DEFAULT_CACHE_SIZE) / 2 : given.cacheSize;
    super(pattern, given);
    this.plain = hasPlain
      ? new Matcher(plain, { ...given, cacheSize, backtracker: undefined, machine: undefined })
      : undefined;
    if (this.plain !== undefined) this.plain.cache.log = this.cache.log;
  }

  override get isLinear(): boolean {
    return this.needsNoBudget;
  }

  override get withoutFinalNewline(): Matcher {
    return this.plain ?? this;
  }

  override get cachedBytes(): number {
    return super.cachedBytes + (this.plain?.cachedBytes ?? 0);
  }

  override resized(cacheSize: number): Matcher {
    const resized = new LookAroundMatcher(this.pattern, this.needsNoBudget, { ...this.given, cacheSize });
    resized.origin = this.origin;
    return resized;
  }

  override release(): void {
    super.release();
    this.plain?.release();
  }

  override exec(units: Units, from: number, end: number, flags: number, wanted: number, budget?: number): Outcome {
    const plain = this.plainFor(units, end);
    if (plain === undefined) return super.exec(units, from, end, flags, wanted, budget);
    return this.taken(plain, plain.exec(units, from, end, flags, wanted), wanted);
  }

  override execWhole(units: string | Uint8Array, end: number, wanted: number, budget?: number): Outcome {
    const plain = this.plainFor(units, end);
    if (plain === undefined) return super.exec(units, 0, end, 0, wanted, budget);
    return this.taken(plain, plain.execWhole(units, end, wanted), wanted);
  }

  override count(units: Units, budget?: number): number {
    return this.plainFor(units, units.length)?.count(units) ?? super.count(units, budget);
  }

  override all(units: Units, wanted: number, budget?: number): Int32Array | undefined {
    return this.plainFor(units, units.length)?.all(units, wanted) ?? super.all(units, wanted, budget);
  }

  private plainFor(units: Units, end: number): Matcher | undefined {
    const { plain } = this;
    return plain === undefined || (end > 0 && unitAt(units, end - 1) === 0x0a) ? undefined : plain;
  }

  private taken(plain: Matcher, outcome: Outcome, wanted: number): Outcome {
    const { slots } = this;
    this.cache.decidedBy = plain.cache.decidedBy;
    if (outcome === Outcome.Match)
      for (let i = Math.min(2 * wanted, slots.length) - 1; i >= 0; i--) slots[i] = plain.slots[i];
    return outcome;
  }
}
