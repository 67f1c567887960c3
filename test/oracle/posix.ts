/** The reference matcher behind `regcomp`'s and `regexec`'s flags. */

import * as constants from "../../src/api/posix/constants.js";
import { localeNamed } from "../../src/api/posix/current-locale.js";
import { parseWithFlags } from "../../src/api/posix/parse.js";
import type { Locale } from "../../src/charset/locale.js";
import type { Case, Expectation, Span } from "../../src/conformance/index.js";
import { BoundaryFlag } from "../../src/syntax/assertion.js";
import type { Pattern } from "../../src/syntax/ast.js";
import { errorName, PatternError } from "../../src/syntax/errors.js";
import { formatSlots, referenceMatch, type Search, type Slots } from "./reference.js";

export function parse(source: string | Uint8Array, cflags: number, locale = "C.UTF-8"): Pattern {
  return parseWithFlags(source, cflags, localeNamed(locale) as Locale);
}

export function searchOf(eflags: number, range?: Span): Search {
  return {
    from: range?.[0],
    end: range?.[1],
    startFlags: eflags & constants.REG_NOTBOL ? BoundaryFlag.NotLine : 0,
    endFlags: eflags & constants.REG_NOTEOL ? BoundaryFlag.NotLine : 0,
    anchored: (eflags & constants.REG_ANCHORED) !== 0,
    full: (eflags & constants.REG_FULL) !== 0,
  };
}

const VALUES = new Map(Object.entries(constants));

export function flagsOf(names: readonly string[]): number {
  return names.reduce((flags, name) => flags | (VALUES.get(name) as number), 0);
}

/** The name of an error, `null` for no match, or the offsets. */
export type Answer = string | Slots | null;

export function solveCase(row: Case, steps?: number): Answer {
  const units = (text: string) => (row.bytes ? Buffer.from(text, "latin1") : text);
  try {
    const pattern = parse(units(row.pattern), flagsOf(row.cflags), row.locale);
    if (row.nsub !== undefined && row.nsub !== pattern.groupCount) return `re_nsub is ${pattern.groupCount}`;
    const slots = referenceMatch(pattern, units(row.subject), { ...searchOf(flagsOf(row.eflags), row.range), steps });
    return slots?.slice(0, 2 * (row.nmatch ?? Infinity)) ?? null;
  } catch (error) {
    if (error instanceof PatternError) return errorName(error.code) as string;
    throw error;
  }
}

export function satisfies(answer: Answer, expected: Expectation): boolean {
  switch (expected.kind) {
    case "not":
      return !satisfies(answer, expected.wrong);
    case "nomatch":
      return answer === null;
    case "error":
      return (
        typeof answer === "string" && (expected.codes.length ? expected.codes.includes(answer) : /^REG_/.test(answer))
      );
    case "match": {
      if (!Array.isArray(answer)) return false;
      const wanted = expected.spans.flat();
      const length = expected.rest === "unset" ? Math.max(wanted.length, answer.length) : wanted.length;
      return Array.from({ length }).every((_, i) => (answer[i] ?? -1) === (wanted[i] ?? -1));
    }
    default:
      throw new Error("only tables of offsets can be checked against the reference");
  }
}

export function formatAnswer(answer: Answer): string {
  return typeof answer === "string" ? answer : formatSlots(answer);
}
