import { defineAssertion, EdgeFlag, isEdgeWithout, Side } from "../assertion.js";
import { assert, type Node } from "../ast.js";
import type { Anchor } from "./observer.js";

type Test = (before: Side, after: Side) => boolean;

const TESTS: Record<Anchor, Test> = {
  "line-start": (before) => before === Side.LineFeed || isEdgeWithout(before, EdgeFlag.NotLine),
  "line-end": (_, after) => after === Side.LineFeed || isEdgeWithout(after, EdgeFlag.NotLine),
  "text-start": (before) => isEdgeWithout(before, EdgeFlag.NotText),
  "text-end": (_, after) => isEdgeWithout(after, EdgeFlag.NotText),
  "word-start": (before, after) => before !== Side.Word && after === Side.Word,
  "word-end": (before, after) => before === Side.Word && after !== Side.Word,
  "word-boundary": (before, after) => (before === Side.Word) !== (after === Side.Word),
  "not-word-boundary": (before, after) => (before === Side.Word) === (after === Side.Word),
};

/** `^` and `$` where the whole subject is one line. */
const ONE_LINE_TESTS: Partial<Record<Anchor, Test>> = {
  "line-start": (before) => isEdgeWithout(before, EdgeFlag.NotLine),
  "line-end": (_, after) => isEdgeWithout(after, EdgeFlag.NotLine),
};

export const GNU_ANCHORS: Readonly<Record<string, Anchor>> = {
  "`": "text-start",
  "'": "text-end",
  "<": "word-start",
  ">": "word-end",
  b: "word-boundary",
  B: "not-word-boundary",
};

const nodes = new Map<Test, Node>();

export function anchorNode(anchor: Anchor, newlineEndsLine: boolean): Node {
  const test = (newlineEndsLine ? undefined : ONE_LINE_TESTS[anchor]) ?? TESTS[anchor];
  let node = nodes.get(test);
  if (node === undefined) {
    node = assert(defineAssertion(test));
    nodes.set(test, node);
  }
  return node;
}
