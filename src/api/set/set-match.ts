import type { Member } from "../../meta/set/member.js";
import type { Subject } from "../posix/arguments.js";
import { type Capture, capturesOf, viewOf } from "../posix/subjects.js";

/** A match of one of a set's patterns. */
export interface SetMatch<T extends Subject = Subject> extends Capture<T> {
  /** That pattern's index. */
  readonly pattern: number;
  /** That pattern's own groups, worked out when first read. Entry 0 is the whole match. */
  readonly groups: (Capture<T> | undefined)[];
}

/** Its own properties are only the three numbers. */
export class Token<T extends Subject> implements SetMatch<T> {
  readonly pattern: number;
  readonly start: number;
  readonly end: number;
  readonly #member: Member;
  readonly #subject: T;
  readonly #spanStart: number;
  readonly #slots: Int32Array | undefined;
  #groups: (Capture<T> | undefined)[] | undefined;

  /** `slots` holds the groups of a member that backtracks, which cannot be told from the span. */
  constructor(member: Member, subject: T, spanStart: number, start: number, end: number, slots?: Int32Array) {
    this.pattern = member.index;
    this.start = start;
    this.end = end;
    this.#member = member;
    this.#subject = subject;
    this.#spanStart = spanStart;
    this.#slots = slots;
  }

  get text(): T {
    return viewOf(this.#subject, this.start, this.end);
  }

  get groups(): (Capture<T> | undefined)[] {
    this.#groups ??= capturesOf(
      this.#slots ?? this.#findSlots(),
      0,
      this.#member.pattern.groupCount + 1,
      (start, end) => ({
        start,
        end,
        text: viewOf(this.#subject, start, end),
      }),
    );
    return this.#groups;
  }

  #findSlots(): Int32Array {
    if (this.#member.pattern.groupCount === 0) return Int32Array.of(this.start, this.end);
    const { matcher } = this.#member;
    matcher.groupsWithin(matcher.inputFor(this.#subject, this.#spanStart), this.start, this.end);
    return matcher.slots;
  }
}
