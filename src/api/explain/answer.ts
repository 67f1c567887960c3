import { REG_DOTALL, REG_ICASE, REG_NEWLINE } from "../posix/constants.js";
import { quote } from "./quote.js";

/** The offsets of a match and of each group, `null` for a group that took no part. An empty list is no match. */
export type Answer = readonly (readonly [start: number, end: number] | null)[];

/** The `RegExp` flags that stand for `cflags`. */
export function regExpFlags(cflags: number): string {
  return (cflags & REG_ICASE ? "i" : "") + (cflags & REG_NEWLINE ? "m" : "") + (cflags & REG_DOTALL ? "s" : "");
}

/** Why `RegExp` refuses a pattern, without the copy of the pattern that V8 puts in its message. */
export function refusalOf({ message }: SyntaxError): string {
  return message.slice(message.lastIndexOf(": ") + 1).trim();
}

/** For the result of a `RegExp` that has the flag `d`. */
export function answerOfRegExp(match: RegExpMatchArray | null): Answer {
  return Array.from((match as RegExpExecArray | null)?.indices ?? [], (span) => span ?? null);
}

/** For `count` pairs of offsets from index `at` on. */
export function answerOfOffsets(offsets: ArrayLike<number>, at: number, count: number): Answer {
  return Array.from({ length: count }, (_, group) => {
    const start = offsets[at + 2 * group];
    return start < 0 ? null : [start, offsets[at + 2 * group + 1]];
  });
}

export function sameAnswer(a: Answer, b: Answer): boolean {
  return a.length === b.length && a.every((span, i) => span?.[0] === b[i]?.[0] && span?.[1] === b[i]?.[1]);
}

/** As in `"ab" at 0, group 1 "a" at 0, group 2 unset`. */
export function describeAnswer(answer: Answer, subject: string): string {
  if (answer.length === 0) return "no match";
  const spans = answer.map((span) => (span === null ? "unset" : `${quote(subject.slice(...span))} at ${span[0]}`));
  return spans.map((span, group) => (group === 0 ? span : `group ${group} ${span}`)).join(", ");
}
