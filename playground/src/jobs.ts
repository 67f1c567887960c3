// What the worker does for the page. Each job stands alone, since the worker is replaced whenever one is stopped.
import { answerOfRegExp, refusalOf, regExpFlags } from "../../src/api/explain/answer.js";
import { type Explanation, explain } from "../../src/api/explain/explanation.js";
import { type Reading, read } from "../../src/api/explain/reading.js";
import { type Comparison, compareWithRegExp } from "../../src/api/explain/regexp-examples.js";
import { currentLocale } from "../../src/api/posix/current-locale.js";
import { REG_ITOA, RegexError, regcomp, regerror, regex_t, regexecAll } from "../../src/index.js";
import { cflagsOf } from "./choices.js";
import type { Matches } from "./matches.js";
import type { State } from "./state.js";

export interface Refusal {
  readonly detail: string;
  /** `regerror`'s words and the code's name. */
  readonly message: string;
  readonly offset: number;
}

/** Why a job has no answer. */
export interface Problem {
  readonly problem: string;
}

function readingOf(state: State): Reading {
  return read(state.pattern, cflagsOf(state), currentLocale());
}

function compile(state: State): { refusal: Refusal } | { explanation: Explanation } {
  const re = new regex_t();
  const code = regcomp(re, state.pattern, cflagsOf(state));
  if (code === 0) return { explanation: explain(readingOf(state)) };
  const message = `${regerror(code, re)} (${regerror(code | REG_ITOA)})`;
  return { refusal: { detail: re.re_errdetail, message, offset: re.re_erroffset } };
}

function search(state: State): Matches | Problem {
  const re = new regex_t();
  regcomp(re, state.pattern, cflagsOf(state));
  const groups = re.re_nsub + 1;
  try {
    return { offsets: regexecAll(re, state.text, groups), groups };
  } catch (error) {
    if (error instanceof RegexError) return { problem: "The search ran out of its work budget (REG_ESPACE)." };
    throw error;
  }
}

function searchWithRegExp(state: State): Matches | Problem {
  const offsets: number[] = [];
  let groups = 1;
  let uncounted = 0;
  let lastEnd = -1;
  try {
    for (const match of state.text.matchAll(new RegExp(state.pattern, `dg${regExpFlags(cflagsOf(state))}`))) {
      // regcomp counts no empty match that touches the one before. If this did, most answers would differ.
      if (match[0] === "" && match.index === lastEnd) {
        uncounted++;
        continue;
      }
      lastEnd = match.index + match[0].length;
      groups = match.length;
      for (const span of answerOfRegExp(match)) offsets.push(...(span ?? [-1, -1]));
    }
  } catch (error) {
    if (error instanceof SyntaxError) return { problem: `RegExp refuses the pattern: ${refusalOf(error)}.` };
    throw error;
  }
  return { offsets: Int32Array.from(offsets), groups, uncounted };
}

function findExamples(state: State): Comparison {
  return compareWithRegExp(readingOf(state));
}

export const JOBS = { compile, search, searchWithRegExp, findExamples };

export type Job = keyof typeof JOBS;
export type ResultOf<J extends Job> = ReturnType<(typeof JOBS)[J]>;
