// Faster engines cost more to build, so a pattern earns them by its work. A program with hundreds of patterns would
// still spend most of its time building, so all promotions in the process also draw on one budget that searches refill.

import { type Thresholds, Work } from "./thresholds.js";

export const enum Tier {
  /** It has built nothing. */
  New,
  /** It builds lazy automata. */
  Cold,
  /** It has a prefilter, and fast paths for lines. */
  Warm,
  /** It has tagged DFAs. */
  Hot,
}

export const TIER_NAMES: readonly string[] = ["new", "cold", "warm", "hot"];

const MAX_WORK = 2 ** 30 - 1;

let promotionBudget: number = Work.PromotionBudget;

/** Pays for something that a promotion has built. The budget may go into debt. */
export function chargePromotion(work: number): void {
  promotionBudget -= work;
}

/** One pattern's work, and the tier that it has earned. */
export class WorkCounter {
  tier: Tier = Tier.New;
  private work = 0;

  /** A pattern that is anchored, or that the addon runs, gets no prefilter here and need not pay for one. */
  constructor(
    private readonly thresholds: Thresholds,
    private readonly getsPrefilter: boolean,
  ) {}

  add(work: number): void {
    this.work = Math.min(this.work + work, MAX_WORK);
    promotionBudget = Math.min(promotionBudget + (work >> Work.PromotionShift), Work.PromotionBudget);
  }

  /** Promotes the pattern as far as its work allows, counting a search of this length that is about to start. */
  promote(length: number): void {
    const { promoteAfter, ignoresCosts } = this.thresholds;
    while (this.tier !== Tier.Hot && this.work + length >= promoteAfter[this.tier]) {
      const price = ignoresCosts ? 0 : this.priceOfNextTier();
      if (price > 0 && price > promotionBudget) return;
      chargePromotion(price);
      this.tier++;
    }
  }

  private priceOfNextTier(): number {
    if (this.tier === Tier.Warm) return Work.Tdfa;
    return this.tier === Tier.Cold && this.getsPrefilter ? Work.Prefilter : 0;
  }
}
