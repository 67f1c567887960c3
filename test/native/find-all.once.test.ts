import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { REG_EXTENDED, REG_NEWLINE } from "../../src/index.js";
import { lastNativeStrategy } from "../../src/native/strategy.js";
import { nativeFromTree } from "../../src/native/tree.js";
import { farCases } from "../engine/far-cases.js";
import { matcherFor, PLAIN, run } from "../engine/variants.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { checkAgainstPlain } from "./plain-answers.js";
import { CACHE_SIZE, Checker, calls, matchesOf, variantsOf } from "./tiers.js";

afterAll(() => calls.select(calls.levels[0]));

test.each(calls.levels)("gaps, dead ends, literals and adjacent matches give the plain answers: %s", (level) => {
  calls.select(level);
  const checker = new Checker();
  const property = fc.property(farCases, ({ pattern, inputs }) => {
    checkAgainstPlain(checker, pattern, variantsOf(pattern), inputs);
  });
  const parameters = seeded(160);
  fc.assert(property, { ...parameters, seed: parameters.seed + calls.levels.indexOf(level) });
  expect(checker.gaveUp).toBeLessThan(checker.answered / 50);
  const engines = ["gaps", "dead-ends", "comparison", "adjacent-matches", "machine", "multi-literal"];
  expect([...checker.engines]).toEqual(expect.arrayContaining(engines));
});

test("a long string gives the same answers while it is Latin-1, and after a wider character", () => {
  const checker = new Checker();
  const property = fc.property(farCases, fc.nat(6000), fc.boolean(), ({ pattern, inputs }, place, isWide) => {
    const given = inputs.map(({ subject }) => (typeof subject === "string" ? subject : "a QZ\n")).join("");
    const latin1 = Buffer.from(`${given}é`.repeat(6000 / (given.length + 1) + 1), "latin1").toString("latin1");
    // The low bytes of these two are "QZ".
    const subject = isWide ? `${latin1.slice(0, place)}őŚ${latin1.slice(place)}` : latin1;
    const plain = matcherFor(pattern, PLAIN);
    const [first, all] = [run(plain, subject, pattern.groupCount + 1), matchesOf(plain, subject)];
    for (const variant of variantsOf(pattern)) {
      checker.search(variant, subject, {}, first);
      checker.all(variant, subject, {}, all);
      variant.native.release();
    }
  });
  fc.assert(property, seeded(80));
  expect(checker.gaveUp).toBeLessThan(checker.answered / 50);
});

test.each([
  ["a|a*b", "a"],
  ["a|(aa)*b", "a"],
  [".*[^A-Z]|[A-Z]", "A"],
  ["я|я.*b", "я"],
])("it finds all the matches of %s itself, though each search reads to the end", (source, unit) => {
  const text = unit.repeat(200_000);
  for (const rule of ["posix", "first"]) {
    const swapped = rule === "first" && !source.startsWith(".") ? source.split("|").reverse().join("|") : source;
    const native = nativeFromTree({ ...parse(swapped, REG_EXTENDED | REG_NEWLINE), rule }, CACHE_SIZE);
    expect([native.count(text, 0, text.length, 0), lastNativeStrategy()]).toEqual([
      text.length,
      expect.stringContaining("dead-ends"),
    ]);
  }
});
