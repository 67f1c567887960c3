import type { MemberSet } from "../../meta/set/member-set.js";
import { checkCount, checkSubject, type Subject } from "../posix/arguments.js";
import { REG_EXTENDED } from "../posix/constants.js";
import { budgetError } from "../posix/regex-error.js";
import type { TextOf } from "../posix/subjects.js";
import { memberSetOf, type RegexSetOptions, type SetMember } from "./members.js";
import type { SetMatch } from "./set-match.js";
import { firstToken, Tokens } from "./tokens.js";

/** Many patterns, searched for together. */
export class RegexSet {
  readonly #members: MemberSet;

  /** The patterns are EREs unless `cflags` says otherwise. A bad one throws a `RegexError` that has its `index`. */
  constructor(patterns: Iterable<SetMember>, cflags: number = REG_EXTENDED, options: RegexSetOptions = {}) {
    this.#members = memberSetOf(patterns, cflags, options);
  }

  /** How many patterns it has. */
  get size(): number {
    return this.#members.size;
  }

  /** Whether any pattern matches somewhere in `subject`. */
  test(subject: Subject): boolean {
    return this.#matching(subject, true).length > 0;
  }

  /** The indexes of all the patterns that match somewhere in `subject`, in ascending order. */
  matches(subject: Subject): number[] {
    return this.#matching(subject, false);
  }

  /** The leftmost-longest match from `from` on, that of the lowest index on a tie. The text before `from` is context. */
  exec<S extends Subject>(subject: S, from = 0): SetMatch<TextOf<S>> | null {
    checkSubject("subject", subject);
    checkCount("from", from);
    return from > subject.length ? null : firstToken(this.#members, subject as Subject as TextOf<S>, from);
  }

  /** The matches that `exec` gives one after another, as `lex` reads tokens. Text that none covers is skipped. */
  tokens<S extends Subject>(subject: S): IterableIterator<SetMatch<TextOf<S>>> {
    checkSubject("subject", subject);
    return new Tokens(this.#members, subject as Subject as TextOf<S>);
  }

  #matching(subject: Subject, needsOnlyOne: boolean): number[] {
    checkSubject("subject", subject);
    const indexes = this.#members.matching(subject, needsOnlyOne);
    if (indexes === undefined) throw budgetError();
    return indexes;
  }
}
