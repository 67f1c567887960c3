// What `(?` can open.

import { ErrorCode } from "../errors.js";
import type { Test } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import { Mode } from "./dialect.js";
import type { Groups } from "./groups.js";
import { badExtension, readGroupNumber, readName, readNamed } from "./references.js";

/** What an opening parenthesis starts. */
export type Opening =
  | { readonly kind: "marked"; readonly name?: string }
  | { readonly kind: "plain" | "atomic" | "branch-reset" }
  | { readonly kind: "script-run"; readonly isAtomic: boolean }
  /** `(?i)`: what it sets lasts beyond its parenthesis. */
  | { readonly kind: "modifiers" }
  | { readonly kind: "look"; readonly negative: boolean; readonly behind: boolean; readonly isNonAtomic?: true }
  | { readonly kind: "call"; readonly groups: readonly number[] }
  /** With `isInverted`, the first branch is taken where the test fails. */
  | { readonly kind: "conditional"; readonly test: Test; readonly isDefinition?: true; readonly isInverted?: boolean };

const BOOST_MODIFIERS: Readonly<Record<string, Mode>> = {
  i: Mode.IgnoreCase,
  m: Mode.Multiline,
  s: Mode.DotAll,
  x: Mode.FreeSpacing,
};
const MODIFIERS: Readonly<Record<string, Mode>> = {
  ...BOOST_MODIFIERS,
  n: Mode.NoAutoCapture,
  J: Mode.DuplicateNames,
  U: Mode.Ungreedy,
};
/** What `(?^)` turns off. */
const RESET = Mode.IgnoreCase | Mode.Multiline | Mode.NoAutoCapture | Mode.DotAll | Mode.FreeSpacing;
const LOOK_SIGNS = ["=", "!", "<=", "<!"];
const NEVER: Test = { asks: "matched", groups: [] };
/** What `(?(VERSION…)` compares with, in hundredths. */
const PCRE_VERSION = 1042;

/** Reads what follows `(?`, up to the group's contents. Modifiers take effect at once. */
export function readOpening(cursor: Cursor, groups: Groups): Opening {
  const { copiesBoost } = cursor.dialect;
  if (copiesBoost && (cursor.atEnd || cursor.peek() === ")")) throw badExtension(cursor, "nothing follows (?");
  if (cursor.eat(":")) return { kind: "plain" };
  if (cursor.eat("|")) return { kind: "branch-reset" };
  if (cursor.eat(">")) return { kind: "atomic" };
  for (const sign of LOOK_SIGNS) {
    if (cursor.eat(sign)) return { kind: "look", negative: sign.endsWith("!"), behind: sign.length > 1 };
  }
  for (const sign of copiesBoost ? [] : ["*", "<*"]) {
    if (cursor.eat(sign)) return { kind: "look", negative: false, behind: sign.length > 1, isNonAtomic: true };
  }
  const closer = cursor.eat("<") || (!copiesBoost && cursor.eat("P<")) ? ">" : cursor.eat("'") ? "'" : undefined;
  if (closer !== undefined) {
    const name = readName(cursor, closer);
    cursor.position++;
    return { kind: "marked", name };
  }
  if (cursor.eat("(")) return readCondition(cursor, groups);
  const called = readCalled(cursor, groups);
  if (called === undefined) return readModifiers(cursor);
  groups.called.push(called);
  return { kind: "call", groups: called };
}

function readCalled(cursor: Cursor, groups: Groups): readonly number[] | undefined {
  if (cursor.eat("&") || cursor.eat("P>")) return readNamed(cursor, groups, ")");
  if (cursor.dialect.copiesBoost) return readBoostCalled(cursor, groups);
  const number = cursor.eat("R") ? 0 : readGroupNumber(cursor, groups);
  if (number === undefined) return undefined;
  if (cursor.peek() === ")") return groups.expect([number], cursor.start);
  throw cursor.error(ErrorCode.Paren, `the call ${cursor.construct} must be followed by )`);
}

