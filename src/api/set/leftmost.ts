import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import { remember } from "../../charset/once.js";
import { Budget } from "../../engine/budget.js";
import { MatchKind } from "../../engine/lazy-dfa/dfa.js";
import { Stop } from "../../engine/lazy-dfa/scan.js";
import type { Input } from "../../input/input.js";
import { backtrack, inputFor, proposals } from "../../meta/match-cursor.js";
import { Matcher, SearchFlag } from "../../meta/matcher.js";
import { type Accepted, type Listener, SetDfa } from "../../meta/set-dfa.js";
import { SpanCursor } from "../../meta/span-cursor.js";
import type { Subject } from "../posix/arguments.js";
import { isMatch } from "../posix/outcome.js";
import { FEW_MEMBERS, type Member, tagged, unionOf } from "./member.js";
import { Token } from "./set-match.js";

/** How far the DFA reads from one start on the off chance. Beyond that, a loop of such reads could be quadratic. */
const PROBE_LENGTH = 64;
/** The set's DFA has no shortcuts, so for a longer match the members' own engines are asked, if few could have it. */
const LONG_MATCH = 4096;

/** The first match from `from` on, which must never decrease. */
export type NextToken<T extends Subject> = (from: number) => Token<T> | null;

/** Finds the leftmost-longest match among all the members, and whose it is. */
export class Leftmost implements Listener {
  /** The union of the members whose match is the longest that their tree has. */
  private readonly longest: Matcher | undefined;
  /** The other members: each has to be run on its own. */
  private readonly others: readonly Member[];
  /** The union of all the members' trees. */
  private readonly all: Matcher;
  private readonly tags: SetDfa;
  private heard: (readonly number[])[] = [];

  /** Takes at least one member. */
  constructor(
    private readonly members: readonly Member[],
    cacheSize: number,
  ) {
    const union = (some: readonly Member[]): Matcher => {
      const trees = some.map(({ tree }) => tree);
      return new Matcher(unionOf(trees, some[0]), { cacheSize });
    };
    const longest = members.filter(({ isLongest }) => isLongest);
    this.others = members.filter(({ isLongest }) => !isLongest);
    this.all = union(members);
    if (longest.length > 0) this.longest = this.others.length === 0 ? this.all : union(longest);
    const taggedTrees = members.map((member) => tagged(member.tree, member));
    this.tags = new SetDfa(unionOf(taggedTrees, members[0]), false, cacheSize);
  }

  inputFor(subject: Subject, from: number): Input {
    return inputFor(this.all, subject, from);
  }

  search<T extends Subject>(input: Input, budget: number | undefined): NextToken<T> {
    const nextLongest = this.searchLongest<T>(input);
    return this.others.length === 0 ? nextLongest : this.searchAll(input, nextLongest, budget);
  }

  accept({ patterns }: Accepted): boolean {
    this.heard.push(patterns);
    return true;
  }

  private searchLongest<T extends Subject>(input: Input): NextToken<T> {
    if (this.longest === undefined) return () => null;
    const { members, tags } = this;
    const cursor = new SpanCursor(this.longest.finder(MatchKind.Longest), input, false);
    return (from) => {
      // Most tokens are short, and start where the last one ended.
      const quick = this.others.length === 0 && tags.tryLongest(input, from, Math.min(from + PROBE_LENGTH, input.end));
      if (quick) return new Token(members[quick.patterns[0]], input.units as T, input.spanStart, from, tags.longestEnd);
      if (!cursor.next(from)) return null;
      const { start, matched: end } = cursor.search;
      return new Token(this.ownerOf(input, start, end), input.units as T, input.spanStart, start, end);
    };
  }

  /** The first member whose longest match is this one. */
  private ownerOf(input: Input, start: number, end: number): Member {
    const { members } = this;
    const length = end - start;
    if (length > LONG_MATCH) {
      const fitting = members.filter(
        ({ isLongest, tree }) => isLongest && tree.minLength <= length && length <= MAX_CHAR_UNITS * tree.maxLength,
      );
      const endsThere = ({ matcher }: Member): boolean =>
        isMatch(matcher.exec(input.units, start, input.end, SearchFlag.Anchored, 1)) && matcher.slots[1] === end;
      if (fitting.length <= FEW_MEMBERS) return fitting.slice(0, -1).find(endsThere) ?? fitting[fitting.length - 1];
    }
    this.tags.run(input, start, end, end, this);
    const candidates = this.heard.pop() as readonly number[];
    return members[candidates.find((index) => members[index].isLongest) as number];
  }

  private searchAll<T extends Subject>(
    input: Input,
    nextLongest: NextToken<T>,
    steps: number | undefined,
  ): NextToken<T> {
    const propose = proposals(this.all, input);
    const budgets = new Map<Member, Budget>();
    const tryAt = (member: Member, start: number): Token<T> | null => {
      const { matcher } = member;
      const { units, spanStart, end } = input;
      const budget = remember(budgets, member, () => new Budget(steps, end - spanStart));
      const outcome = matcher.backtracks
        ? backtrack(matcher, input, start, (from) => (from > start ? -1 : start), budget, true)
        : matcher.exec(units, start, end, SearchFlag.Anchored, 1);
      if (!isMatch(outcome)) return null;
      const { slots } = matcher;
      return new Token(
        member,
        units as T,
        spanStart,
        slots[0],
        slots[1],
        matcher.backtracks ? slots.slice() : undefined,
      );
    };
    // It may lie well ahead, and then serves for many starts.
    let ahead: Token<T> | null | undefined;
    return (from) => {
      for (let start = propose(from); start >= 0; start = propose(input.after(start))) {
        const likely = this.probe(input, start);
        let best: Token<T> | null = null;
        if (likely?.some(({ isLongest }) => isLongest) ?? true) {
          if (ahead === undefined || (ahead !== null && ahead.start < start)) ahead = nextLongest(start);
          if (ahead?.start === start) best = ahead;
        }
        for (const member of likely ?? this.others) {
          const token = member.isLongest ? null : tryAt(member, start);
          if (token !== null && (best === null || (token.end - best.end || best.pattern - token.pattern) > 0))
            best = token;
        }
        if (best !== null) return best;
      }
      return null;
    };
  }

  /** The members whose trees match at `start`, or `undefined` if that takes long to tell. */
  private probe(input: Input, start: number): Member[] | undefined {
    const stop = this.tags.run(input, start, start, Math.min(start + PROBE_LENGTH, input.end), this);
    const { heard } = this;
    this.heard = [];
    if (stop === Stop.Paused) return undefined;
    const indexes = new Set<number>();
    for (const patterns of new Set(heard)) for (const index of patterns) indexes.add(index);
    return Array.from(indexes, (index) => this.members[index]);
  }
}
