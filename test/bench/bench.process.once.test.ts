import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { toChart } from "../../bench/lib/chart.mjs";
import { comparisonTables } from "../../bench/lib/comparison.mjs";
import { publish } from "../../bench/lib/publish.mjs";
import { toPerl, withNewlineExcluded } from "../../bench/lib/translate.mjs";
import { scratchFolder } from "../cli/command.js";
import { hasProgram, needPeer } from "../peers.js";

const RUN = fileURLToPath(new URL("../../bench/run.mjs", import.meta.url));

const workload = (name: string, kind: string, pattern: string, rest: object) => ({
  name,
  kind,
  pattern,
  haystack: "t.tsv",
  ...rest,
});
const data = scratchFolder({
  "haystacks/t.tsv": "ab\t1-22\nabcd\t333-4\nx\tnone\n",
  "haystacks/words.txt": "ab\nabcd\nx\n",
  "workloads.json": JSON.stringify([
    workload("good-count", "count", "%w", { words: [0, 2], subject: "buffer", call: "regexecAll", count: 2 }),
    workload("good-groups", "submatch", "([0-9]+)-([0-9]+)", { column: 1, nmatch: 3, count: 2, span: 12 + 14 }),
    workload("good-compile", "compile", "^(ab|%n)$", { column: 0, lines: [0, 2], nmatch: 0, count: 1 }),
    workload("good-posix-only", "submatch", "a|ab", { lines: [0, 1], nmatch: 1, count: 1, span: 2 }),
    workload("wrong", "grep", "x", { nmatch: 0, count: 2 }),
  ]),
  "page.md": "before\n<!-- bench:main -->\nstale\n<!-- /bench -->\nafter\n",
});

const bench = (args: string[], env = {}) =>
  spawnSync(process.execPath, [RUN, "--data", data, "-n", "1", ...args], {
    encoding: "utf8",
    env: { ...process.env, ...env },
  });

test("right answers get a time, a peer's other answer a dash, and a missing peer is absent", () => {
  const page = join(data, "page.md");
  const { status, stdout } = bench(["-l", "js,v8,tre", "-w", "good", "--json", "--markdown", page], {
    CXX: "no-such-compiler",
  });
  const { suites, absent } = JSON.parse(stdout);
  const timed = suites.main[0].data.rows.map(({ nanoseconds }) => Object.keys(nanoseconds).join());
  expect(timed).toEqual(["js,v8", "js,v8", "js,v8", "js"]);
  expect(suites.main[0].remarks).toEqual(["V8 on good-posix-only: answered count 1, span 1"]);
  expect(Object.keys(absent)).toEqual(["TRE"]);
  expect(readFileSync(page, "utf8")).toMatch(
    /^before\n<!-- bench:main -->\n### POSIX workloads\n\nHow.*\| good-count \|.*<!-- \/bench -->\nafter\n$/s,
  );
  expect(status).toBe(0);
});

test("a wrong answer of ours fails the run", () => {
  const { status, stderr } = bench(["-l", "js", "-w", "wrong"]);
  expect(stderr).toContain("regcomp JS on wrong: answered count 1");
  expect(status).toBe(1);
});

const libraries = [
  { id: "us", title: "Us", ours: true },
  { id: "peer", title: "A<B" },
];
const rows = [
  { name: "won", kind: "k", nanoseconds: { us: 1e6, peer: 16e6 } },
  { name: "lost", kind: "k", nanoseconds: { us: 4e6, peer: 1e6 } },
  { name: "alone", kind: "k", nanoseconds: { us: 1e6 } },
];

test("means are geometric and leave out dashes, and targets are judged on the mean or on the worst", () => {
  const target = { library: "us", against: "peer", atLeast: 1.5 };
  const [main, targets] = comparisonTables({
    title: "",
    libraries,
    baseline: "peer",
    rows,
    targets: [target, { ...target, each: true }],
  });
  expect(main.rows[1]).toEqual(["lost", "1", "0.25", "loses: 0.25 × A<B"]);
  expect(main.totals).toEqual([["mean: all", "4", "2", "2"]]);
  expect(targets.rows.map((row) => row.slice(1))).toEqual([
    ["2", "1.5", "yes"],
    ["0.25", "1.5", "NO"],
  ]);
});

