import type { CharSet } from "../charset/char-set.js";
import type { Encoding } from "../charset/encoding.js";
import type { Assertion } from "./assertion.js";

/** What a subtree holds, as bits. */
export const enum Holds {
  Group = 1,
  Assertion = 2,
  Backref = 4,
  Minimal = 8,
  Extension = 16,
  /** A repetition with optional iterations whose body can be empty. */
  EmptyLoop = 32,
  /** A group inside a repetition that can run more than once. */
  RepeatedGroup = 64,
  /** A repetition that unrolls to several copies. */
  Count = 128,
}

/** Worked out as each node is made, so that no pass over the tree is needed for them. */
interface Measured {
  readonly children: readonly Node[];
  /** Bounds on a match's length in characters. `maxLength` may be `Infinity`. */
  readonly minLength: number;
  readonly maxLength: number;
  /** Once counts are multiplied out: the leaves, and the groups and repetitions that stand directly on another. */
  readonly leaves: number;
  readonly stacked: number;
  /** The greater of those two. Together they bound the number of states in an automaton. */
  readonly size: number;
  readonly holds: number;
}

export interface Chars extends Measured {
  readonly kind: "chars";
  /** Case is already folded into it. */
  readonly value: CharSet;
}

/** With no children, it matches the empty string. */
export interface Concat extends Measured {
  readonly kind: "concat";
}

export interface Alternation extends Measured {
  readonly kind: "alternation";
}

export interface Counts {
  readonly min: number;
  /** At least `min`; `Infinity` when unbounded. */
  readonly max: number;
  /** Prefers fewer iterations: POSIX's minimal repetition, or Perl's lazy one. */
  readonly minimal: boolean;
}

/** Never unrolled here: nested counts multiply. */
export interface Repeat extends Measured {
  readonly kind: "repeat";
  readonly value: Counts;
}

export interface Group extends Measured {
  readonly kind: "group";
  /** Its number, from 1. */
  readonly value: number;
}

export interface Assert extends Measured {
  readonly kind: "assert";
  readonly value: Assertion;
}

export interface Reference {
  readonly group: number;
  /** Set when case is ignored: characters are equal if it gives them the same number. */
  readonly foldCase: ((codePoint: number) => number) | undefined;
  /** Inline options may make it ignore case where its group did not. */
  readonly mayDiffer?: boolean;
}

export interface Backref extends Measured {
  readonly kind: "backref";
  readonly value: Reference;
}

/** A construct that only its own syntax's engine can run, such as look-around. Syntaxes extend this. */
export interface Construct {
  /** A regular pattern that matches at least what the construct consumes; automata filter with it. */
  readonly overApproximation: Node;
}

export interface Extension extends Measured {
  readonly kind: "extension";
  readonly value: Construct;
}

/** Ends one of several patterns that share an automaton. */
export interface Accept extends Measured {
  readonly kind: "accept";
  /** That pattern's index. */
  readonly value: number;
}

export type Node = Chars | Concat | Alternation | Repeat | Group | Assert | Backref | Extension | Accept;

/** How one parse is chosen among several that start at the leftmost position. */
export type Rule =
  /**
   * The longest match, then each subexpression longest from left to right (XBD 9.1). As engines apply it: where two paths
   * part, take the subexpressions around the fork, outermost first. The path on which a minimal repetition ends earlier
   * wins; then the one on which any other subexpression ends later; then the fork's first branch.
   */
  | "posix"
  /** The first in order of preference, as in Perl. Groups keep their value from earlier iterations. */
  | "first";

/** What every parser produces, and all that an engine sees. */
export interface Pattern {
  readonly root: Node;
  readonly groupCount: number;
  readonly rule: Rule;
  readonly encoding: Encoding;
  /** The characters that assertions see as `Context.Word`. */
  readonly word: CharSet;
  /** The characters, besides LF and CR, that assertions see as `Context.Separator`. */
  readonly separators: CharSet;
}

const LEAF: readonly Node[] = [];

/** Every node has the same fields in the same order, which keeps the code that walks trees monomorphic. */
function make<N extends Node>(
  kind: N["kind"],
  value: unknown,
  children: readonly Node[],
  minLength: number,
  maxLength: number,
  leaves: number,
  holds: number,
  stacked = 0,
): N {
  return { kind, value, children, minLength, maxLength, leaves, stacked, size: Math.max(leaves, stacked), holds } as N;
}

// The first node starts with measures that are no numbers. Otherwise V8 would take them for small integers, and at the
// first that is infinite throw away all the code that reads nodes.
const ANY = null as never;
export const EMPTY: Node = Object.assign(
  make<Concat>("concat", undefined, LEAF, ANY, ANY, ANY, 0, ANY),
  make<Concat>("concat", undefined, LEAF, 0, 0, 1, 0),
);

export function chars(set: CharSet): Chars {
  return make("chars", set, LEAF, 1, 1, 1, 0);
}

