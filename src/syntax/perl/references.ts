// The ways in which a pattern refers to a group: by number, by a number counted from here, and by name.

import { CharSet } from "../../charset/char-set.js";
import { once } from "../../charset/once.js";
import { categories } from "../../charset/unicode/perl-properties.js";
import type { Node } from "../ast.js";
import { ErrorCode, type PatternError } from "../errors.js";
import { cased } from "./characters.js";
import { call, reference } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import type { Groups } from "./groups.js";

const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "<": ">", "'": "'" };
const MAX_NAME_BYTES = 32;
const MAX_GROUP = 65535;
const UNDERSCORE = CharSet.of(0x5f);
const nameCharacters = once(() => CharSet.union([categories("L Nd"), UNDERSCORE]));

export function badExtension(cursor: Cursor, detail: string): PatternError {
  return cursor.error(ErrorCode.PerlExtension, detail, cursor.last("("));
}

/** Reads a group's name, and stops at `closer`. Boost takes any text for a name. */
export function readName(cursor: Cursor, closer: string): string {
  const { position, dialect, locale } = cursor;
  if (dialect.hasBoostExtensions) {
    const name = cursor.until(closer);
    if (name === undefined) throw badExtension(cursor, `the group's name has no ${closer} after it`);
    return name;
  }
  if (cursor.sees(categories("Nd"))) throw badExtension(cursor, "a group's name cannot start with a digit");
  cursor.skip(cursor.isWide ? nameCharacters() : (locale.namedClass("word") as CharSet));
  const name = cursor.text.slice(position, cursor.position);
  if (new TextEncoder().encode(name).length > MAX_NAME_BYTES) {
    throw badExtension(cursor, `the group's name is longer than ${MAX_NAME_BYTES} bytes`);
  }
  if (name !== "" && cursor.peek() === closer) return name;
  throw badExtension(cursor, `${cursor.construct} must go on with a name of letters, digits and _, and then ${closer}`);
}

/** The groups with the name that comes next. Takes `closer` too, unless it is the `)` of the construct. */
export function readNamed(cursor: Cursor, groups: Groups, closer: string): number[] {
  const name = readName(cursor, closer);
  if (closer !== ")") cursor.position++;
  return groups.expect(groups.named(name), cursor.start, name);
}

/** Reads `1`, `-1` or `+1`, if one comes next, and gives the number of the group that it means. */
export function readGroupNumber(cursor: Cursor, groups: Groups): number | undefined {
  const { position } = cursor;
  const sign = cursor.eat("-") ? -1 : cursor.eat("+") ? 1 : 0;
  const number = cursor.digits(10);
  if (number < 0) {
    cursor.position = position;
    return undefined;
  }
  if (number > MAX_GROUP) throw badExtension(cursor, `the number in ${cursor.construct} is above ${MAX_GROUP}`);
  if (sign === 0) return number;
  if (number === 0)
    throw badExtension(cursor, `${cursor.construct} counts from 0, but the nearest groups are -1 and +1`);
  if (sign > 0) return groups.count + number;
  if (number > groups.count)
    throw cursor.error(ErrorCode.Backref, `${cursor.construct} counts back past the first group`);
  return groups.count + 1 - number;
}

export function referenceTo(cursor: Cursor, groups: Groups, numbers: readonly number[], isNamed: boolean): Node {
  const body = isNamed || groups.sharesNumbers ? undefined : groups.get(numbers[0]);
  cursor.report({ kind: "backref", groups: numbers });
  return reference(numbers, body, cursor.casing?.foldCase, (set) => cased(cursor, set));
}

function referenceToNumber(cursor: Cursor, groups: Groups, number: number): Node {
  if (number === 0)
    throw cursor.error(ErrorCode.Backref, `${cursor.construct} refers to group 0, but groups count from 1`);
  return referenceTo(cursor, groups, groups.expect([number], cursor.start), false);
}

/** Reads the digits after a backslash, unless they are an octal escape. Boost reads one digit, and looks only back. */
export function readNumberedReference(cursor: Cursor, groups: Groups): Node | undefined {
  const { position } = cursor;
  const first = cursor.digit(10);
  if (first <= 0) return undefined;
  if (cursor.dialect.copiesBoost) {
    cursor.position++;
    if (groups.get(first) !== undefined) return referenceTo(cursor, groups, [first], false);
    throw cursor.error(
      ErrorCode.Backref,
      `${cursor.construct} refers to a group that has not been closed`,
      position - 1,
    );
  }
  const number = cursor.digits(10);
  if (number < 10 || first >= 8 || number <= groups.count) return referenceToNumber(cursor, groups, number);
  cursor.position = position;
  return undefined;
}

/** Reads `g…` or `k…` after a backslash, if one comes next. */
export function readReference(cursor: Cursor, groups: Groups): Node | undefined {
  const isG = cursor.eat("g");
  if (!isG && !cursor.eat("k")) return undefined;
  const { copiesBoost, hasBoostExtensions } = cursor.dialect;
  if (copiesBoost) return readBoostReference(cursor, groups);
  const closer: string | undefined = CLOSERS[cursor.peek()];
  if (closer !== undefined) cursor.position++;
  const number = isG || hasBoostExtensions ? readGroupNumber(cursor, groups) : undefined;
  if (number === undefined ? closer === undefined : closer !== undefined && !cursor.eat(closer)) {
    const forms = isG ? "\\g1, \\g{-1}, \\g{name} or \\g<name>" : "\\k<name>, \\k'name' or \\k{name}";
    throw badExtension(cursor, `${cursor.construct} is not of the form ${forms}`);
  }
  const named = number === undefined ? readNamed(cursor, groups, closer as string) : undefined;
  // Perl has no `\g<…>`. PCRE2 makes it a call, as Oniguruma does, and Boost a back-reference.
  if (isG && closer !== undefined && closer !== "}" && !hasBoostExtensions) {
    cursor.report({ kind: "escape" });
    return call(named ?? groups.expect([number as number], cursor.start));
  }
  return named ? referenceTo(cursor, groups, named, true) : referenceToNumber(cursor, groups, number as number);
}

function readBoostReference(cursor: Cursor, groups: Groups): Node {
  const closer: string | undefined = CLOSERS[cursor.peek() === "z" ? "'" : cursor.peek()];
  if (closer !== undefined) cursor.position++;
  const isRelative = cursor.eat("-");
  if (cursor.atEnd) throw cursor.error(ErrorCode.Escape, "the pattern ends inside a back-reference");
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
  if (groups.get(number) === undefined) {
    throw cursor.error(ErrorCode.Backref, "the back-reference is to a group that has not been closed", faultAt);
  }
  if (closer !== undefined && !cursor.eat(closer))
    throw cursor.error(ErrorCode.Escape, `the back-reference has no ${closer}`);
  return referenceTo(cursor, groups, named ?? [number], named !== undefined);
}
