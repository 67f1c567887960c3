import { expect, test } from "vitest";
import { REG_EXTENDED, regcomp, regex_t, regexec } from "../../src/index.js";
import { parse } from "../oracle/posix.js";
import { formatSlots, referenceMatch } from "../oracle/reference.js";
import { codeIn, rowsIn } from "./tables.js";

const rows = rowsIn("matching.md", "ERE", "Subject", "Match").map(([source, subject, match]) => [
  ...codeIn(source),
  ...codeIn(subject),
  match === "no match" ? "NOMATCH" : match,
]);

test.each(rows)("matching.md: %s on %s is %s", (source, subject, match) => {
  const re = new regex_t();
  expect(regcomp(re, source, REG_EXTENDED)).toBe(0);
  const slots = new Int32Array(2 * re.re_nsub + 2);
  expect(formatSlots(regexec(re, subject, re.re_nsub + 1, slots) === 0 ? slots : null)).toBe(match);
  expect(formatSlots(referenceMatch(parse(source, REG_EXTENDED), subject))).toBe(match);
});
