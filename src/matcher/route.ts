import type { NativeProgram } from "../backend/native-program.js";
import type { NativeSealed } from "../backend/native-sealed.js";
import { Mode, Plan } from "../backend/registers.js";
import { Form, type Units } from "../charset/encoding.js";
import { Anchor } from "../compile/anchors.js";
import { Goal } from "../engine/automata/dfa.js";
import { Outcome } from "../engine/backtracker.js";
import type { Prefilter } from "../engine/prefilter/prefilter.js";
import type { QuickSearch } from "../engine/sealed/generate.js";
import { Phase, Search } from "../engine/span/search.js";
import { Pass } from "../engine/submatch/one-pass.js";
import type { Text } from "../engine/text.js";
import type { Engines } from "./engines.js";
import { HotSearch } from "./hot-search.js";
import { beatsAddon, chooseQuick, type Quick, type Request } from "./quick-search.js";
import { SpanFinder } from "./span-finder.js";

const enum Stage {
  Cold,
  /** It has the pattern's shortcuts. */
  Ready,
  Warm,
  /** It has been called often enough to earn a sealed automaton. */
  Hot,
}

const enum Length {
  /** Copying this many units costs about as much as a call of the addon. */
  Short = 1024,
  MinWindow = 64,
}

/** A call counts as this many units of work. */
const CALL_COST = 64;
/** One call in this many takes the general way, which measures how far searches read. */
const REVIEW_EVERY = 128;
/** The same once there is a sealed automaton, which has less to learn. */
const HOT_REVIEW_EVERY = 1024;
/** A quick search that often fails is left out for this many reviews. */
const REST = 16;
const WINDOW_IN_READS = 4;
const WHOLE_STREAK = 2;
const NO_QUICK: QuickSearch = () => Phase.Seek;

/** How one kind of request is served for one type of subject. It is worked out once, since most calls are short. */
export class Route {
  private untilReview = 0;
  /** Whole texts up to this length go to `quick`, and longer ones up to the next straight to the addon. */
  private quickLimit = -1;
  private nativeLimit = -1;
  private quick: QuickSearch = NO_QUICK;
  /** It goes before `quick`. */
  private lane: NativeSealed | undefined = undefined;
  private native: NativeProgram | undefined = undefined;
  private mode = 0;
  private form: Form = Form.Utf16;
  /** Calls since the last review that `quick` could not answer. */
  private undecided = 0;
  private restingReviews = 0;
  /** About how many units it has been given, with the calls counted in. */
  private work = 0;
  /** A slow average of the pattern's `typicalRead`. */
  private usualRead = 0;
  private wholeStreak = 0;
  private choice: Quick | undefined = undefined;
  private hot: HotSearch | undefined = undefined;
  private stage: Stage = Stage.Cold;
  private prefilter: Prefilter | undefined = undefined;
  private triesFirstCandidate = false;
  private readonly slots: Int32Array;
  private plan: Plan;
  private finder: SpanFinder | undefined = undefined;
  private search: Search | undefined = undefined;

  constructor(
    private readonly engines: Engines,
    private readonly request: Request,
    private readonly text: Text,
  ) {
    const { anchors } = engines;
    this.slots = engines.slots;
    this.plan = anchors === Anchor.End && !request.anchored ? Plan.SpanFromEnd : Plan.Span;
    if (request.withGroups && request.anchored) {
      if (request.full || anchors & Anchor.End) this.plan = Plan.Whole;
      else if (request.goal === Goal.Longest) this.plan = Plan.OnePass;
    }
  }

  /** A match is left in the slots. */
  run(units: Units, from: number, end: number, edges: number): Outcome {
    return (from | edges) === 0 ? this.runWhole(units, end) : this.runAndLearn(units, from, end, edges);
  }

  runWhole(units: Units, end: number): Outcome {
    if (--this.untilReview <= 0 || end > this.quickLimit) return this.runSlowly(units, end);
    const { lane } = this;
    const phase = lane === undefined ? this.quick(units, end) : lane.line(units, end);
    if (phase === Phase.NotFound) return Outcome.NoMatch;
    if (phase === Phase.Found) return Outcome.Match;
    this.undecided++;
    return this.runAndLearn(units, 0, end, 0);
  }

