import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { REG_EXTENDED, REG_ICASE } from "../../src/index.js";
import * as generate from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { matcherFor, NEW, PLAIN, run } from "./variants.js";

const BOUNDED = { thresholds: { ...NEW, boundedSteps: 100_000 } };
const word = fc.array(fc.constantFrom(..."aabcBé😀"), { maxLength: 4 }).map((letters) => letters.join(""));
const branch = fc.oneof({ weight: 12, arbitrary: word }, fc.constantFrom("(a)b", "[ab]c", "a*c", ".b", "^a"));
const wordLists = fc
  .tuple(fc.constantFrom("%", "(%)(%)", "(%)+ ", " (%)$"), fc.array(branch, { minLength: 9, maxLength: 30 }))
  .map(([frame, words]) => frame.replaceAll("%", (frame.includes("+") ? words.filter(Boolean) : words).join("|")));

test.each([
  ["ambiguous groups", generate.patterns({ depth: 3, atoms: ["a", "a", "b", "."] }), ["a", "a", "b"]],
  ["word lists", wordLists, [..."aabcB é😀"]],
])("the bounded backtracker gives the automata's answers: %s", (_, sources, letters) => {
  let [searches, decided] = [0, 0];
  const subjects = fc.array(generate.subjects(letters, 10), { minLength: 6, maxLength: 6 });
  const property = fc.property(sources, fc.constantFrom(0, REG_ICASE), subjects, (source, cflags, inputs) => {
    const pattern = parse(source, REG_EXTENDED | cflags);
    fc.pre(matcherFor(pattern).program.fitsBoundedBacktracker);
    const plain = matcherFor(pattern, PLAIN);
    for (const subject of inputs.flatMap((input) => [input, Buffer.from(input)])) {
      const matcher = matcherFor(pattern, BOUNDED);
      for (const wanted of [0, 1, pattern.groupCount + 1])
        deepStrictEqual([subject, run(matcher, subject, wanted)], [subject, run(plain, subject, wanted)]);
      if (subject.length < pattern.root.minLength) continue;
      searches++;
      if (matcher.strategy === "bounded-backtracker") decided++;
    }
  });
  fc.assert(property, generate.seeded(300));
  expect(decided).toBeGreaterThan(0.95 * searches);
});

test("a pattern with more parses than it has steps goes to the automata", () => {
  const matcher = matcherFor(parse("(a|aa)+(a|aa)+b?", REG_EXTENDED), { thresholds: { ...NEW, boundedSteps: 1000 } });
  expect(run(matcher, "a".repeat(101), 3)).toEqual([0, 101, 98, 100, 100, 101]);
  expect(matcher.strategy).toBe("lazy-dfa");
});
