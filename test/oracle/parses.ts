import { holds } from "../../src/syntax/assertion.js";
import type { Backref, Node, Pattern, Repeat } from "../../src/syntax/ast.js";
import type { Text } from "./text.js";

/** One way in which a node matches the characters from `start` to `end`. */
export interface Parse {
  readonly node: Node;
  readonly start: number;
  readonly end: number;
  /** A concatenation's items, a repetition's iterations, a group's body, or the branch taken. */
  readonly parts: readonly Parse[];
  /** Which branch of an alternation; otherwise 0. */
  readonly branch: number;
}

/** By group number, the parse that each group reports. */
export type Captures = readonly (Parse | undefined)[];

type Receiver = (parse: Parse, captures: Captures) => void;

/** The case is too ambiguous to be solved by enumeration. */
export class TooManyParses extends Error {}

/** Lists parses in Perl's order of preference. It prunes nothing and remembers nothing. */
export class Enumerator {
  private readonly referenced: readonly number[];

  constructor(
    private readonly pattern: Pattern,
    private readonly text: Text,
    private stepsLeft: number,
  ) {
    this.referenced = descendants(pattern.root).flatMap((node) => (node.kind === "backref" ? [node.value.group] : []));
  }

  /** Calls `receive` with each parse of `node` that begins at `start`. */
  each(node: Node, start: number, captures: Captures, receive: Receiver): void {
    if (--this.stepsLeft < 0) throw new TooManyParses("the reference matcher ran out of steps");
    const { characters, contexts } = this.text;
    const parse = (end: number, parts: readonly Parse[] = [], branch = 0) => ({ node, start, end, parts, branch });
    switch (node.kind) {
      case "chars":
        if (start < characters.length && node.value.has(characters[start])) receive(parse(start + 1), captures);
        return;
      case "assert":
        if (holds(node.value, contexts[start], contexts[start + 1])) receive(parse(start), captures);
        return;
      case "backref": {
        const end = this.endOfCopy(node, start, captures);
        if (end !== undefined) receive(parse(end), captures);
        return;
      }
      case "group":
        this.each(node.children[0], start, captures, (body, inner) => {
          const updated = [...inner];
          updated[node.value] = body;
          receive(parse(body.end, [body]), updated);
        });
        return;
      case "alternation":
        node.children.forEach((child, branch) => {
          this.each(child, start, captures, (taken, inner) => receive(parse(taken.end, [taken], branch), inner));
        });
        return;
      case "concat": {
        const extend = (items: readonly Parse[], at: number, current: Captures): void => {
          const next = node.children[items.length];
          if (next === undefined) receive(parse(at, items), current);
          else this.each(next, at, current, (item, inner) => extend([...items, item], item.end, inner));
        };
        extend([], start, captures);
        return;
      }
      case "repeat":
        this.eachRepetition(node, start, captures, receive);
        return;
      default:
        throw new Error(`the reference matcher does not know ${node.kind} nodes`);
    }
  }

  private eachRepetition(node: Repeat, start: number, captures: Captures, receive: Receiver): void {
    const { min, max, minimal } = node.value;
    const [body] = node.children;
    const inside = groupsIn(body);
    const cleared = this.pattern.rule === "posix" ? inside : [];
    const isReferenced = inside.some((index) => this.referenced.includes(index));
    const stop = (parts: readonly Parse[], end: number, current: Captures) =>
      receive({ node, start, end, parts, branch: 0 }, current);

    const extend = (done: readonly Parse[], at: number, current: Captures): void => {
      const isOptional = done.length >= min;
      if (isOptional && minimal) stop(done, at, current);
      if (done.length < max) {
        const fresh = current.map((capture, index) => (cleared.includes(index) ? undefined : capture));
        this.each(body, at, fresh, (iteration, inner) => {
          if (!isOptional || iteration.end > at) extend([...done, iteration], iteration.end, inner);
          // An optional iteration may be empty only as the sole one, or as a last one that a back-reference can see.
          else if (done.length === 0 || isReferenced) stop([...done, iteration], at, inner);
        });
      }
      if (isOptional && !minimal) stop(done, at, current);
    };
    extend([], start, captures);
  }

  private endOfCopy(node: Backref, start: number, captures: Captures): number | undefined {
    const { group, foldCase = (character: number) => character } = node.value;
    const original = captures[group];
    if (original === undefined) return undefined;
    const wanted = this.text.characters.slice(original.start, original.end);
    const found = this.text.characters.slice(start, start + wanted.length);
    const isCopy =
      found.length === wanted.length && found.every((c, i) => c >= 0 && foldCase(c) === foldCase(wanted[i]));
    return isCopy ? start + wanted.length : undefined;
  }
}

function descendants(node: Node): Node[] {
  return [node, ...node.children.flatMap(descendants)];
}

const knownGroups = new WeakMap<Node, number[]>();

function groupsIn(body: Node): number[] {
  const groups = knownGroups.get(body) ?? descendants(body).flatMap((n) => (n.kind === "group" ? [n.value] : []));
  knownGroups.set(body, groups);
  return groups;
}