function readBoostCalled(cursor: Cursor, groups: Groups): readonly number[] | undefined {
  const start = cursor.position;
  if (cursor.eat("-")) {
    const back = cursor.number(10);
    if (back > groups.count) throw badExtension(cursor, `${cursor.construct} counts back past the first group`);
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
  if (number < 0 || cursor.peek() !== ")") throw badExtension(cursor, "a call is written (?R), (?1), (?-1) or (?+1)");
  return [number];
}

function setMode(cursor: Cursor, bits: number, isOn: boolean): void {
  // Each setting of `s` or `x` replaces the one before it.
  if (bits & Mode.DotAll) cursor.mode = isOn ? cursor.mode & ~Mode.DotLine : cursor.mode | Mode.DotLine;
  if (bits & Mode.FreeSpacing) cursor.mode &= ~Mode.FreeSpacingInSets;
  cursor.mode = isOn ? cursor.mode | bits : cursor.mode & ~bits;
}

function readModifiers(cursor: Cursor): Opening {
  const { copiesBoost } = cursor.dialect;
  const modifiers = copiesBoost ? BOOST_MODIFIERS : MODIFIERS;
  // Boost lets the P of `(?P>name)` stand here too.
  if (copiesBoost) cursor.eat("P");
  else if (cursor.peek() === "P" && cursor.peek(1) === "") cursor.position++;
  const resets = !copiesBoost && cursor.eat("^");
  if (resets) setMode(cursor, RESET, false);
  const { position } = cursor;
  for (let isOn = true; ; ) {
    if (isOn && !resets && cursor.eat("-")) isOn = false;
    else if (!copiesBoost && cursor.eat("xx")) {
      while (cursor.eat("x"));
      setMode(cursor, Mode.FreeSpacing | Mode.FreeSpacingInSets, isOn);
    } else if (cursor.peek() in modifiers) setMode(cursor, modifiers[cursor.roles[cursor.position++]], isOn);
    else break;
  }
  if (cursor.peek() === ")") return { kind: "modifiers" };
  if (cursor.eat(":")) return { kind: "plain" };
  if (cursor.atEnd && (!copiesBoost || cursor.position > position)) {
    throw cursor.error(ErrorCode.Paren, `${cursor.construct} has no )`, cursor.last("("));
  }
  throw badExtension(cursor, `${cursor.construct}${cursor.peek()} is no known modifier or kind of group`);
}

const CALLOUT_DELIMITERS = "`'\"^%#${";

/** Takes the rest of a callout after `(?C`. `regexec` has no function to call, so it does nothing, as in PCRE2's wrapper. */
export function skipCallout(cursor: Cursor): void {
  const opener = cursor.peek();
  if (opener !== "" && CALLOUT_DELIMITERS.includes(opener)) {
    const closer = opener === "{" ? "}" : opener;
    cursor.position++;
    // A delimiter inside the text is doubled.
    while (cursor.until(closer) !== undefined && cursor.eat(closer) && cursor.eat(closer));
  } else if (cursor.digits(10) > 255) {
    throw badExtension(cursor, "a callout's number is above 255");
  }
  if (!cursor.eat(")")) throw badExtension(cursor, "a callout is written (?C), (?C1) or (?C'text')");
}

/** Reads what follows `(?(`. A look-around is left to be read as the first item. */
function readCondition(cursor: Cursor, groups: Groups): Opening {
  const { copiesBoost } = cursor.dialect;
  const sees = (text: string): boolean => cursor.roles.startsWith(text, cursor.position);
  if (copiesBoost ? LOOK_SIGNS.some((sign) => sees(`?${sign}`)) : sees("?") || sees("*")) {
    cursor.position--;
    return { kind: "conditional", test: { asks: "look" } };
  }
  let opening: Opening;
  if ((copiesBoost || sees("DEFINE)")) && cursor.eat("DEFINE")) {
    opening = { kind: "conditional", test: NEVER, isDefinition: true };
  } else if (!copiesBoost && (sees("VERSION=") || sees("VERSION>"))) {
    opening = { kind: "conditional", test: NEVER, isInverted: readVersionTest(cursor) };
  } else {
    opening = { kind: "conditional", test: readTest(cursor, groups) };
  }
  if (!cursor.eat(")") || (copiesBoost && cursor.atEnd)) throw badExtension(cursor, "the condition has no ) after it");
  return opening;
}

function readVersionTest(cursor: Cursor): boolean {
  const found = /^VERSION(>?)=(\d+)(?:\.(\d\d?))?/.exec(cursor.text.slice(cursor.position, cursor.position + 20));
  if (found === null) throw badExtension(cursor, "a test of the version is written (?(VERSION>=10.4)");
  cursor.position += found[0].length;
  const version = 100 * Number(found[2]) + Number((found[3] ?? "").padEnd(2, "0"));
  return found[1] ? PCRE_VERSION >= version : PCRE_VERSION === version;
}

function readTest(cursor: Cursor, groups: Groups): Test {
  if (cursor.eat("R&")) {
    const named = readNamed(cursor, groups, ")");
    groups.askedAbout.push(named);
    return { asks: "recursion", groups: named };
  }
  if (cursor.eat("<")) return { asks: "matched", groups: readNamed(cursor, groups, ">") };
  if (cursor.eat("'")) return { asks: "matched", groups: readNamed(cursor, groups, "'") };
  if (cursor.dialect.copiesBoost) {
    const isRecursion = cursor.eat("R");
    const number = cursor.number(10);
    if (isRecursion) return { asks: "recursion", groups: number > 0 ? [number] : undefined };
    if (number <= 0) throw badExtension(cursor, "the condition is no group, recursion or look-around");
    return { asks: "matched", groups: [number] };
  }
  const number = readGroupNumber(cursor, groups);
  if (number === 0) throw cursor.error(ErrorCode.Backref, "the condition asks about group 0, but groups count from 1");
  if (number !== undefined) return { asks: "matched", groups: groups.expect([number], cursor.start) };
  return groups.testOfName(readName(cursor, ")"), cursor.start);
}
