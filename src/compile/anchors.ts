import { fold, Holds, type Node } from "../syntax/ast.js";

export const enum Anchor {
  /** Every match starts at the start of the text. */
  Start = 1,
  /** Every match ends at the end of the text. */
  End = 2,
}

/** The `Anchor`s of a regular pattern, as bits. */
export function anchorsOf(root: Node): number {
  return fold<number>(
    root,
    (node, children) => {
      if ((node.holds & Holds.Assertion) === 0) return 0;
      if (node.kind === "assert") {
        return (node.value.onlyAtStart ? Anchor.Start : 0) | (node.value.onlyAtEnd ? Anchor.End : 0);
      }
      if (node.kind === "alternation") return children.reduce((all, child) => all & child);
      if (node.kind === "repeat" && node.value.min === 0) return 0;
      // Nothing can be consumed before the text's start or after its end, so any part that must match decides.
      return children.reduce((any, child) => any | child, 0);
    },
    (node) => (node.holds & Holds.Assertion) !== 0,
  );
}