export function concat(items: readonly Node[]): Node {
  if (items.length <= 1) return items[0] ?? EMPTY;
  let minLength = 0;
  let maxLength = 0;
  let leaves = 0;
  let stacked = 0;
  let holds = 0;
  for (const item of items) {
    minLength += item.minLength;
    maxLength += item.maxLength;
    leaves += item.leaves;
    stacked += item.stacked;
    holds |= item.holds;
  }
  return make<Concat>("concat", undefined, items, minLength, maxLength, leaves, holds, stacked);
}

/** Takes at least one branch. */
export function alternation(branches: readonly Node[]): Node {
  if (branches.length === 1) return branches[0];
  let { minLength, maxLength } = branches[0];
  let leaves = 0;
  let stacked = 0;
  let holds = 0;
  for (const branch of branches) {
    minLength = Math.min(minLength, branch.minLength);
    maxLength = Math.max(maxLength, branch.maxLength);
    leaves += branch.leaves;
    stacked += branch.stacked;
    holds |= branch.holds;
  }
  return make<Alternation>("alternation", undefined, branches, minLength, maxLength, leaves, holds, stacked);
}

export function repeat(body: Node, min: number, max: number, minimal = false): Node {
  if (max === 0) return make<Repeat>("repeat", { min, max, minimal }, [body], 0, 0, 1, body.holds & Holds.Group);
  let holds = body.holds;
  if (minimal) holds |= Holds.Minimal;
  if (max > min && body.minLength === 0) holds |= Holds.EmptyLoop;
  if (max > 1 && body.holds & Holds.Group) holds |= Holds.RepeatedGroup;
  const copies = max === Infinity ? Math.max(min, 1) : max;
  if (copies > 1) holds |= Holds.Count;
  // Zero times infinity is no number.
  const minLength = min === 0 ? 0 : min * body.minLength;
  const maxLength = body.maxLength === 0 ? 0 : max * body.maxLength;
  const stacked = copies * (body.stacked + (body.kind === "repeat" ? 1 : 0));
  return make<Repeat>(
    "repeat",
    { min, max, minimal },
    [body],
    minLength,
    maxLength,
    copies * body.leaves,
    holds,
    stacked,
  );
}

export function group(index: number, body: Node): Group {
  const stacked = body.stacked + (body.kind === "group" || body.kind === "repeat" ? 1 : 0);
  return make("group", index, [body], body.minLength, body.maxLength, body.leaves, body.holds | Holds.Group, stacked);
}

export function assert(assertion: Assertion): Assert {
  return make("assert", assertion, LEAF, 0, 0, 1, Holds.Assertion);
}

export function backref(index: number, foldCase?: (codePoint: number) => number, mayDiffer = false): Backref {
  return make("backref", { group: index, foldCase, mayDiffer }, LEAF, 0, Infinity, 1, Holds.Backref);
}

export function extension(construct: Construct, children: readonly Node[] = LEAF): Extension {
  const { leaves, stacked, holds } = concat(children);
  const { minLength, maxLength } = construct.overApproximation;
  return make("extension", construct, children, minLength, maxLength, leaves + 1, holds | Holds.Extension, stacked);
}

export function accept(patternIndex: number): Accept {
  return make("accept", patternIndex, LEAF, 0, 0, 1, 0);
}

/** `node` with other children, as many as it had. */
export function withChildren(node: Node, children: readonly Node[]): Node {
  if (children.every((child, i) => child === node.children[i])) return node;
  switch (node.kind) {
    case "concat":
      return concat(children);
    case "alternation":
      return alternation(children);
    case "repeat":
      return repeat(children[0], node.value.min, node.value.max, node.value.minimal);
    case "group":
      return group(node.value, children[0]);
    case "extension":
      return extension(node.value, children);
    default:
      return node;
  }
}

/** Calls `visit` on every node, in no particular order. */
export function forEachNode(root: Node, visit: (node: Node) => void): void {
  const stack = [root];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    visit(node);
    for (const child of node.children) {
      if (child.children.length === 0) visit(child);
      else stack.push(child);
    }
  }
}

/**
 * Computes a value for each node from its children's, left to right and without recursion.
 * A node for which `descend` is false gets no values from its children.
 */
export function fold<T>(root: Node, combine: (node: Node, values: T[]) => T, descend?: (node: Node) => boolean): T {
  const none: T[] = [];
  const parents: Node[] = [];
  const gathered: T[][] = [];
  for (let node = root; ; ) {
    while (node.children.length > 0 && (descend === undefined || descend(node))) {
      parents.push(node);
      gathered.push([]);
      node = node.children[0];
    }
    let value = combine(node, none);
    for (;;) {
      const top = parents.length - 1;
      if (top < 0) return value;
      const values = gathered[top];
      if (values.push(value) < parents[top].children.length) {
        node = parents[top].children[values.length];
        break;
      }
      gathered.pop();
      value = combine(parents.pop() as Node, values);
    }
  }
}
