import type { Assertion } from "../../../syntax/assertion.js";
import { fold, Holds, type Node } from "../../../syntax/ast.js";
import { constructOf, type Verb } from "../../../syntax/perl/constructs.js";

/** What a pattern uses, as far as that decides how it may be run. */
export class Features {
  readonly assertions = new Set<Assertion>();
  /** Groups whose value can change what matches. */
  readonly consulted = new Set<number>();
  /** Those of them that can be consulted while they are open, when they must still have their last value. */
  readonly consultedInside = new Set<number>();
  readonly called = new Set<number>();
  /** Groups that can be set more than once on one path. */
  readonly repeated = new Set<number>();
  readonly verbs = new Set<Verb>();
  /** Whether a verb can drop choices. */
  cuts = false;
  hasKeep = false;
  /** A script run or a non-atomic look-around goes by where it began, which a memo does not record. */
  remembersPositions = false;
  /** A group is inside a look-around or an atomic group, and as in Boost, backtracking past that does not unset it. */
  hasScopedGroups = false;

  constructor(
    root: Node,
    private readonly copiesBoost: boolean,
  ) {
    const unrepeated: number[] = [];
    // Each node gives how many groups were waiting in `unrepeated` when it began.
    fold<number>(root, (node, starts) => {
      const start = starts[0] ?? unrepeated.length;
      if (node.kind === "assert") this.assertions.add(node.value);
      else if (node.kind === "group") unrepeated.push(node.value);
      else if (node.kind === "extension") this.addConstruct(node);
      else if (node.kind === "repeat" && node.value.max > 1) {
        for (const group of unrepeated.splice(start)) this.repeated.add(group);
      }
      return start;
    });
    if (!copiesBoost && this.consulted.size > 0) this.findConsultedInside(root);
  }

  /** Whether the answer can depend on which hopeless paths are tried, and in what order. */
  get showsFailedPaths(): boolean {
    return this.copiesBoost && (this.hasScopedGroups || this.hasControlVerbs);
  }

  /** Whether a verb can end a match, or a search, before the pattern would. */
  get hasControlVerbs(): boolean {
    return this.cuts || this.verbs.has("accept");
  }

  /** Whether a state that has failed once will fail again. */
  get canMemoize(): boolean {
    return !this.cuts && !this.remembersPositions && !(this.hasScopedGroups && this.consulted.size > 0);
  }

  private findConsultedInside(root: Node): void {
    const lastConsulted = new Map<number, number>();
    let visited = 0;
    // Each node gives how many nodes had been visited when it began.
    fold<number>(root, (node, starts) => {
      const start = starts[0] ?? visited;
      for (const group of groupsConsultedBy(node)) lastConsulted.set(group, visited);
      if (node.kind === "group" && this.consulted.has(node.value)) {
        if (this.called.size > 0 || (lastConsulted.get(node.value) ?? -1) >= start)
          this.consultedInside.add(node.value);
      }
      visited++;
      return start;
    });
  }

  private addConstruct(node: Node): void {
    const value = constructOf(node);
    switch (value?.type) {
      case "look":
      case "atomic":
        this.remembersPositions ||= value.type === "look" && !value.isAtomic;
        this.hasScopedGroups ||= this.copiesBoost && (node.holds & Holds.Group) !== 0;
        break;
      case "conditional":
      case "reference":
        for (const group of groupsConsultedBy(node)) this.consulted.add(group);
        break;
      case "call":
        this.called.add(value.groups[0]);
        break;
      case "verb":
        this.verbs.add(value.verb);
        this.cuts ||= value.verb !== "accept" && value.verb !== "fail" && value.verb !== "mark";
        break;
      case "opaque":
        this.remembersPositions ||= value.accepts !== undefined;
        break;
      case "keep":
        this.hasKeep = true;
    }
  }
}

function groupsConsultedBy(node: Node): readonly number[] {
  const value = constructOf(node);
  if (value?.type === "reference") return value.groups;
  return value?.type === "conditional" && value.test.asks === "matched" ? value.test.groups : [];
}

/** The first thing that every attempt runs, looking into groups. With `pastTests`, what consumes nothing is skipped. */
export function leadingNode(root: Node, pastTests: boolean): Node {
  const isTest = (node: Node): boolean => pastTests && (node.kind === "assert" || constructOf(node)?.type === "look");
  for (let node = root; ; ) {
    const opens =
      node.kind === "concat" || node.kind === "group" || (pastTests && constructOf(node)?.type === "atomic");
    const inner = opens ? node.children.find((child) => !isTest(child)) : undefined;
    if (inner === undefined) return node;
    node = inner;
  }
}
