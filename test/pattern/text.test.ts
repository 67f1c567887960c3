import fc from "fast-check";
import { expect, test } from "vitest";
import { FNM_EXTMATCH, FNM_PATHNAME, fnmatch } from "../../src/api/fnmatch/index.js";
import { pattern_search, wildcard } from "../../src/api/pattern/index.js";
import { PosixRegExp } from "../../src/api/regexp/posix-regexp.js";
import { REG_ESPACE, REG_EXTENDED, REG_NOSUB, regcomp, regex_t, regfree } from "../../src/index.js";
import { seeded, subjects } from "../oracle/generators.js";

function compile(source: string, cflags = REG_EXTENDED): regex_t {
  const re = new regex_t();
  expect(regcomp(re, source, cflags)).toBe(0);
  return re;
}

const span = (start: number, end: number) => ({ start, end });

test.each([REG_EXTENDED, REG_EXTENDED | REG_NOSUB])("a regex gives its groups (flags %i)", (cflags) => {
  const re = compile("(é)|(b+)", cflags);
  expect(pattern_search(re, "ébb", 1)).toMatchObject({ ...span(1, 3), groups: [span(1, 3), undefined, span(1, 3)] });
  expect(pattern_search(re, Buffer.from("é"))).toMatchObject({ groups: [span(0, 2), span(0, 2), undefined] });
});

test("a PosixRegExp keeps its flags and its lastIndex", () => {
  const re = Object.assign(new PosixRegExp("a|(ab)", "gi"), { lastIndex: 3 });
  expect(pattern_search(re, "-AB")).toEqual({ ...span(1, 3), groups: [span(1, 3), span(1, 3)] });
  expect(re.lastIndex).toBe(3);
});

test("the text before from is context", () => {
  expect(pattern_search(compile("^a"), "aa", 1)).toBeNull();
  expect(pattern_search(compile("\\<a"), "aa a", 1)).toMatchObject(span(3, 4));
});

test("a regex throws when it is freed, out of budget, or given no text", () => {
  const re = Object.assign(compile("(.*)\\1-"), { re_budget: 5 });
  expect(() => pattern_search(re, `${"ab".repeat(50)}-`)).toThrow(expect.objectContaining({ code: REG_ESPACE }));
  expect(() => pattern_search(re, [1, 2])).toThrow(/string or a Uint8Array/);
  regfree(re);
  expect(() => pattern_search(re, "a")).toThrow(/freed/);
});

test("a wildcard finds the leftmost, longest stretch that fnmatch accepts", () => {
  const sources = subjects([..."aab/*?", "[!a]", "+(a|b/)", "!(a|)", "!(*b)", "!(*)", "!(!(ab))"], 4);
  const flagSets = fc.constantFrom(FNM_EXTMATCH, FNM_EXTMATCH | FNM_PATHNAME);
  const property = fc.property(sources, flagSets, subjects([..."aab/é"]), fc.nat(2), (source, flags, text, from) => {
    const stretches = [];
    for (let start = from; start <= text.length; start++) {
      for (let end = text.length; end >= start; end--) stretches.push(span(start, end));
    }
    const expected = stretches.find(({ start, end }) => fnmatch(source, text.slice(start, end), flags) === 0);
    expect(pattern_search(wildcard(source, flags), text, from)).toEqual(expected ?? null);
  });
  fc.assert(property, seeded(400));
});

test.each(["a*c", "a!(b)c"])("no part of the wildcard %s crosses an invalid byte", (source) => {
  const bytes = Buffer.from("a\xffc axc\xffc", "latin1");
  expect(pattern_search(wildcard(source, FNM_EXTMATCH), bytes)).toEqual(span(4, 7));
});
