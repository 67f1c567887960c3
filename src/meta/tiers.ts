// Faster engines cost more to build, so a pattern earns them by its work. A program with hundreds of patterns would
// still spend most of its time building, so all promotions in the process also draw on one budget that searches refill.

import { Line, type Thresholds, Work } from "./thresholds.js";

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
  /** A running average of how far a search reads. */
  typicalRead = 0;
  private work = 0;

  constructor(private readonly thresholds: Thresholds) {}

  add(work: number): void {
    this.work = Math.min(this.work + work, MAX_WORK);
    promotionBudget = Math.min(promotionBudget + (work >> Work.PromotionShift), Work.PromotionBudget);
  }

  addSearch(read: number): void {
    this.typicalRead += (Math.min(read, Line.MaxLength) - this.typicalRead + 2) >> 2;
    this.add(read + Work.Call);
  }

  /** Whether both the pattern's own work and the budget of the process justify building something at this price. */
  canAfford(price: number): boolean {
    return (
      this.thresholds.ignoresCosts || (this.work >= price && promotionBudget >= Math.min(price, Work.PromotionBudget))
    );
  }

  /** Promotes the pattern as far as its work allows, counting a search of this length that is about to start. */
  promote(length: number): void {
    const { promoteAfter, ignoresCosts } = this.thresholds;
    while (this.tier !== Tier.Hot && this.work + length >= promoteAfter[this.tier]) {
      if (this.tier !== Tier.New && !ignoresCosts) {
        // A tagged DFA is paid for in part ahead, or all the patterns that get hot together would see the same balance.
        const deposit = this.tier === Tier.Warm ? Work.Tdfa : 0;
        if (promotionBudget < deposit) return;
        chargePromotion(deposit);
      }
      this.tier++;
    }
  }
}
