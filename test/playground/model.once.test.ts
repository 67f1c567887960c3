import fc from "fast-check";
import { expect, test } from "vitest";
import { cflagsOf, FLAGS, SYNTAXES, whyIdle } from "../../playground/src/choices.js";
import { Pairing } from "../../playground/src/matches.js";
import { PAGE_ROWS, Pages } from "../../playground/src/pages.js";
import { fromFragment, toFragment } from "../../playground/src/state.js";
import { regcomp, regex_t, regexecAll } from "../../src/index.js";

test("a flag is offered in just the syntaxes in which it changes an answer", () => {
  const patterns = ["a", "a*", "a+?", "^b", "a.b", "\\d", "\\w", "[^x]"];
  const answers = (cflags) =>
    JSON.stringify(
      patterns.map((pattern) => {
        const re = new regex_t();
        return regcomp(re, pattern, cflags) || [...regexecAll(re, `Aaa\nb d1é٣ ${patterns.join("\n")}`)];
      }),
    );
  for (const { key: syntax } of SYNTAXES) {
    for (const flag of FLAGS) {
      for (const flags of [[], ["glibc"], ["newline"]].filter(([key]) => key !== flag.key)) {
        const others = cflagsOf({ syntax, flags });
        const isOffered = whyIdle(flag, { syntax, flags }) === undefined;
        expect(isOffered, `${flag.name} in ${syntax} ${flags}`).toBe(answers(others) !== answers(others | flag.bits));
      }
    }
  }
});

test("the differences are the starts of the matches that only one side has", () => {
  const spans = fc
    .uniqueArray(fc.tuple(fc.nat(12), fc.nat(1)), { selector: ([start]) => start })
    .map((list) => list.sort((a, b) => a[0] - b[0]).map(([start, length]) => [start, start + length]));
  const matches = (list) => ({ offsets: Int32Array.from(list.flat()), groups: 1 });
  const only = (list, others) => list.filter((span) => !others.some((other) => `${other}` === `${span}`));
  const property = fc.property(spans, spans, (left, right) => {
    const { differences, starts } = new Pairing([matches(left), matches(right)]);
    const expected = new Set([...only(left, right), ...only(right, left)].map(([start]) => start));
    expect(new Set(differences.map((pair) => starts[pair]))).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [0, 1],
  [PAGE_ROWS + 1, 1],
  [700, 3],
  [3, PAGE_ROWS],
  [2, 2 * PAGE_ROWS + 1],
])("each row of %i matches with %i groups is on one page", (pairs, groups) => {
  const pages = new Pages(pairs, groups);
  let row = 0;
  for (let index = 0; index < pages.count; index++) {
    const { firstPair, endPair, firstGroup, endGroup } = pages.at(index);
    expect([firstPair * groups + firstGroup, pages.indexOf(firstPair, endGroup - 1)]).toEqual([row, index]);
    row += (endPair - firstPair) * (endGroup - firstGroup);
  }
  expect(row).toBe(pairs * groups);
});

test.each([[["text"]], [["pattern"]], [["text", "pattern"]]])(
  "a link leaves out only a long %j, and says so",
  (long) => {
    const state = { pattern: "a", text: "b", syntax: "bre", flags: ["icase"] };
    const withLong = (value) => ({ ...state, ...Object.fromEntries(long.map((name) => [name, value])) });
    const { fragment, omitted } = toFragment(withLong("é".repeat(50_000)));
    expect(omitted).toEqual(long);
    expect(fromFragment(fragment)).toEqual({
      state: withLong(""),
      warnings: long.map((name) => expect.stringContaining(`lacks its ${name}`)),
    });
  },
);
