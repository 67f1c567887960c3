// Bounded backtracker. It tries every parse straight on the syntax tree, so it has nothing to build, and gives up when a
// fixed number of steps has run out. It serves a new pattern's first short searches, under POSIX's rule and with no
// repetition of something that may be empty.

import { ASCII_END, type CharSet } from "../../charset/char-set.js";
import { Contexts } from "../../compile/contexts.js";
import { type Input, MatchKind } from "../../input/input.js";
import type { Assertion } from "../../syntax/assertion.js";
import { type Alternation, forEachNode, Holds, type Node, type Pattern } from "../../syntax/ast.js";
import { Outcome } from "../outcome.js";

/** Among more branches than this, those that can start with a character are picked out once. */
const FEW_BRANCHES = 8;
const FEW_FIRST_CHARS = 4;
const NO_BRANCHES: Node[] = [];

const enum Resume {
  /** A repetition that takes no more iterations. */
  Leave = -1,
  /** A run of single characters that gives one back. */
  Shorten = -2,
}

/** Where to go on once a subexpression has matched. */
interface Frame {
  readonly node: Node;
  /** The next item, or the iterations done. */
  readonly index: number;
  readonly start: number;
  readonly outer: Frame | undefined;
}

/** A path's history, the latest first: where each frame's subexpression ended, or with -1 that an iteration began. */
interface Mark {
  readonly frame: Frame;
  readonly position: number;
  readonly earlier: Mark | undefined;
}

/** An alternative that is still to be tried. */
interface Choice {
  readonly node: Node;
  readonly index: number;
  readonly position: number;
  /** The shortest that a run may become. */
  readonly lowest: number;
  readonly frame: Frame | undefined;
  readonly marks: Mark | undefined;
}

export class BoundedBacktracker {
  private readonly choices: Choice[] = [];
  private readonly assertions: Assertion[] = [];
  private readonly contexts: Contexts[] = [];
  /** For a long list of branches, by ASCII character. */
  private branchesByChar: Map<Node, Node[][] | undefined> | undefined = undefined;

  /** `steps` is all the work that it may ever do. */
  constructor(
    private readonly pattern: Pattern,
    private steps: number,
  ) {}

  /** Without groups, parses need not be told apart. */
  search(input: Input, matchKind: MatchKind, withGroups: boolean, slots: Int32Array): Outcome {
    for (let start = input.spanStart; start <= input.end; start = input.after(start)) {
      const outcome = this.matchAt(input, start, matchKind, withGroups, slots);
      if (outcome !== Outcome.NoMatch || input.anchored) return outcome;
    }
    return Outcome.NoMatch;
  }

  private matchAt(input: Input, start: number, matchKind: MatchKind, withGroups: boolean, slots: Int32Array): Outcome {
    const { choices } = this;
    let node = this.pattern.root;
    let index = 0;
    let position = start;
    let lowest = 0;
    let frame: Frame | undefined;
    let marks: Mark | undefined;
    let top = 0;
    let longest = -1;
    let best: Mark | undefined;
    // The path under way left the best one at the choice that stood at `forkAt`.
    let forkAt = 0;
    let fork: Frame | undefined;
    while (this.steps-- > 0) {
      const { children } = node;
      let inner: Node | undefined;
      switch (node.kind) {
        case "chars":
          position = this.after(input, node.value, position);
          break;
        case "concat":
          while (position >= 0 && inner === undefined && index < children.length) {
            const item = children[index++];
            if (item.kind === "chars") position = this.after(input, item.value, position);
            else inner = item;
          }
          if (inner !== undefined && index < children.length) frame = { node, index, start: position, outer: frame };
          break;
        case "alternation": {
          const branches = children.length > FEW_BRANCHES ? this.branchesAt(input, node, position) : children;
          index = this.likelyBranch(input, branches, index, position);
          if (index + 1 < branches.length) choices[top++] = { node, index: index + 1, position, lowest, frame, marks };
          if (index < branches.length) inner = branches[index];
          else position = -1;
          break;
        }
        case "group":
          if (index > 0) break;
          if (withGroups) frame = { node, index: 1, start: position, outer: frame };
          inner = children[0];
          break;
        case "repeat": {
          const { min, max } = node.value;
          const body = children[0];
          if (body.kind === "chars") {
            if (index === Resume.Shorten) {
              input.charBefore(position);
              position -= input.width;
            } else {
              lowest = this.afterRun(input, body.value, position, min, min);
              position = lowest < 0 ? lowest : this.afterRun(input, body.value, lowest, 0, max - min);
            }
            if (position > lowest) choices[top++] = { node, index: Resume.Shorten, position, lowest, frame, marks };
          } else if (index !== Resume.Leave && index < max) {
            if (index >= min) choices[top++] = { node, index: Resume.Leave, position, lowest, frame, marks };
            frame = { node, index: index + 1, start: position, outer: frame };
            if (withGroups && index > 0) marks = { frame, position: -1, earlier: marks };
            inner = body;
          }
          break;
        }
        case "assert":
          if (!this.holds(input, node.value, position)) position = -1;
      }
      if (inner !== undefined) {
        node = inner;
        index = 0;
        continue;
      }
      if (position >= 0 && frame !== undefined) {
        if (withGroups) marks = { frame, position, earlier: marks };
        ({ node, index } = frame);
        frame = frame.outer;
        continue;
      }
      const counts = position >= 0 && (!input.full || position === input.end);
      if (counts && (position > longest || (position === longest && withGroups && this.beats(marks, best, fork)))) {
        longest = position;
        best = marks;
        if (matchKind === MatchKind.Any || (!withGroups && position === input.end)) top = 0;
        forkAt = top;
      }
      if (top === 0) {
        if (longest < 0) return Outcome.NoMatch;
        slots[0] = start;
        slots[1] = longest;
        if (withGroups) writeGroups(best, slots);
        return Outcome.Match;
      }
      ({ node, index, position, lowest, frame, marks } = choices[--top]);
      if (top < forkAt) {
        forkAt = top;
        fork = frame;
      }
    }
    return Outcome.GaveUp;
  }

