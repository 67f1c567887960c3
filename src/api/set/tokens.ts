import { Outcome } from "../../meta/matcher.js";
import type { SetCursor } from "../../meta/set/cursor.js";
import type { MemberSet } from "../../meta/set/member-set.js";
import type { Subject } from "../posix/arguments.js";
import { budgetError } from "../posix/regex-error.js";
import { type SetMatch, Token } from "./set-match.js";

export function firstToken<T extends Subject>(members: MemberSet, subject: T, from: number): SetMatch<T> | null {
  const cursor = members.cursor(subject, from);
  return cursor !== undefined && isFound(cursor.next(from)) ? new Token(cursor, subject, from) : null;
}

function isFound(outcome: Outcome): boolean {
  if (outcome !== Outcome.Match && outcome !== Outcome.NoMatch) throw budgetError();
  return outcome === Outcome.Match;
}

/** It behaves as a generator would, but resuming one costs more than finding a token does. */
export class Tokens<T extends Subject> implements IterableIterator<SetMatch<T>> {
  /** `undefined` once it is over. */
  #cursor: SetCursor | undefined;
  readonly #subject: T;
  #from = 0;
  #previousEnd = -1;

  constructor(members: MemberSet, subject: T) {
    this.#cursor = members.cursor(subject, 0);
    this.#subject = subject;
  }

  next(): IteratorResult<SetMatch<T>> {
    const cursor = this.#cursor;
    // With one literal for every result, the compiler can do without the object.
    const value = cursor !== undefined && this.#advance(cursor) ? new Token(cursor, this.#subject, 0) : undefined;
    return { value, done: value === undefined } as IteratorResult<SetMatch<T>>;
  }

  return(value?: unknown): IteratorResult<SetMatch<T>> {
    this.#cursor = undefined;
    return { value, done: true };
  }

  throw(error?: unknown): never {
    this.#cursor = undefined;
    throw error;
  }

  [Symbol.iterator](): this {
    return this;
  }

  #advance(cursor: SetCursor): boolean {
    for (;;) {
      const outcome = cursor.next(this.#from);
      if (outcome !== Outcome.Match) {
        this.#cursor = undefined;
        return isFound(outcome);
      }
      const { start, end } = cursor;
      // As with all matches, an empty one that touches the one before does not count.
      const counts = end > start || end !== this.#previousEnd;
      this.#previousEnd = end;
      this.#from = end > start ? end : cursor.input.after(end);
      if (counts) return true;
    }
  }
}

// This gives it `map`, `take` and the rest, where the language has them.
Object.setPrototypeOf(Tokens.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())));
