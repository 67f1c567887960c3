import type { Units } from "../../charset/encoding.js";
import { typeName } from "../posix/arguments.js";
import { Flag } from "./flags.js";
import { formatterFor } from "./format.js";
import type { match_flag_type } from "./match-flags.js";
import { type format_type, isResults, type match_results, resultsOf } from "./match-results.js";
import type { basic_regex } from "./regex.js";
import { requestOf, textArity } from "./request.js";
import { Scan } from "./scan.js";
import { builderFor, isOutput, type output_iterator, put, type Widened } from "./texts.js";

/** The text with every match replaced. The result has the text's type; given `out`, it goes there. */
export function regex_replace<T extends Units>(
  text: T,
  e: basic_regex,
  format: format_type<Widened<T>>,
  flags?: match_flag_type,
): Widened<T>;
export function regex_replace<T extends Units>(
  text: T,
  first: number,
  last: number,
  e: basic_regex,
  format: format_type<Widened<T>>,
  flags?: match_flag_type,
): Widened<T>;
export function regex_replace<T extends Units, Out extends output_iterator<Widened<T>>>(
  out: Out,
  text: T,
  e: basic_regex,
  format: format_type<Widened<T>>,
  flags?: match_flag_type,
): Out;
export function regex_replace<T extends Units, Out extends output_iterator<Widened<T>>>(
  out: Out,
  text: T,
  first: number,
  last: number,
  e: basic_regex,
  format: format_type<Widened<T>>,
  flags?: match_flag_type,
): Out;
export function regex_replace(...args: unknown[]): unknown {
  const out = isOutput(args[0]) ? (args.shift() as output_iterator<Units>) : undefined;
  const at = textArity(args, 0);
  const request = requestOf(args, 0, args[at], args[at + 2]);
  const { flags } = request;
  const scan = new Scan(request);
  const format = formatterFor(args[at + 1] as format_type<Units>, flags, scan.runner, resultsOf);
  const builder = builderFor(request.subject, scan.runner.locale.encoding);
  const copies = !(flags & Flag.FormatNoCopy);
  let end = request.first;
  scan.takesAll = !(flags & Flag.FormatFirstOnly);
  for (let found = scan.next(undefined); found !== undefined; found = scan.takesAll ? scan.next(found) : undefined) {
    if (copies) builder.copy(end, found.slots[0]);
    format(found, builder);
    end = found.slots[1];
  }
  if (copies) builder.copy(end, request.last);
  if (out !== undefined) put(out, builder.finish());
  return out ?? builder.finish();
}

/** `what.format`, but with `format_all` by default. */
export function regex_format<T extends Units>(
  what: match_results<T>,
  format: format_type<T>,
  flags?: match_flag_type,
): T;
export function regex_format<T extends Units, Out extends output_iterator<T>>(
  out: Out,
  what: match_results<T>,
  format: format_type<T>,
  flags?: match_flag_type,
): Out;
export function regex_format(...args: unknown[]): unknown {
  const out = isOutput(args[0]) ? (args.shift() as output_iterator<Units>) : undefined;
  const [what, format, flags = Flag.FormatAll] = args as [unknown, format_type<Units>, number?];
  if (!isResults(what)) throw new TypeError(`what must be match_results, not ${typeName(what)}`);
  return out === undefined ? what.format(format, flags) : what.format(out, format, flags);
}
