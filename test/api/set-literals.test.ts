// Sets that are searched by way of literals: their members' own, or those that lie inside them.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as C from "../../src/index.js";
import { Member } from "../../src/meta/set/member.js";
import { RuleScan } from "../../src/meta/set/rule-scan.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { compiled, noise } from "./cases.js";
import { expectMatching } from "./sets.js";

const word = fc
  .array(fc.constantFrom(..."qzxjsiQ7-", "é", "я", "😀"), { minLength: 3, maxLength: 9 })
  .map((parts) => parts.join(""));
const FRAMES = [
  ...[
    "%",
    "%",
    "\\<%\\>",
    "[a-c]+%",
    "[a-c]+ % [0-9]",
    "%[a-c]*;",
    "(%|%)[,.]",
    "%|%",
    "^%",
    "%$",
    "(%)+b",
    "%?%",
    "[Aa]%",
    "%.{2,5}%",
  ],
  ...[".*%", "%.*%", "a.*%c", "%[^;]*%", "b[a-c ]+%[a-c ]+;", "(a|%b)%", "(.)%\\1", "(%)\\1", "%[ab]{70}", "%\\B"],
];

const rulesAndTexts = fc.array(word, { minLength: 2, maxLength: 8 }).chain((words) => {
  const known = fc.constantFrom(...words);
  const rule = fc
    .tuple(fc.constantFrom(...FRAMES), known, known)
    .map(([frame, a, b]) => frame.replace("%", a).replace("%", b));
  const filler = fc
    .tuple(fc.constantFrom("a", "ab", "c ", "é", "; ", "\n", "😀"), fc.constantFrom(1, 1, 3, 70, 700))
    .map(([unit, count]) => unit.repeat(count));
  const part = fc.oneof(
    known,
    known,
    known.map((each) => each.toUpperCase()),
    known.map((each) => each.replace("s", "ſ")),
    filler,
    filler,
    fc.constantFrom(..."A,5; "),
  );
  const text = fc.array(part, { maxLength: 25, size: "max" }).map((parts) => parts.join(""));
  return fc.tuple(
    fc.array(rule, { minLength: 1, maxLength: 12 }),
    fc.array(fc.tuple(text, text, fc.constantFrom(0, 3000, 40_000)), { minLength: 1, maxLength: 3 }),
  );
});
const flags = fc.constantFrom(C.REG_EXTENDED, C.REG_EXTENDED | C.REG_ICASE, C.REG_EXTENDED | C.REG_NEWLINE);

function* subjectsOf(texts) {
  for (const [first, last, gap] of texts) {
    const subject = first + "=".repeat(gap) + last;
    yield* [subject, Buffer.from(subject)];
  }
}

test("rules with inner literals match as they do alone", () => {
  const property = fc.property(rulesAndTexts, flags, ([rules, texts], cflags) => {
    const [set, res] = [new C.RegexSet(rules, cflags), rules.map((rule) => compiled(rule, cflags))];
    for (const subject of subjectsOf(texts)) expectMatching(set, res, subject);
  });
  fc.assert(property, seeded(40));
});

if (C.backend() === "native")
  test("so says the scan for literals, whatever it costs", () => {
    let [answered, asked] = [0, 0];
    const property = fc.property(
      rulesAndTexts,
      flags,
      fc.constantFrom("C.UTF-8", "C.UTF-8", "C"),
      ([rules, texts], cflags, locale) => {
        const members = rules.map((rule, index) => new Member(index, parse(rule, cflags, locale), undefined));
        const scan = RuleScan.of(members, members[0]);
        for (const subject of subjectsOf(texts)) {
          const found = scan?.in(subject, false, Infinity);
          asked++;
          if (!found) continue;
          answered++;
          const matches = (member) =>
            !scan.rest.includes(member) && member.matcher.exec(subject, 0, subject.length, 0, 0) === 0;
          expect(found).toEqual(members.filter(matches).map(({ index }) => index));
        }
      },
    );
    fc.assert(property, seeded(200));
    expect(answered).toBeGreaterThan(asked / 2);
  });

/** The leftmost-longest tokens of literal keys, by comparing each with the text. */
function tokensOf(keys, text) {
  const tokens = [];
  for (let start = 0; start < text.length; ) {
    const fitting = keys.map((key) => (text.startsWith(key, start) ? key.length : 0));
    const length = Math.max(...fitting);
    if (length > 0) tokens.push({ pattern: fitting.indexOf(length), start, end: start + length });
    start += Math.max(length, 1);
  }
  return tokens;
}

test.each([
  ["ASCII", "abc.", C.REG_NOSPEC],
  ["escaped", "ab.*+", C.REG_EXTENDED],
  ["escaped in a BRE", "ab.+(", C.REG_BASIC],
  ["in either case", "abAsS", C.REG_EXTENDED | C.REG_ICASE],
  ["beyond ASCII", "abяé", C.REG_PERL],
  ["beyond ASCII, in either case", "asяЯ", C.REG_EXTENDED | C.REG_ICASE],
])("thousands of literals: %s", (_, letters, cflags) => {
  const keys = Array.from({ length: 2600 }, (_, i) => noise(letters, 4 + (i % 9), i + 1));
  const set = new C.RegexSet(
    [...keys.map((key) => C.regescape(key, cflags)), { pattern: "z+", cflags: C.REG_EXTENDED }],
    cflags,
  );
  const folded = (text) => (cflags & C.REG_ICASE ? text.toUpperCase() : text);
  const all = [...keys, "z"].map(folded);
  expect(set.size).toBe(2601);
  for (const text of ["", "- -", noise(letters, 90, 7), `${noise(`${letters}ſ `, 120, 8)}z${keys[2599]}`]) {
    const matching = all.flatMap((key, index) => (folded(text).includes(key) ? [index] : []));
    for (const subject of [text, Buffer.from(text)])
      expect([set.matches(subject), set.test(subject)]).toEqual([matching, matching.length > 0]);
    expect([...set.tokens(text)]).toEqual(tokensOf(all, folded(text)));
  }
});

test("literals are outside the limit on a set's size", () => {
  const keys = Array.from({ length: 250_000 }, (_, i) => String(1_000_000_000 + i));
  const set = new C.RegexSet(keys);
  expect(set.matches("to 1000249999, not 1000250000, and 1000000007")).toEqual([7, 249_999]);
  expect(set.exec("x1000000007").groups).toEqual([{ start: 1, end: 11, text: "1000000007" }]);
});

test("literals that overlap themselves take linear time", () => {
  const keys = Array.from({ length: 2100 }, (_, i) => `${"a".repeat(1 + (i % 700))}${"bcd"[Math.floor(i / 700)]}`);
  expect(new C.RegexSet(keys).matches(`${"a".repeat(1_000_000)}c`)).toEqual(
    Array.from({ length: 700 }, (_, i) => 700 + i),
  );
});
