import type { CharSet } from "../charset/char-set.js";
import type { Assertion } from "../syntax/assertion.js";
import { Holds, type Node, type Pattern } from "../syntax/ast.js";
import { Tier, TreeHeader, TreeTag } from "./layout.js";
import { NativePattern } from "./pattern.js";

/**
 * Hands a regular pattern to the addon. Gives `undefined` if there is no addon, or if it declines: for a back-reference,
 * an extension, or more than 1,023 groups. A set that is not listed is asked about each character above ASCII as a
 * subject first holds it, and what it throws comes out of the search.
 *
 * Where the TypeScript engine needs a backtracker for spans (minimal repetition under POSIX's rule, a loop whose body
 * can be empty under Perl's), ask only for `Mode.Exists`, or for `Mode.Span` with `Longest` or `Shortest`.
 */
export function nativeFromTree(
  pattern: Pattern,
  cacheSize: number,
  tier: Tier = Tier.Adaptive,
): NativePattern | undefined {
  if (pattern.root.holds & (Holds.Backref | Holds.Extension)) return undefined;
  let sets: CharSet[] = [];
  const write = (): Int32Array => {
    sets = [];
    return writeTree(pattern, sets);
  };
  return NativePattern.fromTree(write, (set, codePoint) => sets[set].has(codePoint), cacheSize, tier);
}

/** The layout of `TreeHeader`. It puts the sets into `sets`, in the order of their indexes. */
export function writeTree(pattern: Pattern, sets: CharSet[]): Int32Array {
  const assertions: Assertion[] = [];
  const indexes = new Map<CharSet | Assertion, number>();
  const indexIn = <T extends CharSet | Assertion>(list: T[], item: T): number => {
    let index = indexes.get(item);
    if (index === undefined) {
      index = list.push(item) - 1;
      indexes.set(item, index);
    }
    return index;
  };

  // Parents before children and right to left, which is the addon's order backwards.
  const backwards: number[] = [];
  const pending: Node[] = [pattern.root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    switch (node.kind) {
      case "chars":
        if (node.value.single >= 0) backwards.push(node.value.single, TreeTag.Char);
        else backwards.push(indexIn(sets, node.value), TreeTag.Set);
        break;
      case "assert":
        backwards.push(indexIn(assertions, node.value), TreeTag.Assert);
        break;
      case "accept":
        backwards.push(node.value, TreeTag.Accept);
        break;
      case "group":
        backwards.push(node.value, TreeTag.Group);
        break;
      case "repeat": {
        const { min, max, minimal } = node.value;
        if (max === 0) {
          backwards.push(0, TreeTag.Concat);
          continue;
        }
        backwards.push(max === Infinity ? -1 : max, min, minimal ? TreeTag.MinimalRepeat : TreeTag.Repeat);
        break;
      }
      default:
        backwards.push(node.children.length, node.kind === "concat" ? TreeTag.Concat : TreeTag.Alternation);
    }
    for (const child of node.children) pending.push(child);
  }

  const { byteChars, joinsSurrogates } = pattern.encoding;
  const head = new Array<number>(TreeHeader.Size).fill(0);
  head[TreeHeader.GroupCount] = pattern.groupCount;
  head[TreeHeader.IsPosix] = Number(pattern.rule === "posix");
  head[TreeHeader.JoinsSurrogates] = Number(joinsSurrogates);
  head[TreeHeader.HasByteTable] = Number(byteChars !== undefined);
  head[TreeHeader.WordSet] = indexIn(sets, pattern.word);
  head[TreeHeader.SeparatorSet] = indexIn(sets, pattern.separators);
  head[TreeHeader.SetCount] = sets.length;
  head[TreeHeader.AssertionCount] = assertions.length;
  if (byteChars !== undefined) for (const codePoint of byteChars) head.push(codePoint);
  for (const { ascii, ranges } of sets) {
    head.push(ascii[0], ascii[1], ascii[2], ascii[3], ranges === undefined ? -1 : ranges.length >> 1);
    if (ranges !== undefined) for (const bound of ranges) head.push(bound);
  }
  for (const { table } of assertions) for (const row of table) head.push(row);

  const tree = new Int32Array(head.length + backwards.length);
  tree.set(head);
  tree.set(backwards.reverse(), head.length);
  return tree;
}
