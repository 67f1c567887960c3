import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import * as libc from "../../src/api/libc/index.js";
import { useGlibc } from "../glibc/glibc.js";
import { anyPattern, anySubject, cases, disagreements, tripsGlibc } from "../glibc/patterns.js";

const ask = useGlibc();
const hex = (list) => list.split(" ").map((digits) => Buffer.from(digits, "hex"));
const ascii = (list) => list.split(" ").map((text) => Buffer.from(text));
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => Buffer.concat(parts));

afterEach(() => void libc.setlocale(libc.LC_ALL, "C"));

function compare(context, locale, samples) {
  const theirs = ask(
    context,
    locale,
    samples.map(([cflags, ...texts]) => ["posix", cflags, ...texts.map((text) => Buffer.from(text))]),
  );
  expect(libc.setlocale(libc.LC_ALL, locale)).toBe(locale);
  const rows = samples.map(([cflags, pattern, subject], i) => {
    const [re, bytes] = [new libc.regex_t(), Buffer.from(subject)];
    const code = libc.regcomp(re, pattern, cflags);
    const span = Int32Array.of(0, bytes.length);
    if (code === 0 && libc.regexec(re, bytes, 1, span, libc.REG_STARTEND) !== 0) span.fill(-1);
    const input = [cflags, Buffer.from(pattern).toString("latin1"), bytes.toString("hex")];
    return { input, ours: code === 0 ? { code, groups: re.re_nsub, span: [...span] } : { code }, glibc: theirs[i] };
  });
  expect(disagreements(rows.filter(({ glibc }) => glibc !== null))).toEqual([]);
}

test.for(["C", "C.UTF-8"])("patterns given as strings mean what they do in glibc's %s", (locale, context) => {
  const samples = fc.sample(fc.tuple(fc.constantFrom(0, 1, 4, 5), anyPattern, anySubject), {
    seed: 17,
    numRuns: cases(3000),
  });
  compare(
    context,
    locale,
    samples.filter(
      ([cflags, pattern, subject]) => !tripsGlibc(pattern, subject, cflags >= 4) && !pattern.includes("\\B"),
    ),
  );
});

test("bytes that are not UTF-8 mean what they do in glibc", (context) => {
  const pieces = [
    ...ascii("a a . | [^a] [^[:space:]] a*"),
    ...hex("c3a9 ff fe ff2b 5bc02dff5d 5b802dbf5d2b 5bff615d 5b5eff5d"),
  ];
  const subject = joined([...ascii("a b"), ...hex("c3a9 c2a9 ff fe 20")], 6);
  // glibc's own matcher lets a list take an invalid byte now and then.
  const isComparable = ([, pattern, text]) => !pattern.includes("[") || !(text.includes(0xff) || text.includes(0xfe));
  const samples = fc.sample(fc.tuple(fc.constant(1), joined(pieces, 3), subject), { seed: 18, numRuns: cases(3000) });
  compare(context, "C.UTF-8", samples.filter(isComparable));
});

// Each list has characters whose later bytes are ASCII, or could start a character.
test.for([
  ["ja_JP.eucjp", "a4a2 a4a4 a2a4 8eb1 8fb0a1 b0a1 a3c1 a3e1"],
  ["ko_KR.euckr", "b0a1 a1b0 b0b0 a3c1 a3e1"],
  ["zh_CN", "b0a1 a1b0 b0b0 a3c1 a3e1"],
  ["zh_CN.gbk", "8140 815c 8161 817c 815b 8181 b0a1 a3c1 a3e1"],
  ["zh_CN.gb18030", "8140 815c 8161 8181 81308130 8139ef30 95328236 a3c1 a3e1"],
  ["zh_TW", "a440 b35c a461 a47c a45d a4a4 a2cf a2e9"],
])("the multi-byte locale %s gives glibc's answers", ([locale, characters], context) => {
  const wide = hex(characters);
  const lists = wide.flatMap((character) =>
    ["[", "[^"].map((open) => Buffer.concat([Buffer.from(open), character, Buffer.from("]")])),
  );
  const pattern = joined(
    [...wide, ...wide, ...lists, ...ascii("a @ 0 \\\\ . . * + | ^ $ [[:alpha:]] [^a] \\w (.)\\1")],
    3,
  );
  const subject = joined([...wide, ...ascii("a @ 0 \\ -")], 7);
  const samples = fc.sample(fc.tuple(fc.constant(1), pattern, subject), { seed: 19, numRuns: cases(2000) });
  compare(context, locale, samples);
});
