import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import * as c from "../../src/index.js";

function search(pattern, subject, cflags = 0, eflags = 0) {
  const re = new c.regex_t();
  const code = c.regcomp(re, pattern, c.REG_PERL | cflags);
  if (code !== 0) return { code, offset: re.re_erroffset };
  const groups = c.regmatch_t.array(re.re_nsub + 1);
  const outcome = c.regexec(re, subject, groups.length, groups, eflags);
  return outcome === 0 ? groups.map(({ rm_so, rm_eo }) => `(${rm_so},${rm_eo})`).join("") : outcome;
}

test.each([
  ["(a|ab)(c|bcd)", "abcd", 0, 0, "(0,4)(0,1)(1,4)"],
  ["a|ab", "ab", 0, 0, "(0,1)"],
  ["a|ab", "ab", 0, c.REG_FULL, "(0,2)"],
  ["(?=a)(?:a|ab)", "ab", 0, c.REG_FULL, "(0,2)"],
  ["(?<=a)b", "ab", 0, c.REG_ANCHORED, c.REG_NOMATCH],
  ["((a)|b)*", "ab", 0, 0, "(0,2)(1,2)(0,1)"],
  ["(?<n>é)\\k<n>", "xéÉ", c.REG_ICASE, 0, "(1,3)(1,2)"],
  ["a\\Kb", "ab", 0, 0, "(1,2)"],
  ["a.b", "a\nb", 0, 0, "(0,3)"],
  ["a.b", "a\nb", c.REG_NEWLINE, 0, c.REG_NOMATCH],
  ["^b$", "a\nb\n", 0, 0, c.REG_NOMATCH],
  ["^b$", "a\nb\n", c.REG_NEWLINE, 0, "(2,3)"],
  ["(?m)^b", "a\nb", 0, 0, "(2,3)"],
  ["^a", "a", 0, c.REG_NOTBOL, c.REG_NOMATCH],
  ["(?<=a)b", "", c.REG_LINEAR, 0, { code: c.REG_BADPAT, offset: 0 }],
  ["a(?z)", "", 0, 0, { code: c.REG_BADPAT, offset: 1 }],
  ["a**", "", 0, 0, { code: c.REG_BADRPT, offset: 3 }],
  ["(".repeat(1001), "", 0, 0, { code: c.REG_ESIZE, offset: 1000 }],
])("REG_PERL, case %#", (pattern, subject, cflags, eflags, expected) => {
  expect(search(pattern, subject, cflags, eflags)).toEqual(expected);
});

test("counts agree with RegExp on a text long enough for the filter and the specialized loop", () => {
  const text = Array.from({ length: 6000 }, (_, i) => `${(i * 7919).toString(19)}${i % 500 ? " " : " — "}`).join("");
  for (const pattern of [
    "\\b(\\w)\\w*\\1\\b",
    "(?<=— )\\w+",
    "\\d+(?=a)",
    "(?<![a-c])[0-3]{2}",
    "(?=.*?—)abc.*?(\\d)\\1",
  ]) {
    const re = new c.regex_t();
    c.regcomp(re, pattern, c.REG_PERL);
    const expected = [...text.matchAll(new RegExp(pattern, "g"))].length;
    expect([pattern, c.regcount(re, text), c.regcount(re, Buffer.from(text))]).toEqual([pattern, expected, expected]);
  }
});

function inNewProcess(script, ...options) {
  const cwd = fileURLToPath(new URL("../../", import.meta.url));
  return execFileSync(process.execPath, [...options, "--input-type=commonjs", "--eval", script], { cwd })
    .toString()
    .trim();
}

test("the Perl syntax is loaded only when it is used", () => {
  const script = `const c = require("regcomp"), { readFileSync } = require("node:fs");
    const isLoaded = () => Object.keys(require.cache).some((file) => readFileSync(file, "latin1").includes("DEFINE"));
    const before = isLoaded();
    c.regcomp(new c.regex_t(), "a", c.REG_PERL);
    console.log(before, isLoaded());`;
  expect(inNewProcess(script)).toBe("false true");
});

test("the interpreter stands in where code cannot be generated", () => {
  const script = `const c = require("regcomp"), re = new c.regex_t();
    c.regcomp(re, "(a)(?=b)", c.REG_PERL);
    console.log(c.regcount(re, "ab".repeat(50000)));`;
  expect(inNewProcess(script, "--disallow-code-generation-from-strings")).toBe("50000");
});
