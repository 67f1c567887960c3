// As in PCRE2, each branch of a look-behind has a fixed length, but the branches may differ. A back-reference or a call
// counts as long as its group, which may come later, so lengths are worked out when the whole pattern has been read.

import { alternation, concat, fold, Holds, type Node } from "../ast.js";
import { constructOf, type Look, look } from "./constructs.js";
import type { Groups } from "./groups.js";

/** How many groups may refer to one another in a row. */
const MAX_DEPTH = 200;
const VARIES = Number.NaN;

export class LookBehinds {
  /** Where each one opens. */
  private readonly starts = new Map<Node, number>();
  private readonly groupLengths = new Map<number, number>();

  constructor(private readonly groups: Groups) {}

  /** The node for a look-behind that opens at `start`. With `isOneNode`, that node is a look-around. */
  add(branches: readonly Node[], negative: boolean, isAtomic: boolean, start: number, isOneNode: boolean): Node {
    const behind = (body: Node, isNegative: boolean): Node => {
      const node = look(body, isNegative, 0, isAtomic);
      this.starts.set(node, start);
      return node;
    };
    const whole = alternation(branches);
    const isPlain = (whole.holds & Holds.Extension) === 0;
    if (branches.length === 1 || (isPlain && whole.minLength === whole.maxLength)) return behind(whole, negative);
    const isSeparable = isPlain && !isOneNode && (whole.holds & Holds.Group) === 0;
    const parts = branches.map((branch) => behind(branch, negative && isSeparable));
    if (isSeparable && negative) return concat(parts);
    // The look-around that holds the parts has a length of 0.
    return isSeparable || !isAtomic ? alternation(parts) : behind(alternation(parts), negative);
  }

  /** Sets how far back each one starts. Gives where the first without a fixed length opens, if there is one. */
  measure(): number | undefined {
    for (const [node, start] of this.starts) {
      const length = this.lengthOf(node.children[0], 0);
      if (Number.isNaN(length)) return start;
      (constructOf(node) as Look).back = length;
    }
    return undefined;
  }

  private lengthOf(root: Node, depth: number): number {
    // A group has no fixed length if it holds a look-behind that refers to it.
    const isOpen = (node: Node): boolean => constructOf(node)?.type !== "look" || (depth > 0 && this.starts.has(node));
    return fold<number>(root, (node, lengths) => this.combine(node, lengths, depth), isOpen);
  }

  private combine(node: Node, lengths: readonly number[], depth: number): number {
    const common = (some: readonly number[]): number => (some.every((each) => each === some[0]) ? some[0] : VARIES);
    switch (node.kind) {
      case "chars":
        return 1;
      case "concat": {
        const end = node.children.findIndex(endsPath);
        return lengths.slice(0, end < 0 ? undefined : end).reduce((sum, length) => sum + length, 0);
      }
      case "repeat":
        return node.value.min === node.value.max || lengths[0] === 0 ? node.value.min * lengths[0] : VARIES;
      case "alternation":
      case "group":
        return common(lengths);
    }
    const value = constructOf(node);
    switch (value?.type) {
      case "atomic":
      case "opaque":
        return lengths[0];
      case "conditional":
        return value.test.asks === "matched" && value.test.groups.length === 0
          ? lengths[1]
          : common(lengths.slice(0, 2));
      case "reference":
        return this.groups.sharesNumbers || value.groups.length > 1
          ? VARIES
          : this.lengthOfGroup(value.groups[0], depth);
      case "look":
        return lengths.some(Number.isNaN) ? VARIES : 0;
      case "call":
        return this.lengthOfGroup(value.groups[0], depth);
      default:
        return 0;
    }
  }

  private lengthOfGroup(number: number, depth: number): number {
    const { groupLengths } = this;
    const group = this.groups.get(number);
    if (group === undefined || depth > MAX_DEPTH) return VARIES;
    if (!groupLengths.has(number)) {
      // A group that refers to itself finds this.
      groupLengths.set(number, VARIES);
      groupLengths.set(number, this.lengthOf(group, depth + 1));
    }
    return groupLengths.get(number) as number;
  }
}

function endsPath(node: Node): boolean {
  const value = constructOf(node);
  return value?.type === "verb" && (value.verb === "accept" || value.verb === "fail");
}
