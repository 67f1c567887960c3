import { MatchKind } from "../input/input.js";
import type { Pattern } from "../syntax/ast.js";
import { needsBacktracker, Program } from "./program.js";
import { GROUPS_OF_SPAN, requestFor, Task } from "./request.js";
import { chooseStrategy, STRATEGY_NAMES, Strategy } from "./strategy.js";
import { THRESHOLDS } from "./thresholds.js";
import { Tier } from "./tiers.js";

/** The names of the strategies that are tried first, once a pattern has automata and once it has been used a lot. */
export interface Tiered {
  readonly cold: string;
  readonly hot: string;
}

export interface Strategies {
  readonly yesOrNo: Tiered;
  readonly span: Tiered;
  readonly groups: Tiered;
}

/** What the TypeScript engine would choose for a search of a line, without running one. */
export function describeStrategies(pattern: Pattern): Strategies {
  const program = new Program(pattern, THRESHOLDS, pattern.rule !== "posix" && needsBacktracker(pattern), undefined);
  const tiered = (wanted: number): Tiered => {
    const choose = (task: Task, tier: Tier): Strategy =>
      chooseStrategy(program, requestFor(task, wanted === 0 ? MatchKind.Any : program.spanKind, 0, wanted), tier, 0);
    const first = choose(Task.First, Tier.Cold);
    const isSpanOnly = wanted > 1 && (first === Strategy.LazyDfa || first === Strategy.ReverseDfa);
    const cold = isSpanOnly ? chooseStrategy(program, GROUPS_OF_SPAN, Tier.Cold, 0) : first;
    const line = choose(Task.FirstInLine, Tier.Hot);
    return { cold: STRATEGY_NAMES[cold], hot: STRATEGY_NAMES[line === Strategy.General ? cold : line] };
  };
  return { yesOrNo: tiered(0), span: tiered(1), groups: tiered(2) };
}
