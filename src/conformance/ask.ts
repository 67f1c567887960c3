// Puts a case to a target in the form that the target takes, and brings the answer back to the case's own offsets.

import type { Case, Span } from "./case.js";
import { neededFeature } from "./features.js";
import type { Answer, Request, Target } from "./target.js";

export type Question = Omit<Case, "file" | "line">;

export async function ask(target: Target, question: Question): Promise<Answer> {
  const feature = neededFeature(target.unsupported ?? [], question);
  if (feature) return { skip: `unsupported: ${feature}` };
  if (target.text === "string") return target.ask(requestOf(question));
  const request = byteRequestOf(question);
  if ("skip" in request) return request;
  const answer = await target.ask(request);
  return isUnicode(question) ? inUnitsOf(question.subject, answer) : answer;
}

/** The question with the `nmatch` that the target is to be given. */
export function fitTo(target: Target, question: Question): Question & { readonly nmatch: number } {
  const nmatch = nmatchOf(question);
  return { ...question, nmatch: target.unsupported?.includes("submatches") ? Math.min(nmatch, 1) : nmatch };
}

/** The table's `nmatch`, or else at least `re_nsub + 1`, without asking the target. */
export function nmatchOf({ nmatch, pattern, expected }: Question): number {
  const answer = expected.kind === "not" ? expected.wrong : expected;
  const listed = answer.kind === "match" ? answer.spans.length : answer.kind === "text" ? answer.groups.length : 0;
  return nmatch ?? Math.max(pattern.split("(").length, listed);
}

/** Whether the texts are Unicode, which a C library gets as UTF-8. Otherwise each character is one byte. */
export function isUnicode({ bytes, locale }: Question): boolean {
  return !bytes && /utf-?8/i.test(locale);
}

function requestOf(question: Question): Request {
  const { pattern, subject, cflags, eflags, locale, bytes, range } = question;
  return { pattern, subject, cflags, eflags, nmatch: nmatchOf(question), locale, bytes, range };
}

/** The request as a C library gets it. */
export function byteRequestOf(question: Question): Request | { readonly skip: string } {
  const request = { ...requestOf(question), bytes: true };
  const { pattern, subject, range } = request;
  if (!isUnicode(question)) {
    return /[\u0100-\uffff]/.test(pattern + subject) ? { skip: "the text has no bytes in this locale" } : request;
  }
  const [before, within] = [subject.slice(0, range?.[0]), subject.slice(0, range?.[1])];
  if ([pattern, subject, before, within].some((text) => /\p{Surrogate}/u.test(text))) {
    return { skip: "a lone surrogate has no UTF-8" };
  }
  return {
    ...request,
    pattern: toUtf8(pattern),
    subject: toUtf8(subject),
    range: range && [Buffer.byteLength(before), Buffer.byteLength(within)],
  };
}

export function toUtf8(text: string): string {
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
