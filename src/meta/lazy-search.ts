import { UnitEncoding, type Units } from "../charset/encoding.js";
import { Anchor } from "../compile/anchors.js";
import { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { Phase, Search } from "../engine/lazy-dfa/search.js";
import { Pass } from "../engine/one-pass/one-pass.js";
import { Outcome } from "../engine/outcome.js";
import type { Prefilter } from "../engine/prefilter/prefilter.js";
import type { Input } from "../input/input.js";
import type { NativeProgram } from "../native/native-program.js";
import { Mode, Plan } from "../native/registers.js";
import type { Engines } from "./engines.js";
import type { Request } from "./quick-search.js";
import { SpanFinder } from "./span-finder.js";

export const enum Length {
  /** Copying this many units costs about as much as a call of the addon. */
  Short = 1024,
  MinWindow = 64,
}

const WINDOW_IN_READS = 4;
const WHOLE_STREAK = 2;

/** One kind of request on the lazy tables, in the addon or in JavaScript. It serves any pattern and any text. */
export class LazySearch {
  plan: Plan;
  /** Whether it has the pattern's shortcuts for its plan. The next three are good from then on. */
  isReady = false;
  unitEncoding: UnitEncoding = UnitEncoding.Utf16;
  native: NativeProgram | undefined = undefined;
  prefilter: Prefilter | undefined = undefined;
  private mode = 0;
  private wholeStreak = 0;
  private triesFirstCandidate = false;
  private readonly slots: Int32Array;
  private finder: SpanFinder | undefined = undefined;
  private search: Search | undefined = undefined;

  constructor(
    private readonly engines: Engines,
    private readonly request: Request,
    private readonly input: Input,
  ) {
    const { anchors } = engines;
    this.slots = engines.slots;
    this.plan = anchors === Anchor.End && !request.anchored ? Plan.SpanFromEnd : Plan.Span;
    if (request.withGroups && request.anchored) {
      if (request.full || anchors & Anchor.End) this.plan = Plan.Whole;
      else if (request.matchKind === MatchKind.Longest) this.plan = Plan.OnePass;
    }
  }

  /** `run` for a whole short text, with the least work in JavaScript. There must be an addon. */
  runNatively(units: Units, end: number): Outcome {
    const phase = (this.native as NativeProgram).execWhole(units, end, this.mode);
    if (phase === Phase.Prefilter) return this.run(units, 0, end, 0);
    return phase === Phase.Found ? Outcome.Match : Outcome.NoMatch;
  }

  /** A match is left in the slots. */
  run(units: Units, from: number, end: number, boundaries: number): Outcome {
    if (!this.runGenerally(units, from, end, boundaries)) return Outcome.NoMatch;
    if (this.request.withGroups) this.noteSpan(this.slots[0] === from && this.slots[1] === end);
    return Outcome.Match;
  }

  private runGenerally(units: Units, from: number, end: number, boundaries: number): boolean {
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
      const phase = native.exec(units, from, end, window, this.mode | boundaries);
      if (phase !== Phase.Prefilter) {
        engines.noteRead(native.reach - from);
        return phase === Phase.Found && (!this.request.full || this.slots[1] === end);
      }
    }
    return this.runOnText(units, from, end, boundaries);
  }

  /** Lines that are split into groups often match whole. Assuming so spares an ambiguous pattern the search for its span. */
  private noteSpan(isWhole: boolean): void {
    this.wholeStreak = isWhole ? Math.min(this.wholeStreak + 1, WHOLE_STREAK) : 0;
    const pays =
      this.wholeStreak === WHOLE_STREAK &&
      this.request.matchKind === MatchKind.Longest &&
      this.engines.groups().onePass === undefined;
    this.mode = pays ? this.mode | Mode.TriesWhole : this.mode & ~Mode.TriesWhole;
  }

  private runOnText(units: Units, from: number, end: number, boundaries: number): boolean {
    const { input } = this;
    input.set(units, from, end, boundaries);
    const matched = this.plan >= Plan.OnePass ? this.findGroupsAlone() : this.findSpanFirst();
    if (!this.isReady) this.takeShortcuts();
    input.release();
    return matched;
  }

  private findGroupsAlone(): boolean {
    const { input, slots, engines } = this;
    const groups = engines.groups();
    let pass: Pass;
    if (this.plan === Plan.OnePass) pass = groups.tryOnePass(input, input.spanStart, input.end, slots);
    else pass = groups.within(input, input.spanStart, input.end, slots) ? Pass.Match : Pass.NoMatch;
    if (pass === Pass.Ambiguous) {
      if (groups.onePass === undefined) {
        this.plan = Plan.Span;
        this.isReady = false;
      }
      return this.findSpanFirst();
    }
    return this.noteRead(pass === Pass.Match);
  }

  /** For searches that found their groups without the span finder, which would have done this. Returns `matched`. */
  private noteRead(matched: boolean): boolean {
    const { input, engines } = this;
    const read = matched ? this.slots[1] - input.spanStart : 0;
    engines.noteRead(read);
    if (engines.shortcuts[input.unitEncoding] === undefined) engines.warm(input, read);
    return matched;
  }

  private findSpanFirst(): boolean {
    const { input, slots, request } = this;
    // A match of all the text is the leftmost and the longest.
    const triesWhole = this.mode & Mode.TriesWhole && input.end - input.spanStart <= Length.Short;
    if (triesWhole && this.engines.groups().within(input, input.spanStart, input.end, slots))
      return this.noteRead(true);
    if (this.triesFirstCandidate) {
      const pass = this.tryFirstCandidate();
      if (pass !== Pass.Ambiguous) return pass === Pass.Match;
    }
    this.finder ??= new SpanFinder(this.engines, request.matchKind);
    this.search ??= new Search();
    const { finder, search } = this;
    finder.begin(input, search, request.anchored);
    if (!finder.complete(input, search, undefined) || (request.full && search.matched !== input.end)) return false;
    slots[0] = search.start;
    slots[1] = search.matched;
    if (request.withGroups) this.engines.groups().within(input, search.start, search.matched, slots);
    return true;
  }

  /**
   * No match starts before the first candidate's lead-in, so one that starts right there is the leftmost. One pass often
   * finds it together with its groups. `Ambiguous` means that the full search has to decide.
   */
  private tryFirstCandidate(): Pass {
    const { input, engines, prefilter } = this;
    const groups = engines.groups();
    if (groups.onePass === undefined || input.end - input.spanStart > Length.Short) return Pass.Ambiguous;
    let start = input.spanStart;
    if (prefilter !== undefined) {
      const candidate = prefilter.find(input, start, input.end);
      if (candidate < 0) return Pass.NoMatch;
      start = prefilter.startOfInnerPrefix(input, candidate, start);
    }
    // Reading on past the match may meet an ambiguity that the match does not have, so that is not held against it.
    return groups.onePass.run(input, start, input.end, this.slots) === Pass.Match ? Pass.Match : Pass.Ambiguous;
  }

  private takeShortcuts(): void {
    const { input, plan } = this;
    const { matchKind, withGroups, anchored } = this.request;
    const shortcuts = this.engines.shortcuts[input.unitEncoding];
    if (shortcuts === undefined || !input.isCommon) return;
    this.isReady = true;
    this.unitEncoding = input.unitEncoding;
    this.native = shortcuts.native;
    this.mode = (input.unitEncoding << Mode.FormShift) | (matchKind << Mode.GoalShift) | (plan << Mode.PlanShift);
    this.mode |= (anchored ? Mode.Anchored : 0) | (withGroups ? Mode.Groups : 0);
    this.triesFirstCandidate = withGroups && plan === Plan.Span && !anchored && matchKind === MatchKind.Longest;
    this.prefilter = shortcuts.prefilter;
  }
}
