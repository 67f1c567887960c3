import { fold, Holds, type Node, type Repeat, repeat, withChildren } from "../syntax/ast.js";

/** The highest count that a set of counts can hold. Simplifying nested counts can make a higher one. */
const MAX_COUNT = 0x7fff;

/** Which repetitions a counting automaton keeps as loops. Of nested ones it keeps one, and unrolls the others. */
export interface LongCounts {
  /** Each with whether its body matches the empty string wherever it stands. */
  readonly loops: ReadonlyMap<Node, boolean>;
  /** The leaves of the tree when all else is unrolled. */
  readonly size: number;
}

function copiesOf({ value }: Repeat): number {
  return value.max === Infinity ? Math.max(value.min, 1) : value.max;
}

/** A count of fewer than `minCopies` is always unrolled. */
export function longCountsOf(root: Node, minCopies: number): LongCounts {
  const loops = new Map<Node, boolean>();
  const { size } = fold<{ size: number; isNullable: boolean }>(root, (node, children) => {
    const inner = children.reduce((sum, child) => sum + child.size, 0);
    if (node.kind === "repeat") {
      const copies = copiesOf(node);
      const { leaves } = node.children[0];
      const isLoop = copies >= minCopies && copies <= MAX_COUNT && leaves <= copies * inner;
      if (isLoop) loops.set(node, children[0].isNullable);
      return { size: isLoop ? leaves : copies * inner, isNullable: node.value.min === 0 || children[0].isNullable };
    }
    const isNullable =
      node.kind === "alternation"
        ? children.some((child) => child.isNullable)
        : (node.kind === "concat" || node.kind === "group") && children.every((child) => child.isNullable);
    return { size: Math.max(inner, 1), isNullable };
  });
  return { loops, size };
}

/** Whether `node` is a count with at least `minOptional` optional iterations. */
export function hasLooseMaximum(node: Node, minOptional: number): node is Repeat {
  if (node.kind !== "repeat") return false;
  const { min, max } = node.value;
  return max > 1 && max < Infinity && max - min >= minOptional;
}

/** The tree without those counts' maxima. It matches all that `root` does. */
export function withoutLooseMaxima(root: Node, minOptional: number): Node {
  return fold<Node>(root, (node, children) =>
    hasLooseMaximum(node, minOptional)
      ? repeat(children[0], node.value.min, Infinity, node.value.minimal)
      : withChildren(node, children),
  );
}

/**
 * Whether its minimal repetitions can be settled one by one from the left: none is inside another repetition or an
 * alternative, and nothing else varies in length before the last of them, or in a group with one.
 */
export function settlesMinimalFirst(root: Node): boolean {
  const isSettled = (node: Node): boolean =>
    fold<boolean>(node, (part, children) => {
      if (!(part.holds & Holds.Minimal)) return part.minLength === part.maxLength;
      if (part.kind === "repeat") return !(part.children[0].holds & Holds.Minimal);
      return part.kind !== "alternation" && !children.includes(false);
    });
  const items = root.kind === "concat" ? root.children : [root];
  return items.slice(0, items.findLastIndex((item) => item.holds & Holds.Minimal) + 1).every(isSettled);
}
