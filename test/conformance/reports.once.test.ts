import { expect, test } from "vitest";
import { formatReport, readDifferences, readTable, runTable } from "../../src/conformance/index.js";

const table = readTable(
  [
    "[r/1 posix]",
    "E x x (0,1)",
    'E,icase <&#> "\\u001b\\u0000\\"\\n" (1,2)',
    "E listed x NOMATCH",
    "E listed x (0,1)",
    "L x x (0,1)",
    "[r/2 undefined]",
    "E x x NOMATCH",
    "nonsense",
  ].join("\n"),
  "a&b.cases",
);
const target = {
  name: "fake",
  text: "string",
  ask: ({ cflags }) => (cflags.includes("REG_NOSPEC") ? { skip: "no REG_NOSPEC" } : { match: [[0, 1]] }),
};
const run = await runTable(table, target, { expected: readDifferences("a&b.cases:4-5 on purpose", "list") });

test("each status is counted apart", () => {
  expect(run.counts).toEqual({ passed: 1, failed: 1, expected: 1, fixed: 1, differs: 1, skipped: 1 });
});

test("the report for people shows a failure whole, and sums up", () => {
  const text = formatReport([run]);
  expect(text).toContain(String.raw`FAIL a&b.cases:3 on fake
  pattern   <&#>
  flags     REG_EXTENDED|REG_ICASE
  subject   "\u001b\u0000\"\n"
  expected  (1,2)
  got       (0,1)
`);
  expect(text).toContain("NOW PASSES a&b.cases:5");
  expect(text).toContain("UNREADABLE a&b.cases:9: expected flags");
  expect(text).toMatch(/^Table +passed +failed +expected +fixed +differs +skipped\na&b.cases( +1){6}$/m);
  expect(text).toMatch(/^required by POSIX.1-2024 +1 +1 +1 +1 +0 +1\nundefined in that edition +0 +0 +0 +0 +1 +0$/m);
  expect(text).not.toContain("EXPECTED a&b.cases:4");
  expect(formatReport([run], { verbose: true })).toContain("EXPECTED a&b.cases:4");
});

test("several targets give a matrix", async () => {
  const other = await runTable(table, { ...target, name: "other", ask: () => ({ match: null }) });
  expect(formatReport([run, other])).toMatch(/^Table +fake +other\na&b.cases +1F 1\/5 +4F 2\/6$/m);
});

test("TAP marks what is no pass and no failure with a directive", () => {
  const lines = formatReport([run], { format: "tap" }).split("\n");
  expect(lines.filter((line) => !line.startsWith("  "))).toEqual([
    "TAP version 13",
    "1..7",
    expect.stringMatching(/^not ok 1 - a&b.cases:9: expected/),
    "ok 2 - fake a&b.cases:2 E x",
    "not ok 3 - fake a&b.cases:3 E <&\\#>",
    "not ok 4 - fake a&b.cases:4 E listed # TODO expected difference: on purpose",
    "ok 5 - fake a&b.cases:5 E listed # TODO passes, but is listed as an expected difference: on purpose",
    "ok 6 - fake a&b.cases:6 L x # SKIP no REG_NOSPEC",
    "not ok 7 - fake a&b.cases:8 E x # TODO differs where the standard leaves the answer open",
    "",
  ]);
  expect(lines).toContain('  got: "(0,1)"');
});

test("JUnit XML keeps users' text as text", () => {
  const xml = formatReport([run], { format: "junit" });
  expect(xml).toContain('<testsuites name="regcomp conform" tests="7" failures="1" errors="1" skipped="4">');
  expect(xml).toContain('name="a&#38;b.cases:3 E &#60;&#38;#&#62;"');
  expect(xml.replaceAll("\n", "")).not.toMatch(/\p{Cc}|&(?!#\d+;)/u);
  expect([/<testcase /g, /<failure /g, /<skipped /g].map((tag) => xml.match(tag).length)).toEqual([7, 1, 4]);
});

test("JSON holds every result", () => {
  const report = JSON.parse(formatReport([run], { format: "json" }));
  expect(report.targets).toMatchObject([
    { name: "fake", counts: run.counts, standings: { undefined: { differs: 1 } } },
  ]);
  expect(report.problems).toMatchObject([{ file: "a&b.cases", line: 9 }]);
  expect(report.runs[0].results[1]).toMatchObject({
    line: 3,
    status: "failed",
    subject: '\x1b\0"\n',
    expected: "(1,2)",
    got: { match: [[0, 1]] },
  });
});

test("the failures can be written as a list that then expects them", async () => {
  const list = formatReport([await runTable(table, target)], { format: "expected" });
  const again = await runTable(table, target, { expected: readDifferences(list, "list") });
  expect(again.counts).toMatchObject({ passed: 2, failed: 0, expected: 2 });
});