  private runSlowly(units: Units, end: number): Outcome {
    if (this.untilReview <= 0) this.review(units, end);
    else if (end <= this.nativeLimit) {
      const phase = (this.native as NativeProgram).execWhole(units, end, this.mode);
      if (phase !== Phase.Seek) return phase === Phase.Found ? Outcome.Match : Outcome.NoMatch;
    }
    return this.runAndLearn(units, 0, end, 0);
  }

  private runAndLearn(units: Units, from: number, end: number, edges: number): Outcome {
    if (!this.runGenerally(units, from, end, edges)) return Outcome.NoMatch;
    if (this.request.withGroups) this.noteSpan(this.slots[0] === from && this.slots[1] === end);
    return Outcome.Match;
  }

  private runGenerally(units: Units, from: number, end: number, edges: number): boolean {
    const { native, engines } = this;
    const length = end - from;
    const { nativeFrom, maxWindow } = engines.tuning;
    // A string is copied, so the addon gets only as much as the search is likely to need.
    const isLikelyAll = length <= Length.Short && this.plan !== Plan.Span;
    const window = isLikelyAll
      ? length
      : Math.min(WINDOW_IN_READS * engines.typicalRead + Length.MinWindow, 3 * maxWindow + Length.MinWindow);
    if (
      native !== undefined &&
      length >= nativeFrom &&
      (length <= window || this.plan === Plan.Span || !this.request.isString)
    ) {
      const phase = native.exec(units, from, end, window, this.mode | edges);
      if (phase !== Phase.Seek) {
        engines.noteRead(native.reach - from);
        return phase === Phase.Found && (!this.request.full || this.slots[1] === end);
      }
    }
    return this.runOnText(units, from, end, edges);
  }

  /** Lines that are split into groups often match whole. Assuming so spares an ambiguous pattern the search for its span. */
  private noteSpan(isWhole: boolean): void {
    this.wholeStreak = isWhole ? Math.min(this.wholeStreak + 1, WHOLE_STREAK) : 0;
    const pays =
      this.wholeStreak === WHOLE_STREAK &&
      this.request.goal === Goal.Longest &&
      this.engines.groups().onePass === undefined;
    this.mode = pays ? this.mode | Mode.TriesWhole : this.mode & ~Mode.TriesWhole;
  }

  /** Decides again which calls go where. */
  private review(units: Units, end: number): void {
    const { engines, request } = this;
    this.untilReview = 0;
    if (this.stage === Stage.Cold) return;
    if (this.stage === Stage.Ready) {
      this.stage = Stage.Warm;
      this.choice = chooseQuick(engines, request, this.plan, this.prefilter);
    }
    if (this.stage === Stage.Warm && end <= Length.Short) {
      if (this.work < engines.tuning.sealAfter) this.work += REVIEW_EVERY * (end + CALL_COST);
      else {
        this.stage = Stage.Hot;
        this.hot ??= HotSearch.of(engines, request, this.plan, this.form);
      }
    }
    const { choice, native, hot } = this;
    if (end <= Length.Short) hot?.sample(units, end);
    const period = hot?.search === undefined ? REVIEW_EVERY : HOT_REVIEW_EVERY;
    this.untilReview = hot?.isSampling ? 1 : period;
    this.usualRead += (engines.typicalRead - this.usualRead + 4) >> (this.usualRead === 0 ? 0 : 3);
    if (this.undecided > period / 3) this.restingReviews = REST;
    this.undecided = 0;
    // All lines go the same way, since a branch on their length would often be mispredicted.
    const wins = choice !== undefined && (native === undefined || beatsAddon(choice, this.usualRead));
    const isForced = native !== undefined && engines.tuning.nativeFrom === 0;
    const quick = hot?.search ?? (wins && !isForced ? choice.search : undefined);
    const rests = this.restingReviews > 0;
    if (rests) this.restingReviews--;
    this.quick = typeof quick === "function" ? quick : NO_QUICK;
    this.lane = typeof quick === "function" ? undefined : quick;
    this.quickLimit = quick === undefined || rests ? -1 : Length.Short;
    this.nativeLimit = native !== undefined && !request.full ? Length.Short : -1;
  }

