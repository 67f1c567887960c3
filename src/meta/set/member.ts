import { overApproximation } from "../../compile/over-approximate.js";
import { itemsOf, simplify } from "../../compile/simplify.js";
import { trieOf } from "../../compile/trie.js";
import { accept, concat, type Node, type Pattern } from "../../syntax/ast.js";
import { Matcher, needsBacktracker } from "../matcher.js";
import { SET } from "../thresholds.js";

/** One pattern of a set. */
export class Member {
  readonly pattern: Pattern;
  /** A regular pattern that matches wherever this one does. */
  readonly tree: Node;
  /** Whether its match at a position is the longest that `tree` has there. */
  readonly isLongest: boolean;
  private own: Matcher | undefined;

  constructor(
    readonly index: number,
    compiled: Pattern | Matcher,
  ) {
    this.own = compiled instanceof Matcher ? compiled : undefined;
    this.pattern = compiled instanceof Matcher ? compiled.pattern : compiled;
    this.tree = this.own?.program.tree ?? simplify(overApproximation(this.pattern.root, true), false);
    const { pattern, tree } = this;
    this.isLongest = !needsBacktracker(pattern) && (pattern.rule === "posix" || tree.minLength === tree.maxLength);
  }

  /** For what the set's automata cannot say. */
  get matcher(): Matcher {
    const cacheSize = SET.memberCacheSize;
    if (this.own?.cacheSize !== cacheSize)
      this.own = this.own?.resized(cacheSize) ?? new Matcher(this.pattern, { cacheSize });
    return this.own;
  }
}

/** `tree`, ending in a node that names the member. */
export function tagged(tree: Node, { index }: Member): Node {
  return concat([...itemsOf(tree), accept(index)]);
}

/** One pattern for all of `trees`, which reads text as `member` does. */
export function unionOf(trees: readonly Node[], member: Member): Pattern {
  return { ...member.pattern, root: trieOf(trees), groupCount: 0, rule: "posix" };
}
