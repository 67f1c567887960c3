// All the matches in a subject whose boundaries have flags, or on several threads.

import { Budget } from "../engine/budget.js";
import { MatchList } from "../engine/match-list.js";
import { Outcome } from "../engine/outcome.js";
import { isMultiByte } from "../input/expanded.js";
import type { NativePattern } from "../native/pattern.js";
import type { Matcher } from "./matcher.js";
import type { Regex } from "./regex.js";
import { Strategy } from "./strategy.js";

type Subject = string | Uint8Array;

export interface BulkRequest {
  /** The `SearchFlag`s of the boundaries. */
  readonly flags: number;
  readonly threads: number;
  readonly budget: number | undefined;
}

/** As `Regex.count`. */
export function countWith(regex: Regex, subject: Subject, request: BulkRequest): number {
  const { flags, threads, budget } = request;
  const count = decidingNative(regex, subject)?.count(subject, 0, subject.length, flags, threads) ?? -1;
  if (count >= 0) return count;
  return flags === 0 ? regex.count(subject, budget) : (gather(regex, subject, 0, request)?.count ?? -1);
}

/** As `Regex.all`. */
export function findAllWith(
  regex: Regex,
  subject: Subject,
  wanted: number,
  request: BulkRequest,
): Int32Array | undefined {
  const { flags, threads, budget } = request;
  return (
    decidingNative(regex, subject)?.all(subject, 0, subject.length, flags, wanted, threads) ??
    (flags === 0 ? regex.all(subject, wanted, budget) : gather(regex, subject, wanted, request)?.finish())
  );
}

/** The addon's form of a matcher's automata, if it can read this subject. It would take multi-byte text for UTF-8. */
export function nativeFor({ cache, pattern }: Matcher, subject: Subject): NativePattern | undefined {
  return cache.ruledOut & Strategy.Native || isMultiByte(pattern.encoding, subject)
    ? undefined
    : cache.native()?.pattern;
}

function decidingNative(regex: Regex, subject: Subject): NativePattern | undefined {
  if (regex.native !== undefined) return regex.native;
  const matcher = matcherFor(regex, subject);
  return matcher.backtracks ? undefined : nativeFor(matcher, subject);
}

function matcherFor({ matcher }: Regex, subject: Subject): Matcher {
  const last = subject[subject.length - 1];
  return last === "\n" || last === 0x0a ? matcher : matcher.withoutFinalNewline;
}

function gather(regex: Regex, subject: Subject, wanted: number, { flags, budget }: BulkRequest): MatchList | undefined {
  const matcher = matcherFor(regex, subject);
  const input = matcher.inputFor(subject, 0, subject.length, flags);
  const list = new MatchList(wanted);
  if (!matcher.backtracks) {
    matcher.spans(input).drain(0, list);
    return list;
  }
  const steps = new Budget(budget, subject.length);
  const outcome = matcher.backtrack(input, 0, matcher.proposeStarts(input), steps, Math.max(wanted, 1), list);
  return outcome === Outcome.Exhausted ? undefined : list;
}
