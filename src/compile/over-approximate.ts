import { CharSet } from "../charset/char-set.js";
import { chars, EMPTY, fold, Holds, type Node, repeat, withChildren } from "../syntax/ast.js";

const ANYTHING = repeat(chars(CharSet.ALL), 0, Infinity);
/** A back-reference stands for a copy of its group only while the copies stay small. */
const MAX_COPY_SIZE = 256;
const MAX_GROWTH = 4096;

/**
 * A regular pattern that matches wherever `root` does, and maybe elsewhere. Automata run it to propose where a
 * backtracker should try. `exactGroups` says that a back-reference can only repeat what its group's pattern matches.
 */
export function overApproximation(root: Node, exactGroups: boolean): Node {
  if ((root.holds & (Holds.Backref | Holds.Extension)) === 0) return root;
  const groups = new Map<number, Node>();
  const covered = fold<Node>(root, (node, children) => {
    if (node.kind === "extension") return node.value.overApproximation;
    if (node.kind === "backref") {
      const body = exactGroups && !node.value.mayDiffer ? groups.get(node.value.group) : undefined;
      return body === undefined || body.size > MAX_COPY_SIZE ? ANYTHING : withoutAssertions(body);
    }
    if (node.kind === "group") groups.set(node.value, children[0]);
    return withChildren(node, children);
  });
  return exactGroups && covered.size > root.size + MAX_GROWTH ? overApproximation(root, false) : covered;
}

/** The copy stands elsewhere than the group did, so the group's assertions say nothing about it. */
function withoutAssertions(root: Node): Node {
  return fold<Node>(root, (node, children) => (node.kind === "assert" ? EMPTY : withChildren(node, children)));
}
