import { expect, test } from "vitest";
import { THOROUGH } from "../thorough.js";
import { MEMORY_CAP_MEGABYTES, runCapped } from "./child.js";
import { IN_EVERY_SYNTAX, SCENARIOS, SLOW } from "./scenarios.mjs";

const MAIN_SYNTAX = { ere: "ERE", literal: "ERE", minimal: "ERE", perl: "REG_PERL", wildcard: "fnmatch" };
const names = Object.keys(SCENARIOS).filter((name) => THOROUGH || IN_EVERY_SYNTAX.includes(name) || !SLOW.test(name));

test.each(names)("the right answer, or a clear refusal: %s", (name) => {
  const { notation, mayExhaust } = SCENARIOS[name];
  const syntaxes = THOROUGH && IN_EVERY_SYNTAX.includes(name) ? [] : [MAIN_SYNTAX[notation]];
  const searches = runCapped("run-scenario.mjs", name, ...syntaxes);
  expect(searches.length).toBeGreaterThan(0);
  for (const { syntax, withGroups, actual, expected, peakMegabytes } of searches) {
    const label = `${syntax}, ${withGroups ? "with" : "without"} groups`;
    if (!(mayExhaust && actual === "budget")) expect.soft(actual, label).toEqual(expected);
    expect.soft(peakMegabytes, label).toBeLessThan(MEMORY_CAP_MEGABYTES);
  }
});
