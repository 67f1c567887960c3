import { Outcome } from "../../engine/outcome.js";
import type { Input } from "../../input/input.js";
import type { Member } from "./member.js";

/** Steps through the leftmost-longest matches of some members of a set, in one subject. */
export abstract class SetCursor {
  /** The last match: its span, and the index of its member. A literal of a list has no `member`. */
  start = -1;
  end = -1;
  index = -1;
  member: Member | undefined = undefined;
  /** The groups of a member that backtracks, which cannot be told from the span. */
  slots: Int32Array | undefined = undefined;

  /** `input` is the subject as that member reads it. */
  constructor(public input: Input) {}

  /** Finds the first match from `from` on, which must never decrease. Any outcome but the two plain ones is a spent budget. */
  abstract next(from: number): Outcome;

  /** Whether its match wins over another's. */
  protected static isBefore(one: SetCursor, other: SetCursor): boolean {
    return (other.start - one.start || one.end - other.end || other.index - one.index) > 0;
  }

  protected take(other: SetCursor): void {
    this.start = other.start;
    this.end = other.end;
    this.index = other.index;
    this.member = other.member;
    this.slots = other.slots;
  }
}

/** The best match of several cursors. Each moves on only when its match has been passed. */
export class MergedCursor extends SetCursor {
  /** Takes at least one, and keeps the array. */
  constructor(private readonly cursors: SetCursor[]) {
    super(cursors[0].input);
  }

  next(from: number): Outcome {
    const { cursors } = this;
    let best: SetCursor | undefined;
    for (let at = cursors.length - 1; at >= 0; at--) {
      const cursor = cursors[at];
      const outcome = cursor.start < from ? cursor.next(from) : Outcome.Match;
      if (outcome === Outcome.NoMatch) {
        cursors[at] = cursors[cursors.length - 1];
        cursors.pop();
      } else if (outcome !== Outcome.Match) return outcome;
      else if (best === undefined || SetCursor.isBefore(cursor, best)) best = cursor;
    }
    if (best === undefined) return Outcome.NoMatch;
    this.take(best);
    this.input = best.input;
    return Outcome.Match;
  }
}
