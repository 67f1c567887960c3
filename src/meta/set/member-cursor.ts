import type { Propose } from "../../engine/backtrack/backtracker.js";
import { Budget } from "../../engine/budget.js";
import { Outcome } from "../../engine/outcome.js";
import type { Input } from "../../input/input.js";
import type { SpanCursor } from "../span-cursor.js";
import { SetCursor } from "./cursor.js";
import type { Member } from "./member.js";

/** The matches of one member that runs on its own. It remembers the next, so it reads the text about once in all. */
export class MemberCursor extends SetCursor {
  private readonly budget: Budget;
  private spans: SpanCursor | undefined = undefined;
  private propose: Propose | undefined = undefined;
  /** No match starts before this, from where it was last asked. */
  private earliest = -1;

  /** `anchored` is `input` with that flag. */
  constructor(
    private readonly own: Member,
    input: Input,
    private readonly anchored: Input,
  ) {
    super(input);
    this.member = own;
    this.index = own.index;
    this.budget = new Budget(own.budget, input.end - input.spanStart);
  }

  next(from: number): Outcome {
    for (
      let start = this.earliestFrom(from);
      start <= this.input.end;
      start = this.earliestFrom(this.input.after(start))
    ) {
      const outcome = this.tryAt(start, true);
      if (outcome !== Outcome.NoMatch) return outcome;
    }
    return Outcome.NoMatch;
  }

  /** Whether a match starts at `start`, which must never decrease. `isProposed` says that the member's tree matches there. */
  tryAt(start: number, isProposed: boolean): Outcome {
    const { matcher } = this.own;
    if (!(matcher.backtracks && isProposed) && this.earliestFrom(start) > start) return Outcome.NoMatch;
    if (!matcher.backtracks) {
      this.start = start;
      this.end = (this.spans as SpanCursor).end;
      return Outcome.Match;
    }
    const outcome = matcher.backtrack(this.anchored, start, (from) => (from > start ? -1 : start), this.budget);
    if (outcome !== Outcome.Match) return outcome;
    this.start = matcher.slots[0];
    this.end = matcher.slots[1];
    this.slots = this.start === start && matcher.slots.length === 2 ? undefined : matcher.slots.slice();
    return outcome;
  }

  private earliestFrom(from: number): number {
    if (this.earliest >= from) return this.earliest;
    const { matcher } = this.own;
    let start: number;
    if (matcher.backtracks) {
      this.propose ??= matcher.proposeStarts(this.input);
      start = this.propose(from);
    } else {
      this.spans ??= matcher.spans(this.input);
      start = this.spans.next(from) ? this.spans.start : -1;
    }
    this.earliest = start < 0 ? Infinity : start;
    return this.earliest;
  }
}
