import { CharSet } from "../../charset/char-set.js";
import { remember } from "../../charset/once.js";
import { BoundaryFlag, Context, defineAssertion, isBoundary, isBoundaryWithout } from "../assertion.js";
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

const endsLine = (context: Context): boolean => context >= Context.LineFeed && context <= Context.Separator;
const splitsCrLf = (before: Context, after: Context): boolean =>
  before === Context.CarriageReturn && after === Context.LineFeed;
const allowsWordBoundary = (context: Context): boolean =>
  !isBoundary(context) || isBoundaryWithout(context, BoundaryFlag.NotWord);
const isLineBoundary = (context: Context): boolean => isBoundaryWithout(context, BoundaryFlag.NotLine);

const TESTS = {
  lineStart: (before, after) => isLineBoundary(before) || (endsLine(before) && !splitsCrLf(before, after)),
  lineEnd: (before, after) => isLineBoundary(after) || (endsLine(after) && !splitsCrLf(before, after)),
  posixLineStart: (before) => isLineBoundary(before) || before === Context.LineFeed,
  posixLineEnd: (_, after) => isLineBoundary(after) || after === Context.LineFeed,
  firstLineStart: (before) => isLineBoundary(before),
  lastLineEnd: (_, after) => isLineBoundary(after),
  textStart: (before) => isBoundaryWithout(before, BoundaryFlag.NotText),
  textEnd: (_, after) => isBoundaryWithout(after, BoundaryFlag.NotText),
  wordStart: (before, after) => after === Context.Word && before !== Context.Word && allowsWordBoundary(before),
  wordEnd: (before, after) => before === Context.Word && after !== Context.Word && allowsWordBoundary(after),
  wordBoundary: (before, after) =>
    (before === Context.Word) !== (after === Context.Word) && allowsWordBoundary(before) && allowsWordBoundary(after),
  // Unlike Perl's, it holds at neither edge of the text.
  noWordBoundary: (before, after) =>
    (before === Context.Word) === (after === Context.Word) && !isBoundary(before) && !isBoundary(after),
  noLineFeedNext: (_, after) => after !== Context.LineFeed,
} satisfies Record<string, (before: Context, after: Context) => boolean>;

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
