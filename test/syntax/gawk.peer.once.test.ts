import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { newlocale, REG_AWK, regcomp_l, regex_t, regexec } from "../../src/index.js";
import { seeded, subjects } from "../oracle/generators.js";
import { hasProgram, needPeer } from "../peers.js";

const ATOMS = String.raw`a 1 8 \033 \33 \0331 \1 \01 \101 \8 \a \e \f \t \v \r \x41 \x1b \x7 \/ \" \. \056 \x2e a\052 \134. \1331a] [\033\a] a\y \303\251 \xc3\xa9`;

test.for(["C", "C.UTF-8"])("REG_AWK reads escapes as gawk does in %s", (locale, context) => {
  needPeer(context, hasProgram("gawk"), "gawk");
  const pattern = fc
    .array(fc.constantFrom(...ATOMS.split(" ")), { minLength: 1, maxLength: 2 })
    .map((atoms) => atoms.join(""));
  const samples = fc.sample(fc.tuple(pattern, subjects([...'aaA18e./"é\x1b\x01\x07\f\t\v\r'], 12)), seeded(6000));
  const octal = (text) => Array.from(Buffer.from(text), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const program = `BEGIN {\n${samples.map(([source, subject]) => `print ("${octal(subject)}" ~ /${source}/)\n`).join("")}}`;
  const options = { input: program, env: { ...process.env, LC_ALL: locale }, stdio: ["pipe", "pipe", "ignore"] };
  const answers = execFileSync("gawk", ["-f", "-"], options).toString().split("\n");
  const wrong = samples.filter(([source, subject], i) => {
    const re = new regex_t();
    return (
      regcomp_l(re, source, REG_AWK, newlocale(locale)) !== 0 ||
      (regexec(re, Buffer.from(subject)) === 0) !== (answers[i] === "1")
    );
  });
  expect(wrong.slice(0, 10)).toEqual([]);
});

test.each([
  ["(a)\\1", "aa", "a\x01"],
  ["\\1(a)", "\x01a", "aa"],
  ["(a)\\11", "a\t", "aa1"],
  ["(a)\\18", "aa8", "a\x018"],
  ["a\\050\\x2a", "a(*", "a(("],
  ["a\\134", "a\\", "a"],
  ["x\\y+", "xyy", "x"],
])("unlike gawk, one digit can refer to a group, and no escape is an error: %s", (source, matched, missed) => {
  const re = new regex_t();
  expect(regcomp_l(re, source, REG_AWK, newlocale("C"))).toBe(0);
  expect([regexec(re, matched), regexec(re, missed)]).toEqual([0, 1]);
});
