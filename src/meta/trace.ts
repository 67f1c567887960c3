import { printStrategy } from "./debug.js";
import { describeRequest, type Request } from "./request.js";
import { STRATEGY_NAMES, type Strategy } from "./strategy.js";
import { TIER_NAMES, type Tier } from "./tiers.js";

/** Reports one pattern's strategies under `REGCOMP_DEBUG=strategy`: each when it is first chosen, and when it changes. */
export class StrategyLog {
  /** By request, and by the strategies that had given up on it. */
  private readonly chosen = new Map<Request, Map<number, Strategy>>();

  constructor(private readonly source: () => string | ArrayLike<number> | undefined) {}

  note(request: Request, tier: Tier, gaveUp: number, strategy: Strategy): void {
    const byGaveUp = this.chosen.get(request) ?? new Map<number, Strategy>();
    if (byGaveUp.get(gaveUp) === strategy) return;
    this.chosen.set(request, byGaveUp.set(gaveUp, strategy));
    const failed = Object.entries(STRATEGY_NAMES).flatMap(([bit, name]) => (gaveUp & Number(bit) ? [name] : []));
    const reason = failed.length > 0 ? `not ${failed.join(", ")}` : TIER_NAMES[tier];
    printStrategy(this.source(), `${describeRequest(request)}: ${STRATEGY_NAMES[strategy]} (${reason})`);
  }
}
