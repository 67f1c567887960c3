import { type Matcher, Outcome } from "../../meta/matcher.js";
import { checkWildcardFlags, compileWildcard } from "../fnmatch/compile.js";
import { checkSubject, type Subject } from "../posix/arguments.js";
import { currentLocale } from "../posix/current-locale.js";
import { budgetError } from "../posix/regex-error.js";
import { budgetOf, matcherOf, type regex_t } from "../posix/regex-t.js";
import type { PosixRegExp } from "../regexp/posix-regexp.js";
import type { Match, Pattern } from "./pattern.js";

export type Regex = regex_t | PosixRegExp;

/** The method by which a `PosixRegExp`, from either copy of the package, hands over what it has compiled. */
const COMPILED: unique symbol = Symbol.for("regcomp.compiled");

interface Compiled {
  [COMPILED](): { matcher: Matcher; budget: number | undefined };
}

export interface RegexMatch extends Match {
  /** Entry 0 is the whole match, and entry `n` is group `n`, or `undefined` if it took no part. */
  readonly groups: readonly (Match | undefined)[];
}

/** Finds the leftmost and then longest text that a shell wildcard matches. `flags` are `fnmatch`'s. */
export function wildcard(pattern: string | Uint8Array, flags = 0): Pattern<string | Uint8Array> {
  checkSubject("pattern", pattern);
  checkWildcardFlags(flags);
  const matcher = compileWildcard(pattern, flags, currentLocale());
  return Object.freeze({
    search: (text: Subject, from: number) => (find(matcher, text, from) ? (spanOf(matcher, 0) as Match) : null),
  });
}

export function isRegex(pattern: object): pattern is Regex {
  return COMPILED in pattern || "re_nsub" in pattern;
}

export function searchRegex(re: Regex, text: Subject, from: number): RegexMatch | null {
  const { matcher, budget } =
    "re_nsub" in re ? { matcher: matcherOf(re), budget: budgetOf(re) } : (re as unknown as Compiled)[COMPILED]();
  if (!find(matcher, text, from, budget)) return null;
  const groups = Array.from({ length: matcher.pattern.groupCount + 1 }, (_, index) => spanOf(matcher, index));
  return { start: matcher.slots[0], end: matcher.slots[1], groups };
}

function find(matcher: Matcher, text: Subject, from: number, budget?: number): boolean {
  checkSubject("the sequence for a regex or a wildcard", text);
  const outcome = matcher.exec(text, from, text.length, 0, matcher.pattern.groupCount + 1, budget);
  if (outcome === Outcome.Exhausted) throw budgetError();
  return outcome === Outcome.Match;
}

function spanOf({ slots }: Matcher, group: number): Match | undefined {
  return slots[2 * group] < 0 ? undefined : { start: slots[2 * group], end: slots[2 * group + 1] };
}
