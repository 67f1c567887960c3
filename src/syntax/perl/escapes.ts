import { CharSet } from "../../charset/char-set.js";
import { chars, type Node } from "../ast.js";
import { ErrorCode } from "../errors.js";
import { type Anchor, anchor, textStart } from "./anchors.js";
import {
  cased,
  combiningSequence,
  dot,
  lineBreak,
  literal,
  namedClass,
  readClassEscape,
  readEscapedCharacter,
} from "./characters.js";
import { construct, reference } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import { Escapes } from "./dialect.js";
import type { Groups } from "./groups.js";

/** Where the nodes go. The kind of the last one decides what may follow it. */
export interface Sequence {
  /** Something to repeat. `isRigid` is false if a look-behind cannot hold it. */
  addAtom(node: Node, isRigid?: boolean): void;
  addAnchor(node: Node): void;
}

const ANCHORS: Readonly<Record<string, Anchor>> = {
  "<": "wordStart",
  ">": "wordEnd",
  b: "wordBoundary",
  B: "noWordBoundary",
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
const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "<": ">", "'": "'" };

/** Reads what follows a backslash, unless it is an operator. */
export function readEscape(cursor: Cursor, groups: Groups, out: Sequence): void {
  const { escapes, hasBackrefs } = cursor.dialect;
  const digit = cursor.digit(10);
  if (digit > 0 && hasBackrefs) {
    if (groups.get(digit) === undefined) throw cursor.errorAt("\\", ErrorCode.Backref);
    cursor.position++;
    out.addAtom(referenceTo(cursor, groups, digit), false);
    return;
  }
  const position = escapes === Escapes.None ? undefined : readPosition(cursor);
  if (position !== undefined) out.addAnchor(position);
  else if (escapes >= Escapes.Extended || digit >= 0) readExtendedEscape(cursor, groups, out);
  else if (escapes === Escapes.Emacs) out.addAtom(readEmacsEscape(cursor));
  else out.addAtom(literal(cursor, cursor.character()));
}

function readPosition(cursor: Cursor): Node | undefined {
  const role = cursor.peek();
  const { escapes } = cursor.dialect;
  let node: Node | undefined;
  if (role === "A" || role === "`") node = textStart(cursor);
  else if (role in ANCHORS) node = anchor(ANCHORS[role]);
  else if (escapes === Escapes.Emacs) return undefined;
  else if (role === "Z") node = construct({ type: "place", place: "final-line-ends" });
  else if (role === "G") node = construct({ type: "place", place: "search-start" });
  else if (role === "K" && escapes === Escapes.Perl) node = construct({ type: "keep" });
  if (node !== undefined) cursor.position++;
  return node;
}

function classNode(set: CharSet, negated: boolean): Node {
  return chars(negated ? set.complement() : set);
}

function readExtendedEscape(cursor: Cursor, groups: Groups, out: Sequence): void {
  const isPerl = cursor.dialect.escapes === Escapes.Perl;
  const found = readClassEscape(cursor, isPerl ? "v" : "");
  if (found !== undefined) out.addAtom(classNode(found.set, found.negated));
  else if (cursor.eat("Q")) readQuoted(cursor, out);
  else if (cursor.eat("C")) out.addAtom(dot(cursor));
  else if (cursor.eat("X")) out.addAtom(combiningSequence(cursor), false);
  else if (cursor.eat("p")) out.addAtom(classNode(readProperty(cursor), false));
  else if (cursor.eat("P")) out.addAtom(classNode(readProperty(cursor), true));
  else if (isPerl && cursor.eat("R")) out.addAtom(lineBreak(cursor), false);
  else if (isPerl && (cursor.eat("g") || cursor.eat("k"))) out.addAtom(readReference(cursor, groups), false);
  else out.addAtom(literal(cursor, readEscapedCharacter(cursor)));
}

/** `\Q…\E`. */
function readQuoted(cursor: Cursor, out: Sequence): void {
  while (!cursor.atEnd && !cursor.eat("\\E")) {
    if (cursor.peek() === "\\" && cursor.peek(1) === "") throw cursor.error(ErrorCode.Escape, cursor.position + 1);
    out.addAtom(literal(cursor, cursor.character()));
  }
}

function readProperty(cursor: Cursor): CharSet {
  let name: string | undefined;
  if (cursor.eat("{")) name = cursor.until("}");
  else if (!cursor.atEnd) name = String.fromCodePoint(cursor.source.characterAt(cursor.position));
  if (name === undefined) throw cursor.error(ErrorCode.Escape);
  cursor.character();
  const set = namedClass(cursor, name);
  if (set === undefined) throw cursor.error(ErrorCode.CharacterClass, undefined, "Unknown character class");
  return set;
}

/** What follows `\g` or `\k`: a number, a number counted backwards, or a name. */
function readReference(cursor: Cursor, groups: Groups): Node {
  const closer: string | undefined = CLOSERS[cursor.peek() === "z" ? "'" : cursor.peek()];
  if (closer !== undefined) cursor.position++;
  const isRelative = cursor.eat("-");
  if (cursor.atEnd) throw cursor.error(ErrorCode.Escape);
  let faultAt = cursor.position;
  let number = cursor.number(10);
  let named: number[] | undefined;
  if (number < 0 && closer !== undefined) {
    cursor.position = faultAt;
    named = groups.named(cursor.until(closer) ?? cursor.text.slice(faultAt));
    number = isRelative ? 0 : named[0];
    faultAt = cursor.position;
  } else if (isRelative) {
    number = groups.count + 1 - number;
  }
  if (groups.get(number) === undefined) throw cursor.error(ErrorCode.Backref, faultAt);
  if (closer !== undefined && !cursor.eat(closer)) throw cursor.error(ErrorCode.Escape);
  return referenceTo(cursor, groups, number, named);
}

function referenceTo(cursor: Cursor, groups: Groups, number: number, named?: readonly number[]): Node {
  const body = named !== undefined || groups.sharesNumbers ? undefined : groups.get(number);
  return reference(named ?? [number], body, cursor.casing?.foldCase, (set) => cased(cursor, set));
}

function readEmacsEscape(cursor: Cursor): Node {
  const role = cursor.peek();
  if (role === "c" || role === "C")
    throw cursor.error(ErrorCode.Escape, undefined, "Emacs's categories are not supported");
  const codePoint = cursor.character();
  if (role === "w" || role === "W") return classNode(cursor.locale.word, role === "W");
  if (role !== "s" && role !== "S") return literal(cursor, codePoint);
  if (cursor.atEnd) throw cursor.errorAt("\\", ErrorCode.Escape);
  const code = cursor.text[cursor.position];
  let set: CharSet | undefined;
  if (code in EMACS_CLASSES) set = namedClass(cursor, EMACS_CLASSES[code]);
  else if (code in EMACS_LISTS) set = CharSet.union([...EMACS_LISTS[code]].map((c) => CharSet.of(c.charCodeAt(0))));
  if (set === undefined) throw cursor.error(ErrorCode.CharacterClass, undefined, "Unknown Emacs syntax class");
  cursor.position++;
  return classNode(set, role === "S");
}