  /** The position after a member of the set, or -1. */
  private after(input: Input, set: CharSet, position: number): number {
    this.steps--;
    return position < input.end && set.has(input.charAt(position)) ? position + input.width : -1;
  }

  /** The position after as many members as there are, or -1 if they are too few. */
  private afterRun(input: Input, set: CharSet, from: number, min: number, max: number): number {
    let position = from;
    for (let count = 0; count < max; count++) {
      const next = this.after(input, set, position);
      if (next < 0) return count < min ? -1 : position;
      position = next;
    }
    return position;
  }

  private holds(input: Input, assertion: Assertion, position: number): boolean {
    let known = this.assertions.indexOf(assertion);
    if (known < 0) {
      known = this.assertions.push(assertion) - 1;
      this.contexts.push(new Contexts(this.pattern, [assertion]));
    }
    const contexts = this.contexts[known];
    return (
      ((assertion.table[input.contextBefore(position, contexts)] >> input.contextAfter(position, contexts)) & 1) !== 0
    );
  }

  /** The branches that the character at `position` does not rule out. */
  private branchesAt(input: Input, node: Alternation, position: number): readonly Node[] {
    const char = position < input.end ? input.charAt(position) : -1;
    if (char >> 7 !== 0) return node.children;
    this.branchesByChar ??= new Map();
    if (!this.branchesByChar.has(node)) this.branchesByChar.set(node, this.byFirstChar(node.children));
    const byChar = this.branchesByChar.get(node);
    return byChar === undefined ? node.children : byChar[char];
  }

  /** `undefined` unless each branch starts with a character from a small set. */
  private byFirstChar(branches: readonly Node[]): Node[][] | undefined {
    const byChar = new Array<Node[]>(ASCII_END).fill(NO_BRANCHES);
    let room = FEW_FIRST_CHARS * branches.length;
    for (const branch of branches) {
      const first = branch.kind === "concat" && branch.children.length > 0 ? branch.children[0] : branch;
      if (first.kind !== "chars" || room < 0) return undefined;
      for (let word = 0; word < 4; word++) {
        for (let bits = first.value.ascii[word] | 0; bits !== 0; bits &= bits - 1, room--) {
          const char = 32 * word + 31 - Math.clz32(bits & -bits);
          if (byChar[char] === NO_BRANCHES) byChar[char] = [branch];
          else byChar[char].push(branch);
        }
      }
    }
    return byChar;
  }

  /** The first branch from `from` on that the two characters at `position` do not rule out. */
  private likelyBranch(input: Input, branches: readonly Node[], from: number, position: number): number {
    if (position + 1 >= input.end) return from;
    const first = input.charAt(position);
    const second = input.width === 1 ? input.charAt(position + 1) : undefined;
    for (let index = from; ; index++, this.steps--) {
      if (index === branches.length || branches[index].kind !== "concat") return index;
      const items = branches[index].children;
      if (items.length < 2 || items[0].kind !== "chars") return index;
      const passes = second === undefined || items[1].kind !== "chars" || items[1].value.has(second);
      if (passes && items[0].value.has(first)) return index;
    }
  }

  /** POSIX's tie-break (see `Rule`), from where each subexpression around the fork ended on the two paths. */
  private beats(marks: Mark | undefined, best: Mark | undefined, fork: Frame | undefined): boolean {
    let lead = 0;
    for (let frame = fork; frame !== undefined; frame = frame.outer)
      lead = this.endOf(frame, marks) - this.endOf(frame, best) || lead;
    return lead > 0;
  }

  private endOf(frame: Frame, marks: Mark | undefined): number {
    let mark = marks as Mark;
    for (; mark.frame !== frame; this.steps--) mark = mark.earlier as Mark;
    return mark.position;
  }
}

/** A group has its last match, unless a later iteration around it has begun. */
function writeGroups(marks: Mark | undefined, slots: Int32Array): void {
  const open = -2;
  const close = (node: Node): void => {
    if (node.kind === "group" && slots[2 * node.value] === open) slots[2 * node.value] = -1;
  };
  for (let slot = 2; slot < slots.length; slot++) slots[slot] = slot & 1 ? -1 : open;
  for (let mark = marks; mark !== undefined; mark = mark.earlier) {
    const { node, start } = mark.frame;
    if (mark.position < 0) {
      if (node.holds & Holds.Group) forEachNode(node, close);
    } else if (node.kind === "group" && slots[2 * node.value] === open) {
      slots[2 * node.value] = start;
      slots[2 * node.value + 1] = mark.position;
    }
  }
  for (let slot = 2; slot < slots.length; slot += 2) if (slots[slot] === open) slots[slot] = -1;
}
