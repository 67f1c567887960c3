import { CharSet } from "../../charset/char-set.js";
import { remember } from "../../charset/once.js";
import { defineAssertion, EdgeFlag, isEdge, isEdgeWithout, Side } from "../assertion.js";
import { type Assert, assert, concat, type Node } from "../ast.js";
import { construct } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import { Mode, Reading } from "./dialect.js";

const NARROW_SEPARATORS = CharSet.of(0x0c);
const WIDE_SEPARATORS = CharSet.fromRanges([0x0c, 0x0c, 0x85, 0x85, 0x2028, 0x2029]);

/** What ends a line, besides LF and CR. */
export function separatorsOf(cursor: Cursor): CharSet {
  return cursor.isWide ? WIDE_SEPARATORS : NARROW_SEPARATORS;
}

export function lineEndsOf(cursor: Cursor): CharSet {
  return CharSet.union([CharSet.of(0x0a), CharSet.of(0x0d), separatorsOf(cursor)]);
}

const endsLine = (side: Side): boolean => side >= Side.LineFeed && side <= Side.Separator;
const splitsCrLf = (before: Side, after: Side): boolean => before === Side.CarriageReturn && after === Side.LineFeed;
const allowsWordEdge = (side: Side): boolean => !isEdge(side) || isEdgeWithout(side, EdgeFlag.NotWord);
const isLineEdge = (side: Side): boolean => isEdgeWithout(side, EdgeFlag.NotLine);

const TESTS = {
  lineStart: (before, after) => isLineEdge(before) || (endsLine(before) && !splitsCrLf(before, after)),
  lineEnd: (before, after) => isLineEdge(after) || (endsLine(after) && !splitsCrLf(before, after)),
  posixLineStart: (before) => isLineEdge(before) || before === Side.LineFeed,
  posixLineEnd: (_, after) => isLineEdge(after) || after === Side.LineFeed,
  firstLineStart: (before) => isLineEdge(before),
  lastLineEnd: (_, after) => isLineEdge(after),
  textStart: (before) => isEdgeWithout(before, EdgeFlag.NotText),
  textEnd: (_, after) => isEdgeWithout(after, EdgeFlag.NotText),
  wordStart: (before, after) => after === Side.Word && before !== Side.Word && allowsWordEdge(before),
  wordEnd: (before, after) => before === Side.Word && after !== Side.Word && allowsWordEdge(after),
  wordBoundary: (before, after) =>
    (before === Side.Word) !== (after === Side.Word) && allowsWordEdge(before) && allowsWordEdge(after),
  // Unlike Perl's, it holds at neither edge of the text.
  noWordBoundary: (before, after) =>
    (before === Side.Word) === (after === Side.Word) && !isEdge(before) && !isEdge(after),
  noLineFeedNext: (_, after) => after !== Side.LineFeed,
} satisfies Record<string, (before: Side, after: Side) => boolean>;

export type Anchor = keyof typeof TESTS;

const nodes = new Map<Anchor, Assert>();

export function anchor(name: Anchor): Assert {
  return remember(nodes, name, () => assert(defineAssertion(TESTS[name])));
}

/** `\A`. */
export function textStart({ reading }: Cursor): Node {
  return reading & Reading.AfterContext ? construct({ type: "place", place: "buffer-start" }) : anchor("textStart");
}

/** `^`. */
export function caret(cursor: Cursor): Node {
  const { reading } = cursor;
  const isMultiline = (cursor.mode & Mode.Multiline) !== 0;
  if (reading & Reading.PosixLines) return anchor(isMultiline ? "posixLineStart" : "firstLineStart");
  if (!isMultiline) return textStart(cursor);
  if (!(reading & Reading.SingleLine)) return anchor("lineStart");
  if (!(reading & Reading.AfterContext)) return anchor("firstLineStart");
  return concat([construct({ type: "place", place: "range-start" }), anchor("lineStart")]);
}

/** `$`. */
export function dollar({ mode, reading }: Cursor): Node {
  const isMultiline = (mode & Mode.Multiline) !== 0;
  if (reading & Reading.PosixLines) return anchor(isMultiline ? "posixLineEnd" : "lastLineEnd");
  if (!isMultiline) return anchor("textEnd");
  return anchor(reading & Reading.SingleLine ? "lastLineEnd" : "lineEnd");
}
