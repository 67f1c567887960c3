// What a backslash can introduce, outside brackets.

import { CharSet } from "../../charset/char-set.js";
import { chars, type Node } from "../ast.js";
import { ErrorCode } from "../errors.js";
import { type Anchor, anchor, textEndOrFinalNewline, textStart } from "./anchors.js";
import { badEscape, literal, readEscapedCharacter } from "./characters.js";
import { membersOf, namedClass, readProperty, readShorthand } from "./classes.js";
import { construct } from "./constructs.js";
import { seesCounts } from "./counts.js";
import type { Cursor } from "./cursor.js";
import { Escapes } from "./dialect.js";
import type { Groups } from "./groups.js";
import { readNumberedReference, readReference } from "./references.js";
import { dot, graphemeCluster, lineBreak, notLineEnd } from "./sequences.js";

/** Where the nodes go. The kind of the last one decides what may follow it. */
export interface Sequence {
  /** Something to repeat. `isRigid` is false if Boost's look-behind cannot hold it. */
  addAtom(node: Node, isRigid?: boolean): void;
  addAnchor(node: Node): void;
}

const ANCHORS: Readonly<Record<string, Anchor>> = {
  "<": "wordStart",
  ">": "wordEnd",
  b: "wordBoundary",
  "'": "textEnd",
  z: "textEnd",
};

/** Emacs's syntax classes that are lists of characters. */
const EMACS_LISTS: Readonly<Record<string, string>> = {
  _: "$&*+-_<>",
  "(": "([{",
  ")": ")]}",
  '"': "\"'`",
  "'": "',#",
  "<": ";",
  ">": "\n\f",
};
const EMACS_CLASSES: Readonly<Record<string, string>> = { s: "space", " ": "space", w: "word", ".": "punct" };

export function addLiteral(cursor: Cursor, codePoint: number, out: Sequence): void {
  out.addAtom(literal(cursor, codePoint));
  if (cursor.observer !== undefined) cursor.report({ kind: "character", codePoint });
}

/** Reads what follows a backslash, unless it is an operator. */
export function readEscape(cursor: Cursor, groups: Groups, out: Sequence): void {
  const { escapes, hasBackrefs } = cursor.dialect;
  const numbered = hasBackrefs ? readNumberedReference(cursor, groups) : undefined;
  const position = numbered || escapes === Escapes.None ? undefined : readPosition(cursor);
  if (numbered !== undefined) {
    out.addAtom(numbered, false);
  } else if (position !== undefined) {
    out.addAnchor(position);
    cursor.report({ kind: "escape" });
  } else if (escapes >= Escapes.Extended || cursor.digit(10) >= 0) {
    readExtendedEscape(cursor, groups, out);
  } else {
    out.addAtom(escapes === Escapes.Emacs ? readEmacsEscape(cursor) : literal(cursor, cursor.character()));
  }
}

function readPosition(cursor: Cursor): Node | undefined {
  const role = cursor.peek();
  const { escapes, copiesBoost, hasBoostExtensions } = cursor.dialect;
  if (!hasBoostExtensions && "<>`'".includes(role)) return undefined;
  let node: Node | undefined;
  if (role === "A" || role === "`") node = textStart(cursor);
  else if (role === "B") node = anchor(copiesBoost ? "innerNoWordBoundary" : "noWordBoundary");
  else if (role in ANCHORS) node = anchor(ANCHORS[role]);
  else if (escapes === Escapes.Emacs) return undefined;
  else if (role === "Z") node = textEndOrFinalNewline(cursor);
  else if (role === "G") node = construct({ type: "place", place: "search-start" });
  else if (role === "K" && escapes === Escapes.Perl) node = construct({ type: "keep" });
  if (node !== undefined) cursor.position++;
  return node;
}

function readExtendedEscape(cursor: Cursor, groups: Groups, out: Sequence): void {
  if (cursor.eat("Q")) {
    readQuoted(cursor, out);
    return;
  }
  const reference = cursor.dialect.escapes === Escapes.Perl ? readReference(cursor, groups) : undefined;
  const isRigid = cursor.peek() !== "X";
  const node = reference ?? readClassOrSequence(cursor);
  if (node === undefined) addLiteral(cursor, readEscapedCharacter(cursor), out);
  else out.addAtom(node, isRigid && node.kind === "chars");
  if (node !== reference) cursor.report({ kind: "escape" });
}

function readClassOrSequence(cursor: Cursor): Node | undefined {
  const { escapes, copiesBoost, hasBoostExtensions } = cursor.dialect;
  const isPerl = escapes === Escapes.Perl;
  const found = readShorthand(cursor, isPerl) ?? readProperty(cursor);
  if (found !== undefined) return chars(membersOf(found));
  if (cursor.eat("X")) return graphemeCluster(cursor);
  if (isPerl && cursor.eat("R")) return lineBreak(cursor);
  if (cursor.eat("C")) {
    if (hasBoostExtensions) return dot(cursor);
    if (!cursor.isWide) return chars(CharSet.ALL);
    throw badEscape(cursor, "\\C could split a character, so it is not supported in a UTF-8 locale");
  }
  if (copiesBoost || !cursor.eat("N")) return undefined;
  if (cursor.peek() !== "{" || seesCounts(cursor)) return notLineEnd(cursor);
  cursor.position--;
  return undefined;
}

/** `\Q…\E`. */
function readQuoted(cursor: Cursor, out: Sequence): void {
  while (!cursor.atEnd && !cursor.eat("\\E")) {
    if (cursor.dialect.copiesBoost && cursor.peek() === "\\" && cursor.peek(1) === "") {
      throw cursor.error(ErrorCode.Escape, "the pattern ends with a backslash", cursor.position + 1);
    }
    cursor.start = cursor.position;
    addLiteral(cursor, cursor.character(), out);
  }
}

function readEmacsEscape(cursor: Cursor): Node {
  const role = cursor.peek();
  if (role === "c" || role === "C") throw cursor.error(ErrorCode.Escape, "Emacs's categories are not supported");
  const codePoint = cursor.character();
  if (role === "w" || role === "W") return chars(membersOf({ set: cursor.locale.word, negated: role === "W" }));
  if (role !== "s" && role !== "S") return literal(cursor, codePoint);
  if (cursor.atEnd) throw badEscape(cursor, "\\s must be followed by the code of a syntax class");
  const code = cursor.text[cursor.position];
  let set: CharSet | undefined;
  if (code in EMACS_CLASSES) set = namedClass(cursor, EMACS_CLASSES[code]);
  else if (code in EMACS_LISTS) set = CharSet.union([...EMACS_LISTS[code]].map((c) => CharSet.of(c.charCodeAt(0))));
  if (set === undefined) throw cursor.error(ErrorCode.CharacterClass, `${code} is not one of Emacs's syntax classes`);
  cursor.position++;
  return chars(membersOf({ set, negated: role === "S" }));
}
