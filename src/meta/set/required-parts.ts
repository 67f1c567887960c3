import type { CharSet } from "../../charset/char-set.js";
import { Ascii } from "../../charset/encoding.js";
import { itemsOf } from "../../compile/simplify.js";
import { alternation, concat, forEachNode, type Node, repeat } from "../../syntax/ast.js";

/** A set with more ASCII members than the word characters rarely ends a run, so a loop over it stays under way. */
const WIDE_SET = 64;
const LONG_GAP = 8;

export function branchesOf(tree: Node): readonly Node[] {
  return tree.kind === "alternation" ? tree.children : [tree];
}

/** A pattern that some part of a text matches exactly when some part matches `tree`: `.*a+b+` becomes `ab`. */
export function trimmed(tree: Node): Node {
  return alternation(
    branchesOf(tree).map((branch) => concat(trimStart(trimStart(itemsOf(branch)).reverse()).reverse())),
  );
}

function trimStart(items: readonly Node[]): Node[] {
  const first = items.findIndex((item) => item.kind !== "repeat" || item.value.min > 0);
  const rest = first < 0 ? [] : items.slice(first);
  const [head] = rest;
  if (head?.kind === "repeat") {
    const { min } = head.value;
    rest[0] = min === 1 ? head.children[0] : repeat(head.children[0], min, min);
  }
  return rest;
}

/**
 * The longest part of `tree` between gaps such as `.*`, or `undefined` if it has none. A DFA must remember which patterns
 * are in their gaps, so each of them can double its states. A text that lacks the part cannot match.
 */
export function requiredPartOf(tree: Node): Node | undefined {
  const branches = branchesOf(tree).map(itemsOf);
  if (!branches.some((items) => items.some(isGap))) return undefined;
  return trimmed(alternation(branches.map(longestPart)));
}

/** What every match of `tree` starts with, up to its first gap. It is `tree` itself if that has none. */
export function headOf(tree: Node): Node {
  const branches = branchesOf(tree).map(itemsOf);
  const gaps = branches.map((items) => items.findIndex(isGap));
  if (gaps.every((gap) => gap < 0)) return tree;
  return alternation(branches.map((items, i) => concat(gaps[i] < 0 ? items : items.slice(0, gaps[i]))));
}

/** Sets the entry of each ASCII character that may follow the start of a match. */
export function markFirstCharacters(tree: Node, marks: Uint8Array): void {
  if (tree.minLength === 0) marks.fill(1);
  const waiting = [tree];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    if (node.kind === "chars" && node.value.single < 0) {
      for (let ascii = 0; ascii < Ascii.End; ascii++) if (node.value.has(ascii)) marks[ascii] = 1;
    } else if (node.kind === "chars" && node.value.single < Ascii.End) marks[node.value.single] = 1;
    for (const child of node.children) {
      waiting.push(child);
      if (node.kind === "concat" && child.minLength > 0) break;
    }
  }
}

function longestPart(items: readonly Node[]): Node {
  const parts: Node[][] = [[]];
  for (const item of items) {
    if (isGap(item)) parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts.map((part) => concat(part)).reduce((best, part) => (part.minLength > best.minLength ? part : best));
}

export function isGap(item: Node): boolean {
  if (item.maxLength <= LONG_GAP) return false;
  let found = false;
  forEachNode(item, (node) => {
    if (node.kind === "chars") found ||= item.maxLength === Infinity && asciiCount(node.value) > WIDE_SET;
    else if (node.kind === "repeat") found ||= node.value.max > LONG_GAP && node.size > LONG_GAP;
  });
  return found;
}

function asciiCount({ ascii }: CharSet): number {
  let count = 0;
  for (const word of ascii) for (let bits = word; bits !== 0; bits &= bits - 1) count++;
  return count;
}
