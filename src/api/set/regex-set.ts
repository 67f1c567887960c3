import type { Input } from "../../input/input.js";
import { DEFAULT_CACHE_SIZE } from "../../meta/matcher.js";
import { Leftmost } from "../../meta/set/leftmost.js";
import type { Member } from "../../meta/set/member.js";
import { WhichMatch } from "../../meta/set/which-match.js";
import { checkCount, checkFlags, checkSubject, type Subject, typeName } from "../posix/arguments.js";
import { REG_EXTENDED } from "../posix/constants.js";
import { type CompileOptions, checkLimit, checkOptions, localeIn } from "../posix/options.js";
import { budgetError } from "../posix/regex-error.js";
import type { TextOf } from "../posix/subjects.js";
import { membersOf } from "./members.js";
import { type SetMatch, Token } from "./set-match.js";

export interface RegexSetOptions extends CompileOptions {
  /** Bounds each of the set's automata, in bytes. By default it grows with the patterns, from 32 MiB to 256 MiB. */
  readonly cacheSize?: number;
}

/** Enough for a state for every character of the patterns. */
const CACHE_PER_NODE = 1024;
const MAX_DEFAULT_CACHE_SIZE = 256 * 2 ** 20;

/** Many patterns, searched for together. */
export class RegexSet {
  readonly #members: readonly Member[];
  readonly #cacheSize: number;
  readonly #budget: number | undefined;
  #which: WhichMatch | undefined;
  #leftmost: Leftmost | undefined;

  /** The patterns are EREs unless `cflags` says otherwise. A bad one throws a `RegexError` that has its `index`. */
  constructor(patterns: Iterable<Subject>, cflags: number = REG_EXTENDED, options: RegexSetOptions = {}) {
    if (typeof patterns !== "object" || typeof patterns?.[Symbol.iterator] !== "function") {
      throw new TypeError(`patterns must be an array or another iterable of patterns, not ${typeName(patterns)}`);
    }
    checkFlags("cflags", cflags);
    checkOptions(options);
    this.#budget = checkLimit("budget", options.budget);
    this.#members = membersOf(patterns, cflags, localeIn(options));
    const ample = CACHE_PER_NODE * this.#members.reduce((size, { tree }) => size + tree.size, 0);
    this.#cacheSize =
      checkLimit("cacheSize", options.cacheSize) ??
      Math.min(Math.max(ample, DEFAULT_CACHE_SIZE), MAX_DEFAULT_CACHE_SIZE);
  }

  /** How many patterns it has. */
  get size(): number {
    return this.#members.length;
  }

  /** The indexes of all the patterns that match somewhere in `subject`, in ascending order. */
  matches(subject: Subject): number[] {
    checkSubject("subject", subject);
    if (this.size === 0) return [];
    this.#which ??= new WhichMatch(this.#members, this.#cacheSize);
    return withinBudget(this.#which.in(subject, this.#budget));
  }

  /** The leftmost-longest match from `from` on, that of the lowest index on a tie. The text before `from` is context. */
  exec<S extends Subject>(subject: S, from = 0): SetMatch<TextOf<S>> | null {
    checkSubject("subject", subject);
    checkCount("from", from);
    if (this.size === 0 || from > subject.length) return null;
    return this.#search<TextOf<S>>(subject as Subject as TextOf<S>, this.#searcher().inputFor(subject, from))(from);
  }

  /** The matches that `exec` gives one after another, as `lex` reads tokens. Text that none covers is skipped. */
  tokens<S extends Subject>(subject: S): IterableIterator<SetMatch<TextOf<S>>> {
    checkSubject("subject", subject);
    return this.#tokens(subject as Subject as TextOf<S>);
  }

  *#tokens<T extends Subject>(subject: T): Generator<SetMatch<T>> {
    if (this.size === 0) return;
    const input = this.#searcher().inputFor(subject, 0);
    const next = this.#search(subject, input);
    for (let token = next(0), previousEnd = -1; token !== null; ) {
      const { start, end } = token;
      // As with all matches, an empty one that touches the one before does not count.
      if (end > start || end !== previousEnd) yield token;
      previousEnd = end;
      token = next(end > start ? end : input.after(end));
    }
  }

  #search<T extends Subject>(subject: T, input: Input): (from: number) => Token<T> | null {
    const { spanStart } = input;
    const next = this.#searcher().search(
      input,
      this.#budget,
      (member, start, end, slots) => new Token(member, subject, spanStart, start, end, slots),
    );
    return (from) => withinBudget(next(from));
  }

  #searcher(): Leftmost {
    this.#leftmost ??= new Leftmost(this.#members, this.#cacheSize);
    return this.#leftmost;
  }
}

function withinBudget<T>(answer: T | undefined): T {
  if (answer === undefined) throw budgetError();
  return answer;
}
