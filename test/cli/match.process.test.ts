import pc from "picocolors";
import { expect, test } from "vitest";
import { describeBadPattern } from "../../src/cli/bad-pattern.js";
import { drawMatch } from "../../src/cli/draw-match.js";
import { runCommand } from "./command.js";

const draw = (subject: string, spans: number[][], width = Infinity) =>
  drawMatch(
    subject,
    spans.map(([rm_so, rm_eo]) => ({ rm_so, rm_eo })),
    pc.createColors(false),
    width,
  ).split("\n");

test("each group is drawn under the subject", () => {
  const { status, stdout } = runCommand(["match", "-E", "--", "(a|ab)(c|bcd)(x)?(e*)", "-abc-"]);
  expect(stdout.split("\n")).toEqual([
    "   -abc-",
    "0   ^^^",
    "1   ^^",
    "2     ^",
    "4      |",
    "",
    '0  (1,4)    "abc"',
    '1  (1,3)    "ab"',
    '2  (3,4)    "c"',
    "3  (-1,-1)  took no part",
    '4  (4,4)    ""',
    "",
  ]);
  expect(status).toBe(0);
});

test.each([
  [["-E", "(a|ab)(c|bcd)(d*)", "abcd"], "[[0,4],[0,2],[2,3],[3,4]]", 0],
  [["-i", "\\(x\\)*É", "😀é"], "[[2,3],[-1,-1]]", 0],
  [["--newline", "--notbol", "^a", "a\na"], "[[2,3]]", 0],
  [["--locale", "C", "[[:alpha:]]", "é"], "null", 1],
  [["-P", "\\<a.", "<a\n"], "[[1,3]]", 0],
  [["--pcre", "\\<a.?", "<a\n"], "[[0,2]]", 0],
  [["--pcre", "--dotall", "--ucp", "\\w.", "é\n"], "[[0,2]]", 0],
])("--json %j", (args, output, status) => {
  expect(runCommand(["match", "--json", ...args])).toEqual({ status, stdout: `${output}\n`, stderr: "" });
});

test("a bad pattern gets its message, a caret and its cause", () => {
  const cause = 'the "(" of group 1 has no ")" to close it; for a plain parenthesis, write "\\("';
  const stderr = `regcomp: Unmatched ( or \\(\n  ab(c\n    ^\n  ${cause}\n`;
  expect(runCommand(["match", "-E", "ab(c", "x"])).toEqual({ status: 2, stdout: "", stderr });
  expect(runCommand(["generate", "-E", "ab(c"])).toEqual({ status: 2, stdout: "", stderr });
});

test("the caret allows for wide characters, and a long pattern is cut around it", () => {
  expect(describeBadPattern("日\t[", "Bad", 2)).toBe("Bad\n  日\\t[\n      ^");
  const [, shown, caret] = describeBadPattern(`${"a".repeat(500)}[${"b".repeat(500)}`, "Bad", 500).split("\n");
  expect(shown.length).toBeLessThanOrEqual(80);
  expect(shown[caret.indexOf("^")]).toBe("[");
});

test("marks allow for wide, combining and control characters, which never reach the terminal", () => {
  expect(draw("日e\u0301\x1b本", [[4, 5]]).slice(0, 2)).toEqual(["   日e\u0301\\u{1b}本", `0  ${" ".repeat(9)}^^`]);
});

test("a subject wider than the terminal is drawn in pieces", () => {
  const spans = [
    [18, 22],
    [20, 20],
  ];
  const rows = [`   ${"a".repeat(20)}`, `0  ${" ".repeat(18)}^^`, "   bbbbb", "0  ^^", "1  |", ""];
  expect(draw(`${"a".repeat(20)}bbbbb`, spans, 24).slice(0, 6)).toEqual(rows);
});
