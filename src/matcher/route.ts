import type { NativeProgram } from "../backend/native-program.js";
import { Mode, Plan } from "../backend/registers.js";
import type { Units } from "../charset/encoding.js";
import { Anchor } from "../compile/anchors.js";
import { type Dfa, Goal } from "../engine/automata/dfa.js";
import { lastMatchInAscii, Run } from "../engine/automata/scan.js";
import type { Prefilter } from "../engine/prefilter/prefilter.js";
import { Phase, Search } from "../engine/span/search.js";
import { Pass } from "../engine/submatch/one-pass.js";
import type { Text } from "../engine/text.js";
import type { Engines } from "./engines.js";
import { SpanFinder } from "./span-finder.js";

/** One kind of request for one match of a regular pattern. */
export interface Request {
  readonly goal: Goal;
  readonly anchored: boolean;
  /** The match must also end at the end of the text. */
  readonly full: boolean;
  readonly withGroups: boolean;
}

const enum Length {
  /** Copying this many units costs about as much as a call of the addon. */
  Short = 1024,
  /** Longer texts go to the addon window by window. */
  OneCall = 31744,
}

/** How one kind of request is served for one type of subject. It is worked out once, since most calls are short. */
export class Route {
  private readonly slots: Int32Array;
  private readonly anchored: boolean;
  private readonly full: boolean;
  private plan: Plan;
  private finder: SpanFinder | undefined = undefined;
  private search: Search | undefined = undefined;
  // The rest is set once the pattern is warm.
  private isWarm = false;
  private native: NativeProgram | undefined = undefined;
  private mode = 0;
  private triesFirstCandidate = false;
  /** The addon is called when a search is likely to read this many units. */
  private nativeFrom = 0;
  /** Set if one run of it from the first position gives the answer. */
  private dfa: Dfa | undefined = undefined;
  /** Set if it can quickly turn a short text down. */
  private prefilter: Prefilter | undefined = undefined;

  constructor(
    private readonly engines: Engines,
    private readonly request: Request,
    private readonly text: Text,
  ) {
    const { anchors } = engines;
    this.slots = engines.slots;
    this.anchored = request.anchored || (anchors & Anchor.Start) !== 0;
    this.full = request.full;
    this.plan = anchors === Anchor.End && !this.anchored ? Plan.SpanFromEnd : Plan.Span;
    if (request.withGroups && this.anchored) {
      if (this.full || anchors & Anchor.End) this.plan = Plan.Whole;
      else if (request.goal === Goal.Longest) this.plan = Plan.OnePass;
    }
  }

  /** Whether there is a match, which is then in the slots. */
  run(units: Units, from: number, end: number, edges: number): boolean {
    const { native, engines } = this;
    const length = end - from;
    const { typicalRead } = engines;
    if (
      native !== undefined &&
      length >= this.nativeFrom &&
      typicalRead >= this.nativeFrom &&
      (length <= Length.Short || (length <= Length.OneCall && length <= 8 * typicalRead))
    ) {
      const phase = native.exec(units, from, end, this.mode | edges);
      if (phase !== Phase.Seek) {
        engines.noteRead(native.reach - from);
        return phase === Phase.Found && (!this.full || this.slots[1] === end);
      }
    } else if (length <= Length.Short) {
      if (this.dfa !== undefined && from === 0) {
        const matched = lastMatchInAscii(this.dfa, units, end, edges, !this.anchored);
        if (matched !== Run.Undecided) {
          engines.noteRead(this.dfa.lastRead);
          this.slots[0] = 0;
          this.slots[1] = matched;
          return this.full ? matched === end : matched >= 0;
        }
      } else if (this.prefilter?.rejects(units, from, end)) {
        engines.noteRead(length);
        return false;
      }
    }
    return this.runOnText(units, from, end, edges);
  }

  private runOnText(units: Units, from: number, end: number, edges: number): boolean {
    const { text } = this;
    text.set(units, from, end, edges);
    const matched = this.plan >= Plan.OnePass ? this.findGroupsAlone() : this.findSpanFirst();
    if (!this.isWarm) this.takeShortcuts();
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
        this.isWarm = false;
      }
      return this.findSpanFirst();
    }
    const read = pass === Pass.Match ? slots[1] - text.floor : 0;
    engines.noteRead(read);
    if (engines.shortcuts[text.form] === undefined) engines.warm(text, read);
    return pass === Pass.Match;
  }

  private findSpanFirst(): boolean {
    const { text, slots, request } = this;
    if (this.triesFirstCandidate) {
      const pass = this.tryFirstCandidate();
      if (pass !== Pass.Ambiguous) return pass === Pass.Match;
    }
    this.finder ??= new SpanFinder(this.engines, request.goal);
    this.search ??= new Search();
    const { finder, search } = this;
    finder.begin(text, search, this.anchored);
    if (!finder.complete(text, search, undefined) || (this.full && search.matched !== text.end)) return false;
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
    const { text, engines } = this;
    const groups = engines.groups();
    if (groups.onePass === undefined || text.end - text.floor > Length.Short) return Pass.Ambiguous;
    const prefilter = engines.shortcuts[text.form]?.prefilter;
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
    const { engines, text, plan, anchored } = this;
    const { goal, withGroups } = this.request;
    const shortcuts = engines.shortcuts[text.form];
    if (shortcuts === undefined) return;
    this.isWarm = true;
    if (text.isCommon) this.native = shortcuts.native;
    this.mode = (text.form << Mode.FormShift) | (goal << Mode.GoalShift) | (plan << Mode.PlanShift);
    this.mode |= (anchored ? Mode.Anchored : 0) | (withGroups ? Mode.Groups : 0);
    this.nativeFrom = withGroups ? 0 : engines.nativeFrom(text);
    if (plan !== Plan.Span) return;
    if (withGroups) this.triesFirstCandidate = !anchored && goal === Goal.Longest;
    else if (!anchored && shortcuts.prefilter?.isSelective) this.prefilter = shortcuts.prefilter;
    else if (anchored || goal === Goal.Any) this.dfa = engines.searcher(goal).dfa;
  }
}
