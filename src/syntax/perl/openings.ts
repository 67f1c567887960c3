import { ErrorCode, type PatternError } from "../errors.js";
import type { Test, Verb } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import { Mode } from "./dialect.js";
import type { Groups } from "./groups.js";

/** What an opening parenthesis starts. */
export type Opening =
  | { readonly kind: "marked"; readonly name?: string }
  | { readonly kind: "plain" | "atomic" | "branch-reset" }
  /** `(?i)`: what it sets lasts beyond its parenthesis. */
  | { readonly kind: "modifiers" }
  | { readonly kind: "look"; readonly negative: boolean; readonly behind: boolean }
  | { readonly kind: "call"; readonly groups: readonly number[] }
  | { readonly kind: "conditional"; readonly test: Test; readonly isDefinition?: true };

const VERBS: Readonly<Record<string, Verb>> = {
  "ACCEPT)": "accept",
  "COMMIT)": "commit",
  "F)": "fail",
  "FAIL)": "fail",
  "PRUNE)": "prune",
  "SKIP)": "skip",
  "THEN)": "then",
};

const MODIFIERS: Readonly<Record<string, Mode>> = {
  i: Mode.IgnoreCase,
  m: Mode.Multiline,
  s: Mode.DotAll,
  x: Mode.FreeSpacing,
};

export function badExtension(cursor: Cursor): PatternError {
  return cursor.errorAt("(", ErrorCode.PerlExtension);
}

/** Reads the rest of a verb after `(*`. */
export function readVerb(cursor: Cursor): Verb {
  const spelling = Object.keys(VERBS).find((candidate) => cursor.eat(candidate));
  if (spelling !== undefined) return VERBS[spelling];
  // Boost looks back for the parenthesis from where the name goes wrong.
  const name = Object.keys(VERBS).findLast((candidate) => candidate[0] === cursor.peek()) ?? "";
  for (const letter of name.slice(0, -1)) {
    if (cursor.eat(letter)) continue;
    cursor.position++;
    break;
  }
  throw badExtension(cursor);
}

/** Reads what follows `(?`, up to the group's contents. Modifiers take effect at once. */
export function readOpening(cursor: Cursor, groups: Groups): Opening {
  if (cursor.atEnd || cursor.peek() === ")") throw badExtension(cursor);
  if (cursor.eat(":")) return { kind: "plain" };
  if (cursor.eat("|")) return { kind: "branch-reset" };
  if (cursor.eat(">")) return { kind: "atomic" };
  for (const sign of ["=", "!", "<=", "<!"]) {
    if (cursor.eat(sign)) return { kind: "look", negative: sign.endsWith("!"), behind: sign.length > 1 };
  }
  if (cursor.eat("<")) return { kind: "marked", name: readName(cursor, ">") };
  if (cursor.eat("'")) return { kind: "marked", name: readName(cursor, "'") };
  if (cursor.eat("(")) return readCondition(cursor, groups);
  const called = readCalled(cursor, groups);
  if (called === undefined) return readModifiers(cursor);
  groups.called.push(called);
  return { kind: "call", groups: called };
}

function peekName(cursor: Cursor, closer: string): string {
  const name = cursor.until(closer);
  if (name === undefined) throw badExtension(cursor);
  return name;
}

function readName(cursor: Cursor, closer: string): string {
  const name = peekName(cursor, closer);
  cursor.position++;
  return name;
}

function readCalled(cursor: Cursor, groups: Groups): readonly number[] | undefined {
  if (cursor.eat("&") || cursor.eat("P>")) return groups.named(peekName(cursor, ")"));
  const start = cursor.position;
  if (cursor.eat("-")) {
    const back = cursor.number(10);
    if (back > groups.count) throw badExtension(cursor);
    if (back > 0) return [groups.count + 1 - back];
    cursor.position = start;
    return undefined;
  }
  let number: number;
  if (cursor.eat("R")) {
    number = 0;
  } else if (cursor.eat("+")) {
    const ahead = cursor.number(10);
    number = ahead > 0 ? groups.count + ahead : -1;
  } else if (cursor.digit(10) >= 0) {
    number = cursor.number(10);
  } else {
    return undefined;
  }
  if (number < 0 || cursor.peek() !== ")") throw badExtension(cursor);
  return [number];
}

function readModifiers(cursor: Cursor): Opening {
  let turnsOn = true;
  // Boost lets the P of `(?P>name)` stand here too.
  cursor.eat("P");
  for (;;) {
    const letter = cursor.peek();
    const mode = MODIFIERS[letter];
    if (letter === "-" && turnsOn) turnsOn = false;
    else if (mode === undefined) break;
    else if (mode !== Mode.DotAll) cursor.mode = turnsOn ? cursor.mode | mode : cursor.mode & ~mode;
    else cursor.mode = (cursor.mode & ~(Mode.DotAll | Mode.DotLine)) | (turnsOn ? Mode.DotAll : Mode.DotLine);
    cursor.position++;
    if (cursor.atEnd) throw cursor.errorAt("(", ErrorCode.Paren);
  }
  if (cursor.peek() === ")") return { kind: "modifiers" };
  if (cursor.eat(":")) return { kind: "plain" };
  throw badExtension(cursor);
}

/** Reads what follows `(?(`. A look-around is left to be read as the first item. */
function readCondition(cursor: Cursor, groups: Groups): Opening {
  if (["?=", "?!", "?<=", "?<!"].some((sign) => cursor.roles.startsWith(sign, cursor.position))) {
    cursor.position--;
    return { kind: "conditional", test: { asks: "look" } };
  }
  const isDefinition = cursor.eat("DEFINE") || undefined;
  const test: Test = isDefinition ? { asks: "matched", groups: [] } : readTest(cursor, groups);
  if (!cursor.eat(")") || cursor.atEnd) throw badExtension(cursor);
  return { kind: "conditional", test, isDefinition };
}

function readTest(cursor: Cursor, groups: Groups): Test {
  if (cursor.eat("R&")) {
    const named = groups.named(peekName(cursor, ")"));
    groups.askedAbout.push(named);
    return { asks: "recursion", groups: named };
  }
  if (cursor.eat("R")) {
    const number = cursor.number(10);
    return { asks: "recursion", groups: number > 0 ? [number] : undefined };
  }
  if (cursor.eat("<")) return { asks: "matched", groups: groups.named(readName(cursor, ">")) };
  if (cursor.eat("'")) return { asks: "matched", groups: groups.named(readName(cursor, "'")) };
  const number = cursor.number(10);
  if (number <= 0) throw badExtension(cursor);
  return { asks: "matched", groups: [number] };
}
