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
import { MINIMAL } from "./thresholds.js";

/** What the searches in one input share, so that together they are linear. */
interface Progress {
  serial: number;
  /** What the backtracker may still spend. */
  steps: number;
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
      const strategy = cache.choose(MINIMAL_MATCH, progress.steps > 0 ? 0 : Strategy.MemoizedBacktracker);
      let outcome: Outcome = Outcome.Exhausted;
      if (strategy === Strategy.MemoizedBacktracker) outcome = this.backtrack(attempt, start, progress);
      cache.decidedBy = outcome === Outcome.Exhausted ? Strategy.MinimalTwoPass : strategy;
      if (outcome === Outcome.Exhausted)
        outcome = this.twoPass(progress).run(input, start, attempt.full, attempt.slots);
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
      progress = { serial: 0, steps: 0, twoPass: undefined };
      this.progress.set(input, progress);
    }
    if (progress.serial !== input.serial) {
      progress.serial = input.serial;
      progress.steps = (MINIMAL.stepsPerUnit + this.cache.program.root.size) * (input.end - input.spanStart + 1);
    }
    return progress;
  }

  private backtrack(attempt: Attempt, start: number, progress: Progress): Outcome {
    const { cache } = this;
    this.memoSearch ??= new MemoSearch(cache.program.root, cache.alphabet);
    const most = Math.min(MINIMAL.maxStepsPerNode * cache.program.root.size, cache.size / MINIMAL.bytesPerStep);
    const steps = Math.min(progress.steps, most);
    const budget = new Budget(steps, 0);
    const outcome = this.memoSearch.search({ ...attempt, budget }, start, (from) => (from > start ? -1 : start));
    progress.steps = outcome === Outcome.Exhausted ? 0 : progress.steps - steps + budget.remaining;
    return outcome;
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
