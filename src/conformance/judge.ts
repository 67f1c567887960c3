import { ask, fitTo, type Question } from "./ask.js";
import { type Expectation, type GroupText, type Rest, type Span, UNSET } from "./case.js";
import type { Answer, Target } from "./target.js";

export interface Trial {
  readonly passed: boolean;
  readonly answer: Answer;
  readonly nmatch: number;
  /** What the answer alone does not show. */
  readonly note?: string;
}

/** Runs one case on one target. */
export async function attempt(target: Target, asked: Question): Promise<Trial> {
  const question = fitTo(target, asked);
  const answer = await ask(target, question);
  const call = { answer, nmatch: question.nmatch };
  if (!meets(answer, question.expected, question)) return { ...call, passed: false };
  if (!("match" in answer)) return { ...call, passed: true };

  if (question.nsub !== undefined && answer.nsub !== undefined && answer.nsub !== question.nsub) {
    return { ...call, passed: false, note: `re_nsub is ${answer.nsub}, not ${question.nsub}` };
  }
  // A yes-or-no search takes other paths through an engine than one that wants groups.
  if (question.alsoWithoutGroups || target.ours) {
    const bare = await ask(target, { ...question, nmatch: 0 });
    const agrees = "match" in bare && (bare.match === null) === (answer.match === null);
    if (!agrees) return { passed: false, answer: bare, nmatch: 0, note: "with nmatch 0" };
  }
  return { ...call, passed: true };
}

function meets(answer: Answer, expected: Expectation, question: Question): boolean {
  // Only a search's result can differ from a known wrong answer: a crash or a refusal is no better than it.
  if (expected.kind === "not") return "match" in answer && !meets(answer, expected.wrong, question);
  if (expected.kind === "error") {
    return "error" in answer && (expected.codes.length === 0 || expected.codes.includes(answer.error));
  }
  if (!("match" in answer)) return false;
  if (expected.kind === "nomatch") return answer.match === null;
  if (answer.match === null) return false;

  const reported = question.cflags.includes("REG_NOSUB") ? 0 : (question.nmatch ?? Number.POSITIVE_INFINITY);
  const spans = answer.match.slice(0, reported);
  if (expected.kind === "match") return agree(spans, expected.spans.slice(0, reported), expected.rest, sameSpan);
  return agree(spans, expected.groups.slice(0, reported), "unchecked", (span, group) =>
    holdsText(span, group, question.subject),
  );
}

function agree<T>(
  spans: readonly Span[],
  listed: readonly T[],
  rest: Rest,
  fits: (span: Span, item: T) => boolean,
): boolean {
  if (!listed.every((item, index) => fits(spans[index] ?? UNSET, item))) return false;
  return rest === "unchecked" || spans.slice(listed.length).every((span) => sameSpan(span, UNSET));
}

function sameSpan(a: Span, b: Span): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

function holdsText(span: Span, group: GroupText, subject: string): boolean {
  if (group === null) return sameSpan(span, UNSET);
  const [start, end] = span;
  if (start < 0 || end < start || end > subject.length || subject.slice(start, end) !== group.text) return false;
  if (group.before === undefined) return true;
  return group.before === "" ? end === subject.length : subject.startsWith(group.before, end);
}
