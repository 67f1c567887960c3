import { CharSet } from "../charset/char-set.js";
import { alternation, chars, concat, EMPTY, fold, type Node, type Repeat, repeat } from "../syntax/ast.js";

/** How many leading characters of alternatives are shared. It also bounds the recursion of `factor`. */
const MAX_FACTORED = 24;
/** Shorter runs overlap themselves too little to matter. */
const MIN_PERIODIC = 256;
/** The longest word that the simulation can count as one state. */
export const MAX_COUNTED_WORD = 64;

/**
 * A smaller tree without groups that matches the same strings. It serves to find spans, never submatches.
 * With `ordered`, the order of preference among matches stays the same too.
 */
export function simplify(root: Node, ordered: boolean): Node {
  return fold<Node>(
    root,
    (node, children) => {
      if (children.length === 0)
        return node.children.length < MIN_PERIODIC ? node : concat(withRunsCounted(node.children));
      switch (node.kind) {
        case "concat":
          return concat(withRunsCounted(spliced(children, "concat")));
        case "alternation":
          return simplifyAlternation(spliced(children, "alternation").map(itemsOf), ordered);
        case "repeat":
          return simplifyRepeat(node, children[0], ordered);
        default:
          return children[0];
      }
    },
    (node) => !isWord(node),
  );
}

/** The parts of a concatenation, or the node alone. */
export function itemsOf(node: Node): readonly Node[] {
  return node.kind === "concat" ? node.children : [node];
}

/** A concatenation of single characters. */
export function isWord(node: Node): boolean {
  return node.kind === "concat" && node.children.every((child) => child.kind === "chars");
}

/** Long children stay nested: copying them at each of a thousand levels would be quadratic. */
function spliced(nodes: readonly Node[], kind: Node["kind"]): Node[] {
  const flat: Node[] = [];
  for (const node of nodes) {
    if (node.kind === kind && node.children.length <= 4096) for (const child of node.children) flat.push(child);
    else flat.push(node);
  }
  return flat;
}

function isSameChar(first: Node | undefined, second: Node | undefined): boolean {
  return first?.kind === "chars" && second?.kind === "chars" && first.value === second.value;
}

/** `abab…ab` as `(ab){n}`: written out, it would keep a thread for every copy. */
function withRunsCounted(items: readonly Node[]): readonly Node[] {
  if (items.length < MIN_PERIODIC) return items;
  const counted: Node[] = [];
  const copiesAt = (at: number, period: number): number => {
    let length = period;
    while (isSameChar(items[at + length], items[at + length - period])) length++;
    return length < MIN_PERIODIC ? 0 : Math.floor(length / period);
  };
  for (let at = 0; at < items.length; ) {
    let period = 1;
    while (period <= MAX_COUNTED_WORD && copiesAt(at, period) === 0) period++;
    const copies = period <= MAX_COUNTED_WORD ? copiesAt(at, period) : 0;
    const part = items.slice(at, at + Math.min(period, MAX_COUNTED_WORD));
    if (copies === 0) counted.push(...part);
    else counted.push(repeat(concat(part), copies, copies));
    at += Math.max(copies, 1) * part.length;
  }
  return counted;
}

function simplifyRepeat(node: Repeat, body: Node, ordered: boolean): Node {
  const { min, max, minimal } = node.value;
  if (max === 0 || body === EMPTY) return EMPTY;
  if (min === 1 && max === 1) return body;
  if (ordered) return repeat(body, min, max, minimal);
  if (body.maxLength === 0) return min === 0 ? EMPTY : body;
  if (body.kind === "repeat") {
    const inner = body.value;
    // The fewest iterations leave the widest gap: (a{2}){1,2} is not a{2,4}.
    const reach = min === 0 ? 0 : min * inner.max;
    if (min === max || reach + 1 >= (min + 1) * inner.min) {
      return repeat(body.children[0], min * inner.min, max * inner.max);
    }
  }
  return repeat(body, min, max);
}

/** An ending that all branches share is taken out, where a prefilter can find it. */
function simplifyAlternation(branches: readonly (readonly Node[])[], ordered: boolean): Node {
  const [first] = branches;
  let shared = 0;
  for (; shared < first.length; shared++) {
    const item = first[first.length - 1 - shared];
    if (!branches.every((items) => isSameChar(items.at(-1 - shared), item))) break;
  }
  if (shared === 0) return factor(branches, 0, ordered);
  const beginnings = branches.map((items) => items.slice(0, -shared));
  return concat([...itemsOf(factor(beginnings, 0, ordered)), ...first.slice(-shared)]);
}

/** Joins the branches' items from `depth` on, sharing equal first characters, so that a word list becomes a trie. */
function factor(branches: readonly (readonly Node[])[], depth: number, ordered: boolean): Node {
  if (branches.length === 1) return concat(depth === 0 ? branches[0] : branches[0].slice(depth));
  const families: (readonly Node[])[][] = [];
  const familyOf = new Map<CharSet | number, (readonly Node[])[]>();
  for (const items of branches) {
    const head = depth < items.length && depth < MAX_FACTORED ? items[depth] : EMPTY;
    // A branch may move ahead only of branches that cannot match where it does.
    if (head.kind !== "chars" || (ordered && head.value.single < 0)) {
      if (ordered) familyOf.clear();
      families.push([items]);
      continue;
    }
    const key = head.value.single < 0 ? head.value : head.value.single;
    const family = familyOf.get(key);
    if (family !== undefined) family.push(items);
    else familyOf.set(key, families[families.push([items]) - 1]);
  }
  const joined = families.map((family) =>
    family.length === 1
      ? factor(family, depth, ordered)
      : concat(spliced([family[0][depth], factor(family, depth + 1, ordered)], "concat")),
  );
  return ordered ? alternation(joined) : mergeBranches(joined);
}

/** Makes one set of the single characters, and an option of an empty branch. */
function mergeBranches(branches: readonly Node[]): Node {
  const sets: CharSet[] = [];
  const others: Node[] = [];
  let optional = false;
  for (const branch of branches) {
    if (branch === EMPTY) optional = true;
    else if (branch.kind === "chars" && branch.value.ranges !== undefined) sets.push(branch.value);
    else others.push(branch);
  }
  if (sets.length > 0) others.push(chars(CharSet.union(sets)));
  if (others.length === 0) return EMPTY;
  return optional ? repeat(alternation(others), 0, 1) : alternation(others);
}
