import type { Units } from "../../charset/encoding.js";
import { once } from "../../charset/once.js";
import { typeName } from "../posix/arguments.js";
import { Flag } from "./flags.js";
import { PREFIX } from "./found.js";
import type { match_flag_type } from "./match-flags.js";
import { type match_results, resultsOf } from "./match-results.js";
import { basic_regex } from "./regex.js";
import { requestOf, textArity } from "./request.js";
import { type Found, type Request, Scan } from "./scan.js";
import { copyOf, isOutput, type output_iterator, put, type Widened } from "./texts.js";

type Predicate<T extends Units> = (what: match_results<Widened<T>>) => unknown;

/** Whether a callback has asked to stop. One that returns nothing goes on. */
export function stops(answer: unknown): boolean {
  return answer === false || answer === 0;
}

/** Unlike the iterators, this looks for no empty match after one that reaches the end. */
function grep(request: Request, predicate: Predicate<Units>): number {
  const scan = new Scan(request);
  let count = 0;
  const visit = (found: Found): boolean => {
    count++;
    return !stops(predicate(resultsOf(found)));
  };
  for (let found = scan.find(request.first); found !== undefined && visit(found); ) {
    const [start, end]: readonly number[] = found.slots;
    if (end === request.last) break;
    const longer = start === end ? scan.find(end, Flag.NotNull | Flag.Continuous) : undefined;
    if (longer !== undefined && (!visit(longer) || longer.isPartial)) break;
    found = longer ? scan.find(longer.slots[1]) : scan.find(end, 0, start === end ? scan.after(end) : end);
  }
  return count;
}

/** Calls `predicate` for each match until it returns `false`, and gives the number of calls. */
export function regex_grep<T extends Units>(
  predicate: Predicate<T>,
  text: T,
  e: basic_regex,
  flags?: match_flag_type,
): number;
export function regex_grep<T extends Units>(
  predicate: Predicate<T>,
  text: T,
  first: number,
  last: number,
  e: basic_regex,
  flags?: match_flag_type,
): number;
export function regex_grep(predicate: Predicate<Units>, ...args: unknown[]): number {
  if (typeof predicate !== "function")
    throw new TypeError(`the predicate must be a function, not ${typeName(predicate)}`);
  const at = textArity(args, 0);
  return grep(requestOf(args, 0, args[at], args[at + 1]), predicate);
}

const whiteSpace = once(() => new basic_regex("\\s+"));

/**
 * Puts into `out` the groups of each match, or, if the expression has none, the text between matches.
 * It stops after `max_split` pieces, and returns the text that it has not used. By default it splits at white space.
 */
export function regex_split<T extends Units>(
  out: output_iterator<Widened<T>>,
  text: T,
  e?: basic_regex,
  flags?: match_flag_type,
  max_split?: number,
): Widened<T>;
export function regex_split<T extends Units>(
  out: output_iterator<Widened<T>>,
  text: T,
  first: number,
  last: number,
  e?: basic_regex,
  flags?: match_flag_type,
  max_split?: number,
): Widened<T>;
export function regex_split(out: output_iterator<Units>, ...args: unknown[]): Units {
  if (!isOutput(out)) throw new TypeError(`out must be an array or a function, not ${typeName(out)}`);
  const at = textArity(args, 0);
  const request = requestOf(args, 0, args[at] ?? whiteSpace(), args[at + 1]);
  const limit = args[at + 2] ?? Infinity;
  if (typeof limit !== "number" || !(limit >= 0))
    throw new RangeError(`max_split must be a count, not ${String(limit)}`);
  const { subject, last } = request;
  let count = 0;
  let end = request.first;
  const add = (piece: Units): boolean => {
    put(out, piece);
    return ++count < limit;
  };
  const take = (what: match_results<Units>): boolean => {
    end = what.get(0).second;
    for (let group = 1; group < what.size(); group++) if (!add(what.str(group))) return false;
    // A separator at the very start has no piece before it.
    return what.size() > 1 || (count === 0 && what.length(PREFIX) === 0) || add(what.str(PREFIX));
  };
  if (limit > 0) grep(request, take);
  if (count < limit && end < last && request.expression.parsed.pattern.groupCount === 0) {
    add(copyOf(subject, end, last));
    end = last;
  }
  return copyOf(subject, end, last);
}
