import { CharSet } from "../../charset/char-set.js";
import { type Assertion, Context, defineAssertion, holds } from "../../syntax/assertion.js";
import { assert, chars, fold, type Node, type Pattern, withChildren } from "../../syntax/ast.js";

const LINE_FEED = 0x0a;

/**
 * Turns a regular pattern for one line into one for a buffer of many: nothing in it matches the terminator, and its
 * assertions see the terminator as the text's edge.
 */
export function confinedToLines(pattern: Pattern, terminator: number): Pattern {
  const terminators = CharSet.of(terminator);
  const terminatorContext = terminator === LINE_FEED ? Context.LineFeed : Context.Separator;
  const seen = (context: Context): Context => (context === terminatorContext ? Context.Boundary : context);
  const confine = (assertion: Assertion) =>
    defineAssertion((before, after) => holds(assertion, seen(before), seen(after)));
  // Leaves are shared, and so should their replacements be.
  const replaced = new Map<Node, Node>();
  const root = fold<Node>(pattern.root, (node, children) => {
    if (node.kind !== "assert" && !(node.kind === "chars" && node.value.has(terminator)))
      return withChildren(node, children);
    const leaf =
      replaced.get(node) ??
      (node.kind === "assert" ? assert(confine(node.value)) : chars(node.value.minus(terminators)));
    replaced.set(node, leaf);
    return leaf;
  });
  return { ...pattern, root, separators: terminator === LINE_FEED ? pattern.separators : terminators };
}
