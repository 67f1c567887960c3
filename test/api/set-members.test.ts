import fc from "fast-check";
import { expect, test } from "vitest";
import * as C from "../../src/index.js";
import { seeded } from "../oracle/generators.js";
import { compiled, noise } from "./cases.js";
import { expectAgreement } from "./sets.js";

function inLocale(source, cflags, name) {
  const re = new C.regex_t();
  expect(C.regcomp_l(re, source, cflags, C.newlocale(C.LC_ALL_MASK, name, null))).toBe(0);
  return re;
}

const text = fc
  .array(fc.constantFrom(..."aaabbbcc  A\n", "é", "É"), { maxLength: 60, size: "max" })
  .map((parts) => parts.join(""));
const subjects = fc.array(
  fc.oneof(
    text,
    text.map((each) => Buffer.from(each)),
  ),
  { minLength: 1, maxLength: 3 },
);

const PERL_PIECES = [
  ...[
    "a",
    "b",
    "c",
    " ",
    "(a|ab)",
    "(ab|a)",
    "(?:b|bc|c)",
    "a+",
    "a+?",
    "b*?",
    "(c)??",
    "[ab]{1,3}?",
    ".*?",
    ".*",
    "\\w+",
    "\\s",
  ],
  ...["(|a)", "\\b", "$", "(?=b)", "(?<!a)", "(?>a+)", "(a*)*", "é"],
];
const perl = fc.array(fc.constantFrom(...PERL_PIECES), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));

test("members in Perl's syntaxes keep their own matches", () => {
  const sources = fc.array(perl, { minLength: 1, maxLength: 7 });
  const flags = fc.constantFrom(C.REG_PERL, C.REG_PCRE);
  fc.assert(
    fc.property(sources, flags, fc.constantFrom(undefined, undefined, 0, 6000), subjects, expectAgreement),
    seeded(200),
  );
});

test("members keep their own flags and locales", () => {
  const member = fc.oneof(
    fc.constantFrom("ab", "a+\\>", "É", "^.", "c$", ".\\<"),
    fc.record({
      pattern: perl,
      cflags: fc.constantFrom(C.REG_PERL, C.REG_PCRE | C.REG_ICASE, C.REG_PERL | C.REG_NEWLINE),
    }),
    fc.record({
      pattern: fc.constantFrom("a+", "^a", "é.", "b$", "\\(a\\)\\1"),
      cflags: fc.constantFrom(0, C.REG_ICASE | C.REG_NEWLINE, C.REG_NOSPEC),
    }),
    fc
      .tuple(
        fc.constantFrom("\\<[[:alpha:]]+", "[^ab]", "(é|c)+\\>", "[[=e=]]"),
        fc.constantFrom("C", "C.UTF-8", "fr_FR.ISO-8859-1", "fr_FR.UTF-8"),
      )
      .map(([source, name]) => inLocale(source, C.REG_EXTENDED, name)),
  );
  const members = fc.array(member, { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(members, subjects, (sources, some) => expectAgreement(sources, C.REG_EXTENDED, undefined, some)),
    seeded(150),
  );
});

test("a set outlives the regex_t that it was made from, and takes its budget", () => {
  const re = compiled("(a)b", C.REG_EXTENDED | C.REG_ICASE);
  const set = new C.RegexSet(["x", re]);
  C.regfree(re);
  C.regcomp(re, "\\(a*\\)*\\1b", 0);
  expect(set.exec("-AB").groups.map(({ text }) => text)).toEqual(["AB", "A"]);
  re.re_budget = 20;
  expect(() => new C.RegexSet([re]).matches("aaaaaaaab")).toThrow(expect.objectContaining({ code: C.REG_ESPACE }));
  expect(new C.RegexSet([re], 0, { budget: 1e6 }).matches("aaaaaaaab")).toEqual([0]);
});

test("many members with gaps run on their own", () => {
  const word = (seed) => noise("abcd", 1 + (seed % 3), seed);
  const shapes = [
    (a, b) => `${a}.*${b}`,
    (a, b) => `${a}[^ ]*${b}`,
    (_, b) => `[^ d]*${b}`,
    (a, b) => `${a}.*?${b}`,
    (a) => a,
  ];
  for (const flags of [C.REG_EXTENDED | C.REG_NEWLINE, C.REG_PCRE]) {
    const sources = Array.from({ length: 40 }, (_, i) => shapes[i % 5](word(i), word(i + 50)));
    expectAgreement(sources, flags, undefined, [noise("abcdabcd \n", 300, 1), Buffer.from(noise("abcdé \n", 200, 2))]);
  }
});

test("a thousand of them read a long text only where they may start", () => {
  const words = Array.from({ length: 1000 }, (_, i) => `${noise("abcdefgh", 4, i + 1)}${i}_`);
  const set = new C.RegexSet(words.map((word, i) => `${word}.*<${i}>`));
  const subject = `${words.slice(100, 160).join(" ")} ${"filler ".repeat(5000)}<150> ${words[7]} <7`;
  expect([...set.tokens(subject)]).toEqual([
    { pattern: 150, start: subject.indexOf(words[150]), end: subject.indexOf("<150>") + 5 },
  ]);
});
