import { expect, test } from "vitest";
import { digestOf } from "../../src/conformance/case-list.js";
import { readDifferences, readTable, runTable } from "../../src/conformance/index.js";

const spans = (...offsets) => ({ match: offsets.flatMap((start, at) => (at % 2 ? [] : [[start, offsets[at + 1]]])) });
const targetOf = (ask, traits = {}) => ({ name: "fake", text: "string", ask, ...traits });
/** Finds the pattern as plain text. */
const finder = targetOf(({ pattern, subject }) =>
  subject.includes(pattern)
    ? spans(subject.indexOf(pattern), subject.indexOf(pattern) + pattern.length)
    : { match: null },
);

async function statuses(text, target, options?, file = "dir/t.dat") {
  const table = readTable(text, file);
  expect(table.problems).toEqual([]);
  return (await runTable(table, target, options)).results.map(({ status }) => status).join(" ");
}

test.each([
  ["E\tx\tx\t(0,1)", spans(0, 1, -1, -1), "passed"],
  ["E\tx\tx\t(0,1)", spans(0, 1, 0, 1), "failed"],
  ["E\tx\tx\t(0,1)", spans(0, 1, -2, -2), "failed"],
  ["E\tx\tx\t(0,1)", spans(), "failed"],
  ["E\tx\tx\t(0,1)(?,?)", spans(0, 1), "passed"],
  ["E1\tx\tx\t(0,1)", spans(0, 1, 0, 1), "passed"],
  ["Ew\tx\tx\t(0,1)", spans(), "passed"],
  ["E\tx\tx\tOK", { match: null }, "failed"],
  ["E\tx\tx\tNOMATCH", { error: "REG_BADPAT" }, "failed"],
  ["E\tx\tx\tEPAREN", { error: "REG_BADPAT" }, "passed"],
  ["E\tx\tx\tEPAREN", { error: "REG_EBRACK" }, "failed"],
  ["E\tx\tx\tBADPAT", { failure: "crashed" }, "failed"],
  ["E\tx\tx\t(0,1)", { skip: "no" }, "skipped"],
  ["-1 x x (0,1)", spans(0, 1), "failed"],
  ["-1 x x (0,1)", spans(0, 0), "passed"],
  ["-1 x x (0,1)", { failure: "crashed" }, "failed"],
  ["x\tC\tEPAREN", { error: "REG_BADPAT" }, "failed"],
  ["x\t-\txyx\tx", spans(2, 3, 0, 1), "passed"],
  ["x\t-\txyx\tx", spans(1, 2), "failed"],
  ["x\t-\txyx\t@yx", spans(1, 1), "passed"],
  ["x\t-\txyx\t@yx", spans(0, 0), "failed"],
  ["x\t-\txyx\t@", spans(2, 2), "failed"],
  ["x\t-\txyx\tx\t-", spans(0, 1, 0, 0), "failed"],
  ["E x x (0,1) nsub=1", { ...spans(0, 1), nsub: 0 }, "failed"],
])("%j answered with %j has %s", async (line, answer, status) => {
  expect(
    await statuses(
      line,
      targetOf(() => answer),
    ),
  ).toBe(status);
});

test("a porting case must hold with nmatch 0 too", async () => {
  const line = '{"pattern":"x","subject":"x","expect":[[0,1]]}';
  expect(await statuses(line, finder)).toBe("passed");
  expect(
    await statuses(
      line,
      targetOf(({ nmatch }) => (nmatch > 0 ? spans(0, 1) : { match: null })),
    ),
  ).toBe("failed");
});

test("a target that takes bytes gets UTF-8, and its offsets are converted back", async () => {
  const requests = [];
  const target = targetOf((request) => requests.push(request) && finder.ask(request), { text: "bytes" });
  expect(await statuses("E,utf8,range=2:4 é 😀xé€ (3,4)\nE é xé (1,2)", target)).toBe("passed passed");
  expect(requests).toMatchObject([
    { pattern: "\xc3\xa9", range: [4, 7], bytes: true },
    { pattern: "\xe9", bytes: true },
  ]);
  expect(
    await statuses(
      "E,utf8 . é (0,1)",
      targetOf(() => spans(0, 1), { text: "bytes" }),
    ),
  ).toBe("failed");
  expect(await statuses('E,utf8 . "\\ud800" (0,1)', target)).toBe("skipped");
});

test("a failed probe skips its block, unless probes are off", async () => {
  const text = "{E\tx+\txx\t(0,2)\nE\tx\tx\t(0,1)\n}\n{E\tx\tx\t(0,1)\nE\ty+\ty\t(0,1)\n}\n";
  expect(await statuses(text, finder)).toBe("skipped skipped passed failed");
  expect(await statuses(text, finder, { probes: false })).toBe("failed passed passed failed");
  expect(await statuses(text, finder, { filter: ({ line }) => line === 2 })).toBe("skipped");
});

test.each([
  [spans(0, 1), "passed skipped", "first"],
  [spans(1, 2), "failed skipped", "last"],
  [spans(0, 2), "failed skipped", "neither"],
])("a chain counts once, and names the behaviour %j", async (answer, expected, label) => {
  const text = "?E\tx\txx\t(0,1)\tfirst\n|E\tx\txx\t(1,2)\t# last\n;\t\t\tneither\n";
  const run = await runTable(
    readTable(text, "t"),
    targetOf(() => answer),
  );
  expect([run.results.map(({ status }) => status).join(" "), run.categories]).toEqual([expected, [label]]);
});

