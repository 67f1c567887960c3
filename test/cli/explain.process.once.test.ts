import { expect, test } from "vitest";
import { runCommand } from "./command.js";

const explain = (...args) => runCommand(["explain", ...args]);

test("every section, without colour in a pipe", () => {
  expect(explain("-E", "(a|ab)\\d?")).toEqual({
    status: 0,
    stderr: "",
    stdout: String.raw`ERE
  (a|ab)\d?

Meaning
  (     start of group 1
    a   the character "a"
    |   or
    ab  the text "ab"
  )     end of group 1
  \d?   a digit, optional

Not portable
  \d  POSIX leaves \d undefined (offset 6)
      glibc: the plain letter
      musl:  as here
      BSDs:  the plain letter on OpenBSD, REG_EESCAPE on FreeBSD

REG_GLIBC would read
  \d  the letter "d" (offset 6)

A RegExp of the same text differs
  On "ab": POSIX takes the longest match, RegExp the first that it finds.
    regcomp: "ab" at 0, group 1 "ab" at 0
    RegExp:  "a" at 0, group 1 "a" at 0

How it runs
  Linear time in the subject and bounded memory, on any input.
  A match is 1 to 3 characters long.
  Engines, by what you ask for:
    yes or no:  a lazy DFA; after much use, a tagged DFA
    the match:  a lazy DFA; after much use, a tagged DFA
    its groups: two passes over the match; after much use, a tagged DFA
`,
  });
});

test("--c reads a C string literal, here for --json", () => {
  const { pattern, execution } = JSON.parse(explain("--c", "--json", String.raw`"\\(a\\)" "\\1"`).stdout);
  expect([pattern, execution.linear]).toEqual(["\\(a\\)\\1", false]);
});

test.each([
  ["-P", "Perl (REG_PERL)", "the start of a word"],
  ["--pcre", "Perl (REG_PCRE)", 'the character "<"'],
])("%s explains its own dialect, and what is not POSIX", (option, title, meaning) => {
  const { status, stdout } = explain(option, "\\<(?=a)");
  expect([status, stdout.split("\n")[0]]).toEqual([0, title]);
  expect(stdout).toContain(meaning);
  expect(stdout).toMatch(/Not POSIX\n.*\n {2}\(\?= +POSIX has no look-ahead \(offset 2\)/);
});

test("--dot prints only the graph", () => {
  expect(explain("--dot", "ab").stdout).toMatch(/^digraph automaton \{\n.*\n\}\n$/s);
});

test("a bad pattern gets the message and a caret", () => {
  expect(explain("-E", "ab{2,1}")).toEqual({
    status: 2,
    stdout: "",
    stderr: "regcomp: Invalid content of \\{\\}\n  ab{2,1}\n    ^\n  the count's minimum, 2, is above its maximum, 1\n",
  });
});

test("control characters never reach the terminal", () => {
  expect(explain("-E", "\x1b[\x1b[:alpha:]]\\\x1b").stdout).not.toContain("\x1b");
});

test("a RegExp that does not finish is stopped", () => {
  const { status, stdout } = explain("-E", "(a?){60}a{60}");
  expect(status).toBe(0);
  expect(stdout).toContain("The comparison was stopped");
});
