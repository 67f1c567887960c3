import { Build, buildNfa } from "../compile/nfa-builder.js";
import type { Attempt, Backtracker, Propose } from "../engine/backtrack/backtracker.js";
import { MemoSearch } from "../engine/backtrack/posix/memo-search.js";
import { Budget } from "../engine/budget.js";
import { Outcome } from "../engine/outcome.js";
import { MinimalPass } from "../engine/two-pass/minimal-pass.js";
import { MinimalTwoPass } from "../engine/two-pass/minimal-two-pass.js";
import type { Input } from "../input/input.js";
import type { Cache } from "./cache.js";
import { MINIMAL_MATCH } from "./request.js";
import { Strategy } from "./strategy.js";
import { FIND_ALL, MINIMAL } from "./thresholds.js";

/** What the searches in one input share, so that together they are linear. */
interface Progress {
  serial: number;
  gaveUp: number;
  /** What the backtracker may still spend. */
  steps: number;
  /** How much the counting engine, which keeps nothing from one match to the next, may still read. */
  units: number;
  twoPass: MinimalTwoPass | undefined;
}

/**
 * Decides the matches of a pattern with POSIX's minimal repetition and no back-references. It stands in for a backtracker,
 * since only the starts come from the automata, but it is linear and leaves the caller's budget alone.
 */
export class MinimalSearch implements Backtracker {
  private readonly progress = new WeakMap<Input, Progress>();
  private memoSearch: MemoSearch | undefined = undefined;
  private pass: MinimalPass | undefined = undefined;

  constructor(private readonly cache: Cache) {}

  search(attempt: Attempt, from: number, propose: Propose): Outcome {
    const { cache } = this;
    const { input } = attempt;
    const progress = this.progressIn(input);
    for (let start = propose(from); start >= 0; start = propose(input.after(start))) {
      let outcome = Outcome.GaveUp;
      while (outcome === Outcome.GaveUp) {
        const strategy = cache.choose(MINIMAL_MATCH, progress.gaveUp);
        outcome = this.run(strategy, attempt, start, progress);
        if (outcome === Outcome.GaveUp) progress.gaveUp |= strategy;
        cache.decidedBy = strategy;
      }
      if (outcome === Outcome.Match) return outcome;
    }
    return Outcome.NoMatch;
  }

  finish(): void {
    this.memoSearch?.finish();
  }

  private progressIn(input: Input): Progress {
    let progress = this.progress.get(input);
    if (progress === undefined) {
      progress = { serial: 0, gaveUp: 0, steps: 0, units: 0, twoPass: undefined };
      this.progress.set(input, progress);
    }
    if (progress.serial !== input.serial) {
      const { root, thresholds } = this.cache.program;
      const length = input.end - input.spanStart + 1;
      progress.serial = input.serial;
      progress.gaveUp = 0;
      progress.steps = (MINIMAL.stepsPerUnit + root.size) * length;
      progress.units = thresholds.wasteFactor * (length + FIND_ALL.freeWaste);
    }
    return progress;
  }

  private run(strategy: Strategy, attempt: Attempt, start: number, progress: Progress): Outcome {
    const { input, full, slots } = attempt;
    if (strategy === Strategy.MinimalTwoPass) return this.twoPass(progress).run(input, start, full, slots);
    if (strategy === Strategy.MemoizedBacktracker) return this.backtrack(attempt, start, progress);
    if (progress.units < 0) return Outcome.GaveUp;
    const counting = this.cache.countingGroups();
    if (full) return counting.run(input, start, input.end, slots);
    const outcome = counting.runMinimal(input, start, slots);
    progress.units -= counting.readTo - start;
    return outcome;
  }

  private backtrack(attempt: Attempt, start: number, progress: Progress): Outcome {
    const { program, alphabet, size } = this.cache;
    this.memoSearch ??= new MemoSearch(program.root, alphabet);
    const most = program.countsMinimal ? MINIMAL.maxStepsBeforeCounting : MINIMAL.maxStepsPerNode * program.root.size;
    const steps = Math.min(progress.steps, most, Math.floor(size / MINIMAL.bytesPerStep));
    const budget = new Budget(steps, 0);
    const outcome = this.memoSearch.search({ ...attempt, budget }, start, (from) => (from > start ? -1 : start));
    progress.steps -= steps - budget.remaining;
    return outcome === Outcome.Exhausted ? Outcome.GaveUp : outcome;
  }

  private twoPass(progress: Progress): MinimalTwoPass {
    const { cache } = this;
    this.pass ??= new MinimalPass(
      buildNfa(cache.program.root, Build.Posix | Build.Backtracking),
      cache.alphabet,
      cache.memory,
    );
    progress.twoPass ??= new MinimalTwoPass(this.pass, cache.logBytes);
    return progress.twoPass;
  }
}
