import type { Node } from "../syntax/ast.js";

/**
 * Whether the match that Perl's order prefers is always the longest. So it is when the length rests on one greedy
 * repetition of something fixed in length, since that tries its counts from the highest down.
 */
export function prefersLongest(root: Node): boolean {
  const varies = (node: Node): boolean => node.minLength !== node.maxLength;
  for (let node = root; varies(node); ) {
    const varying = node.children.filter(varies);
    if (node.kind === "repeat") return !node.value.minimal && varying.length === 0;
    if (varying.length !== 1 || (node.kind !== "concat" && node.kind !== "group")) return false;
    node = varying[0];
  }
  return true;
}
