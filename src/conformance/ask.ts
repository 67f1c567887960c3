// Puts a case to a target in the form that the target takes, and brings the answer back to the case's own offsets.

import type { Case, Expectation, Span } from "./case.js";
import type { Answer, Request, Target } from "./target.js";

export type Question = Omit<Case, "file" | "line">;

export async function ask(target: Target, question: Question): Promise<Answer> {
  const { pattern, subject, cflags, eflags, locale, bytes, range } = question;
  const nmatch = question.nmatch ?? roomForGroups(pattern, question.expected);
  const request: Request = { pattern, subject, cflags, eflags, nmatch, locale, bytes, range };
  if (bytes || target.text === "string") return target.ask(request);

  if (!/utf-?8/i.test(locale)) {
    if (/[\u0100-\uffff]/.test(pattern + subject)) return { skip: "the text has no bytes in this locale" };
    return target.ask({ ...request, bytes: true });
  }
  const [before, within] = [subject.slice(0, range?.[0]), subject.slice(0, range?.[1])];
  if ([pattern, subject, before, within].some((text) => /\p{Surrogate}/u.test(text))) {
    return { skip: "a lone surrogate has no UTF-8" };
  }
  const answer = await target.ask({
    ...request,
    pattern: toUtf8(pattern),
    subject: toUtf8(subject),
    bytes: true,
    range: range && [Buffer.byteLength(before), Buffer.byteLength(within)],
  });
  return inUnitsOf(subject, answer);
}

/** At least `re_nsub + 1`, without asking the target. */
function roomForGroups(pattern: string, expected: Expectation): number {
  const listed =
    expected.kind === "match" ? expected.spans.length : expected.kind === "text" ? expected.groups.length : 0;
  return Math.max(pattern.split("(").length, listed);
}

function toUtf8(text: string): string {
  return Buffer.from(text).toString("latin1");
}

function inUnitsOf(subject: string, answer: Answer): Answer {
  if (!("match" in answer) || !answer.match || Buffer.byteLength(subject) === subject.length) return answer;
  const units = new Map([[0, 0]]);
  let [byte, unit] = [0, 0];
  for (const character of subject) {
    byte += Buffer.byteLength(character);
    unit += character.length;
    units.set(byte, unit);
  }
  const stray = answer.match.flat().find((offset) => offset >= 0 && !units.has(offset));
  if (stray !== undefined) return { failure: `byte offset ${stray} is not at the edge of a character` };
  const match = answer.match.map(([start, end]): Span => [units.get(start) ?? start, units.get(end) ?? end]);
  return { ...answer, match };
}
