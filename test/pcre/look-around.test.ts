import fc from "fast-check";
import { expect, test } from "vitest";
import { readPerl } from "../../src/api/posix/perl.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import * as c from "../../src/index.js";
import { automataPattern } from "../../src/meta/perl-backtracking.js";
import { perlMatcher } from "../../src/meta/perl-look-around.js";
import { Strategy } from "../../src/meta/strategy.js";
import { THOROUGH } from "../thorough.js";
import { compile } from "./answer.js";

const r = String.raw;

function matcherFor(pattern, options) {
  const parsed = readPerl(pattern, c.REG_PCRE, C_UTF8_LOCALE);
  return perlMatcher(automataPattern(parsed, 0), parsed, true, options);
}

// These mean the same to RegExp, which gives the expected answers. It unsets groups in loops, so no loop holds one.
const single = fc.constantFrom("a", "a", "b", "c", ".", "[^a]", "é", "😀");
const count = fc.constantFrom("*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{0,2}?");
const joined = (parts, separator) =>
  fc.array(parts, { minLength: 1, maxLength: 2 }).map((each) => each.join(separator));
const wrapped = (openers, body) =>
  fc.tuple(fc.constantFrom(...openers), body).map(([opener, inside]) => `${opener}${inside})`);
const repeated = fc.tuple(single, count).map((each) => each.join(""));
const lookless = joined(joined(repeated, ""), "|");

function branchesOf(depth: number) {
  const plain = [single, repeated, fc.constantFrom("^", r`\b`)];
  if (depth === 0) return joined(joined(fc.oneof(...plain), ""), "|");
  const inner = branchesOf(depth - 1);
  const ahead = wrapped(["(?=", "(?!"], inner);
  const behind = wrapped(
    ["(?<=", "(?<!"],
    joined(joined(fc.oneof(single, single, ahead, wrapped(["(?<!"], single)), ""), "|"),
  );
  const loop = fc
    .tuple(fc.oneof(ahead, behind), single, count)
    .map(([look, last, times]) => `(?:${look}${last})${times}`);
  return joined(joined(fc.oneof(...plain, ahead, behind, loop), ""), "|");
}

const subject = fc.string({ unit: fc.constantFrom(..."aaabbc é😀"), maxLength: 24, size: "medium" });

/** As `regexecAll` counts: an empty match that touches the one before it is left out. */
function expected(pattern, text) {
  const found = [];
  let previousEnd = -1;
  for (const { indices } of text.matchAll(new RegExp(pattern, "dgu"))) {
    // V8 can find an empty match inside a surrogate pair.
    if (indices[0][1] === previousEnd || /^[\udc00-\udfff]/.test(text.slice(indices[0][0]))) continue;
    previousEnd = indices[0][1];
    found.push(...indices.flatMap((span) => span ?? [-1, -1]));
  }
  return found;
}

function agrees(parts, options, strategy) {
  let uses = 0;
  const numRuns = THOROUGH ? 3000 : 200;
  const property = fc.property(parts, parts, subject, (first, second, text) => {
    const pattern = `(${first})(${second})`;
    const matcher = matcherFor(pattern, options);
    const spans = expected(pattern, text);
    expect([...matcher.all(text, 3)]).toEqual(spans);
    if (matcher.strategy === strategy) uses++;
    const inBytes = spans.map((offset) => (offset < 0 ? -1 : Buffer.byteLength(text.slice(0, offset))));
    expect([...matcher.all(Buffer.from(text), 3)]).toEqual(inBytes);
  });
  fc.assert(property, { seed: 16, numRuns });
  expect(uses).toBeGreaterThan(numRuns / 2);
}

// So small a cache holds the answers for only 16 positions at a time.
test("backward passes give RegExp's matches and groups for look-around", () => {
  agrees(
    branchesOf(2),
    { without: Strategy.Backtracker | Strategy.MemoizedBacktracker, cacheSize: 1000 },
    "backward-pass",
  );
});

test("the pass from the right gives RegExp's matches under Perl's rule", () => {
  const without = Strategy.SearchLoop | Strategy.Native | Strategy.FindAllScan;
  agrees(lookless, { without, cacheSize: 1000 }, "longest-ends");
});

// Each would take many seconds if it were quadratic.
const LENGTH = 50_000;
test.each([
  ["(?=.*b)a", "", 0, []],
  ["(?!.*b)a", "", LENGTH, [0, 1]],
  ["(?<=a)(?=a*c)a|(?=(?:a|aa)+c)", "b", 0, []],
  ["^(?:(?=a*b)(a))+b", "b", 1, [0, LENGTH + 1, LENGTH - 1, LENGTH]],
  ["(a+)+(?<!a)b|a", "b", LENGTH, [0, 1, -1, -1]],
  ["(?(?=a*c)b|a)", "", LENGTH, [0, 1]],
  ["a*$\n\n|a", "\n", LENGTH, [0, 1]],
  ["a*c|a|a*b", "b", LENGTH + 1, [0, 1]],
  ["(a*?c|a)|a*b", "b", LENGTH + 1, [0, 1, 0, 1]],
])("%j is linear, and needs no budget", (pattern, tail, matches, first) => {
  const re = new c.regex_t();
  expect(c.regcomp(re, pattern, c.REG_PCRE | c.REG_LINEAR)).toBe(0);
  re.re_budget = 1;
  const all = c.regexecAll(re, "a".repeat(LENGTH) + tail, re.re_nsub + 1);
  expect(all.length / (2 * re.re_nsub + 2)).toBe(matches);
  expect([...all.subarray(0, 2 * re.re_nsub + 2)]).toEqual(first);
});

test.each([
  [r`^(\w+\s?)+$`, 0, 0],
  ["(?<!(a))b(?!(c))", 0, 0],
  ["(?=(?:a*)*b)", 0, 0],
  ["(?=(a))", 0, c.REG_BADPAT],
  ["(?=(a))", c.REG_NOSUB, 0],
  [r`(a)(?!\1)`, 0, c.REG_BADPAT],
  ["(?=a++)", 0, c.REG_BADPAT],
  ["(?:a*)*(?=b)", 0, c.REG_BADPAT],
])("REG_LINEAR gives %j with flags %i the code %i", (pattern, cflags, code) => {
  for (const dialect of [c.REG_PCRE, c.REG_PERL])
    expect(c.regcomp(new c.regex_t(), pattern, dialect | c.REG_LINEAR | cflags)).toBe(code);
});

test("a group in a look-around needs the budget only when it is wanted", () => {
  const { re } = compile("(a)(?=(a*)b)", "u");
  re.re_budget = 1000;
  const text = `${"a".repeat(5000)}c ab`;
  const match = new Int32Array(6);
  expect([2, 3].map((wanted) => c.regexec(re, text, wanted, match))).toEqual([0, c.REG_ESPACE]);
  expect([...match.subarray(0, 4)]).toEqual([5002, 5003, 5002, 5003]);
});
