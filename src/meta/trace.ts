import type { Units } from "../charset/encoding.js";
import { unitsToString } from "../charset/units.js";
import { describeRequest, type Request } from "./request.js";
import { STRATEGY_NAMES, Strategy } from "./strategy.js";
import { TIER_NAMES, type Tier } from "./tiers.js";

const MAX_SHOWN = 60;

/** Reports one pattern's strategies under `REGCOMP_DEBUG=strategy`: each when it is first chosen, and when it changes. */
export class StrategyLog {
  /** By request, and by the strategies that had given up on it. */
  private readonly chosen = new Map<string, Strategy>();
  private readonly nativeChoices = new Set<string>();

  constructor(private readonly source: () => Units | undefined) {}

  note(request: Request, tier: Tier, gaveUp: number, strategy: Strategy): void {
    const asked = describeRequest(request);
    if (this.chosen.get(`${asked} ${gaveUp}`) === strategy) return;
    this.chosen.set(`${asked} ${gaveUp}`, strategy);
    // The addon's line comes after its search, and says more.
    if (strategy === Strategy.Native) return;
    const failed = Object.entries(STRATEGY_NAMES).flatMap(([bit, name]) => (gaveUp & Number(bit) ? [name] : []));
    this.print(
      `${asked}: ${STRATEGY_NAMES[strategy]} (${failed.length > 0 ? `not ${failed.join(", ")}` : TIER_NAMES[tier]})`,
    );
  }

  /** Which of its engines the addon ran depends on the subject, so each combination is reported once. */
  noteEngines(request: Request, engines: string): void {
    const choice = `${describeRequest(request)}: ${STRATEGY_NAMES[Strategy.Native]} (${engines})`;
    if (!this.nativeChoices.has(choice)) this.print(choice);
    this.nativeChoices.add(choice);
  }

  private print(choice: string): void {
    const source = this.source();
    const text = typeof source === "object" ? unitsToString(source.subarray(0, MAX_SHOWN + 1)) : source;
    const shown = text === undefined ? "a pattern" : JSON.stringify(text.slice(0, MAX_SHOWN));
    console.error(`regcomp: ${shown}${(text?.length ?? 0) > MAX_SHOWN ? "…" : ""}: ${choice}`);
  }
}
