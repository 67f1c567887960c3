import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { test } from "vitest";
import { REG_EXTENDED } from "../../src/index.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { Strategy } from "../../src/meta/strategy.js";
import { PatternError } from "../../src/syntax/errors.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { farCases } from "./far-cases.js";
import { longCases, searchesOf } from "./long-subjects.js";
import { HOT, matcherFor, ofThisBackEnd, PLAIN, run, WARM } from "./variants.js";

const FAST = ofThisBackEnd({
  "the addon": { native: true },
  warm: { thresholds: WARM },
  "no vectors": { thresholds: { ...WARM, vectorFrom: Infinity }, without: Strategy.OnePass },
  hot: { thresholds: HOT },
  "hot and prefiltered": { thresholds: { ...HOT, alwaysPrefilters: true } },
  "promoted on the way": { thresholds: { promoteAfter: [50, 1500, 6000], samples: 2 } },
  "dead ends": { thresholds: { ...WARM, deadEndsAfter: 0 } },
  "dead ends, small cache": { cacheSize: 3000, thresholds: { ...WARM, deadEndsAfter: 0 } },
  thrashing: { cacheSize: 3000, thresholds: { ...WARM, wasteFactor: 0.1, relaxAbove: 0, relaxCountsFrom: 1 } },
});

function parseOrSkip(source, cflags, locale) {
  try {
    return parse(source, cflags, locale);
  } catch (error) {
    // A range such as [à-😀] can run backwards in another locale.
    fc.pre(!(error instanceof PatternError));
    throw error;
  }
}

function answers(matcher, inputs) {
  const groups = matcher.pattern.groupCount + 1;
  return inputs.map((input) => [
    matcher.count(input.subject),
    [1, groups + 1].map((wanted) => [...matcher.all(input.subject, wanted)]),
    searchesOf(input).map((search) => [0, 1, groups].map((wanted) => run(matcher, input.subject, wanted, search))),
  ]);
}

function compare(pattern, inputs) {
  const expected = answers(matcherFor(pattern, PLAIN), inputs);
  for (const [name, variant] of Object.entries(FAST)) {
    const matcher = matcherFor(pattern, variant);
    // The first round fills the tables, without which some fast paths give up.
    for (const round of [1, 2]) deepStrictEqual([name, round, answers(matcher, inputs)], [name, round, expected]);
  }
}

test("every fast path gives the plain engine's answers", () => {
  const property = fc.property(longCases, fc.constantFrom("posix", "posix", "first"), (example, rule) => {
    const pattern = { ...parseOrSkip(example.source, example.cflags, example.locale), rule };
    fc.pre(rule === "posix" || !needsBacktracker(pattern));
    compare(pattern, example.inputs);
  });
  fc.assert(property, seeded(60));
});

test("so they do over gaps, for plain literals, and where searches read far past their matches", () => {
  fc.assert(
    fc.property(farCases, ({ pattern, inputs }) => compare(pattern, inputs)),
    seeded(100),
  );
});

test.each([23, 24, 90])("all the matches keep each of %i groups in its place", (count) => {
  const words = Array.from({ length: count }, (_, i) => `<${i}>`);
  const order = Array.from({ length: 300 }, (_, i) => (i * 7) % count);
  const text = order.map((index) => words[index]).join("");
  const pattern = parse(`(${words.join(")|(")})`, REG_EXTENDED);
  for (const wanted of [count - 1, count + 1, count + 40]) {
    let end = 0;
    const expected = order.flatMap((index) => {
      const span = [end, end + words[index].length];
      end = span[1];
      return Array.from({ length: wanted }, (_, group) =>
        group === 0 || group === index + 1 ? span : [-1, -1],
      ).flat();
    });
    for (const variant of Object.values(FAST))
      deepStrictEqual(matcherFor(pattern, variant).all(text, wanted).join(), expected.join());
  }
});
