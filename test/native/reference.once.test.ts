import fc from "fast-check";
import { expect, test } from "vitest";
import { REG_EXTENDED, REG_ICASE, REG_NEWLINE } from "../../src/index.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import * as generate from "../oracle/generators.js";
import { plainSubjects, text, textSubjects, unicode, unicodeSubjects } from "../oracle/kinds.js";
import { parse } from "../oracle/posix.js";
import { ifTractable, referenceAll, referenceMatch } from "../oracle/reference.js";
import { Checker, variantsOf } from "./tiers.js";

const searches = fc.oneof(
  fc.constant({ cut: [0, 0] }),
  fc.record({
    cut: fc.tuple(fc.nat(3), fc.nat(3)),
    startFlags: fc.constantFrom(0, 1, 4),
    endFlags: fc.constantFrom(0, 1, 4),
    anchored: fc.constantFrom(false, false, true),
    full: fc.constantFrom(false, false, false, true),
  }),
);

test.each([
  ["letters", { depth: 3 }, plainSubjects, "posix", "C.UTF-8"],
  ["assertions", text, textSubjects, "posix", "C.UTF-8"],
  ["BREs", { ...text, basic: true }, textSubjects, "posix", "C"],
  ["Unicode and invalid bytes", unicode, unicodeSubjects, "posix", "C.UTF-8"],
  ["wide units in the C locale", unicode, unicodeSubjects, "posix", "C"],
  ["Perl's order", { minimal: true, assertions: generate.ASSERTIONS }, plainSubjects, "first", "C.UTF-8"],
])("every tier agrees with the reference: %s", (_, options, subjects, rule, locale) => {
  const checker = new Checker();
  const cases = fc.array(fc.tuple(subjects, searches), { minLength: 2, maxLength: 4 });
  const flags = fc.constantFrom(0, 0, REG_NEWLINE, REG_ICASE).map((flag) => flag | (options.basic ? 0 : REG_EXTENDED));
  const property = fc.property(generate.patterns(options), flags, cases, (source, cflags, inputs) => {
    const pattern = { ...parse(source, cflags, locale), rule };
    fc.pre(!needsBacktracker(pattern));
    const variants = variantsOf(pattern, rule === "posix" ? { source, cflags, locale } : undefined);
    for (const [subject, { cut, ...rest }] of inputs) {
      const from = Math.min(cut[0], subject.length);
      const search = { ...rest, from, end: Math.max(from, subject.length - cut[1]) };
      const everywhere = { ...search, anchored: false, full: false };
      const one = ifTractable(() => referenceMatch(pattern, subject, search));
      const all = ifTractable(() => referenceAll(pattern, subject, everywhere));
      if (one === undefined || all === undefined) continue;
      for (const variant of variants) {
        checker.search(variant, subject, search, one);
        checker.all(variant, subject, everywhere, all);
      }
    }
    for (const { native } of variants) native.release();
  });
  fc.assert(property, generate.seeded(60));
  expect(checker.gaveUp).toBe(0);
  expect([...checker.engines]).toEqual(expect.arrayContaining(["backtracker", "lazy-dfa", "tdfa", "two-pass"]));
});
