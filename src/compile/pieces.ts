// The pigeonhole filter of Wu and Manber, "Fast text searching allowing errors" (1992): of k + 1 pieces of a pattern, k
// edits leave at least one whole. A fast exact search for the pieces then finds where an approximate match can be.

import { alternation, concat, type Node } from "../syntax/ast.js";

/** Shorter pieces occur nearly everywhere. */
const MIN_PIECE = 2;

/** A pattern that matches within every text that is at most `edits` away from `root`, if there is a selective one. */
export function piecesOf(root: Node, edits: number): Node | undefined {
  const items: Node[] = [];
  for (const pending = [root]; pending.length > 0; ) {
    const node = pending.pop() as Node;
    if (node.kind !== "concat") items.push(node);
    else for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
  const pieces: Node[] = [];
  let left = root.minLength;
  for (let first = 0, next = 0; pieces.length <= edits; first = next) {
    const share = Math.floor(left / (edits + 1 - pieces.length));
    let length = 0;
    while (length < share) length += items[next++].minLength;
    if (length < MIN_PIECE) return undefined;
    pieces.push(concat(items.slice(first, next)));
    left -= length;
  }
  return alternation(pieces);
}
