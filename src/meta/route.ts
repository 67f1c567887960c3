import type { Units } from "../charset/encoding.js";
import { Phase } from "../engine/lazy-dfa/search.js";
import { Outcome } from "../engine/outcome.js";
import type { QuickSearch } from "../engine/tdfa/generate.js";
import type { Input } from "../input/input.js";
import type { NativeSealed } from "../native/native-sealed.js";
import type { Engines } from "./engines.js";
import { HotSearch, type Lane } from "./hot-search.js";
import { LazySearch, Length } from "./lazy-search.js";
import { beatsAddon, chooseQuick, type Quick, type Request } from "./quick-search.js";

const enum Stage {
  Cold,
  /** It has the pattern's shortcuts. */
  Warm,
  /** It has worked enough to earn a sealed automaton, if there is one. */
  Hot,
}

/** A call counts as this many units of work. */
const CALL_COST = 64;
/** One call in this many takes the general way, which measures how far searches read. */
const REVIEW_EVERY = 128;
/** The same once there is a sealed automaton, which has less to learn. */
const HOT_REVIEW_EVERY = 1024;
/** A lane that often leaves a search undecided is left out for this many reviews. */
const REST = 16;
const NO_QUICK: QuickSearch = () => Phase.Prefilter;

/** Sends each call of one kind, on one type of subject, the fastest way. Most calls are short, so it decides seldom. */
export class Route {
  private untilReview = 0;
  /** Whole texts up to this length take the lane, and others up to the next go straight to the addon. */
  private laneLimit = -1;
  private nativeLimit = -1;
  /** The lane is this if it is set, and otherwise `quick`. */
  private tdfa: NativeSealed | undefined = undefined;
  private quick: QuickSearch = NO_QUICK;
  /** Calls since the last review that the lane could not answer. */
  private undecided = 0;
  private restingReviews = 0;
  /** About how many units it has been given, with the calls counted in. */
  private work = 0;
  /** A slow average of the pattern's `typicalRead`. */
  private usualRead = 0;
  private stage: Stage = Stage.Cold;
  private choice: Quick | undefined = undefined;
  private hot: HotSearch | undefined = undefined;
  private readonly lazy: LazySearch;

  constructor(
    private readonly engines: Engines,
    private readonly request: Request,
    private readonly input: Input,
  ) {
    this.lazy = new LazySearch(engines, request, input);
  }

  /** A match is left in the slots. */
  run(units: Units, from: number, end: number, boundaries: number): Outcome {
    return (from | boundaries) === 0 ? this.runWhole(units, end) : this.lazy.run(units, from, end, boundaries);
  }

  runWhole(units: Units, end: number): Outcome {
    if (--this.untilReview <= 0 || end > this.laneLimit) return this.runOffLane(units, end);
    const { tdfa } = this;
    const phase = tdfa === undefined ? this.quick(units, end) : tdfa.line(units, end);
    if (phase === Phase.NotFound) return Outcome.NoMatch;
    if (phase === Phase.Found) return Outcome.Match;
    this.undecided++;
    return this.lazy.run(units, 0, end, 0);
  }

  private runOffLane(units: Units, end: number): Outcome {
    if (this.untilReview <= 0) this.review(units, end);
    else if (end <= this.nativeLimit) return this.lazy.runNatively(units, end);
    return this.lazy.run(units, 0, end, 0);
  }

  /** Decides again which calls go where. */
  private review(units: Units, end: number): void {
    const { engines, request, lazy } = this;
    this.untilReview = 0;
    if (!lazy.isReady) return;
    if (this.stage === Stage.Cold) {
      this.stage = Stage.Warm;
      this.choice = chooseQuick(engines, request, lazy.plan, lazy.prefilter);
    }
    if (end <= Length.Short) this.learnFrom(units, end);
    const period = this.hot?.lane === undefined ? REVIEW_EVERY : HOT_REVIEW_EVERY;
    this.untilReview = this.hot?.isSampling && end <= Length.Short ? 1 : period;
    this.usualRead += (engines.typicalRead - this.usualRead + 4) >> (this.usualRead === 0 ? 0 : 3);
    this.restingReviews = this.undecided > period / 3 ? REST : Math.max(this.restingReviews - 1, 0);
    this.undecided = 0;
    const lane = this.restingReviews > 0 ? undefined : this.bestLane();
    this.quick = typeof lane === "function" ? lane : NO_QUICK;
    this.tdfa = typeof lane === "function" ? undefined : lane;
    this.laneLimit = lane === undefined ? -1 : Length.Short;
    this.nativeLimit = lazy.native !== undefined && !request.full ? Length.Short : -1;
  }

  private learnFrom(units: Units, end: number): void {
    const { engines, lazy, input } = this;
    if (this.work < engines.tuning.sealAfter) this.work += REVIEW_EVERY * (end + CALL_COST);
    else if (this.stage === Stage.Warm) {
      this.stage = Stage.Hot;
      this.hot = HotSearch.of(engines, this.request, lazy.plan, lazy.unitEncoding);
    }
    input.set(units, 0, end, 0);
    this.hot?.sample(input);
    input.release();
  }

  /** All lines go the same way, since a branch on their length would often be mispredicted. */
  private bestLane(): Lane | undefined {
    const { choice, hot } = this;
    if (hot?.lane !== undefined || choice === undefined) return hot?.lane;
    const isAddonBetter = this.engines.tuning.nativeFrom === 0 || !beatsAddon(choice, this.usualRead);
    return this.lazy.native !== undefined && isAddonBetter ? undefined : choice.search;
  }
}
