import { Input, MatchKind } from "../input/input.js";
import type { Pattern } from "../syntax/ast.js";
import { Cache } from "./cache.js";
import { LineTdfa } from "./line-tdfa.js";
import { needsBacktracker, Program } from "./program.js";
import { GROUPS_OF_SPAN, MINIMAL_MATCH, type Request, requestFor, Task } from "./request.js";
import { chooseStrategy, STRATEGY_NAMES, Strategy } from "./strategy.js";
import { DEFAULT_CACHE_SIZE, THRESHOLDS } from "./thresholds.js";
import { Tier } from "./tiers.js";

/** The names of the strategies that run, once a pattern has automata and once it has been used a lot. */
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
  const thresholds = { ...THRESHOLDS, ignoresCosts: true };
  const program = new Program(pattern, thresholds, pattern.rule !== "posix" && needsBacktracker(pattern), undefined);
  const cache = new Cache(program, DEFAULT_CACHE_SIZE, Strategy.Native);
  const line = new Input(pattern.encoding);
  const exists = (strategy: Strategy, request: Request): boolean => {
    if (strategy === Strategy.Tdfa) return LineTdfa.of(cache, request, line) !== undefined;
    if (strategy === Strategy.Prefilter) return cache.prefilter(line)?.isSelective === true;
    return strategy !== Strategy.OnePass || cache.onePass().isUnambiguous();
  };
  const choose = (request: Request, tier: Tier): Strategy => {
    for (let ruledOut: number = Strategy.Native; ; ) {
      const strategy = chooseStrategy(program, request, tier, ruledOut);
      if (strategy === Strategy.Backtracker && program.isMinimalOnly) return choose(MINIMAL_MATCH, tier);
      if (exists(strategy, request)) return strategy;
      ruledOut |= strategy;
    }
  };
  const tiered = (wanted: number): Tiered => {
    const matchKind = wanted === 0 ? MatchKind.Any : program.spanKind;
    const first = choose(requestFor(Task.First, matchKind, 0, wanted), Tier.Cold);
    const isSpanOnly = wanted > 1 && (first === Strategy.LazyDfa || first === Strategy.ReverseDfa);
    const cold = isSpanOnly ? choose(GROUPS_OF_SPAN, Tier.Cold) : first;
    const hot = choose(requestFor(Task.FirstInLine, matchKind, 0, wanted), Tier.Hot);
    return { cold: STRATEGY_NAMES[cold], hot: STRATEGY_NAMES[hot === Strategy.General ? cold : hot] };
  };
  return { yesOrNo: tiered(0), span: tiered(1), groups: tiered(2) };
}
