import fc from "fast-check";
import { expect, test } from "vitest";
import { newlocale, REG_EXTENDED, REG_ICASE, regcomp_l, regex_t, regexecAll, regexecW } from "../../src/index.js";

const CASES = [
  { locale: "ru_RU.KOI8-R", label: "koi8-r", letters: "абвяЁАБёs" },
  { locale: "cs_CZ.ISO-8859-2", label: "iso-8859-2", letters: "achčČáiCH" },
  { locale: "tr_TR.ISO-8859-9", label: "iso-8859-9", letters: "iIıİşsSça" },
];

function patternsOver(letters) {
  const letter = fc.constantFrom(...letters);
  const atom = fc.oneof(
    { weight: 4, arbitrary: fc.string({ unit: letter, minLength: 1, maxLength: 4 }) },
    fc.tuple(letter, letter).map(([low, high]) => `[${low}-${high}]`),
    letter.map((c) => `[[=${c}=]]`),
    letter.map((c) => `[^${c}]`),
    fc.constantFrom(".", "[[:upper:]]", "[[:Ll:]]", "(\\b)", "\\W"),
  );
  const piece = fc.tuple(atom, fc.constantFrom("", "", "+", "?")).map((parts) => parts.join(""));
  const branch = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => `(${pieces.join("")})`);
  return fc.array(branch, { minLength: 1, maxLength: 3 }).map((branches) => branches.join("|"));
}

// Each character is one unit in all four forms, so even the offsets must agree.
test.each(CASES)("in $locale, bytes, strings and wide arrays give the same matches", ({ locale, label, letters }) => {
  const repertoire = new TextDecoder(label).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const word = fc.string({ unit: fc.constantFrom(...letters, " "), maxLength: 12 });
  const gap = fc.nat(300).map((length) => "-".repeat(length));
  const texts = fc.array(fc.oneof(word, gap), { maxLength: 30, size: "max" }).map((parts) => parts.join(""));
  let matched = 0;
  const check = (pattern, text, icase) => {
    const re = new regex_t();
    fc.pre(regcomp_l(re, pattern, REG_EXTENDED | (icase ? REG_ICASE : 0), newlocale(locale)) === 0);
    const expected = [...regexecAll(re, text, 2)];
    expect([
      ...regexecAll(
        re,
        Uint8Array.from(text, (c) => repertoire.indexOf(c)),
        2,
      ),
    ]).toEqual(expected);
    for (const Wide of [Uint16Array, Uint32Array]) {
      const first = new Int32Array(4);
      const code = regexecW(
        re,
        Wide.from(text, (c) => c.charCodeAt(0)),
        2,
        first,
        0,
      );
      expect(code === 0 ? [...first] : []).toEqual(expected.slice(0, 4));
    }
    if (expected.length > 0) matched++;
  };
  const numRuns = process.env.REGCOMP_THOROUGH ? 600 : 60;
  fc.assert(fc.property(patternsOver(letters), texts, fc.boolean(), check), { seed: 6, numRuns });
  expect(matched).toBeGreaterThan(numRuns / 4);
});
