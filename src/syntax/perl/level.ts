import { alternation, concat, type Node } from "../ast.js";
import { constructOf } from "./constructs.js";
import type { Sequence } from "./escapes.js";
import type { Opening } from "./openings.js";

/** What came last in a branch. */
export const enum Last {
  /** The start of the pattern or of a group. */
  Opening,
  Caret,
  /** `\K`, after which a bar counts as closing an empty alternative. */
  Keep,
  /** What a conditional asks. */
  Test,
  /** One character, written as one. */
  Character,
  /** Anything else that can be repeated. */
  Atom,
  /** A bar, an anchor or a repetition. */
  Other,
}

/** The pattern, or a group that is still open. */
export class Level implements Sequence {
  readonly branches: Node[] = [];
  items: Node[] = [];
  last = Last.Opening;
  /** Whether Boost can measure it for a look-behind, where it counts repetitions only of single characters. */
  private isRigid = true;
  /** The highest group number that any of its branches has reached. */
  highestGroup = 0;
  /** A conditional's look-around. */
  test: Node | undefined = undefined;
  hasRepeatedTest = false;

  constructor(
    readonly opening: Opening,
    /** The index of its parenthesis. */
    readonly start: number,
    /** The mode outside it. */
    readonly outerMode: number,
    /** The number of the last group before its contents: its own, if it is marked. */
    readonly groupsBefore: number,
    /** It is a look-around, or inside one. */
    readonly isInLook: boolean,
    readonly location?: [open: number, close: number],
  ) {}

  addAtom(node: Node, isRigid = true): void {
    this.add(node, node.kind === "chars" ? Last.Character : Last.Atom, isRigid);
  }

  addAnchor(node: Node): void {
    this.add(node, constructOf(node)?.type === "keep" ? Last.Keep : Last.Other);
  }

  add(node: Node, last: Last, isRigid = true): void {
    this.items.push(node);
    this.last = last;
    this.isRigid &&= isRigid;
  }

  /** It is a conditional whose look-around is still to come. */
  get awaitsTest(): boolean {
    const { opening } = this;
    return opening.kind === "conditional" && opening.test.asks === "look" && this.test === undefined;
  }

  setTest(node: Node): void {
    this.test = node;
    this.last = Last.Test;
  }

  /** Whether Boost's look-behind can hold its finished branches. */
  get hasFixedLength(): boolean {
    const length = this.branches[0].minLength;
    return this.isRigid && this.branches.every((branch) => branch.minLength === length && branch.maxLength === length);
  }

  endBranch(): void {
    this.branches.push(concat(this.items));
    this.items = [];
    this.last = Last.Other;
  }

  /** Ends the last branch, and gives them all as one node. */
  finish(): Node {
    this.endBranch();
    return alternation(this.branches);
  }
}
