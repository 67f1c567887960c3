import type { CharSet } from "../charset/char-set.js";
import type { Assertion } from "../syntax/assertion.js";
import { type Extension, fold, Holds, type Node, type Pattern } from "../syntax/ast.js";
import type { PerlConstruct } from "../syntax/perl/constructs.js";
import { Tier, TreeHeader, TreeTag } from "./layout.js";
import { NativePattern } from "./pattern.js";

/** A larger pattern would have too many instructions. */
const MAX_MACHINE_SIZE = 4096;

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
  return pattern.root.holds & (Holds.Backref | Holds.Extension) ? undefined : handOver(pattern, cacheSize, tier);
}

/** The same for a pattern under Perl's rule, if the backtracking machine knows all its constructs. */
export function machineFromTree(
  pattern: Pattern,
  cacheSize: number,
  tier: Tier = Tier.Adaptive,
): NativePattern | undefined {
  const { root, rule } = pattern;
  const holds = root.holds & (Holds.Backref | Holds.EmptyLoop | Holds.Extension);
  if (rule !== "first" || holds !== Holds.Extension || root.size > MAX_MACHINE_SIZE) return undefined;
  let isKnown = true;
  // Each node gives the groups that are referred to inside it.
  fold<number[]>(root, (node, inner) => {
    const referred = inner.flat();
    if (node.kind === "group" && referred.includes(node.value)) isKnown = false;
    if (node.kind !== "extension") return referred;
    const written = constructAsWords(node);
    if (written === undefined) isKnown = false;
    return !isKnown ? [] : written?.[1] === TreeTag.Reference ? [written[0]] : referred;
  });
  return isKnown ? handOver(pattern, cacheSize, tier) : undefined;
}

function constructAsWords(node: Extension): [operand: number, tag: TreeTag] | undefined {
  const value = node.value as unknown as PerlConstruct;
  if (value.type === "atomic") return [0, TreeTag.Atomic];
  if (value.type === "look" && value.isAtomic)
    return [value.back, value.negative ? TreeTag.NegativeLook : TreeTag.Look];
  const isPlainReference = value.type === "reference" && value.groups.length === 1 && value.foldCase === undefined;
  return isPlainReference ? [value.groups[0], TreeTag.Reference] : undefined;
}

function handOver(pattern: Pattern, cacheSize: number, tier: Tier): NativePattern | undefined {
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
      case "extension":
        backwards.push(...(constructAsWords(node) as number[]));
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
