import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { test } from "vitest";
import { REG_EXTENDED, REG_ICASE, REG_NEWLINE } from "../../src/index.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import * as generate from "../oracle/generators.js";
import { plainSubjects, text, textSubjects, unicode, unicodeSubjects } from "../oracle/kinds.js";
import { parse } from "../oracle/posix.js";
import { ifTractable, referenceAll, referenceMatch } from "../oracle/reference.js";
import { matcherFor, run, VARIANTS } from "./variants.js";

const searches = fc.oneof(
  fc.constant({ cut: [0, 0] }),
  fc.record({
    cut: fc.tuple(fc.nat(3), fc.nat(3)),
    startFlags: fc.nat(1),
    endFlags: fc.nat(1),
    anchored: fc.constantFrom(false, false, true),
    full: fc.constantFrom(false, false, false, true),
  }),
);

test.each([
  ["letters", { depth: 3 }, plainSubjects, "posix"],
  ["assertions", text, textSubjects, "posix"],
  ["Unicode and invalid bytes", unicode, unicodeSubjects, "posix"],
  ["back-references", { backrefs: true, assertions: generate.ANCHORS }, plainSubjects, "posix"],
  ["back-references in Unicode", { ...unicode, backrefs: true }, unicodeSubjects, "posix"],
  ["minimal repetition", { minimal: true, depth: 3 }, plainSubjects, "posix"],
  ["minimal repetition with back-references", { minimal: true, backrefs: true }, plainSubjects, "posix"],
  ["Perl's order", { minimal: true, assertions: generate.ASSERTIONS }, plainSubjects, "first"],
])("every engine agrees with the reference: %s", (_, options, subjects, rule) => {
  const cases = fc.array(fc.tuple(subjects, searches), { minLength: 1, maxLength: 4 });
  const flags = fc.constantFrom(0, 0, REG_NEWLINE, REG_ICASE);
  const property = fc.property(generate.patterns(options), flags, cases, (source, cflags, inputs) => {
    const pattern = { ...parse(source, REG_EXTENDED | cflags), rule };
    fc.pre(rule === "posix" || !needsBacktracker(pattern));
    const groups = pattern.groupCount + 1;
    const matchers = Object.entries(VARIANTS).map(([name, variant]) => [name, matcherFor(pattern, variant)]);
    for (const [subject, { cut, ...rest }] of inputs) {
      const from = Math.min(cut[0], subject.length);
      const search = { ...rest, from, end: Math.max(from, subject.length - cut[1]) };
      const one = ifTractable(() => referenceMatch(pattern, subject, search));
      const all = ifTractable(() => referenceAll(pattern, subject));
      if (one === undefined || all === undefined) continue;
      for (const [name, matcher] of matchers) {
        for (const wanted of [0, 1, groups]) {
          const expected = one?.slice(0, 2 * wanted) ?? null;
          deepStrictEqual([name, wanted, run(matcher, subject, wanted, search)], [name, wanted, expected]);
        }
        deepStrictEqual([name, "all", [...matcher.all(subject, groups)]], [name, "all", all.flat()]);
        deepStrictEqual([name, "count", matcher.count(subject)], [name, "count", all.length]);
      }
    }
  });
  fc.assert(property, generate.seeded(200));
});
