// On a forced tier the addon takes its ways of searching lines in turn, and cuts texts into tiny pieces for its threads.
import fc from "fast-check";
import { expect, test } from "vitest";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { LineMode, Tier } from "../../src/native/layout.js";
import { nativeLines } from "../../src/native/lines.js";
import { lastNativeStrategy } from "../../src/native/strategy.js";
import { nativeFromTree } from "../../src/native/tree.js";
import { longCases } from "../engine/long-subjects.js";
import { matcherFor, PLAIN, run } from "../engine/variants.js";
import { joined, recordsOf, SEPARATORS } from "../lines.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { CACHE_SIZE, calls } from "./tiers.js";

const MODES = { "\n": 0, "\r\n": LineMode.Crlf, "\0": LineMode.Nul };
const settings = fc.record({
  separator: fc.constantFrom(...SEPARATORS),
  threads: fc.constantFrom(1, 1, 2, 3, 8),
  level: fc.constantFrom(...calls.levels),
  tier: fc.constantFrom(Tier.Adaptive, Tier.LazyDfa, Tier.Prefilter, Tier.AcceleratedTdfa),
  cacheSize: fc.constantFrom(CACHE_SIZE, CACHE_SIZE, CACHE_SIZE, 0),
  copies: fc.constantFrom(1, 6, 25),
  seed: fc.nat(),
});

/** Runs `check` on random patterns, and gives the names of the engines that answered. */
function enginesOf(runs, check) {
  const engines = new Set();
  const note = () => {
    for (const engine of lastNativeStrategy().split("+")) engines.add(engine);
  };
  const property = fc.property(longCases, settings, ({ source, cflags, locale, inputs }, chosen) => {
    const pattern = parse(source, cflags, locale);
    fc.pre(!needsBacktracker(pattern));
    calls.select(chosen.level);
    const native = nativeFromTree(pattern, chosen.cacheSize, chosen.tier);
    const texts = joined(
      inputs.map(({ subject }) => subject),
      chosen,
    );
    for (const text of texts) check(native, matcherFor(pattern, PLAIN), text, chosen, note);
    native.release();
  });
  fc.assert(property, seeded(runs));
  calls.select(calls.levels[0]);
  return [...engines];
}

test("each way of searching lines gives the plain engine's answers, on any number of threads", () => {
  let [lines, undecided] = [0, 0];
  const engines = enginesOf(60, (native, plain, text, { separator, threads, cacheSize }, note) => {
    for (const [nmatch, invert] of [
      [0, false],
      [0, true],
      [1, false],
      [native.groupCount + 2, false],
    ]) {
      const expected = recordsOf(text, { separator, invert, nmatch }, (line) => run(plain, line, nmatch, {}));
      const found = nativeLines(native, text, MODES[separator] | (invert ? LineMode.Invert : 0), nmatch, threads);
      note();
      // With no cache a DFA may give up on a line.
      undecided += cacheSize === 0 ? 0 : found.undecidedCount;
      lines += found.lineCount;
      if (found.undecidedCount === 0)
        expect(found.records.join(), `nmatch ${nmatch}, invert ${invert}`).toBe(expected.join());
    }
  });
  expect(undecided).toBeLessThan(lines / 1000);
  expect(engines).toEqual(expect.arrayContaining(["threads", "line-streams", "line-tdfa", "line-dfa", "prefilter"]));
});

test("all the matches are the same on any number of threads", () => {
  let [split, whole] = [0, 0];
  enginesOf(100, (native, plain, text, { threads, seed }) => {
    const boundaries = seed % 2 ? 0 : seed % 64;
    for (const wanted of [1, native.groupCount + 1]) {
      const expected =
        boundaries === 0 ? plain.all(text, wanted) : native.all(text, 0, text.length, boundaries, wanted);
      const offsets = native.all(text, 0, text.length, boundaries, wanted, threads + 1);
      if (lastNativeStrategy().includes("threads")) split++;
      else whole++;
      if (offsets === undefined || expected === undefined) continue;
      expect(offsets.join()).toBe(expected.join());
      expect([expected.length / (2 * wanted), -1]).toContain(
        native.count(text, 0, text.length, boundaries, threads + 1),
      );
    }
  });
  expect(split).toBeGreaterThan(whole / 2);
});
