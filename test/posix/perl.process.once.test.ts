import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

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
    console.log(c.regcount(re, "ab".repeat(1e6)));`;
  expect(inNewProcess(script, "--disallow-code-generation-from-strings")).toBe("1000000");
});

test.each([
  [String.raw`^\w+\b(?i)k$`, "ak", []],
  [String.raw`\p{L}\p{Greek}\X`, "ak", ["unicode-perl-graphemes"]],
  [String.raw`\p{L}`, "é", ["unicode-categories"]],
])("%s on %s loads only the Unicode tables that it needs", (pattern, subject, tables) => {
  const script = `const c = require("regcomp"), re = new c.regex_t();
    c.regcomp(re, ${JSON.stringify(pattern)}, c.REG_PCRE);
    c.regexec(re, "${subject}");
    const names = Object.keys(require.cache).map((file) => require("node:path").parse(file).name);
    console.log(names.filter((name) => /^unicode-|^properties/.test(name)).join())`;
  expect(inNewProcess(script)).toBe(tables.join());
});
