import fc from "fast-check";
import { expect, test } from "vitest";
import { regescape } from "../../src/api/posix/regescape.js";
import {
  REG_AWK,
  REG_BASIC,
  REG_EGREP,
  REG_EXTENDED,
  REG_FULL,
  REG_GLIBC,
  REG_GREP,
  REG_NOSPEC,
  REG_PERL,
  REG_POSIX,
  regcomp,
  regex_t,
  regexec,
} from "../../src/index.js";
import { show } from "../syntax/show.js";

test("only what is special in the syntax is escaped", () => {
  expect(regescape("a+b.(c)")).toBe("a+b\\.(c)");
  expect(regescape("a+b.(c)", REG_EXTENDED)).toBe("a\\+b\\.\\(c\\)");
  expect(regescape("a+b.(c)", REG_NOSPEC)).toBe("a+b.(c)");
  expect(regescape(Uint8Array.of(0xff, 0x2e))).toEqual(Uint8Array.of(0xff, 0x5c, 0x2e));
});

test("the result is portable, and parses to just the text", () => {
  const text = fc.string({ unit: fc.constantFrom(..."\\.[]*^$()|+?{}-,<>`'1abwd \n\0é😀"), minLength: 1 });
  const syntax = fc.constantFrom(REG_BASIC, REG_EXTENDED, REG_AWK, REG_GREP, REG_EGREP, REG_NOSPEC);
  const property = fc.property(text, syntax, fc.constantFrom(0, REG_POSIX, REG_GLIBC), (text, syntax, reading) => {
    const expected = show(text, REG_NOSPEC);
    expect(show(regescape(text, syntax), syntax | reading)).toBe(expected);
    expect(show(regescape(Buffer.from(text), syntax), syntax | reading)).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("the result also serves in Perl's syntax", () => {
  const text = String.fromCharCode(...Array(128).keys()).concat("a{2}(?:\\Q");
  const re = new regex_t();
  expect(regcomp(re, regescape(text, REG_PERL), REG_PERL)).toBe(0);
  expect(regexec(re, text, 0, null, REG_FULL)).toBe(0);
});

test("what cannot be escaped throws", () => {
  expect(() => regescape("a\nb", REG_NOSPEC | REG_GREP)).toThrow(/newline/);
  expect(() => regescape(null)).toThrow(/string or a Uint8Array/);
});
