import { Ascii, MAX_CHAR_UNITS } from "../../charset/encoding.js";
import type { Propose } from "../../engine/backtrack/backtracker.js";
import type { Accepted, Listener, SetDfa } from "../../engine/lazy-dfa/set-dfa.js";
import type { TokenRun } from "../../engine/lazy-dfa/token-table.js";
import { Outcome } from "../../engine/outcome.js";
import { type Input, SearchFlag, unitAt } from "../../input/input.js";
import type { Matcher } from "../matcher.js";
import type { SpanCursor } from "../span-cursor.js";
import { SetCursor } from "./cursor.js";
import type { Leftmost } from "./leftmost.js";
import type { Member } from "./member.js";
import { MemberCursor } from "./member-cursor.js";
import { SET, TOKENS } from "./thresholds.js";

/** The matches of a `Leftmost` in one subject. */
export class LeftmostCursor extends SetCursor implements Listener {
  /** Tokens that have been found ahead, the next of them, and where the search for that one began. */
  private readonly run: TokenRun = { offsets: [], size: 0, settled: 0, read: 0 };
  private taken = 0;
  private origin = 0;
  /** How far the next run may read, and how much all may still read in vain. */
  private runLength: number = TOKENS.firstRun;
  private allowance: number;
  private propose: Propose | undefined = undefined;
  /** The next match of the longest members. It may lie well ahead, and then serves for many starts. */
  private longest: SpanCursor | undefined = undefined;
  private longestStart = -1;
  /** By their tags. */
  private readonly proposed: MemberCursor[] = [];
  /** What the last run of a DFA reported, and where its last match ended. */
  private readonly accepted: Accepted[] = [];
  private acceptedEnd = 0;

  constructor(
    private readonly set: Leftmost,
    input: Input,
    private readonly anchored: Input,
  ) {
    super(input);
    this.allowance = TOKENS.wasteFactor * (input.end - input.spanStart);
  }

  next(from: number): Outcome {
    const { run, taken } = this;
    if (taken >= run.size || from !== this.origin) return this.search(from);
    const { offsets } = run;
    const member = this.set.owned[offsets[taken + 2]];
    this.start = offsets[taken];
    this.end = this.origin = offsets[taken + 1];
    this.index = member.index;
    this.member = member;
    this.taken = taken + 3;
    return Outcome.Match;
  }

  accept(accepted: Accepted, position: number): boolean {
    if (accepted !== this.accepted.at(-1)) this.accepted.push(accepted);
    this.acceptedEnd = position;
    return true;
  }

  private search(from: number): Outcome {
    const { set, input, run } = this;
    if (from > input.end) return Outcome.NoMatch;
    // A caller that takes one token, or that often skips some, should not pay for many.
    if (this.taken < run.size) this.runLength = TOKENS.firstRun;
    else if (this.start >= 0) this.runLength = Math.min(2 * this.runLength, TOKENS.longestRun);
    this.taken = run.size = 0;
    this.origin = run.settled = run.read = from;
    this.slots = undefined;
    if (this.allowance > 0) set.tokens?.run(input, from, this.runLength, run);
    this.allowance -= run.read - run.settled;
    if (run.size > 0) return this.next(from);
    // Where tokens are far apart, a prefilter finds the next sooner.
    if (run.settled > from) this.runLength = TOKENS.firstRun / 2;
    for (let start = run.settled; start >= 0; ) {
      const outcome = this.tryAt(start);
      if (outcome !== Outcome.NoMatch) return outcome;
      this.propose ??= (set.starts as Matcher).proposeStarts(input);
      start = this.propose(input.after(start));
    }
    return Outcome.NoMatch;
  }

  /** Finds the best match that starts at `start`. */
  private tryAt(start: number): Outcome {
    const { set, input } = this;
    this.start = start;
    this.end = -1;
    const isDecided = set.owners === undefined || this.runFrom(set.owners, start);
    const last = this.accepted.at(-1);
    if (!isDecided) this.tryLongest(start);
    else if (set.owners !== undefined && last !== undefined)
      this.setMatch(set.owned[last.patterns[0]], this.acceptedEnd);
    const unit = start < input.end ? unitAt(input.units, start) : Ascii.End;
    const needsOthers = set.heads !== undefined && !(isDecided && unit < Ascii.End && set.startsUnowned[unit] === 0);
    const outcome = needsOthers ? this.tryProposed(start, isDecided) : Outcome.NoMatch;
    return outcome === Outcome.NoMatch && this.end >= 0 ? Outcome.Match : outcome;
  }

  private tryLongest(start: number): void {
    const { set, input } = this;
    if (set.longest === undefined) return;
    this.longest ??= set.longest.spans(input);
    const { longest } = this;
    if (this.longestStart < start) this.longestStart = longest.next(start) ? longest.start : Infinity;
    if (this.longestStart === start) this.setMatch(this.ownerOf(start, longest.end), longest.end);
  }

  /** Takes any better match of the members that run on their own. It gives `NoMatch` unless a budget ran out. */
  private tryProposed(start: number, skipsOwned: boolean): Outcome {
    const { proposed, heads } = this.set;
    const isDecided = this.runFrom(heads as SetDfa, start);
    const { accepted } = this;
    const tags = !isDecided
      ? proposed.keys()
      : accepted.length === 1
        ? accepted[0].patterns
        : new Set(accepted.flatMap(({ patterns }) => patterns));
    let best: SetCursor = this;
    for (const tag of tags) {
      const { member, head, isOwned } = proposed[tag];
      if (isOwned && skipsOwned) continue;
      this.proposed[tag] ??= new MemberCursor(member, this.input, this.anchored);
      const cursor = this.proposed[tag];
      const outcome = cursor.tryAt(start, isDecided && head === member.tree);
      if (outcome !== Outcome.Match && outcome !== Outcome.NoMatch) return outcome;
      if (outcome === Outcome.Match && (cursor.end - best.end || best.index - cursor.index) > 0) best = cursor;
    }
    this.take(best);
    return Outcome.NoMatch;
  }

  /** Gathers what a DFA accepts from `start` on. False if that takes long to tell. */
  private runFrom(dfa: SetDfa, start: number): boolean {
    const { input } = this;
    this.accepted.length = 0;
    return dfa.run(input, start, start, Math.min(start + SET.lookAhead, input.end), this) !== Outcome.Partial;
  }

  private setMatch(member: Member, end: number): void {
    this.member = member;
    this.index = member.index;
    this.end = end;
  }

  /** The first member whose longest match is this one. */
  private ownerOf(start: number, end: number): Member {
    const { input } = this;
    const { owned, owners } = this.set;
    const length = end - start;
    if (length > SET.longMatch) {
      const fitting = owned.filter(
        ({ isLongest, tree }) => isLongest && tree.minLength <= length && length <= MAX_CHAR_UNITS * tree.maxLength,
      );
      const endsThere = ({ matcher }: Member): boolean =>
        matcher.exec(input.units, start, input.end, SearchFlag.Anchored, 1) === Outcome.Match &&
        matcher.slots[1] === end;
      if (fitting.length <= SET.fewMembers) return fitting.slice(0, -1).find(endsThere) ?? fitting[fitting.length - 1];
    }
    (owners as SetDfa).run(input, start, end, end, this);
    return owned[(this.accepted.at(-1) as Accepted).patterns.find((tag) => owned[tag].isLongest) as number];
  }
}
