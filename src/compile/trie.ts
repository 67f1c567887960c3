import { remember } from "../charset/once.js";
import { alternation, concat, EMPTY, fold, type Node, withChildren } from "../syntax/ast.js";
import { itemsOf } from "./simplify.js";

/** How many leading items are shared. It also bounds the recursion of `join`. */
const MAX_SHARED = 32;
/** A choice among this many leading items is multiplied out, so that its branches can be shared too. */
const SPREAD_DEPTH = 4;
const MAX_GROWTH = 4;
const FREE_GROWTH = 64;

type Items = readonly Node[];

/**
 * The alternation of many simplified patterns, with their equal beginnings shared. `simplify` shares characters; this
 * also shares classes, repetitions and assertions, which keeps a DFA's states small however many patterns there are.
 */
export function trieOf(branches: readonly Node[]): Node {
  const shapes = new Shapes();
  return join(branches.flatMap(spread), 0, shapes);
}

/** `x(a|b)y` as `xay` and `xby`, while that adds little. */
function spread(branch: Node): Items[] {
  const done: Items[] = [];
  const waiting = [itemsOf(branch)];
  let room = MAX_GROWTH * branch.size + FREE_GROWTH;
  for (let items = waiting.pop(); items !== undefined; items = waiting.pop()) {
    const at = items.findIndex((item, i) => i >= SPREAD_DEPTH || contextsOf(item) !== undefined);
    const contexts = at < 0 || at >= SPREAD_DEPTH ? undefined : contextsOf(items[at]);
    const growth = contexts === undefined ? 0 : (contexts.length - 1) * (concat(items).size - items[at].size + 1);
    if (contexts === undefined || growth > room) {
      done.push(items);
      continue;
    }
    room -= growth;
    for (const context of contexts) waiting.push(items.slice(0, at).concat(itemsOf(context), items.slice(at + 1)));
  }
  return done;
}

function contextsOf(item: Node): Items | undefined {
  if (item.kind === "alternation") return item.children;
  return item.kind === "repeat" && item.value.min === 0 && item.value.max === 1 ? [item.children[0], EMPTY] : undefined;
}

function join(branches: readonly Items[], depth: number, shapes: Shapes): Node {
  const families = new Map<Node, Items[]>();
  const joined: Node[] = [];
  for (const items of branches) {
    if (branches.length === 1 || depth === items.length || depth === MAX_SHARED) {
      joined.push(concat(items.slice(depth).map((item) => shapes.of(item))));
      continue;
    }
    const head = shapes.of(items[depth]);
    const family = families.get(head);
    if (family === undefined) families.set(head, [items]);
    else family.push(items);
  }
  for (const [head, family] of families) joined.push(concat([head, ...itemsOf(join(family, depth + 1, shapes))]));
  return alternation(joined);
}

/** Gives nodes that are written alike the same object. */
class Shapes {
  private readonly byNode = new Map<Node, Node>();
  private readonly byKey = new Map<string, Node>();
  private readonly ids = new Map<object, number>();

  of(root: Node): Node {
    if (root.kind === "accept") return root;
    return this.byNode.get(root) ?? fold<Node>(root, (node, children) => this.intern(node, children));
  }

  private intern(node: Node, children: readonly Node[]): Node {
    const known = this.byNode.get(node);
    if (known !== undefined) return known;
    const key = `${node.kind} ${this.describe(node)} ${children.map((child) => this.idOf(child))}`;
    const shape = this.byKey.get(key) ?? withChildren(node, children);
    this.byKey.set(key, shape);
    this.byNode.set(node, shape);
    return shape;
  }

  private describe(node: Node): string | number {
    switch (node.kind) {
      case "chars":
        return node.value.ranges === undefined ? this.idOf(node.value) : `${node.value.ascii}/${node.value.ranges}`;
      case "repeat":
        return `${node.value.min},${node.value.max}`;
      case "assert":
        return this.idOf(node.value);
      case "accept":
        return node.value;
      default:
        return "";
    }
  }

  private idOf(object: object): number {
    return remember(this.ids, object, () => this.ids.size);
  }
}