test("in a chain, EXPECTED marks the standard's line, and & goes on after a pass", async () => {
  const text = "?E\tx\ty\t(0,1)\tBUG\n|E\tx\tx\t(0,1)\tEXPECTED\n&E\ty\ty\t(0,1)\tmore\n;\tneither\n";
  expect(await statuses(text, finder)).toBe("skipped passed skipped");
  expect((await runTable(readTable(text, "t"), finder)).categories).toEqual(["EXPECTED", "more"]);
});

test("only what the edition requires fails another library, but everything binds ours", async () => {
  const text = ["posix", "2024", "undefined", "extension"].map((standing) => `[r ${standing}]\nE x y (0,1)\n`).join("");
  expect(await statuses(text, finder)).toBe("failed failed differs differs");
  expect(await statuses(text, finder, { edition: 2017 })).toBe("failed differs differs differs");
  expect(await statuses(text, { ...finder, ours: true }, { edition: 2017 })).toBe("failed failed failed failed");
  expect(
    await statuses(
      text,
      targetOf(() => ({ failure: "crashed" })),
    ),
  ).toBe("failed failed failed failed");
});

const WRONG = "BE\tx\ty\t(0,1)\nE\tx\tx\t(0,1)\nE\tz\ty\t(0,1)\n";

test.each([
  ["t.dat:1 why", "expected expected passed failed"],
  ["dir/t.dat:1E, 3 why", "failed expected passed expected"],
  ["./dir/t.dat:1-2 why", "expected expected fixed failed"],
  ["other/t.dat:1 why\n.dat:3 why", "failed failed passed failed"],
  ["[libc]\nt.dat:1 why\n[fake]\nt.dat:3 why", "failed failed passed expected"],
])("the expected differences %j", async (list, expected) => {
  expect(await statuses(WRONG, finder, { expected: readDifferences(list, "list") })).toBe(expected);
});

test("a pinned difference follows the table's content, not its name or its line numbers", async () => {
  const expected = readDifferences(`t.dat:3 @${digestOf(readTable(WRONG, ""))}:4 why`, "list");
  const moved = `# a copy\r\n\r\n${WRONG.replaceAll("\n", "\r\n\r\n")}`;
  expect(await statuses(moved, finder, { expected }, "renamed")).toBe("failed failed passed expected");
  expect(await statuses(WRONG.replace("z\ty\t(0,1)", "z\ty\t(0,2)"), finder, { expected })).toBe(
    "failed failed passed failed",
  );
  expect(await statuses(WRONG.replace("z\ty\t(0,1)", "z\ty\tNOMATCH"), finder, { expected })).toBe(
    "failed failed passed passed",
  );
});

test.each([
  ["t.dat:1", "list:2: an expected difference needs a reason"],
  ["t.dat why", "list:2: expected FILE:LINE"],
  ["t.dat:5-2 why", "runs backwards"],
])("a list with the entry %j is refused", (entry, message) => {
  expect(() => readDifferences(`# a comment\n${entry}`, "list")).toThrow(message);
});

test.each([
  ["BRE", ["B x x", "B,grep x x"], ["E x x", "L x x", "B,perl x x"]],
  ["eres", ["E x x"], ["B x x"]],
  ["back-references", ["BE \\(x\\)\\1 x"], ["BE [\\1] x", "BE \\\\1 x", "L \\1 x", "E [[:alpha:]\\1] x"]],
  ["intervals", ["B x\\{2\\} x", "E x{2} x"], ["B x{2} x", "E x\\{2\\} x", "E [{] x"]],
  ["minimal", ["E x*? x", "E x{1,2}? x", "E,minimal x x"], ["B x*? x", "E \\*? x", "E [*]? x"]],
  ["classes", ["BE [a[:digit:]] x"], ["BE [:digit:] x", "BE \\[[:x] x"]],
  ["collation", ["BE [[.a.]] x", "BE [^[=a=]] x"], ["BE [.a.] x"]],
  ["locales", ["E,utf8 x x"], ["E x x"]],
  ["NUL", ['E x "\\u0000"'], ["E x x"]],
  ["reg_newline", ["E,newline x x"], ["E,icase x x"]],
  ["REG_NOTBOL", ["E,notbol x x"], ["E x x"]],
  ["9.3.5/6", ["[9.3.5/6-alpha posix]\nE x x"], ["[9.3.5/60 posix]\nE x x", "[9.3.5/5 posix]\nE x x"]],
])("a target without %s skips the cases that need it, and no others", async (feature, needing, others) => {
  const target = targetOf(() => spans(0, 1), { unsupported: [feature] });
  for (const line of needing) expect(await statuses(`${line} MATCH`, target), line).toMatch(/^(skipped ?)+$/);
  for (const line of others) expect(await statuses(`${line} MATCH`, target), line).toMatch(/^(passed ?)+$/);
});

test("a target without submatches is judged by the whole match", async () => {
  const target = targetOf(() => spans(0, 2), { unsupported: ["submatches"] });
  expect(await statuses("E (x)y xy (0,2)(0,1)\nE (x) xy (0,1)(0,1)", target)).toBe("passed failed");
});

test("a feature that does not exist is refused", async () => {
  await expect(statuses("E x x MATCH", { ...finder, unsupported: ["lookahead"] })).rejects.toThrow(
    /"lookahead" is not a feature.*backreferences/,
  );
});
