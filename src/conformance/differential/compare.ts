import { ask, fitTo, type Question } from "../ask.js";
import { ANY_MATCH, type Expectation, NO_MATCH } from "../case.js";
import { showAnswer, showTableLine } from "../notation.js";
import type { Answer, Target } from "../target.js";
import { SampleGenerator } from "./generate.js";
import { questionOf, type Sample } from "./sample.js";
import { shrink } from "./shrink.js";

export interface Comparison {
  readonly count: number;
  readonly seed: number;
  /** Called with each new disagreement, as a line of our own table that expects the reference's answer. */
  onLine(line: string): void;
  onProgress?(done: number): void;
}

export interface Tally {
  readonly disagreements: number;
  readonly skipped: number;
}

/** A hang costs a whole timeout, so a shrink that meets this many stops where it is. */
const MAX_HANGS = 3;

/** Puts random cases to two targets, and shrinks each one on which they disagree. */
export async function compare(reference: Target, other: Target, comparison: Comparison): Promise<Tally> {
  const answersTo = (sample: Sample): Promise<[Answer, Answer]> => {
    const question = fitTo(other, questionOf(sample));
    return Promise.all([ask(reference, question), ask(other, question)]);
  };
  const generator = new SampleGenerator(comparison.seed);
  const seen = new Set<string>();
  const tally = { disagreements: 0, skipped: 0 };
  for (let done = 0; done < comparison.count; done++) {
    comparison.onProgress?.(done);
    const sample = generator.next();
    let answers = await answersTo(sample);
    const kind = disagreement(answers);
    if (answers.some((answer) => "skip" in answer)) tally.skipped++;
    if (kind === undefined) continue;
    tally.disagreements++;

    let hangs = 0;
    const smallest = await shrink(sample, async (candidate) => {
      if (hangs >= MAX_HANGS) return false;
      const tried = await answersTo(candidate);
      if (tried.some((answer) => "failure" in answer && answer.failure.startsWith("timed out"))) hangs++;
      if (disagreement(tried) !== kind) return false;
      answers = tried;
      return true;
    });
    const line = lineFor(fitTo(other, questionOf(smallest)), answers, [reference.name, other.name]);
    if (!seen.has(line)) comparison.onLine(line);
    seen.add(line);
  }
  return tally;
}

/** What the answers disagree about. Shrinking keeps it, so that a crash does not turn into a wrong group. */
function disagreement([ours, theirs]: readonly Answer[]): string | undefined {
  if ("skip" in ours || "skip" in theirs) return undefined;
  if ("failure" in ours || "failure" in theirs) return "failure";
  if (showAnswer(ours) === showAnswer(theirs)) return undefined;
  if ("error" in ours || "error" in theirs) return "error";
  return String(ours.match?.[0]) === String(theirs.match?.[0]) ? "groups" : "match";
}

function lineFor(question: Question, [ours, theirs]: readonly Answer[], names: readonly string[]): string {
  const remarks = [`${names[1]}: ${showAnswer(theirs)}`];
  if ("failure" in ours) remarks.push(`${names[0]}: ${ours.failure}`);
  const expected = expectationFrom(ours) ?? expectationFrom(theirs) ?? ANY_MATCH;
  return showTableLine({ ...question, expected }, remarks.join("; "));
}

function expectationFrom(answer: Answer): Expectation | undefined {
  if ("error" in answer) return { kind: "error", codes: [answer.error] };
  if (!("match" in answer)) return undefined;
  return answer.match ? { kind: "match", spans: answer.match, rest: "unset" } : NO_MATCH;
}
