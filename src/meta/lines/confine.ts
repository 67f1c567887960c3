import { CharSet } from "../../charset/char-set.js";
import { remember } from "../../charset/once.js";
import { type Assertion, Context, defineAssertion, holds } from "../../syntax/assertion.js";
import { assert, chars, fold, type Node, type Pattern, withChildren } from "../../syntax/ast.js";
import { LineMode, separatorOf } from "./query.js";

/** Whether `confinedToLines` matches only where the pattern would in a line alone. It never misses such a match. */
export function isConfinedExactly({ separators }: Pattern, mode: number): boolean {
  if (!(mode & LineMode.Nul)) return !(mode & LineMode.Crlf);
  return separators.isAscii && separators.ascii.every((word) => word === 0);
}

/**
 * Turns a regular pattern for one line into one for a text of many: nothing in it matches the separator, and its
 * assertions see the separator as the text's boundary. `mode` is a sum of `LineMode`s.
 */
export function confinedToLines(pattern: Pattern, mode: number): Pattern {
  const separator = CharSet.of(separatorOf(mode));
  const isExact = isConfinedExactly(pattern, mode);
  /** What a neighbour may stand for. */
  const meaningsOf = (context: Context): Context[] => {
    if (context === (mode & LineMode.Nul ? Context.Separator : Context.LineFeed)) {
      return mode & LineMode.Nul && !isExact ? [Context.Boundary, context] : [Context.Boundary];
    }
    return context === Context.CarriageReturn && mode & LineMode.Crlf ? [Context.Boundary, context] : [context];
  };
  const confine = (assertion: Assertion): Assertion =>
    defineAssertion((before, after) =>
      meaningsOf(before).some((behind) => meaningsOf(after).some((ahead) => holds(assertion, behind, ahead))),
    );
  // Leaves are shared, and so should their replacements be.
  const replaced = new Map<Node, Node>();
  const root = fold<Node>(pattern.root, (node, children) => {
    if (node.kind === "assert") return remember(replaced, node, () => assert(confine(node.value)));
    if (node.kind !== "chars" || !node.value.has(separator.single)) return withChildren(node, children);
    return remember(replaced, node, () => chars(node.value.minus(separator)));
  });
  return {
    ...pattern,
    root,
    separators: mode & LineMode.Nul ? CharSet.union([pattern.separators, separator]) : pattern.separators,
  };
}
