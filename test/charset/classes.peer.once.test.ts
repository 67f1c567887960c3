import { expect, type TestContext, test } from "vitest";
import { localeFrom } from "../../src/api/posix/current-locale.js";
import { C_LOCALE, C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { CharSet, MAX_CODE_POINT } from "../../src/charset/char-set.js";
import { useGlibcLocales } from "./glibc-locales.js";

const CLASSES = "print alnum alpha blank cntrl digit graph lower punct space upper xdigit".split(" ");
const ask = useGlibcLocales();

const span = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
const hex = (c) => c.toString(16);

// What Unicode has changed since version 14, which glibc 2.36 has. docs/unicode.md lists the same.
const NOW_ALPHABETIC = [...span(0x363, 0x36f), 0xc04, 0xf82, 0xf83, ...span(0x1dd3, 0x1de6), 0x11080, 0x11081];
const RECLASSIFIED = {
  alpha: NOW_ALPHABETIC,
  alnum: NOW_ALPHABETIC,
  punct: NOW_ALPHABETIC,
  lower: [0x295, 0x10fc, 0xa7f2, 0xa7f3, 0xa7f4, 0xab69],
};

function glibcTable(context: TestContext, locale: string) {
  const rows = new Int32Array(new Uint8Array(ask(context, locale, "characters", ...CLASSES)).buffer);
  return { classes: (c) => rows[3 * c], upper: (c) => rows[3 * c + 1], lower: (c) => rows[3 * c + 2] };
}

const everyCodePoint = span(0, MAX_CODE_POINT);

test("in C.UTF-8, the twelve classes are glibc's on every code point that it knows", (context) => {
  const glibc = glibcTable(context, "C.UTF-8");
  const known = everyCodePoint.filter((c) => glibc.classes(c) !== 0);
  expect(known.length).toBeGreaterThan(280_000);
  for (const [bit, name] of CLASSES.entries()) {
    const set = C_UTF8_LOCALE.namedClass(name);
    const differing = known.filter((c) => set.has(c) !== Boolean(glibc.classes(c) & (1 << bit)));
    expect(differing.filter((c) => !RECLASSIFIED[name]?.includes(c)).map(hex), name).toEqual([]);
  }
});

test.for(["C.UTF-8", "tr_TR.UTF-8"])("in %s, case is glibc's on every code point that it knows", (name, context) => {
  const glibc = glibcTable(context, name);
  const locale = localeFrom(name);
  const isKnown = (c) => glibc.classes(c) !== 0;
  const known = everyCodePoint.filter(isKnown);
  const differs = (ours, theirs) => (c) => isKnown(ours(c)) && ours(c) !== theirs(c);
  expect(known.filter(differs(locale.toUpper, glibc.upper)).map(hex)).toEqual([]);
  expect(known.filter(differs(locale.toLower, glibc.lower)).map(hex)).toEqual([]);

  // glibc's REG_ICASE matches the characters that have the same capital.
  const byCapital = new Map();
  for (const c of known) byCapital.set(glibc.upper(c), [...(byCapital.get(glibc.upper(c)) ?? []), c]);
  const isRight = (c) => {
    const group = byCapital.get(glibc.upper(c));
    const closed = locale.ignoreCase(CharSet.of(c));
    if (closed.single === c) return group.length === 1;
    const above = closed.ranges.flatMap((low, i) => (i % 2 ? [] : span(low, closed.ranges[i + 1])));
    return String([...span(0, 127).filter((a) => closed.has(a)), ...above].filter(isKnown)) === String(group);
  };
  expect(known.filter((c) => !isRight(c)).map(hex)).toEqual([]);
});

test("in C, the classes and case are glibc's for every byte, and nothing above has any", (context) => {
  const glibc = glibcTable(context, "C");
  for (const c of span(0, 0x17f)) {
    const classes = CLASSES.reduce((bits, name, bit) => bits | (C_LOCALE.namedClass(name).has(c) << bit), 0);
    expect([classes, C_LOCALE.toUpper(c), C_LOCALE.toLower(c)], hex(c)).toEqual([
      glibc.classes(c),
      glibc.upper(c),
      glibc.lower(c),
    ]);
  }
});

test("an unassigned code point or a surrogate is in no class", () => {
  for (const c of [0x378, 0xd800, 0xdfff, 0xfffe, 0x10ffff, 0x110000]) {
    expect(CLASSES.filter((name) => C_UTF8_LOCALE.namedClass(name).has(c))).toEqual([]);
  }
});

test("a word character is an alphanumeric or the underscore", () => {
  const alnum = C_UTF8_LOCALE.namedClass("alnum");
  expect(span(0, 0x2ffff).filter((c) => C_UTF8_LOCALE.word.has(c) !== alnum.has(c))).toEqual([0x5f]);
});
