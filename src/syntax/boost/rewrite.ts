import { alternation, EMPTY, fold, Holds, type Node, type Rule, repeat, withChildren } from "../ast.js";
import { constructOf, opaque } from "./constructs.js";

/** `root` as `match_any` runs it: every repetition outside an atomic group is lazy. */
export function withLazyRepeats(root: Node): Node {
  return fold<Node>(
    root,
    (node, children) => {
      if (node.kind !== "repeat") return withChildren(node, children);
      return repeat(children[0], node.value.min, node.value.max, true);
    },
    (node) => constructOf(node)?.type !== "atomic",
  );
}

/** `root` in a form for which automata give Boost's answers, with what they would get wrong made opaque. */
export function forAutomata(root: Node, rule: Rule): Node {
  return fold<Node>(root, (node, children) => {
    if (node.kind !== "repeat") return withChildren(node, children);
    const [body] = children;
    const { min, max } = node.value;
    // The longest match is the same in whatever order the paths are tried.
    const minimal = node.value.minimal && rule === "first";
    const isSame = body === node.children[0] && minimal === node.value.minimal;
    const loop = isSame ? node : repeat(body, min, max, minimal);
    if (body.minLength > 0) return loop;
    if (min === 0 && max === 1) return alternation(minimal ? [EMPTY, body] : [body, EMPTY]);
    // An empty iteration ends a loop even below its minimum, so `(^|a){2}` does not match "a" as `(^|a)(^|a)` does.
    return min > 1 && (rule === "first" || body.holds & Holds.Assertion) ? opaque(loop) : loop;
  });
}
