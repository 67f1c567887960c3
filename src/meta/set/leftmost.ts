import { MAX_CHAR_UNITS, type Units } from "../../charset/encoding.js";
import { remember } from "../../charset/once.js";
import { Budget } from "../../engine/budget.js";
import { type Accepted, type Listener, SetDfa } from "../../engine/lazy-dfa/set-dfa.js";
import { Outcome } from "../../engine/outcome.js";
import { type Input, MatchKind, SearchFlag } from "../../input/input.js";
import { Matcher } from "../matcher.js";
import { CACHE_SHARE, SET } from "../thresholds.js";
import { type Member, tagged, unionOf } from "./member.js";

export interface MemberMatch {
  /** The member's index. */
  readonly pattern: number;
  readonly start: number;
  readonly end: number;
}

/** `slots` holds the groups of a member that backtracks, which cannot be told from the span. */
export type MakeMatch<T extends MemberMatch> = (member: Member, start: number, end: number, slots?: Int32Array) => T;

/** The first match from `from` on, which must never decrease. `undefined` means that a budget ran out. */
export type NextMatch<T extends MemberMatch> = (from: number) => T | null | undefined;

/** Finds the leftmost-longest match among all the members, and whose it is. */
export class Leftmost implements Listener {
  /** The union of the members whose match is the longest that their tree has. */
  private readonly longest: Matcher | undefined;
  /** The other members: each has to be run on its own. */
  private readonly others: readonly Member[];
  /** The union of all the members' trees. */
  private readonly all: Matcher;
  private readonly tags: SetDfa;
  private accepted: (readonly number[])[] = [];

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
    const { cache } = new Matcher(unionOf(taggedTrees, members[0]), { cacheSize });
    this.tags = new SetDfa(cache.forwardDfa(MatchKind.Every), false, cacheSize * CACHE_SHARE.setLists);
  }

  inputFor(subject: Units, from: number): Input {
    return this.all.inputFor(subject, from);
  }

  search<T extends MemberMatch>(input: Input, budget: number | undefined, make: MakeMatch<T>): NextMatch<T> {
    const nextLongest = this.searchLongest(input, make);
    return this.others.length === 0 ? nextLongest : this.searchAll(input, nextLongest, budget, make);
  }

  accept({ patterns }: Accepted): boolean {
    this.accepted.push(patterns);
    return true;
  }

  private searchLongest<T extends MemberMatch>(input: Input, make: MakeMatch<T>): NextMatch<T> {
    if (this.longest === undefined) return () => null;
    const { members, tags } = this;
    const cursor = this.longest.spans(input);
    return (from) => {
      // Most tokens are short, and start where the last one ended.
      const limit = Math.min(from + SET.lookAhead, input.end);
      const accepted = this.others.length === 0 && tags.tryLongest(input, from, limit);
      if (accepted) return make(members[accepted.patterns[0]], from, tags.longestEnd);
      return cursor.next(from) ? make(this.ownerOf(input, cursor.start, cursor.end), cursor.start, cursor.end) : null;
    };
  }

  /** The first member whose longest match is this one. */
  private ownerOf(input: Input, start: number, end: number): Member {
    const { members } = this;
    const length = end - start;
    if (length > SET.longMatch) {
      const fitting = members.filter(
        ({ isLongest, tree }) => isLongest && tree.minLength <= length && length <= MAX_CHAR_UNITS * tree.maxLength,
      );
      const endsThere = ({ matcher }: Member): boolean =>
        matcher.exec(input.units, start, input.end, SearchFlag.Anchored, 1) === Outcome.Match &&
        matcher.slots[1] === end;
      if (fitting.length <= SET.fewMembers) return fitting.slice(0, -1).find(endsThere) ?? fitting[fitting.length - 1];
    }
    this.tags.run(input, start, end, end, this);
    const candidates = this.accepted.pop() as readonly number[];
    return members[candidates.find((index) => members[index].isLongest) as number];
  }

  private searchAll<T extends MemberMatch>(
    input: Input,
    nextLongest: NextMatch<T>,
    steps: number | undefined,
    make: MakeMatch<T>,
  ): NextMatch<T> {
    const { units, spanStart, end } = input;
    const propose = this.all.proposeStarts(input);
    const anchored = this.all.inputFor(units, spanStart, end, SearchFlag.Anchored);
    const budgets = new Map<Member, Budget>();
    const tryAt = (member: Member, start: number): T | null | undefined => {
      const { matcher } = member;
      const { slots, backtracks } = matcher;
      const budget = remember(budgets, member, () => new Budget(steps, end - spanStart));
      const outcome = backtracks
        ? matcher.backtrack(anchored, start, (from) => (from > start ? -1 : start), budget)
        : matcher.exec(units, start, end, SearchFlag.Anchored, 1);
      if (outcome !== Outcome.Match) return outcome === Outcome.NoMatch ? null : undefined;
      return make(member, slots[0], slots[1], backtracks ? slots.slice() : undefined);
    };
    // The next match of `longest`. It may lie well ahead, and then serves for many starts.
    let ahead: T | null | undefined;
    return (from) => {
      for (let start = propose(from); start >= 0; start = propose(input.after(start))) {
        const likely = this.membersAt(input, start);
        let best: T | null = null;
        if (likely?.some(({ isLongest }) => isLongest) ?? true) {
          if (ahead === undefined || (ahead !== null && ahead.start < start)) ahead = nextLongest(start);
          if (ahead?.start === start) best = ahead;
        }
        for (const member of likely ?? this.others) {
          const token = member.isLongest ? null : tryAt(member, start);
          if (token === undefined) return token;
          if (token !== null && (best === null || (token.end - best.end || best.pattern - token.pattern) > 0))
            best = token;
        }
        if (best !== null) return best;
      }
      return null;
    };
  }

  /** The members whose trees match at `start`, or `undefined` if that takes long to tell. */
  private membersAt(input: Input, start: number): Member[] | undefined {
    const outcome = this.tags.run(input, start, start, Math.min(start + SET.lookAhead, input.end), this);
    const { accepted } = this;
    this.accepted = [];
    if (outcome === Outcome.Partial) return undefined;
    const indexes = new Set<number>();
    for (const patterns of new Set(accepted)) for (const index of patterns) indexes.add(index);
    return Array.from(indexes, (index) => this.members[index]);
  }
}
