import type { Units } from "../../charset/encoding.js";
import { lengthOf } from "../../charset/units.js";
import { Outcome } from "../../meta/matcher.js";
import { Holds } from "../../syntax/ast.js";
import { Flag } from "./flags.js";
import type { match_flag_type } from "./match-flags.js";
import { FOUND, isResults, type match_results } from "./match-results.js";
import { type basic_regex, isRegex, STATE } from "./regex.js";
import { requestOf, textArity } from "./request.js";
import { Scan } from "./scan.js";
import { checkText, type Widened } from "./texts.js";

/** Flags that change only the pattern. */
const PLAIN_FLAGS = Flag.NotDotNewline | Flag.NotDotNull | Flag.SingleLine | Flag.Perl | Flag.Posix | Flag.NoSubs;

/** `what` is filled in. With `base`, assertions and look-behind see the text from there on. */
export interface SearchAlgorithm {
  <T extends Units>(text: T, what: match_results<Widened<T>>, e: basic_regex, flags?: match_flag_type): boolean;
  (text: Units, e: basic_regex, flags?: match_flag_type): boolean;
  <T extends Units>(
    text: T,
    first: number,
    last: number,
    what: match_results<Widened<T>>,
    e: basic_regex,
    flags?: match_flag_type,
    base?: number,
  ): boolean;
  (text: Units, first: number, last: number, e: basic_regex, flags?: match_flag_type): boolean;
}

/** The usual call, on all of a string or of bytes, in the fewest steps. It gives `undefined` for any other. */
function searchWhole(text: unknown, what: unknown, e: unknown, flags: unknown = 0): boolean | undefined {
  if (!(typeof text === "string" || text instanceof Uint8Array) || !isRegex(e) || e.budget !== undefined)
    return undefined;
  checkText("the text", text);
  const last = lengthOf(text);
  const { expression } = e[STATE];
  if (expression === undefined || typeof flags !== "number" || (flags & PLAIN_FLAGS) !== flags) return undefined;
  const runner = expression.runnerFor(text, what === undefined ? expression.flagsForTest(flags) : flags);
  const outcome = runner.search.findInWhole(text, last, what !== undefined);
  if (outcome === Outcome.GaveUp) return undefined;
  if (what !== undefined) {
    const request = { subject: text, first: 0, last, origin: 0, expression, flags, budget: undefined };
    const scan = new Scan<Units>(request, flags, runner);
    (what as match_results<Units>)[FOUND] = outcome === Outcome.Match ? scan.lastFound(0, 0, flags) : scan.nothing();
  }
  return outcome === Outcome.Match;
}

function search(args: readonly unknown[], anchoring: number): boolean {
  let at = textArity(args, 0);
  const what = isResults(args[at]) ? (args[at++] as match_results<Units>) : undefined;
  let request = requestOf(args, 0, args[at], args[at + 1]);
  const { first, expression } = request;
  const base = at === 4 ? (args[at + 2] as number | undefined) : undefined;
  if (base !== undefined) {
    if (!(Number.isInteger(base) && base >= 0 && base <= first))
      throw new RangeError(`base must be from 0 to ${first}, not ${base}`);
    request = { ...request, first: base, origin: first };
  }
  const flags = request.flags | anchoring;
  // With `\K`, a match of the whole range can start inside it, which Boost does not count.
  const canMoveStart = anchoring !== 0 && (expression.parsed.pattern.root.holds & Holds.Extension) !== 0;
  const scan = new Scan(request, what === undefined ? expression.flagsForTest(flags) : flags);
  if (what === undefined && !canMoveStart) return scan.test();
  const found = scan.find(first);
  if (what !== undefined) what[FOUND] = found ?? scan.nothing();
  return found !== undefined && (anchoring === 0 || found.slots[0] === first);
}

/** Whether the expression matches all of the text. */
export const regex_match: SearchAlgorithm = (...args: unknown[]) => search(args, Flag.Continuous | Flag.All);

/** Whether the expression matches somewhere in the text. */
export const regex_search: SearchAlgorithm = (
  text: unknown,
  a: unknown,
  b?: unknown,
  c?: unknown,
  d?: unknown,
  e?: unknown,
  f?: unknown,
) =>
  (isResults(a) ? searchWhole(text, a, b, c) : searchWhole(text, undefined, a, b)) ??
  search([text, a, b, c, d, e, f], 0);