  private runOnText(units: Units, from: number, end: number, edges: number): boolean {
    const { text } = this;
    text.set(units, from, end, edges);
    const matched = this.plan >= Plan.OnePass ? this.findGroupsAlone() : this.findSpanFirst();
    if (this.stage === Stage.Cold) this.takeShortcuts();
    text.release();
    return matched;
  }

  private findGroupsAlone(): boolean {
    const { text, slots, engines } = this;
    const groups = engines.groups();
    let pass: Pass;
    if (this.plan === Plan.OnePass) pass = groups.tryOnePass(text, text.floor, text.end, slots);
    else pass = groups.within(text, text.floor, text.end, slots) ? Pass.Match : Pass.NoMatch;
    if (pass === Pass.Ambiguous) {
      if (groups.onePass === undefined) {
        this.plan = Plan.Span;
        this.stage = Stage.Cold;
      }
      return this.findSpanFirst();
    }
    return this.noteRead(pass === Pass.Match);
  }

  /** For searches that found their groups without the span finder, which would have done this. Returns `matched`. */
  private noteRead(matched: boolean): boolean {
    const { text, engines } = this;
    const read = matched ? this.slots[1] - text.floor : 0;
    engines.noteRead(read);
    if (engines.shortcuts[text.form] === undefined) engines.warm(text, read);
    return matched;
  }

  private findSpanFirst(): boolean {
    const { text, slots, request } = this;
    // A match of all the text is the leftmost and the longest.
    const triesWhole = this.mode & Mode.TriesWhole && text.end - text.floor <= Length.Short;
    if (triesWhole && this.engines.groups().within(text, text.floor, text.end, slots)) return this.noteRead(true);
    if (this.triesFirstCandidate) {
      const pass = this.tryFirstCandidate();
      if (pass !== Pass.Ambiguous) return pass === Pass.Match;
    }
    this.finder ??= new SpanFinder(this.engines, request.goal);
    this.search ??= new Search();
    const { finder, search } = this;
    finder.begin(text, search, request.anchored);
    if (!finder.complete(text, search, undefined) || (request.full && search.matched !== text.end)) return false;
    slots[0] = search.start;
    slots[1] = search.matched;
    if (request.withGroups) this.engines.groups().within(text, search.start, search.matched, slots);
    return true;
  }

  /**
   * No match starts before the first candidate's lead-in, so one that starts right there is the leftmost. One pass often
   * finds it together with its groups. `Ambiguous` means that the full search has to decide.
   */
  private tryFirstCandidate(): Pass {
    const { text, engines, prefilter } = this;
    const groups = engines.groups();
    if (groups.onePass === undefined || text.end - text.floor > Length.Short) return Pass.Ambiguous;
    let start = text.floor;
    if (prefilter !== undefined) {
      const candidate = prefilter.find(text, start, text.end);
      if (candidate < 0) return Pass.NoMatch;
      start = prefilter.reachBack(text, candidate, start);
    }
    // Reading on past the match may meet an ambiguity that the match does not have, so that is not held against it.
    return groups.onePass.run(text, start, text.end, this.slots) === Pass.Match ? Pass.Match : Pass.Ambiguous;
  }

  private takeShortcuts(): void {
    const { text, plan } = this;
    const { goal, withGroups, anchored } = this.request;
    const shortcuts = this.engines.shortcuts[text.form];
    if (shortcuts === undefined || !text.isCommon) return;
    this.stage = Stage.Ready;
    this.form = text.form;
    this.native = shortcuts.native;
    this.mode = (text.form << Mode.FormShift) | (goal << Mode.GoalShift) | (plan << Mode.PlanShift);
    this.mode |= (anchored ? Mode.Anchored : 0) | (withGroups ? Mode.Groups : 0);
    this.triesFirstCandidate = withGroups && plan === Plan.Span && !anchored && goal === Goal.Longest;
    this.prefilter = shortcuts.prefilter;
  }
}
