import { remember } from "../../charset/once.js";
import { type Group, Holds, type Node } from "../ast.js";
import { constructOf } from "./constructs.js";

/** The marked groups that a pattern has opened so far. */
export class Groups {
  /** The number of the last one. A branch reset winds it back. */
  count = 0;
  /** The groups with each name, in the order they were written. A name that is only referred to has none. */
  readonly names = new Map<string, number[]>();
  /** Where the two parentheses of each stand in the source, in the order they were opened. */
  readonly locations: [open: number, close: number][] = [];
  /** Lists whose first member is called, or asked about by `(?(R&name)…)`. They are checked at the end. */
  readonly called: (readonly number[])[] = [];
  readonly askedAbout: (readonly number[])[] = [];
  sharesNumbers = false;
  /** The first closed group with each number. */
  private readonly closed = new Map<number, Group>();

  named(name: string): number[] {
    return remember(this.names, name, () => []);
  }

  close(node: Group): void {
    if (!this.closed.has(node.value)) this.closed.set(node.value, node);
  }

  get(number: number): Group | undefined {
    return this.closed.get(number);
  }

  /** What is wrong with the pattern's recursions, if anything. Group 0 is `whole`. */
  recursionFault(whole: Node): string | undefined {
    if (this.called.length === 0) return undefined;
    const target = (groups: readonly number[]): Node | undefined => (groups[0] === 0 ? whole : this.get(groups[0]));
    if ([...this.called, ...this.askedAbout].some((groups) => target(groups) === undefined)) {
      return "A recursion refers to a group that does not exist";
    }
    const leading = (node: Node): readonly Node[] => {
      const value = constructOf(node);
      if (value?.type === "call") return [target(value.groups) as Node];
      if (value?.type === "look" || !(node.holds & Holds.Extension)) return [];
      if (node.kind !== "concat") return node.children;
      const stop = node.children.findIndex((child) => child.minLength > 0 || child.holds & Holds.Extension);
      return node.children.slice(0, stop + 1);
    };
    const starts = this.called.map((groups) => target(groups) as Node);
    return hasCycle(starts, leading) ? "A group calls itself before it has matched anything" : undefined;
  }
}

function hasCycle(starts: readonly Node[], successors: (node: Node) => readonly Node[]): boolean {
  const isOnPath = new Map<Node, boolean>();
  const path: { node: Node | undefined; rest: Node[] }[] = [{ node: undefined, rest: [...starts] }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    const next = top.rest.pop();
    if (next === undefined) {
      if (top.node !== undefined) isOnPath.set(top.node, false);
      path.pop();
    } else if (isOnPath.get(next)) {
      return true;
    } else if (!isOnPath.has(next)) {
      isOnPath.set(next, true);
      path.push({ node: next, rest: [...successors(next)] });
    }
  }
  return false;
}
