import { remember } from "../../charset/once.js";
import { type Group, Holds, type Node } from "../ast.js";
import { constructOf, type Test } from "./constructs.js";

/** The marked groups that a pattern has opened so far. */
export class Groups {
  /** The number of the last one. A branch reset winds it back. */
  count = 0;
  /** The groups with each name, in the order they were written. A name that is only referred to has none. */
  names = new Map<string, number[]>();
  /** Where the two parentheses of each stand in the source, in the order they were opened. */
  readonly locations: [open: number, close: number][] = [];
  /** Lists whose first member is called, or asked about by `(?(R&name)…)`. They are checked at the end. */
  readonly called: (readonly number[])[] = [];
  readonly askedAbout: (readonly number[])[] = [];
  sharesNumbers = false;
  /** References to groups that may still be to come, each with the index where it starts. */
  private readonly expected: { readonly groups: readonly number[]; readonly start: number; readonly name?: string }[] =
    [];
  private readonly nameTests: { readonly test: Test; readonly start: number; readonly name: string }[] = [];
  private readonly nameOfNumber = new Map<number, string>();
  /** The first closed group with each number. */
  private readonly closed = new Map<number, Group>();

  named(name: string): number[] {
    return remember(this.names, name, () => []);
  }

  /** Gives the last group a name. Says what PCRE2 has against that, if anything. */
  name(name: string, allowsDuplicates: boolean): string | undefined {
    const { count } = this;
    const earlier = remember(this.nameOfNumber, count, () => name);
    const numbers = this.named(name);
    // In a branch reset, one group can be named again.
    if (earlier === name && this.sharesNumbers && numbers.includes(count)) return undefined;
    numbers.push(count);
    if (earlier !== name) return `group ${count} has two names, ${earlier} and ${name}`;
    return numbers.length > 1 && !allowsDuplicates ? `two groups are named ${name}, which needs (?J)` : undefined;
  }

  /** Notes that the first of `groups` must exist by the end of the pattern. */
  expect<T extends readonly number[]>(groups: T, start: number, name?: string): T {
    this.expected.push({ groups, start, name });
    return groups;
  }

  /** What `(?(name)` asks. `R` and `R1` ask about a recursion, unless some group turns out to have that name. */
  testOfName(name: string, start: number): Test {
    const test: Test = { asks: "matched", groups: this.named(name) };
    this.nameTests.push({ test, start, name });
    return test;
  }

  /** Settles the references once the whole pattern has been read. Gives the first that has no group, if any. */
  resolve(): { readonly start: number; readonly detail: string } | undefined {
    for (const { test, start, name } of this.nameTests) {
      if (this.named(name).length > 0) continue;
      const number = Number(name.slice(1));
      if (!/^R\d*$/.test(name)) this.expect([], start, name);
      else Object.assign(test, { asks: "recursion", groups: number > 0 ? this.expect([number], start) : undefined });
    }
    // A reference may have put its name in the table before the group did.
    this.names = new Map([...this.names].filter(([, groups]) => groups.length > 0).sort((a, b) => a[1][0] - b[1][0]));
    const missing = this.expected.find(({ groups }) => groups.length === 0 || groups[0] > this.count);
    if (missing === undefined) return undefined;
    const { start, name, groups } = missing;
    return {
      start,
      detail: name === undefined ? `the pattern has no group ${groups[0]}` : `no group is named ${name}`,
    };
  }

  close(node: Group): void {
    if (!this.closed.has(node.value)) this.closed.set(node.value, node);
  }

  get(number: number): Group | undefined {
    return this.closed.get(number);
  }

  /** What Boost finds wrong with the pattern's recursions, if anything. Group 0 is `whole`. */
  recursionFault(whole: Node): string | undefined {
    if (this.called.length === 0) return undefined;
    const target = (groups: readonly number[]): Node | undefined => (groups[0] === 0 ? whole : this.get(groups[0]));
    if ([...this.called, ...this.askedAbout].some((groups) => target(groups) === undefined)) {
      return "a recursion refers to a group that does not exist";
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
    return hasCycle(starts, leading) ? "a group calls itself before it has matched anything" : undefined;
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
