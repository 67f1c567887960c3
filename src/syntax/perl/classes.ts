// Sets of characters that a pattern names: `[:alpha:]`, `\d`, `\p{Lu}` and their kin.

import type { CharSet } from "../../charset/char-set.js";
import { HORIZONTAL_SPACE, hasPropertyTable, VERTICAL_SPACE } from "../../charset/unicode/perl-properties.js";
import { ErrorCode } from "../errors.js";
import { cased } from "./characters.js";
import type { Cursor } from "./cursor.js";

export interface NamedSet {
  readonly set: CharSet;
  readonly negated: boolean;
}

export function membersOf({ set, negated }: NamedSet): CharSet {
  return negated ? set.complement() : set;
}

/** A class by its name. When case is ignored, either case means any letter. */
export function namedClass(cursor: Cursor, name: string): CharSet | undefined {
  const { locale, dialect, settings } = cursor;
  const set = locale.namedClass(name);
  if (set === undefined || !cursor.ignoresCase) return set && cased(cursor, set);
  // PCRE2's Unicode classes are properties, which do not heed case.
  if (settings.UCP && !dialect.hasBoostExtensions) return set;
  if (set === locale.namedClass("lower") || set === locale.namedClass("upper")) return locale.namedClass("alpha");
  return dialect.copiesBoost ? locale.ignoreCase(set) : set;
}

/** Letters that are escapes of another kind, and so never name a class in Boost. */
const RESERVED = "abcefgknprtvxzABCEGKNPQRXZ";
const SHORTHANDS: Readonly<Record<string, string>> = { d: "digit", s: "space", w: "word" };

function shorthand(cursor: Cursor, letter: string): CharSet | undefined {
  const { hasBoostExtensions, copiesBoost } = cursor.dialect;
  if (!copiesBoost && letter in SHORTHANDS) return namedClass(cursor, SHORTHANDS[letter]);
  if (copiesBoost || (hasBoostExtensions && "hvlu".includes(letter))) return namedClass(cursor, letter);
  return letter === "h" ? HORIZONTAL_SPACE : letter === "v" ? VERTICAL_SPACE : undefined;
}

/** Whether what follows a backslash is JavaScript's `u00e9` or `u{…}`. */
export function seesUnicodeEscape({ dialect, text, position }: Cursor): boolean {
  return dialect.hasUnicodeEscapes && /^u(\{|[\dA-Fa-f]{4})/.test(text.slice(position, position + 5));
}

/** Takes the letter of `\d`, `\W` or the like, if one comes next. In Boost, `\v` is a class only with `hasVertical`. */
export function readShorthand(cursor: Cursor, hasVertical: boolean): NamedSet | undefined {
  const role = cursor.peek();
  const lower = role.toLowerCase();
  const isReserved = RESERVED.includes(role) && !(role === "v" && hasVertical);
  if (lower === role.toUpperCase() || isReserved || seesUnicodeEscape(cursor)) return undefined;
  const set = shorthand(cursor, lower);
  if (set === undefined) return undefined;
  cursor.position++;
  return { set, negated: role !== lower };
}

/** Takes `pL`, `p{name}`, `P{name}` or `p{^name}` after a backslash, if one comes next. */
export function readProperty(cursor: Cursor): NamedSet | undefined {
  let negated = cursor.eat("P");
  if (!negated && !cursor.eat("p")) return undefined;
  const { copiesBoost } = cursor.dialect;
  let name: string | undefined;
  if (cursor.eat("{")) {
    if (!copiesBoost && cursor.eat("^")) negated = !negated;
    name = cursor.until("}");
  } else if (copiesBoost ? !cursor.atEnd : /[A-Za-z]/.test(cursor.peek())) {
    name = String.fromCodePoint(cursor.source.characterAt(cursor.position));
  }
  if (name === undefined) {
    const code = cursor.dialect.hasBoostExtensions ? ErrorCode.Escape : ErrorCode.BadPattern;
    throw cursor.error(code, "\\p and \\P must be followed by a letter, or by a name in braces");
  }
  cursor.character();
  const set = copiesBoost ? namedClass(cursor, name) : property(cursor, name);
  if (set === undefined) {
    const code = cursor.dialect.hasBoostExtensions ? ErrorCode.CharacterClass : ErrorCode.BadPattern;
    const advice =
      copiesBoost || hasPropertyTable()
        ? ""
        : ': for binary and bidi properties, a bundle must import "regcomp/unicode-names"';
    throw cursor.error(code, `${cursor.construct} names no known property${advice}`);
  }
  return { set, negated };
}

/** When case is ignored, Perl takes a property of one case for all cased letters, and PCRE2 does not. */
function property(cursor: Cursor, name: string): CharSet | undefined {
  const { locale, dialect } = cursor;
  if (cursor.ignoresCase && dialect.hasBoostExtensions) {
    if (/^(is|gc=)?(l[ult]|(upper|lower|title)case[ _-]?letter)$/i.test(name)) return locale.property("LC");
    if (/^(upper|lower)(case)?$/i.test(name)) return locale.property("Cased") ?? locale.property("LC");
  }
  return locale.property(name);
}
