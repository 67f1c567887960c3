import type { Units } from "../../charset/encoding.js";
import { Flag } from "./flags.js";
import { PREFIX, part, subMatchOf } from "./found.js";
import type { match_flag_type } from "./match-flags.js";
import { type match_results, resultsOf } from "./match-results.js";
import type { basic_regex } from "./regex.js";
import { requestOf, textArity } from "./request.js";
import { type Found, type Request, Scan } from "./scan.js";
import type { sub_match } from "./sub-match.js";
import type { Widened } from "./texts.js";

/** A group's number, or several. -1 stands for the text between matches. */
type Submatches = number | Iterable<number>;

/** Every match in a text, one after another. */
export function regex_iterator<T extends Units>(
  text: T,
  e: basic_regex,
  flags?: match_flag_type,
): Iterable<match_results<Widened<T>>>;
export function regex_iterator<T extends Units>(
  text: T,
  first: number,
  last: number,
  e: basic_regex,
  flags?: match_flag_type,
): Iterable<match_results<Widened<T>>>;
export function regex_iterator(...args: unknown[]): Iterable<match_results<Units>> {
  const at = textArity(args, 0);
  const request = requestOf(args, 0, args[at], args[at + 1]);
  return { [Symbol.iterator]: () => matches(request) };
}

function* matches(request: Request): Generator<match_results<Units>> {
  const scan = new Scan(request);
  const heedsPosix = !request.expression.locales.isUnicode;
  for (let found = scan.next(undefined); found !== undefined; found = scan.next(found, heedsPosix))
    yield resultsOf(found);
}

/** The chosen groups of every match in a text, one after another. */
export function regex_token_iterator<T extends Units>(
  text: T,
  e: basic_regex,
  submatches?: Submatches,
  flags?: match_flag_type,
): Iterable<sub_match<Widened<T>>>;
export function regex_token_iterator<T extends Units>(
  text: T,
  first: number,
  last: number,
  e: basic_regex,
  submatches?: Submatches,
  flags?: match_flag_type,
): Iterable<sub_match<Widened<T>>>;
export function regex_token_iterator(...args: unknown[]): Iterable<sub_match<Units>> {
  const at = textArity(args, 0);
  const request = requestOf(args, 0, args[at], args[at + 2]);
  const submatches = (args[at + 1] ?? 0) as Submatches;
  const groups = typeof submatches === "object" ? Array.from(submatches) : [submatches];
  if (groups.length === 0 || !groups.every(Number.isInteger)) {
    throw new TypeError("submatches must be a whole number, or a list of one or more");
  }
  return { [Symbol.iterator]: () => tokens(request, groups) };
}

function* tokens(request: Request, groups: readonly number[]): Generator<sub_match<Units>> {
  const scan = new Scan(request);
  let end = request.first;
  for (let found: Found | undefined = scan.find(end); found !== undefined; ) {
    for (const group of groups) yield subMatchOf(found, group);
    end = found.slots[1];
    found = scan.find(end, found.slots[0] === end ? Flag.NotInitialNull : 0);
  }
  if (groups[0] === PREFIX && end < request.last) yield part(scan.nothing(), end, request.last, true);
}
