// Lists of literals, in the addon and in Aho and Corasick's automaton, against comparing each key at each position.
import fc from "fast-check";
import { expect, test } from "vitest";
import { C_LOCALE, C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { LineMode } from "../../src/meta/lines/query.js";
import { searchLines } from "../../src/meta/lines/search.js";
import { LiteralLines } from "../../src/meta/literals/literal-lines.js";
import { LiteralFlag, LiteralList } from "../../src/meta/literals/literal-list.js";
import { Tier } from "../../src/native/layout.js";
import { forEachLiteral } from "../../src/native/literals.js";
import { recordsOf } from "../lines.js";
import { seeded } from "../oracle/generators.js";
import { calls } from "./tiers.js";

const cases = fc.constantFrom("ab", "abAB_ ", "sSx[{ ", "abé É", "0123456789").chain((letters) => {
  const run = (minLength, maxLength) =>
    fc.array(fc.constantFrom(...letters), { minLength, maxLength, size: "max" }).map((parts) => parts.join(""));
  const keys = fc
    .constantFrom([1, 4, 6], [3, 9, 20], [6, 14, 200], [12, 30, 40])
    .chain(([shortest, longest, maxLength]) =>
      fc.array(run(shortest, longest), { minLength: 1, maxLength, size: "max" }),
    );
  return keys.chain((list) => {
    const part = fc.oneof(
      run(0, 9),
      fc.constantFrom(...list),
      fc.constantFrom(...list),
      fc.constantFrom("\n", "\n", " ", "ſ", "é", "-".repeat(700)),
    );
    return fc.tuple(
      fc.constant(list),
      fc.array(part, { maxLength: 80, size: "max" }).map((parts) => parts.join("")),
    );
  });
});

const listOf = (keys, locale, flags, tier) => new LiteralList(Buffer.from(`${keys.join("\n")}\n`), locale, flags, tier);
const tiers = fc.constantFrom(Tier.Adaptive, Tier.LazyDfa);

test("the scan finds every key at every position", () => {
  const property = fc.property(
    cases,
    tiers,
    fc.constantFrom(...calls.levels),
    fc.boolean(),
    ([keys, text], tier, level, ignoresCase) => {
      calls.select(level);
      const bytes = Buffer.from(text);
      const read = (each) =>
        Buffer.from(each)
          .toString("latin1")
          .replace(/[A-Z]/g, (c) => (ignoresCase ? c.toLowerCase() : c));
      const [all, haystack] = [keys.map(read), read(text)];
      const list = listOf(keys, C_LOCALE, ignoresCase ? LiteralFlag.IgnoresCase : 0, tier);
      const found = [];
      const isAnswered = forEachLiteral(
        list.nativeFor(bytes),
        bytes,
        new Uint8Array(0),
        (key, position) => key >= keys.length || found.push(`${key} at ${position}`),
      );
      fc.pre(isAnswered);
      expect(found).toEqual(
        [...haystack].flatMap((_, at) =>
          all.flatMap((key, index) => (haystack.startsWith(key, at) ? `${index} at ${at}` : [])),
        ),
      );
    },
  );
  fc.assert(property, seeded(120));
  calls.select(calls.levels[0]);
});

test("the lines that hold a key are the same with and without the addon, on any number of threads", () => {
  const bounds = fc.constantFrom(0, LiteralFlag.WholeWords, LiteralFlag.WholeLines);
  const property = fc.property(
    cases,
    tiers,
    bounds,
    fc.boolean(),
    fc.boolean(),
    fc.nat(3),
    ([keys, text], tier, bound, ignoresCase, invert, helpers) => {
      const folded = (each) => (ignoresCase ? each.toUpperCase() : each);
      const isEdge = (line, at) =>
        line[at] === undefined || bound === 0 || (bound === LiteralFlag.WholeWords && !/[\p{L}\d_]/u.test(line[at]));
      const holds = (line) => (key) =>
        [...line].some((_, at) => line.startsWith(key, at) && isEdge(line, at - 1) && isEdge(line, at + key.length));
      const bytes = Buffer.from(`${text}\n${keys.join("\n")}x\n`.repeat(3));
      const expected = recordsOf(bytes, { invert }, (line) =>
        keys.map(folded).some(holds(folded(line.toString()))) ? [] : null,
      );
      const pattern = new LiteralLines(
        listOf(keys, C_UTF8_LOCALE, bound | (ignoresCase ? LiteralFlag.IgnoresCase : 0), tier),
      );
      const query = { mode: invert ? LineMode.Invert : 0, wanted: 0, threads: 1 + helpers };
      expect([...searchLines(pattern, bytes, query).records]).toEqual(expected);
      pattern.nativeFor = () => undefined;
      expect([...searchLines(pattern, bytes, query).records]).toEqual(expected);
    },
  );
  fc.assert(property, seeded(100));
});
