import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { longCases } from "../engine/long-subjects.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { checkAgainstPlain } from "./plain-answers.js";
import { Checker, calls, variantsOf } from "./tiers.js";

afterAll(() => calls.select(calls.levels[0]));

test.each(calls.levels)("every tier agrees with the TypeScript engine on long subjects: %s", (level) => {
  calls.select(level);
  const checker = new Checker();
  const rules = fc.constantFrom("posix", "posix", "posix", "first");
  const property = fc.property(longCases, rules, ({ source, cflags, locale, inputs }, rule) => {
    // That range runs backwards in the order of Russian.
    fc.pre(locale.startsWith("C") || !source.includes("[à-😀]"));
    const pattern = { ...parse(source, cflags, locale), rule };
    fc.pre(!needsBacktracker(pattern));
    const isText = rule === "posix" && locale.startsWith("C");
    const variants = variantsOf(pattern, isText ? { source, cflags, locale } : undefined);
    checkAgainstPlain(checker, pattern, variants, inputs);
  });
  const parameters = seeded(32);
  fc.assert(property, { ...parameters, seed: parameters.seed + calls.levels.indexOf(level) });
  expect(checker.gaveUp).toBeLessThan(checker.answered / 50);
  expect([...checker.engines]).toEqual(expect.arrayContaining(["prefilter", "reverse-dfa", "tdfa", "find-all-scan"]));
});
