import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { longCases, searchesOf } from "../engine/long-subjects.js";
import { matcherFor, PLAIN, run } from "../engine/variants.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { Checker, calls, matchesOf, variantsOf } from "./tiers.js";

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
    const plain = matcherFor(pattern, PLAIN);
    const isText = rule === "posix" && locale.startsWith("C");
    const variants = variantsOf(pattern, isText ? { source, cflags, locale } : undefined);
    for (const input of inputs) {
      for (const search of searchesOf(input)) {
        const expected = run(plain, input.subject, pattern.groupCount + 1, search);
        for (const variant of variants) checker.search(variant, input.subject, search, expected);
      }
      const all = matchesOf(plain, input.subject);
      for (const variant of variants) checker.all(variant, input.subject, {}, all);
    }
    for (const { native } of variants) native.release();
  });
  const parameters = seeded(32);
  fc.assert(property, { ...parameters, seed: parameters.seed + calls.levels.indexOf(level) });
  expect(checker.gaveUp).toBeLessThan(checker.answered / 50);
  expect([...checker.engines]).toEqual(expect.arrayContaining(["prefilter", "reverse-dfa", "tdfa", "find-all-scan"]));
});
