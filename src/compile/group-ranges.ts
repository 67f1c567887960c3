import { fold, type Node, type Repeat } from "../syntax/ast.js";

export interface GroupRange {
  readonly first: number;
  readonly last: number;
}

/** Which groups lie inside each repetition. Groups are numbered from left to right, so they form a range. */
export class GroupRanges {
  private readonly inside = new Map<Node, GroupRange>();
  private readonly referenced = new Set<number>();

  constructor(root: Node) {
    fold<GroupRange | undefined>(root, (node, children) => {
      if (node.kind === "backref") this.referenced.add(node.value.group);
      let range = node.kind === "group" ? { first: node.value, last: node.value } : undefined;
      for (const child of children) {
        if (child !== undefined) range = { first: (range ?? child).first, last: child.last };
      }
      if (node.kind === "repeat" && range !== undefined) this.inside.set(node, range);
      return range;
    });
  }

  /** The groups that an iteration must unset as it starts: all but the one around the whole body, which it sets. */
  clearedBy(node: Repeat): GroupRange | undefined {
    const range = this.inside.get(node);
    if (range === undefined || node.children[0].kind !== "group") return range;
    return range.first === range.last ? undefined : { first: range.first + 1, last: range.last };
  }

  holdsReferenced(node: Repeat): boolean {
    const range = this.inside.get(node);
    return range !== undefined && [...this.referenced].some((group) => group >= range.first && group <= range.last);
  }
}
