import fc from "fast-check";
import { expect, test } from "vitest";
import { regex, regex_iterator } from "../../src/api/boost/index.js";
import { STATE } from "../../src/api/boost/regex.js";
import { readPerl } from "../../src/api/posix/perl.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { Matcher } from "../../src/meta/matcher.js";
import { automataPattern, PerlBacktracker } from "../../src/meta/perl-backtracking.js";
import { THRESHOLDS } from "../../src/meta/thresholds.js";

// Each means the same to RegExp, which gives the expected answers.
const PATTERNS = [
  String.raw`(["'])[^"']*\1`,
  String.raw`([^ ])[^\n]*?\1`,
  "(?<![0-9])[0-9]{2,5}(?=[^@]*?@)",
  String.raw`^(?=[^\n]*[0-9])(?![^\n]*@)[^\n]{3,}$`,
  String.raw`([a-cx-z0-3_é]+) \1`,
  String.raw`([0-9])[^@]{3,}\1`,
];

function generated(pattern) {
  const e = new regex(pattern);
  e[STATE].expression.forced = "generated";
  return e;
}

const unit = fc.constantFrom(..."aab  0129/:@\"'\n\0\x7fé中😀");
const text = fc
  .constantFrom(8, 60, 450, 1500)
  .chain((length) => fc.string({ unit, minLength: length, maxLength: length + 8 }));
const spansOf = (pattern, subject) =>
  Array.from(subject.matchAll(new RegExp(pattern, "gmu")), (match) => [match.index, match[0].length]);

test.each(PATTERNS)("%s finds the same in short and long strings, with two loops taking turns", (pattern) => {
  const e = generated(pattern);
  const property = fc.property(text, text, (...subjects) => {
    // The end of the range, and not that of the string, ends the text.
    const loops = subjects.map((subject) =>
      regex_iterator(subject.length % 2 ? subject : `${subject}1@"`, 0, subject.length, e)[Symbol.iterator](),
    );
    const found = [[], []];
    for (let isOver = false; !isOver; ) {
      const steps = loops.map((loop) => loop.next());
      for (const [i, { done, value }] of steps.entries()) if (!done) found[i].push([value.position(), value.length()]);
      isOver = steps.every(({ done }) => done);
    }
    expect(found).toEqual(subjects.map((subject) => spansOf(pattern, subject)));
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

/** The strategies that decide successive searches. What the process has spent on other patterns does not count. */
function strategiesOf(source, subjects) {
  const parsed = readPerl(source, 0, C_UTF8_LOCALE);
  const matcher = new Matcher(automataPattern(parsed, 0), {
    backtracker: (cache) => new PerlBacktracker(parsed, 0, cache),
    thresholds: { ...THRESHOLDS, promoteAfter: [0, 0, 20_000], ignoresCosts: true },
  });
  const strategies = subjects.map((subject) => {
    matcher.count(subject);
    return matcher.strategy;
  });
  return [...new Set(strategies)];
}

test.each(PATTERNS)("%s moves to generated code once it has done enough work", (pattern) => {
  const subjects = Array(8000).fill('"a" 123 ab 1 ab ab\n42 @');
  expect(strategiesOf(pattern, subjects)).toEqual(["backtracker", "generated-backtracker"]);
});

test("an exponential search moves to the memo", () => {
  expect(strategiesOf(String.raw`(a|aa)+(?=c)\1`, [`${"a".repeat(60)}b`])).toEqual(["memoized-backtracker"]);
});
