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
  cflags    REG_EXTENDED|REG_ICASE
  subject   "\u001b\u0000\"\n"
  nmatch    1
  eflags    0
  locale    C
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
  expect(xml).toContain('<testsuites name="regcomp conform" tests="7" failures="1" errors="1" time=');
  expect(xml).toContain('tests="6" failures="1" errors="0" skipped="4"');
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

/** What Jenkins's junit-10.xsd allows on the elements that we write: the parent, then the attributes. */
const JUNIT_10 = {
  testsuites: [undefined, "name time tests failures errors"],
  testsuite: [
    "testsuites",
    "name! tests! failures! errors! group time skipped timestamp hostname id package file log url",
  ],
  properties: ["testsuite", ""],
  property: ["properties", "name! value!"],
  testcase: ["testsuite", "name! time classname group"],
  failure: ["testcase", "type message"],
  error: ["testcase", "type message"],
  skipped: ["testcase", "type message"],
};

test("JUnit XML keeps to Jenkins's schema, and times every case and suite", async () => {
  const idle = await runTable(table, { ...target, name: "idle", version: "idle 1.0", ask: () => ({ skip: "no" }) });
  const slow = { ...run, results: run.results.map((result) => ({ ...result, time: 1500 })) };
  const xml = formatReport([slow, idle], { format: "junit" });
  const [open, seen] = [[], new Set()];
  for (const [, closing, tag, text, empty] of xml.matchAll(/<(\/?)(\w+)((?: \w+="[^"<]*")*)(\/?)>/g)) {
    if (closing) {
      expect(open.pop()).toBe(tag);
      continue;
    }
    const [parent, listed] = JUNIT_10[tag];
    const attributes = Object.fromEntries(Array.from(text.matchAll(/(\w+)="([^"]*)"/g), (pair) => pair.slice(1)));
    expect(open.at(-1)).toBe(parent);
    expect(listed.match(/\w+/g) ?? []).toEqual(expect.arrayContaining(Object.keys(attributes)));
    expect(Object.keys(attributes)).toEqual(expect.arrayContaining(listed.match(/\w+(?=!)/g) ?? []));
    if (listed.includes("time")) expect(attributes.time).toMatch(/^\d+\.\d{3}$/);
    if (!empty) open.push(tag);
    seen.add(tag);
  }
  expect([open, seen]).toEqual([[], new Set(Object.keys(JUNIT_10))]);
  expect(xml).toContain('skipped="4" time="9.000"');
  expect(run.results.every(({ time }) => time > 0)).toBe(true);
});

const runAll = (texts: Record<string, string>, on = target) =>
  Promise.all(Object.entries(texts).map(([file, text]) => runTable(readTable(text, file), on)));

test("every report gives the nmatch of the call that failed", async () => {
  const requests = [];
  const ask = (request) => requests.push(request) && { match: request.nmatch > 0 ? [[0, 1]] : null };
  const runs = await runAll(
    {
      "a.cases": "E,notbol,range=1:2 (x)(y) wxy NOMATCH\nE,nmatch=7 x x NOMATCH",
      "b.jsonl": '{"pattern":"x","subject":"x","expect":[[0,1]]}',
    },
    { ...target, ask },
  );
  expect(new Set(requests.map(({ nmatch }) => nmatch))).toEqual(new Set([3, 7, 1, 0]));
  const nmatches = (format, pattern) =>
    Array.from(formatReport(runs, { format }).matchAll(pattern), ([, digits]) => Number(digits)).sort();
  expect(nmatches("human", /^ {2}(?:nmatch +|.*, nmatch )(\d+)/gm)).toEqual([0, 3, 7]);
  expect(nmatches("tap", /nmatch: "(\d+)"/g)).toEqual([0, 3, 7]);
  expect(nmatches("junit", /nmatch: (\d+)/g)).toEqual([0, 3, 7]);
  expect(nmatches("json", /"nmatch":(\d+)/g)).toEqual([0, 3, 7]);
  expect(nmatches("html", /nmatch<\/dt><dd>(\d+)/g)).toEqual([0, 3, 7]);
  expect(nmatches("c", /regexec\(&re, subject, (\d+)/g)).toEqual([0, 3, 7]);
  expect(formatReport(runs)).toContain(
    "(x)(y) on wxy (REG_EXTENDED, REG_NOTBOL|REG_STARTEND, range 1 to 2, nmatch 3): expected NOMATCH, got (0,1)",
  );
});

test("failures are grouped by rule, or else by what went wrong, with the smallest first", async () => {
  const runs = await runAll({
    "a.cases": "[9.1/longest posix]\nE xxx xxx (0,3)\n[9.1/leftmost posix]\nE y xy (1,2)",
    "b.cases": "[9.1/longest posix]\nE xx xx (0,2)",
    "c.dat": "E\tlong\tx\tNOMATCH\nE\t(\tx\tEPAREN\nE\ty\tx\tNOMATCH",
  });
  expect(formatReport(runs).match(/^(Rule \S+ \(|No rule.*|FAIL \S+)/gm)).toEqual([
    ...["Rule 9.1/leftmost (", "FAIL a.cases:4", "Rule 9.1/longest (", "FAIL b.cases:2", "FAIL a.cases:2"],
    ...["No rule named: a bad pattern is accepted", "FAIL c.dat:2"],
    ...["No rule named: there should be no match", "FAIL c.dat:3", "FAIL c.dat:1"],
  ]);
});

test("a case that several copies of a table hold counts once", async () => {
  const [right, wrong] = ["E\tx\tx\t(0,1)\n", "E\ty\txy\t(1,2)\n"];
  const runs = await runAll({
    "go.dat": right + right + wrong,
    "rust.dat": `# edited\r\n${wrong}${right}E\ty\txy\t(1,1)\n`,
  });
  const text = formatReport(runs);
  expect(text.match(/^FAIL.*/gm)).toEqual(["FAIL go.dat:3 on fake (also at rust.dat:2)", "FAIL rust.dat:4 on fake"]);
  expect(text).toMatch(/^go.dat +2 +1 .*\nrust.dat +1 +2 /m);
  expect(text).toContain("fake: 2 passed, 2 failed");
  expect(formatReport(runs, { format: "html" })).toContain("2 passed, 2 failed");
  expect(formatReport(runs, { format: "c" }).match(/static int case_/g)).toHaveLength(2);
  const json = JSON.parse(formatReport(runs, { format: "json" }));
  expect(json.targets).toMatchObject([{ counts: { passed: 3, failed: 3 }, distinct: { passed: 2, failed: 2 } }]);
  expect(json.runs[1].results.map(({ sameAs }) => sameAs)).toEqual(["go.dat:3", "go.dat:1", undefined]);
});

test.each(["human", "html", "tap", "junit", "json", "c"])("the %s report names the version", async (format) => {
  expect(formatReport([await runTable(table, { ...target, version: "lib 4.2" })], { format })).toContain("lib 4.2");
});

test("two versions under one name are not added up", async () => {
  const runs = await Promise.all(["1.0", "2.0"].map((version) => runTable(table, { ...target, version })));
  expect(formatReport(runs)).toMatch(/^Table +fake:1.0 +fake:2.0$/m);
});

test("a target that skipped every case fails in TAP and JUnit", async () => {
  const runs = await runAll({ "t.cases": "L x x (0,1)" });
  const message = "nothing was tested on fake: every case was skipped (no REG_NOSPEC)";
  expect(formatReport(runs, { format: "tap" })).toContain(`not ok 2 - ${message}`);
  expect(formatReport(runs, { format: "junit" })).toContain(`<error message="${message}"/>`);
});
