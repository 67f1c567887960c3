import { BoundaryFlag, Context, defineAssertion, isBoundaryWithout } from "../assertion.js";
import { assert, type Node } from "../ast.js";
import type { Anchor } from "./observer.js";

type Test = (before: Context, after: Context) => boolean;

const TESTS: Record<Anchor, Test> = {
  "line-start": (before) => before === Context.LineFeed || isBoundaryWithout(before, BoundaryFlag.NotLine),
  "line-end": (_, after) => after === Context.LineFeed || isBoundaryWithout(after, BoundaryFlag.NotLine),
  "text-start": (before) => isBoundaryWithout(before, BoundaryFlag.NotText),
  "text-end": (_, after) => isBoundaryWithout(after, BoundaryFlag.NotText),
  "word-start": (before, after) => before !== Context.Word && after === Context.Word,
  "word-end": (before, after) => before === Context.Word && after !== Context.Word,
  "word-boundary": (before, after) => (before === Context.Word) !== (after === Context.Word),
  "not-word-boundary": (before, after) => (before === Context.Word) === (after === Context.Word),
};

/** `^` and `$` where the whole subject is one line. */
const ONE_LINE_TESTS: Partial<Record<Anchor, Test>> = {
  "line-start": (before) => isBoundaryWithout(before, BoundaryFlag.NotLine),
  "line-end": (_, after) => isBoundaryWithout(after, BoundaryFlag.NotLine),
};

export const GNU_ANCHORS: Readonly<Record<string, Anchor>> = {
  "`": "text-start",
  "'": "text-end",
  "<": "word-start",
  ">": "word-end",
  b: "word-boundary",
  y: "word-boundary",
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
