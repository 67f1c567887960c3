import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PosixRegExp, RegexSet, regcountAsync, regexecAsync, regexecStream } from "../../src/api/index.js";
import * as C from "../../src/index.js";
import { patterns, seeded, subjects } from "../oracle/generators.js";
import { collect, compiled, noise, offsetsOf } from "./cases.js";

const LOOKS = ["(?=ab)", "(?!b+c)", "(?<=ab)", "(?<!a..)", "(?<=a(?=bc))", "(?=(a+))", "(?(?=a.c)a|b)", "(?=b$)"];
const PLACES = ["^", "$", "\\b", "\\A", "\\z", "\\Z", "\\K", "(*FAIL)"];
const STEERING = ["\\G", "(*SKIP)", "(*PRUNE)", "(*COMMIT)", "(*ACCEPT)"];
const ATOMS = ["a", "b", "a", "b", "c", ".", "[^a]", "(?>a+)", "(?:a|ab)", "\\R"];
const texts = subjects(["a", "b", "a", "b", "c", "\n", "\r", "é"], 24);
const flags = fc.constantFrom(C.REG_PERL, C.REG_PERL | C.REG_NEWLINE, C.REG_PCRE, C.REG_PCRE | C.REG_NEWLINE);

test.each([
  ["lazy repetition", { minimal: true }],
  ["look-around", { minimal: true, atoms: ATOMS, assertions: LOOKS }],
  ["places and back-references", { backrefs: true, atoms: ATOMS, assertions: PLACES }],
  ["verbs", { assertions: STEERING }],
])("a stream finds Perl's matches: %s", async (_, options) => {
  const check = async (source, cflags, text, size) => {
    const re = compiled(source, cflags);
    for (const subject of [text, Buffer.from(text)]) {
      const chunks = [];
      for (let at = 0; at < subject.length; at += size) chunks.push(subject.slice(at, at + size));
      const found = (await collect(regexecStream(re, chunks))).flatMap(({ groups }) => offsetsOf(groups, subject));
      deepStrictEqual(found, [...C.regexecAll(re, subject, re.re_nsub + 1)]);
    }
  };
  const sizes = fc.integer({ min: 1, max: 4 });
  await fc.assert(fc.asyncProperty(patterns({ depth: 1, ...options }), flags, texts, sizes, check), seeded(200));
});

test.each(["<.*?>", "\\w+(?=>)", "(?<=<)\\w", "(\\w)\\1"])("a stream of %s holds little", async (pattern) => {
  const re = compiled(pattern, C.REG_PERL);
  const chunks = Array(200).fill("<abb> c");
  expect(await collect(regexecStream(re, chunks, { maxPending: 16 }))).toHaveLength(C.regcount(re, chunks.join("")));
});

test.each(["(<.*?>)c", "(a|ab)(?=c)", "(?<=>>)(a)\\K(b)", "\\Ga|b", "(<(?:[^<>]|(?1))*>)"])(
  "the async calls find Perl's matches: %s",
  async (pattern) => {
    const re = compiled(pattern, C.REG_PERL);
    const subject = `${" ".repeat(5000)}<${"x".repeat(5000)}>c${noise("abc<>>", 20_000)}`;
    const [expected, found] = [new Int32Array(6), new Int32Array(6)];
    expect(await regexecAsync(re, subject, 3, found)).toBe(C.regexec(re, subject, 3, expected));
    expect(found).toEqual(expected);
    expect(await regcountAsync(re, subject)).toBe(C.regcount(re, subject));
  },
);

test("in a set, each pattern has Perl's match, and the longest of those wins", () => {
  const set = new RegexSet(["a|abc", "ab", "<.*?>", "(\\d)\\1(?=!)", "\\d"], C.REG_PERL);
  const tokens = [...set.tokens("abc <a><b> 11 22!")];
  expect(tokens.map(({ pattern, text }) => `${pattern}:${text}`).join()).toBe("1:ab,2:<a>,2:<b>,4:1,4:1,3:22");
  expect(tokens[5].groups[1].text).toBe("2");
  expect(set.matches("11 a")).toEqual([0, 4]);
});

test("PosixRegExp takes REG_PERL", () => {
  const re = new PosixRegExp("(?<=\\$)(\\d+?)|", "g", { cflags: C.REG_PERL });
  expect("$12 $3".replace(re, "[$1]")).toBe("$12 $3".replace(/(?<=\$)(\d+?)|/g, "[$1]"));
});
