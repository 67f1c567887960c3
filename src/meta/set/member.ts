import type { CharSet } from "../../charset/char-set.js";
import { prefersLongest } from "../../compile/greed.js";
import { overApproximation } from "../../compile/over-approximate.js";
import { itemsOf, simplify } from "../../compile/simplify.js";
import { trieOf } from "../../compile/trie.js";
import { accept, concat, Holds, type Node, type Pattern } from "../../syntax/ast.js";
import { Matcher, needsBacktracker } from "../matcher.js";
import { SET } from "./thresholds.js";

/** One pattern of a set. */
export class Member {
  readonly pattern: Pattern;
  /** A regular pattern that matches wherever this one does. */
  readonly tree: Node;
  readonly backtracks: boolean;
  /** Whether its match at a position is the longest that `tree` has there. */
  readonly isLongest: boolean;
  private own: Matcher | undefined;

  /** `budget` is for each call, or each loop over tokens. */
  constructor(
    readonly index: number,
    compiled: Pattern | Matcher,
    readonly budget: number | undefined,
  ) {
    this.own = compiled instanceof Matcher ? compiled : undefined;
    this.pattern = compiled instanceof Matcher ? compiled.pattern : compiled;
    this.tree = this.own?.program.tree ?? simplify(overApproximation(this.pattern.root, true), false);
    const { pattern } = this;
    this.backtracks = this.own?.backtracks ?? needsBacktracker(pattern);
    this.isLongest = !this.backtracks && (pattern.rule === "posix" || prefersLongest(pattern.root));
  }

  /** For what the set's automata cannot say. */
  get matcher(): Matcher {
    const cacheSize = SET.memberCacheSize;
    if (this.own?.cacheSize !== cacheSize)
      this.own = this.own?.resized(cacheSize) ?? new Matcher(this.pattern, { cacheSize });
    return this.own;
  }
}

/** `tree`, ending in a node that names it. */
export function tagged(tree: Node, tag: number): Node {
  return concat([...itemsOf(tree), accept(tag)]);
}

/** One pattern for all of `trees`, which reads text as `member` does. */
export function unionOf(trees: readonly Node[], member: Member): Pattern {
  return { ...member.pattern, root: trieOf(trees), groupCount: 0, rule: "posix" };
}

/** Members that can share automata, and one of them that reads text as all do. */
export interface Alike {
  model: Member;
  readonly members: Member[];
}

/** Locales differ in their encodings, and syntaxes too in what their assertions take for a word or a line's end. */
export function sortedByReading(members: readonly Member[]): Alike[] {
  const sorted: Alike[] = [];
  const asserts = ({ tree }: Member): boolean => (tree.holds & Holds.Assertion) !== 0;
  const isSame = (a: CharSet, b: CharSet): boolean =>
    a === b || (a.ranges !== undefined && `${a.ascii}/${a.ranges}` === `${b.ascii}/${b.ranges}`);
  for (const member of members) {
    const { encoding, word, separators } = member.pattern;
    const fits = ({ model }: Alike): boolean =>
      model.pattern.encoding === encoding &&
      (!asserts(member) ||
        !asserts(model) ||
        (isSame(model.pattern.word, word) && isSame(model.pattern.separators, separators)));
    const alike = sorted.find(fits) ?? sorted[sorted.push({ model: member, members: [] }) - 1];
    alike.members.push(member);
    if (asserts(member)) alike.model = member;
  }
  return sorted;
}
