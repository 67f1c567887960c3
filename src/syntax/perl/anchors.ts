import { CharSet } from "../../charset/char-set.js";
import { remember } from "../../charset/once.js";
import { BoundaryFlag, Context, defineAssertion, isBoundary, isBoundaryWithout } from "../assertion.js";
import { type Assert, alternation, assert, chars, concat, type Node, repeat } from "../ast.js";
import { construct, look } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import { Mode, Reading } from "./dialect.js";
import type { Newline } from "./settings.js";

const NARROW_SEPARATORS = CharSet.of(0x0c);
const WIDE_SEPARATORS = CharSet.fromRanges([0x0c, 0x0c, 0x85, 0x85, 0x2028, 0x2029]);

/** What ends a line, besides LF and CR. */
export function separatorsOf(cursor: Cursor): CharSet {
  return cursor.isWide ? WIDE_SEPARATORS : NARROW_SEPARATORS;
}

export const CR_LF: Node = concat([chars(CharSet.of(0x0d)), chars(CharSet.of(0x0a))]);
/** The characters that end a line by themselves, under each convention. */
const LINE_ENDS: Readonly<Record<Newline, CharSet>> = {
  LF: CharSet.of(0x0a),
  CR: CharSet.of(0x0d),
  NUL: CharSet.of(0),
  CRLF: CharSet.EMPTY,
  ANYCRLF: CharSet.fromRanges([0x0a, 0x0a, 0x0d, 0x0d]),
  ANY: CharSet.fromRanges([0x0a, 0x0d, 0x85, 0x85, 0x2028, 0x2029]),
};

export function lineEndsOf(cursor: Cursor): CharSet {
  if (cursor.reading & Reading.PosixLines) return LINE_ENDS[cursor.settings.newline];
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
  pcreLineStart: (before, after) => isLineBoundary(before) || (before === Context.LineFeed && !isBoundary(after)),
  lineFeedOrEnd: (_, after) => isBoundary(after) || after === Context.LineFeed,
  posixLineEnd: (_, after) => isLineBoundary(after) || after === Context.LineFeed,
  firstLineStart: (before) => isLineBoundary(before),
  lastLineEnd: (_, after) => isLineBoundary(after),
  textStart: (before) => isBoundaryWithout(before, BoundaryFlag.NotText),
  textEnd: (_, after) => isBoundaryWithout(after, BoundaryFlag.NotText),
  wordStart: (before, after) => after === Context.Word && before !== Context.Word && allowsWordBoundary(before),
  wordEnd: (before, after) => before === Context.Word && after !== Context.Word && allowsWordBoundary(after),
  wordBoundary: (before, after) =>
    (before === Context.Word) !== (after === Context.Word) && allowsWordBoundary(before) && allowsWordBoundary(after),
  noWordBoundary: (before, after) => (before === Context.Word) === (after === Context.Word),
  // Boost's `\B` holds at neither end of the text.
  innerNoWordBoundary: (before, after) =>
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
  if (reading & Reading.PosixLines) return isMultiline ? afterNewline(cursor) : anchor("firstLineStart");
  if (!isMultiline) return textStart(cursor);
  if (!(reading & Reading.SingleLine)) return anchor("lineStart");
  if (!(reading & Reading.AfterContext)) return anchor("firstLineStart");
  return concat([construct({ type: "place", place: "range-start" }), anchor("lineStart")]);
}

/** `$`. */
export function dollar(cursor: Cursor): Node {
  const { mode, reading, dialect } = cursor;
  const isMultiline = (mode & Mode.Multiline) !== 0;
  if (dialect.dollarBeforeFinalNewline && !isMultiline) return beforeFinalNewline(cursor, anchor("lastLineEnd"));
  if (reading & Reading.PosixLines) return isMultiline ? beforeNewline(cursor) : anchor("lastLineEnd");
  if (!isMultiline) return anchor("textEnd");
  return anchor(reading & Reading.SingleLine ? "lastLineEnd" : "lineEnd");
}

/** `\Z`. */
export function textEndOrFinalNewline(cursor: Cursor): Node {
  if (cursor.dialect.copiesBoost) return construct({ type: "place", place: "final-line-ends" });
  return beforeFinalNewline(cursor, anchor("textEnd"));
}

export function endsLinesAtCrLf({ settings: { newline } }: Cursor): boolean {
  return newline === "CRLF" || newline === "ANYCRLF" || newline === "ANY";
}

function newlineOf(cursor: Cursor): Node {
  const single = chars(lineEndsOf(cursor));
  return endsLinesAtCrLf(cursor) ? alternation([CR_LF, single]) : single;
}

function afterNewline(cursor: Cursor): Node {
  const { newline } = cursor.settings;
  if (newline === "LF") return anchor(cursor.dialect.caretAfterFinalNewline ? "posixLineStart" : "pcreLineStart");
  const behind = newline === "CRLF" ? look(CR_LF, false, 2) : look(chars(lineEndsOf(cursor)), false, 1);
  return alternation([anchor("firstLineStart"), concat([behind, look(anchor("textEnd"), true)])]);
}

function beforeNewline(cursor: Cursor): Node {
  if (cursor.settings.newline === "LF") return anchor("posixLineEnd");
  return alternation([anchor("lastLineEnd"), look(newlineOf(cursor), false)]);
}

/** Two neighbours cannot tell a final newline from another, so this is a look-ahead. */
function beforeFinalNewline(cursor: Cursor, end: Node): Node {
  const body = concat([repeat(newlineOf(cursor), 0, 1), end]);
  if (cursor.settings.newline !== "LF") return look(body, false);
  const value = { type: "look", negative: false, back: 0, isAtomic: true, withoutFinalNewline: end } as const;
  return construct(value, [body], anchor("lineFeedOrEnd"));
}
