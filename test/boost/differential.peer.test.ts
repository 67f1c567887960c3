import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { THOROUGH } from "../thorough.js";
import { askBoost, GAVE_UP } from "./peer/boost.js";
import { generateCases } from "./peer/cases.js";
import { KNOWN_BUGS, knownBug } from "./peer/known-bugs.js";
import { answer } from "./peer/ours.js";

const COUNT = THOROUGH ? 100_000 : 4000;

test(`${COUNT} random cases get Boost's answers, but for its documented bugs`, (context) => {
  const cases = generateCases(3, COUNT);
  const answers = askBoost(context, cases);
  const unexplained = [];
  let excused = 0;
  cases.forEach((given, i) => {
    const ours = answer(given);
    const theirs = answers[i];
    if (ours === theirs) return;
    if (theirs === GAVE_UP || knownBug(given, theirs, ours)) excused++;
    else unexplained.push({ ...given, theirs, ours });
  });
  expect(unexplained.slice(0, 5)).toEqual([]);
  // A bug's description fits many cases that it does not touch, so a fault of ours could hide behind one.
  expect(excused / COUNT).toBeLessThan(0.004);
});

test("the manual describes every difference that is excused", () => {
  const manual = readFileSync(new URL("../../docs/boost-differences.md", import.meta.url), "utf8");
  expect(Object.keys(KNOWN_BUGS).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
