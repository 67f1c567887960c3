import fc from "fast-check";
import { expect, test } from "vitest";
import { localeFrom } from "../../src/api/posix/current-locale.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { CharSet } from "../../src/charset/char-set.js";

const LIMIT = 0x2200;
const probes = Array.from({ length: LIMIT }, (_, c) => c);
const range = fc.tuple(fc.oneof(fc.nat(0x180), fc.nat(LIMIT)), fc.oneof(fc.nat(3), fc.nat(40), fc.nat(2000)));
const bounds = fc
  .array(range, { maxLength: 3 })
  .map((ranges) => ranges.flatMap(([low, length]) => [Math.min(low, LIMIT - 1), Math.min(low + length, LIMIT - 1)]));

test.each(["C", "C.UTF-8", "tr_TR.UTF-8"])("in %s, listed and lazy sets are closed as foldCase says", (name) => {
  const { foldCase, ignoreCase } = localeFrom(name);
  const check = (ends) => {
    const listed = CharSet.fromRanges(ends);
    const folded = new Set(probes.filter((c) => listed.has(c)).map(foldCase));
    for (const set of [listed, CharSet.lazy(listed, (c) => listed.has(c))]) {
      const closed = ignoreCase(set);
      expect(probes.filter((c) => closed.has(c) !== folded.has(foldCase(c)))).toEqual([]);
    }
  };
  fc.assert(fc.property(bounds, check), { seed: 6, numRuns: process.env.REGCOMP_THOROUGH ? 1000 : 40 });
});

test("a character or a short range stays listed, for the prefilters", () => {
  const { ignoreCase } = C_UTF8_LOCALE;
  expect(ignoreCase(CharSet.of(0x73)).ranges).toEqual([0x17f, 0x17f]);
  expect(ignoreCase(CharSet.of(0x3c2)).ranges).toEqual([0x3a3, 0x3a3, 0x3c2, 0x3c3]);
  expect(ignoreCase(CharSet.fromRanges([0x436, 0x438])).ranges).toEqual([0x416, 0x418, 0x436, 0x438]);
  expect(ignoreCase(CharSet.fromRanges([0x4e00, 0x9fff])).ranges).toEqual([0x4e00, 0x9fff]);
});
