import type { SetCursor } from "../../meta/set/cursor.js";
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
  declare readonly pattern: number;
  declare readonly start: number;
  declare readonly end: number;
  /** The groups' offsets if they are known, or else the member that can find them. */
  readonly #source: Int32Array | Member | undefined;
  readonly #subject: T;
  readonly #spanStart: number;
  #groups: (Capture<T> | undefined)[] | undefined;

  /** The match that `cursor` is at. */
  constructor(cursor: SetCursor, subject: T, spanStart: number) {
    this.pattern = cursor.index;
    this.start = cursor.start;
    this.end = cursor.end;
    this.#source = cursor.slots ?? cursor.member;
    this.#subject = subject;
    this.#spanStart = spanStart;
  }

  get text(): T {
    return viewOf(this.#subject, this.start, this.end);
  }

  get groups(): (Capture<T> | undefined)[] {
    if (this.#groups === undefined) {
      const slots = this.#findSlots();
      this.#groups = capturesOf(slots, 0, slots.length >> 1, (start, end) => ({
        start,
        end,
        text: viewOf(this.#subject, start, end),
      }));
    }
    return this.#groups;
  }

  #findSlots(): Int32Array {
    const source = this.#source;
    if (source instanceof Int32Array) return source;
    if (source === undefined || source.pattern.groupCount === 0) return Int32Array.of(this.start, this.end);
    const { matcher } = source;
    matcher.groupsWithin(matcher.inputFor(this.#subject, this.#spanStart), this.start, this.end);
    return matcher.slots;
  }
}
