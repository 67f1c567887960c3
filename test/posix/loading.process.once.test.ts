// The built package in new processes: what it loads, and that `import` and `require` give one copy.
import { expect, test } from "vitest";
import { node } from "../api/built.js";

function answerOf(script) {
  const prelude = `import { createRequire } from "node:module";
    const require = createRequire(process.cwd() + "/");
    const parts = () => Object.keys(require.cache).map((file) => /([\\w-]+)\\.cjs$/.exec(file)[1]).filter((part) => part !== "index");`;
  const { stdout, stderr } = node(
    ["--input-type=module"],
    `${prelude}\nconsole.log(JSON.stringify(await (async () => {${script}})()));`,
  );
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const LOADS = ['require("regcomp")', 'await import("regcomp")'];

test.each(LOADS)("after %s, messages and the built-in locales load no engine", (load) => {
  const script = `const c = ${load};
    process.env.LC_ALL = "C.utf8";
    const names = ["", "POSIX", "C.UTF-8"].map((name) => c.setlocale(c.LC_ALL, name));
    c.uselocale(c.newlocale("C"));
    c.backend();
    return [names, c.regerror(c.REG_EPAREN), parts()];`;
  expect(answerOf(script)).toEqual([["C.utf8", "C", "C.UTF-8"], "Unmatched ( or \\(", ["locales", "messages"]]);
});

test.each([LOADS, [...LOADS].reverse()])("%s and then %s give the same objects", (first, second) => {
  const script = `const a = ${first}, b = ${second};
    const { re_pattern_buffer } = await import("regcomp/gnu");
    return [Object.keys(a).filter((name) => a[name] !== b[name]), new re_pattern_buffer() instanceof a.regex_t];`;
  expect(answerOf(script)).toEqual([[], true]);
});

test.each(LOADS)("after %s, classes can be extended before their parts are loaded", (load) => {
  const script = `const { PosixRegExp, RegexSet, RegexError } = ${load};
    class Words extends PosixRegExp {}
    class Rules extends RegexSet {}
    const before = parts();
    let error;
    try { new Rules(["("]); } catch (thrown) { error = thrown; }
    const words = new Words("a|ab");
    return [before, words.exec("ab")[0], words instanceof PosixRegExp, new Rules(["x", "b"]).matches("ab"), error.constructor === RegexError];`;
  expect(answerOf(script)).toEqual([[], "ab", true, [1], true]);
});

test("a function whose part is not loaded yet has its name and its length", () => {
  expect(answerOf('const { regsub } = require("regcomp"); return [regsub.name, regsub.length, parts()];')).toEqual([
    "regsub",
    3,
    [],
  ]);
});

test("an imported re_syntax_options follows re_set_syntax", () => {
  const script = `const imported = await import("regcomp/gnu"), required = require("regcomp/gnu");
    required.re_set_syntax(5);
    return [imported.re_syntax_options, required.re_syntax_options];`;
  expect(answerOf(script)).toEqual([5, 5]);
});

test.each(LOADS)("after %s, a program on the addon loads no other file", (load) => {
  const script = `process.env.REGCOMP_BACKEND = "native";
    process.env.LC_ALL = "C.UTF-8";
    const c = ${load};
    c.setlocale(c.LC_ALL, "");
    const re = new c.regex_t(), m = c.regmatch_t.array(2);
    const answers = [c.regcomp(re, "\\\\<([[:alpha:]]+)é", c.REG_EXTENDED | c.REG_ICASE), c.regexec(re, "un CAFÉ", 2, m, 0), m[1].rm_eo];
    answers.push(c.regexec(re, Buffer.from("x"), 1, m, c.REG_NOTBOL), c.regcount(re, "aé bé"), [...c.regexecAll(re, "aé")]);
    c.regfree(re);
    return [answers, parts()];`;
  expect(answerOf(script)).toEqual([[0, 0, 6, 1, 2, [0, 2]], []]);
});

test("two names for one function stay the same object", () => {
  expect(answerOf('const c = require("regcomp"); return c.regerrorA === c.regerror;')).toBe(true);
});

test.each(['require("regcomp/libc")', 'await import("regcomp/libc")'])(
  "after %s, a port on the addon loads no other file",
  (load) => {
    const script = `process.env.REGCOMP_BACKEND = "native";
    process.env.LC_ALL = "C.UTF-8";
    const c = ${load};
    const re = new c.regex_t(), m = c.regmatch_t.array(2);
    const answers = [c.regcomp(re, "^([a-z]+)..$", c.REG_EXTENDED), c.regexec(re, "café", 2, m, 0), m[1].rm_eo];
    c.setlocale(c.LC_ALL, "");
    answers.push(c.regcomp(re, "[[:alpha:]]+", c.REG_EXTENDED), c.regexec(re, Buffer.from("café"), 1, m, 0), m[0].rm_eo);
    c.regfree(re);
    return [answers, parts().filter((part) => part !== "libc")];`;
    expect(answerOf(script)).toEqual([[0, 0, 3, 0, 0, 5], []]);
  },
);
