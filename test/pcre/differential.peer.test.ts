import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { THOROUGH } from "../thorough.js";
import { answer, type Case } from "./answer.js";
import { generateCases } from "./peer/cases.js";
import { askPcre2, GAVE_UP } from "./peer/pcre2.js";
import { readTestInput } from "./peer/testdata.js";
import { CORRECTED, ERRORS, PCRE_ONLY } from "./rows.js";

const COUNT = THOROUGH ? 400_000 : 20_000;

const isRefusal = (given: string) => given.startsWith("REG_") && !["REG_NOMATCH", "REG_ESPACE"].includes(given);

/** Each is described, under the same name, in docs/perl.md. */
const KNOWN_DIFFERENCES: Record<string, (given: Case, theirs: string, ours: string) => boolean> = {
  "negated-class": ({ flags, pattern, subject }) =>
    flags.includes("u") && /[^\0-\xff]/.test(subject) && /\[:\^|\\[DSW].*\[:/s.test(pattern),
  "emoji-cluster": ({ pattern, subject }) => pattern.includes("\\X") && subject.includes("😀😀"),
  "recursion-in-look-around": ({ pattern }) => /(\(\?[=!]|la:|ahead:).*\(\?[R0]\)/s.test(pattern),
  "left-recursion": ({ pattern }, _, ours) => ours === "REG_ESPACE" && /\(\?[R&\d+-]|\(\?P>|\\g[<']/.test(pattern),
  "look-behind-length": ({ pattern }, theirs, ours) =>
    isRefusal(theirs) !== isRefusal(ours) && /(<[=!*]|lb:).*\(\?1\)/s.test(pattern),
  "non-atomic-look-around": ({ pattern }) =>
    /\(\?<?\*|\(\*napl/.test(pattern) && /THEN|\(\?[R&\d+-]|\(\?P>|\\g[<']/.test(pattern),
};

test("the tables of the other tests hold PCRE2's answers", (context) => {
  const rows = [...CORRECTED, ...PCRE_ONLY, ...ERRORS.map(([pattern, code]) => ["u", pattern, "", code])];
  const answers = askPcre2(
    context,
    rows.map(([flags, pattern, subject]) => ({ flags, pattern, subject })),
  );
  expect(rows.map((row, i) => [...row.slice(0, 3), answers[i]])).toEqual(rows);
});

test(`${COUNT} random cases get PCRE2's answers, but for the documented differences`, (context) => {
  const cases = generateCases(3, COUNT);
  const answers = askPcre2(context, cases);
  const compared = cases
    .map((given, i) => ({ ...given, theirs: answers[i], ours: answer(given) }))
    .filter(({ theirs }) => theirs !== GAVE_UP);
  // Of two faults in one pattern, either may be the one reported.
  const differing = compared.filter(({ theirs, ours }) => theirs !== ours && !(isRefusal(theirs) && isRefusal(ours)));
  const isKnown = (each) => Object.values(KNOWN_DIFFERENCES).some((fits) => fits(each, each.theirs, each.ours));
  expect(differing.filter((each) => !isKnown(each)).slice(0, 25)).toEqual([]);
  // A description fits many cases that it does not touch, so a fault of ours could hide behind one.
  expect(differing.length / COUNT).toBeLessThan(0.001);
  expect(compared.filter(({ theirs }) => theirs.startsWith("(")).length / COUNT).toBeGreaterThan(0.3);
});

test("the manual describes every difference that is excused", () => {
  const manual = readFileSync(new URL("../../docs/perl.md", import.meta.url), "utf8");
  expect(Object.keys(KNOWN_DIFFERENCES).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test.for([
  ["testinput1", 2379],
  ["testinput4", 1366],
] as const)("every search in PCRE2's %s gets PCRE2's answer", ([name, count], context) => {
  const folder = process.env.REGCOMP_PCRE2_TESTDATA;
  if (!folder) context.skip("REGCOMP_PCRE2_TESTDATA does not name the testdata folder of PCRE2 10.42's source");
  const cases = readTestInput(readFileSync(join(folder, name)));
  const answers = askPcre2(context, cases);
  expect(cases).toHaveLength(count);
  expect(answers.filter((given) => given === GAVE_UP || isRefusal(given))).toEqual([]);
  expect(cases.filter((given, i) => answer(given) !== answers[i])).toEqual([]);
});
