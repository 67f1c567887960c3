// Look-around in linear time. Whether a look-around holds depends only on the position, so one backward pass over its
// body gives a bit for every position. From the innermost outwards, each then becomes an assertion that reads its bits.
// See Mamouras and Chattopadhyay, "Efficient Matching of Regular Expressions with Lookaround Assertions".

import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import { buildNfa } from "../../compile/nfa-builder.js";
import type { Input } from "../../input/input.js";
import { type Assertion, defineAssertion } from "../../syntax/assertion.js";
import { alternation, assert, concat, fold, type Node, type Pattern, withChildren } from "../../syntax/ast.js";
import { constructOf, type Look } from "../../syntax/perl/constructs.js";
import { BackwardPass, Detail, positionBefore, ReversedNfa, type Truths } from "./backward-pass.js";

/**
 * How many groups, counting the whole match, a `LookAroundProgram` gives rightly: those before the first one in a
 * positive look-around. It is 0 if a loop's body can be empty, and -1 if the pattern has any other construct.
 */
export function groupsWithinReach({ root, groupCount }: Pattern): number {
  interface Summary {
    readonly reach: number;
    readonly firstGroup: number;
  }
  const none = groupCount + 1;
  return fold<Summary>(root, (node, inner) => {
    const least = (key: keyof Summary): number => inner.reduce((min, each) => Math.min(min, each[key]), none);
    const [reach, firstGroup] = [
      least("reach"),
      node.kind === "group" ? Math.min(node.value, least("firstGroup")) : least("firstGroup"),
    ];
    const value = constructOf(node);
    if (value?.type === "look" && value.isAtomic) {
      // The order of the paths through it does not matter. A negative one never leaves a group set.
      return { reach: reach < 0 ? reach : value.negative ? none : firstGroup, firstGroup };
    }
    if (value?.type === "conditional" && value.test.asks === "look") {
      // As a condition, a negative one sets its groups when it fails.
      return { reach: Math.min(reach, inner[2].firstGroup), firstGroup };
    }
    if (value !== undefined) return { reach: -1, firstGroup };
    const isEmptyLoop = node.kind === "repeat" && node.value.max === Infinity && node.children[0].minLength === 0;
    return { reach: isEmptyLoop ? Math.min(reach, 0) : reach, firstGroup };
  }).reach;
}

interface LookAround {
  readonly look: Look;
  readonly body: ReversedNfa;
  /** What stands for it, and what stands for its opposite if it is a condition. */
  readonly assertion: Assertion;
  opposite?: Assertion;
}

export class LookAroundProgram {
  readonly main: ReversedNfa;
  /** Each after those inside it. */
  private readonly looks: LookAround[] = [];

  constructor(pattern: Pattern) {
    const always = defineAssertion(() => true);
    const reversed = (root: Node): ReversedNfa => new ReversedNfa(buildNfa(root, 0), pattern);
    const root = fold<Node>(pattern.root, (node, children) => {
      const value = constructOf(node);
      if (value === undefined) return withChildren(node, children);
      const assertion = { ...always };
      if (value.type === "look") {
        this.looks.push({ look: value, body: reversed(children[0]), assertion });
        return assert(assertion);
      }
      // A conditional, whose condition is its last child.
      this.looks[this.looks.length - 1].opposite = assertion;
      return alternation([concat([children[2], children[0]]), concat([assert(assertion), children[1]])]);
    });
    this.main = reversed(root);
  }

  /** Where each look-around holds, for a search of `input` from `from` on. */
  evaluate(input: Input, from: number): Truths {
    const { end } = input;
    const behind = this.looks.reduce((sum, { look }) => sum + look.back, 0);
    const lowest = Math.max(from - MAX_CHAR_UNITS * behind, 0);
    const truths = new Map<Assertion, Int32Array>();
    for (const { look, body, assertion, opposite } of this.looks) {
      const pass = new BackwardPass(body, input, Detail.Existence, truths);
      let bits = new Int32Array(((end - lowest) >> 5) + 1);
      // A look-behind has a fixed length, so it holds that many characters after a match of its body starts.
      let target = end;
      for (let position = end, steps = 0; position >= lowest; position = positionBefore(input, position), steps++) {
        const isMatch = pass.step(position, true) >= 0;
        if (steps < look.back) continue;
        if (isMatch) bits[(end - target) >> 5] |= 1 << (end - target);
        target = positionBefore(input, target);
      }
      if (look.negative) bits = bits.map((word) => ~word);
      truths.set(assertion, bits);
      if (opposite !== undefined)
        truths.set(
          opposite,
          bits.map((word) => ~word),
        );
    }
    return truths;
  }
}
