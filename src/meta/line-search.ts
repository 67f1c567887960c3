import type { Units } from "../charset/encoding.js";
import { costOf } from "../compile/literals/scalar-plan.js";
import { searchAscii } from "../engine/lazy-dfa/scan.js";
import { Outcome } from "../engine/outcome.js";
import type { GeneratedSearch } from "../engine/tdfa/generate.js";
import { Input } from "../input/input.js";
import type { Cache } from "./cache.js";
import { type LinePlan, LineTdfa } from "./line-tdfa.js";
import type { Request } from "./request.js";
import { type Costs, chooseStrategy, isAnchored, Strategy } from "./strategy.js";
import { COST, Line, Work } from "./thresholds.js";
import { chargePromotion } from "./tiers.js";

const GIVE_UP: GeneratedSearch = () => Outcome.GaveUp;

/**
 * The fast path for one request on one kind of line: strings or bytes, between the same two contexts. Choosing would cost
 * as much as such a search, so it keeps its strategy for many calls. When it gives up, the caller searches the general way.
 */
export class LineSearch {
  private strategy: Strategy = Strategy.General;
  private search: GeneratedSearch = GIVE_UP;
  private untilReview = 0;
  private period = 0;
  /** Since the last review. */
  private giveUps = 0;
  /** The strategies that cannot be built. */
  private ruledOut = 0;
  /** One that gave up too often, and for how many more reviews it is skipped. */
  private skipped = 0;
  private skippedReviews = 0;
  private readonly plans: { [S in Strategy]?: LinePlan } = {};
  private readonly built: { [S in Strategy]?: GeneratedSearch } = {};
  private readonly costs: Costs = {};
  /** While it takes its samples. */
  private tdfa: LineTdfa | undefined = undefined;

  constructor(
    private readonly cache: Cache,
    private readonly request: Request,
    private readonly boundaries: number,
  ) {}

  run(units: Units, from: number, end: number): Outcome {
    if (--this.untilReview <= 0) this.review(units, from, end);
    const outcome = this.search(units, from, end);
    if (outcome === Outcome.GaveUp) this.giveUps++;
    else this.cache.decidedBy = this.strategy;
    return outcome;
  }

  private review(units: Units, from: number, end: number): void {
    const { cache, request, period } = this;
    const input = new Input(cache.program.pattern.encoding);
    input.set(units, from, end, this.boundaries);
    // The general way has counted the calls that were left to it.
    const cost = this.plans[this.strategy]?.cost ?? 0;
    cache.work.add(Math.ceil(((period - this.giveUps) * (COST.lineCall + cost)) / Work.Nanoseconds));
    cache.work.promote(0);
    if (period === 0) this.planCheaply(input);
    this.skipIfGivingUp();
    let search: GeneratedSearch | undefined;
    while (search === undefined) {
      const ruledOut = cache.ruledOut | this.ruledOut | this.skipped | this.sample(input) | this.unaffordable();
      this.strategy = chooseStrategy(cache.program, request, cache.work.tier, ruledOut, this.costs);
      search = this.searchFor(this.strategy, input);
    }
    this.search = search;
    cache.log?.note(request, cache.work.tier, 0, this.strategy);
    this.period = this.tdfa === undefined ? Line.ReviewEvery : 1;
    this.untilReview = this.period;
  }

  private skipIfGivingUp(): void {
    const isFailing = this.search !== GIVE_UP && this.period > 1 && 3 * this.giveUps > this.period;
    if (isFailing && !this.cache.program.thresholds.ignoresCosts) {
      this.skipped |= this.strategy;
      this.skippedReviews = Line.SkippedReviews;
    } else if (this.skippedReviews > 0 && --this.skippedReviews === 0) this.skipped = 0;
    this.giveUps = 0;
  }

