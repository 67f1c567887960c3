import { deepStrictEqual } from "node:assert";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { regload, regsave } from "../../src/api/index.js";
import { openEnvelope, writeEnvelope } from "../../src/api/stored/envelope.js";
import * as C from "../../src/index.js";
import { patterns, seeded } from "../oracle/generators.js";
import { cflags, compiled, families, noise } from "./cases.js";
import VERSION_1 from "./stored-version-1.json";

const allOf = (re, subject) => [...C.regexecAll(re, subject, re.re_nsub + 1)];
const isDamaged = expect.objectContaining({ name: "RegexError", code: C.REG_BADPAT });

test.each(families(16))("a loaded pattern gives the same answers: %s", (_, options, subjects) => {
  const check = (source, flags, subject) => {
    const re = compiled(source, flags);
    const stored = regsave(re);
    const loaded = regload(stored);
    deepStrictEqual([loaded.re_nsub, allOf(loaded, subject)], [re.re_nsub, allOf(re, subject)]);
    deepStrictEqual(C.regexec(loaded, subject), C.regexec(re, subject));
  };
  fc.assert(fc.property(patterns(options), cflags, subjects, check), seeded(100));
});

test("a loaded pattern runs from its tables, and not from its source", () => {
  const stored = openEnvelope(regsave(compiled("\\<(foo|[[:alpha:]]+ing)\\>", C.REG_EXTENDED | C.REG_ICASE)));
  const loaded = regload(writeEnvelope({ ...stored, source: "(no longer a pattern" }));
  expect(C.regcount(loaded, "- FOO Éting -".repeat(5000))).toBe(10_000);
});

test("it keeps its flags and its locale, and can be stored again", () => {
  const re = new C.regex_t();
  C.regcomp_l(re, Uint8Array.of(0xe9, 0x2e), C.REG_NOSUB, C.newlocale("C"));
  const loaded = regload(regsave(re).buffer);
  const match = new C.regmatch_t();
  expect(C.regexec(loaded, Uint8Array.of(0xe9, 0xff), 1, match)).toBe(0);
  expect(match.rm_so).toBe(-1);
  expect(regsave(loaded)).toEqual(regsave(re));
  C.regcompW(re, Uint32Array.of(0x1f600, 0x2b), C.REG_EXTENDED);
  expect(allOf(regload(regsave(re)), "a😀😀")).toEqual([1, 5]);
});

test.each([
  ["Perl's order", "(a|ab)(c|bcd)?", C.REG_PERL, true],
  ["a look-around that never runs", "(?=a){0}b", C.REG_PERL, false],
  ["counts that never run", "(((a{1000}){1000}){0}){1000}b", C.REG_EXTENDED, true],
  ["Perl's look-around", "a(?=b)", C.REG_PERL, false],
  [
    "very many Unicode classes",
    `a|${Array.from({ length: 40 }, (_, i) => `[[:alpha:]${i}]`).join("")}`,
    C.REG_EXTENDED,
    false,
  ],
  ["deep nesting and long counts", `${"(".repeat(999)}a{1,32767}${")".repeat(999)}`, C.REG_EXTENDED, true],
])("%s", (_, pattern, flags, hasTables) => {
  const re = compiled(pattern, flags);
  expect(openEnvelope(regsave(re)).tables.length > 0).toBe(hasTables);
  expect(allOf(regload(regsave(re)), "abcd")).toEqual(allOf(re, "abcd"));
});

// These bytes were written by the release that introduced version 1. They are never to be written again.
test.each(VERSION_1)("version 1 still loads: $pattern", ({ stored, subject, offsets }) => {
  expect(allOf(regload(stored), subject)).toEqual(offsets);
});

test("under another version, the pattern is compiled from its source", () => {
  const envelope = openEnvelope(regsave(compiled("a(b+)", C.REG_EXTENDED | C.REG_ICASE)));
  const other = writeEnvelope({ ...envelope, version: 99, tables: Uint8Array.of(1, 2, 3) });
  expect(allOf(regload(other), "xABb")).toEqual([1, 4, 2, 4]);
  expect(() => regload(writeEnvelope({ ...envelope, localeName: "nowhere" }))).toThrow(/no locale called "nowhere"/);
});

test("any changed bit, and any other length, is refused", () => {
  const stored = regsave(compiled("(a|b)*[c-e]$"));
  expect(Buffer.from(stored).readUInt32LE(4)).toBe(crc32(stored.subarray(8)));
  for (let at = 0; at < stored.length; at++) {
    expect(() => regload(stored.with(at, stored[at] ^ (1 << (at % 8))))).toThrow(isDamaged);
    expect(() => regload(stored.subarray(0, at))).toThrow(isDamaged);
  }
  expect(() => regload(Uint8Array.of(...stored, 0))).toThrow(/damaged: it has \d+ bytes/);
  expect(() => regload("not a pattern")).toThrow(/no precompiled pattern/);
  expect(() => regload({})).toThrow(TypeError);
  expect(() => regsave(new C.regex_t())).toThrow(/not compiled/);
});

test("tables that were forged along with their checksum are refused, or do no harm", () => {
  const sources = ["(a|bc)*[^a]{2,3}$", "\\<(ab)+(c?)x", "(a*)b\\1|c+?", "needle|hay(stack)?", "^(a|b)(c*)"];
  const envelopes = sources.map((source) => openEnvelope(regsave(compiled(source))));
  const subject = `${noise("abc x", 3000)}needle é`;
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(40), fc.nat(255))), { minLength: 1, maxLength: 2 });
  const outcomes = new Set();
  const check = (envelope, changes) => {
    const tables = envelope.tables.slice();
    for (const [at, byte] of changes) tables[at % tables.length] = byte;
    try {
      const re = Object.assign(regload(writeEnvelope({ ...envelope, tables })), { re_budget: 100_000 });
      for (const units of [subject, Buffer.from(subject)]) C.regexecAll(re, units, 3);
      outcomes.add("loaded");
    } catch (error) {
      if (!(error instanceof C.RegexError)) throw error;
      if (error.code === C.REG_BADPAT) outcomes.add("refused");
    }
  };
  fc.assert(fc.property(fc.constantFrom(...envelopes), edits, check), seeded(500));
  expect([...outcomes].sort()).toEqual(["loaded", "refused"]);
});
