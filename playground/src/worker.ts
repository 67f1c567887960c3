import { type Answer, answerOfOffsets, answerOfRegExp, regExpFlags } from "../../src/api/explain/answer.js";
import { explain } from "../../src/api/explain/explanation.js";
import { read } from "../../src/api/explain/reading.js";
import { compareWithRegExp } from "../../src/api/explain/regexp-examples.js";
import { type Section, toSections } from "../../src/api/explain/report.js";
import { currentLocale } from "../../src/api/posix/current-locale.js";
import {
  REG_BASIC,
  REG_EXTENDED,
  REG_GLIBC,
  REG_ICASE,
  REG_ITOA,
  REG_MINIMAL,
  REG_NEWLINE,
  REG_NOSPEC,
  REG_PERL,
  REG_POSIX,
  RegexError,
  regcomp,
  regerror,
  regex_t,
  regexecAll,
} from "../../src/index.js";
import type { Matches, Update } from "./messages.js";
import type { State } from "./state.js";

const BITS: ReadonlyMap<string, number> = new Map([
  ["ere", REG_EXTENDED],
  ["bre", REG_BASIC],
  ["literal", REG_NOSPEC],
  ["perl", REG_PERL],
  ["icase", REG_ICASE],
  ["newline", REG_NEWLINE],
  ["minimal", REG_MINIMAL],
  ["posix", REG_POSIX],
  ["glibc", REG_GLIBC],
]);

const MAX_SHOWN = 500;

const NOT_EXPLAINED: readonly Section[] = [
  { title: "Meaning", isWarning: false, entries: [{ text: "Only POSIX's syntaxes are explained." }] },
];

function send(update: Update): void {
  postMessage(update);
}

function run({ pattern, text, syntax, flags }: State): void {
  const cflags = [syntax, ...flags].reduce((sum, name) => sum | (BITS.get(name) ?? 0), 0);
  const re = new regex_t();
  const code = regcomp(re, pattern, cflags);
  const reading = code === 0 && syntax !== "perl" ? read(pattern, cflags, currentLocale()) : undefined;
  const explanation = reading && explain(reading);
  let sections = code === 0 ? NOT_EXPLAINED : [];
  if (explanation) sections = toSections(explanation, undefined);

  if (code === 0) send({ kind: "ours", matches: ourMatches(re, text), sections });
  else
    send({ kind: "refused", message: `${regerror(code, re)} (${regerror(code | REG_ITOA)})`, offset: re.re_erroffset });
  send({ kind: "regexp", matches: regExpMatches(pattern, cflags, text) });
  if (reading && explanation) sections = toSections(explanation, compareWithRegExp(reading));
  send({ kind: "done", sections });
}

function ourMatches(re: regex_t, text: string): Matches {
  const groups = re.re_nsub + 1;
  try {
    const offsets = regexecAll(re, text, groups);
    const count = offsets.length / (2 * groups);
    const length = Math.min(count, MAX_SHOWN);
    return { count, shown: Array.from({ length }, (_, i) => answerOfOffsets(offsets, 2 * groups * i, groups)) };
  } catch (error) {
    if (error instanceof RegexError) return { problem: "The search ran out of its work budget (REG_ESPACE)." };
    throw error;
  }
}

function regExpMatches(pattern: string, cflags: number, text: string): Matches {
  const shown: Answer[] = [];
  let count = 0;
  let lastEnd = -1;
  try {
    for (const match of text.matchAll(new RegExp(pattern, `dg${regExpFlags(cflags)}`))) {
      // We count no empty match that touches the one before. Neither should this, or most answers would differ.
      if (match[0] === "" && match.index === lastEnd) continue;
      lastEnd = match.index + match[0].length;
      if (++count <= MAX_SHOWN) shown.push(answerOfRegExp(match));
    }
  } catch (error) {
    return { problem: (error as Error).message };
  }
  return { shown, count };
}

addEventListener("message", (event: MessageEvent<State>) => run(event.data));
