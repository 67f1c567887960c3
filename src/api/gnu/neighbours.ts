import { Matcher } from "../../meta/matcher.js";
import { type Assertion, type Context, defineAssertion, holds } from "../../syntax/assertion.js";
import { assert, fold, Holds, type Node, withChildren } from "../../syntax/ast.js";

type Mapping = (context: Context) => Context;

/** A matcher for the same pattern, whose anchors take each neighbour for what the mappings make of it. */
export function withNeighbours(matcher: Matcher, mapBefore: Mapping, mapAfter: Mapping): Matcher {
  const { pattern, cacheSize } = matcher;
  if (!(pattern.root.holds & Holds.Assertion)) return matcher;
  const mapped = new Map<Assertion, Node>();
  const root = fold<Node>(pattern.root, (node, children) => {
    if (node.kind !== "assert") return withChildren(node, children);
    const test = (before: Context, after: Context): boolean => holds(node.value, mapBefore(before), mapAfter(after));
    const leaf = mapped.get(node.value) ?? assert(defineAssertion(test));
    mapped.set(node.value, leaf);
    return leaf;
  });
  return new Matcher({ ...pattern, root }, { cacheSize });
}