test("the chart draws a loss on the same scale as a win", () => {
  const svg = toChart([
    { name: "A<B", ratios: { native: 16 } },
    { name: "lost", ratios: { native: 0.25, js: 0.1 } },
  ]);
  const [won, lost] = Array.from(svg.matchAll(/<rect x="\d+" y="\d+" width="(\d+)"/g), ([, width]) => Number(width));
  expect(won / lost).toBeCloseTo(2, 1);
  expect(svg).not.toContain("A<B");
});

test.each([
  ["(a)[(]\\(", {}, "(?:a)[(]\\("],
  ["(a)\\1", {}, "(a)\\1"],
  ["(a)", { nmatch: 2 }, "(a)"],
  ["[]\\[:digit:]]", {}, "[\\]\\\\0-9]"],
  ["[[:upper:]]", { unicode: true }, "[\\p{Lu}]"],
  ["[^-a]", { flags: ["REG_NEWLINE"] }, "[^\\n\\-a]"],
])("%s with %j is %s to Perl", (pattern, more, expected) => {
  expect(toPerl({ pattern, flags: [], nmatch: 0, ...more })).toBe(expected);
});

test("a newline joins a negated list without making a range", () => {
  expect(withNewlineExcluded({ pattern: "[^]a-][b]", flags: ["REG_NEWLINE"] })).toBe("[^]a\n-][b]");
});

test("the cold programs give glibc's answers, and a long run is estimated", (context) => {
  needPeer(context, hasProgram("c++") && process.platform === "linux", "needs a C++ compiler and glibc");
  const { status, stdout } = bench(["-s", "cold", "-l", "js", "-w", "30p-100L,filter-1p-1ML", "--json"]);
  const { rows } = JSON.parse(stdout).suites.cold[0].data;
  expect(rows.map(({ name, times }) => [name, Object.keys(times).join(), times.glibc.isEstimated])).toEqual([
    ["filter-30p-100L", "glibc,js", false],
    ["highlighter-30p-100L", "glibc,js", false],
    ["validator-30p-100L", "glibc,js", false],
    ["filter-1p-1ML", "glibc,js", true],
  ]);
  expect(status).toBe(0);
});

test("a row that times a cache hit is shown, and is in no mean", () => {
  const cached = { name: "cached", kind: "k", nanoseconds: { us: 1, peer: 1e6 }, isCounted: false, note: "is a hit" };
  const [main] = comparisonTables({ title: "", libraries, baseline: "peer", rows: [...rows, cached] });
  expect([main.rows.length, main.totals, main.remarks]).toEqual([
    4,
    [["mean: all", "4", "2", "2"]],
    ["cached is a hit."],
  ]);
});

test("publishing refills every page and the chart, and prints no target", () => {
  const marks = (...names) => names.map((name) => `<!-- bench:${name} -->\nstale\n<!-- /bench -->\n`).join("");
  const root = scratchFolder({
    "README.md": marks("headline"),
    "docs/performance.md": marks("summary", "load"),
    "bench/results.md": marks("main"),
  });
  const main = comparisonTables({
    title: "Hot",
    libraries: ["native", "glibc"].map((id) => ({ id, title: id })),
    baseline: "glibc",
    rows: [{ name: "w", kind: "count", nanoseconds: { native: 1, glibc: 40 } }],
    targets: [{ library: "native", against: "glibc", atLeast: 1 }],
  });
  const table = (...rows) => ({ title: "Cold", header: ["A"], rows: [], data: { rows } });
  const program = (glibc) => ({ lines: 1e4, times: { glibc: { total: glibc }, native: { total: 10, load: 5 } } });
  const cold = [table(program(20), program(80)), table({ required: 4e6, imported: 5e6 })];
  publish(root, new Map(Object.entries({ main, cold })), "a machine");
  const read = (file) => readFileSync(join(root, file), "utf8");
  expect(read("README.md")).toMatch(
    /is 4 times as fast as the C on glibc over 10,000 lines.* is 40 times as fast as glibc/,
  );
  expect(read("docs/performance.md")).toMatch(
    /\| Cold: 10,000 lines \| 4 \|.*long text \| 40 \|.*4\.0 ms with `require`/s,
  );
  expect(read("docs/performance.svg")).toContain("40 ×");
  expect(read("bench/results.md")).toMatch(/### Hot.*## cold/s);
  expect(read("bench/results.md")).not.toMatch(/target|stale/i);
});
