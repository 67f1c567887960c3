import fc from "fast-check";
import { expect, test } from "vitest";
import { REG_EXTENDED, regcomp, regex_t, regexecAll } from "../../src/index.js";
import { cases } from "../glibc/patterns.js";

function matches(pattern, subject, hiddenGroup = -1) {
  const re = new regex_t();
  expect(regcomp(re, pattern, REG_EXTENDED)).toBe(0);
  const groups = re.re_nsub + 1;
  return regexecAll(re, subject, groups).filter((_, i) => (i >> 1) % groups !== hiddenGroup);
}

test("stacked repetitions, which the parser merges, answer as they do with a group between them", () => {
  const atom = fc.constantFrom("a", ".", "(a)", "(a*)", "(a|ab)", "(a|)", "(b|(a))", "(a?b?)", "(a*?)", "(^|a)");
  const inner = fc.constantFrom("*", "+", "?", "{1}", "{0,1}", "*?", "+?", "??", "{1}?");
  const outer = fc.constantFrom("*", "+", "{0,1}", "{1}", "*?", "+?", "{0,1}?", "{1}?");
  const tail = fc.constantFrom("", "b", "$", "(a*)", "(ab|b)?", "\\N", "b\\N");
  const subject = fc.string({ unit: fc.constantFrom("a", "a", "b"), maxLength: 6 });
  const property = fc.property(atom, inner, outer, tail, subject, (atom, inner, outer, tail, subject) => {
    fc.pre(atom[0] === "(" || !tail.includes("N"));
    const grouped = matches(`(${atom}${inner})${outer}${tail.replace("N", "2")}`, subject, 1);
    expect(matches(atom + inner + outer + tail.replace("N", "1"), subject)).toEqual(grouped);
  });
  fc.assert(property, { seed: 1, numRuns: cases(1000) });
});