  /** `undefined` if it has learnt something that may change the choice. */
  private searchFor(strategy: Strategy, input: Input): GeneratedSearch | undefined {
    const plan = this.plans[strategy];
    if (plan !== undefined) {
      if (this.built[strategy] !== undefined) return this.built[strategy];
      if (!this.cache.program.thresholds.ignoresCosts) chargePromotion(plan.price ?? 0);
      this.built[strategy] = plan.build();
      if (this.built[strategy] === undefined) this.ruledOut |= strategy;
      return this.built[strategy];
    }
    if (strategy === Strategy.Prefilter) this.planPrefilter(input);
    else if (strategy !== Strategy.Tdfa) return GIVE_UP;
    else {
      this.tdfa = LineTdfa.of(this.cache, this.request, input);
      if (this.tdfa === undefined) this.ruledOut |= strategy;
    }
    return undefined;
  }

  /** The strategies that have to wait until the pattern has done more work, or the process has saved more. */
  private unaffordable(): number {
    const { cache, plans, built } = this;
    const waitsForCode = built[Strategy.Tdfa] === undefined && !cache.work.canAfford(plans[Strategy.Tdfa]?.price ?? 0);
    const waitsForLiterals =
      plans[Strategy.Prefilter] === undefined &&
      isAnchored(cache.program, this.request) &&
      !cache.work.canAfford(Work.InnerPrefilter);
    return (waitsForCode ? Strategy.Tdfa : 0) | (waitsForLiterals ? Strategy.Prefilter : 0);
  }

  /** Returns `Strategy.Tdfa` while that needs more samples, and otherwise 0. */
  private sample(input: Input): number {
    if (this.tdfa === undefined) return 0;
    const plan = this.tdfa.sample(input);
    if (plan === undefined) return Strategy.Tdfa;
    this.tdfa = undefined;
    this.addPlan(Strategy.Tdfa, plan);
    this.costs[Strategy.Native] = COST.nativeCall + COST.nativeStep * plan.read;
    return 0;
  }

  /** Prices, for lines like `input`, what can be priced without building anything. */
  private planCheaply(input: Input): void {
    const { cache, request, costs } = this;
    const { program, slots } = cache;
    const anchored = isAnchored(program, request);
    const read = Math.min(cache.work.typicalRead, input.end - input.spanStart);
    costs[Strategy.Prefilter] = program.thresholds.ignoresCosts ? 0 : COST.prefilterCall;
    costs[Strategy.ReverseDfa] = COST.reverseDfa;
    costs[Strategy.Tdfa] = program.thresholds.ignoresCosts ? 0 : COST.tdfaByte * read;
    this.addPlan(Strategy.Native, {
      cost: COST.nativeCall + COST.nativeStep * read,
      build: () => cache.native()?.lineSearch(request, this.boundaries),
    });
    const { alphabet } = cache;
    const behind = input.contextBefore(input.spanStart, alphabet.contexts);
    const shape = { behind, endClass: input.classAfter(input.end, alphabet), anchored, full: request.full };
    this.addPlan(Strategy.AsciiDfa, {
      cost: COST.asciiDfa * read,
      build: () => {
        const dfa = cache.forwardDfa(request.matchKind);
        return (units, from, end) => searchAscii(dfa, shape, units, from, end, slots);
      },
    });
  }

  private planPrefilter(input: Input): void {
    const prefilter = this.cache.prefilter(input);
    if (!prefilter?.isSelective) this.ruledOut |= Strategy.Prefilter;
    else {
      const length = input.end - input.spanStart;
      const test = prefilter.lineTest(typeof input.units === "string", length);
      const search: GeneratedSearch = (units, from, end) =>
        test.rejects(units, from, end) ? Outcome.NoMatch : Outcome.GaveUp;
      this.addPlan(Strategy.Prefilter, { cost: costOf(test, length), build: () => search });
    }
  }

  private addPlan(strategy: Strategy, plan: LinePlan): void {
    this.plans[strategy] = plan;
    this.costs[strategy] = plan.cost;
  }
}
