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

/** `root` in a form for which automata give the backtracker's answers, with what they would get wrong made opaque. */
export function forAutomata(root: Node, rule: Rule, copiesBoost: boolean): Node {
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
    // In Boost an empty iteration ends a loop even below its minimum, so `(^|a){2}` does not match "a" as `(^|a)(^|a)` does.
    return copiesBoost && min > 1 && (rule === "first" || body.holds & Holds.Assertion) ? opaque(loop) : loop;
  });
}

/** A group, or an optional one: its length is the first thing that both rules compare. */
function showsLength(node: Node): boolean {
  const isOptional =
    node.kind === "repeat"
      ? node.value.max === 1
      : node.kind === "alternation" && node.children.length === 2 && node.children[1] === EMPTY;
  return (isOptional ? node.children[0] : node).kind === "group";
}

/**
 * Whether POSIX's rule gives the groups that Boost's does. POSIX makes every piece as long as it can be, and Boost only
 * the groups, so they agree if no other piece before a group's end can vary.
 */
export function followsPosix(root: Node): boolean {
  const varies = (node: Node): boolean => node.minLength !== node.maxLength;
  const holdsGroup = (node: Node): boolean => (node.holds & Holds.Group) !== 0;
  return fold<boolean>(
    root,
    (node, inner) => {
      if (!holdsGroup(node)) return true;
      if (inner.includes(false)) return false;
      if (node.kind !== "concat") return showsLength(node);
      const deciding = node.children.slice(0, node.children.findLastIndex(holdsGroup) + 1);
      return deciding.every((piece) => !varies(piece) || showsLength(piece));
    },
    holdsGroup,
  );
}
