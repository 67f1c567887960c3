import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type Case, readTable } from "../../src/conformance/index.js";
import {
  type locale_t,
  newlocale,
  REG_ITOA,
  REG_NOMATCH,
  regcomp_l,
  regerror,
  regex_t,
  regexec,
} from "../../src/index.js";
import { type Answer, flagsOf, formatAnswer, satisfies } from "../oracle/posix.js";

const { cases, problems } = readTable(readFileSync(new URL("corners.cases", import.meta.url)), "corners.cases");

function run(row: Case): Answer {
  const units = (text: string) => (row.bytes ? Buffer.from(text, "latin1") : text);
  const re = new regex_t();
  const error = regcomp_l(re, units(row.pattern), flagsOf(row.cflags), newlocale(row.locale) as locale_t);
  if (error !== 0) return regerror(error | REG_ITOA);
  const pmatch = new Int32Array(2 * (re.re_nsub + 1));
  pmatch.set(row.range ?? []);
  const code = regexec(re, units(row.subject), re.re_nsub + 1, pmatch, flagsOf(row.eflags));
  if (code === 0) return [...pmatch];
  return code === REG_NOMATCH ? null : regerror(code | REG_ITOA);
}

test("where C libraries differ, we give our documented answer", () => {
  expect(problems).toEqual([]);
  expect(cases.length).toBeGreaterThan(150);
  const wrong = cases.filter((row) => !satisfies(run(row), row.expected));
  expect(wrong.map((row) => `line ${row.line}: ${row.pattern} gives ${formatAnswer(run(row))}`)).toEqual([]);
});
