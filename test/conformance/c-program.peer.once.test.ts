import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { formatReport, openTarget, ownTables, readTable, runTable } from "../../src/conformance/index.js";
import { needCompiler } from "../examples/compiler.js";
import { hasProgram, needPeer } from "../peers.js";
import { THOROUGH } from "../thorough.js";
import { scratchFolder } from "./scratch.js";

/** Builds a program with each command that its first comment gives, and returns ways to run the results. */
function build(source: string) {
  const cwd = scratchFolder({ "bug.c": source });
  return Array.from(source.matchAll(/Build with: (.*)/g), ([, command], index) => {
    execFileSync("sh", ["-c", `${command} -std=c99 -Wall -Wextra -Werror -o bug${index}`], { cwd });
    return (...args: string[]) => spawnSync(join(cwd, `bug${index}`), args, { encoding: "utf8" });
  });
}

async function runOn(name: string, tables) {
  const target = await openTarget(name);
  onTestFinished(() => target.close());
  const runs = [];
  for (const table of tables) runs.push(await runTable(table, target));
  return runs;
}

/** Each kind of expectation, right and wrong, and texts that C spells with care. */
const TRICKY = [
  readTable(
    String.raw`[a*/b/*??/ posix]
E,newline    "^\"%s\\\\(\\?\\?/)\\*/$" "x\n\"%s\\??/*/"  (2,11)(6,9)
E            "\u00e97"   "\u00e9\u00e97"  (1,3)
E,utf8       (é+)😀      €éé😀            (1,5)(1,3)
E,utf8       (é+)😀      €éé😀!           (1,5)(1,2)
E,utf8,range=1:2  é      ééé              (1,2)
E            y           "x\u0000y"       (2,3)
E            (x)|y       x                (0,1)
E,nosub      (x)         x                (5,6)
E            (x)         x                MATCH  nsub=2
E,nmatch=0   x           y                MATCH
E            x(          -                ESIZE|EPAREN
E            y(          -                EBRACK
E            x           -                ERROR`,
    'a "table" */ %n\\',
    "regcomp",
  ),
  readTable("-1 (x)|y x (0,1)(0,1)\n-2 (x)|y y (0,1)(0,1)", "kuklewicz"),
  readTable("x\t-\txyx\tx\nx*\t-\tyx\t@yx\nx*\t-\tyx\t@x\n$\t-\tyx\t@\n(x)|y\t-\ty\ty\t-\ny\t-\txy\tx", "spencer"),
];

test.for([
  ["libc", "cc", "/usr/include/regex.h"],
  ["musl", "musl-gcc", "/usr/include/regex.h"],
  ["tre", "cc", "/usr/include/tre/regex.h"],
  ["pcre2", "cc", "/usr/include/pcre2posix.h"],
])("the C program judges each case as the suite does, on %s", async ([name, compiler, header], context) => {
  needPeer(context, hasProgram(compiler) && existsSync(header), `${name} is not installed`);
  expect(TRICKY.flatMap(({ problems }) => problems)).toEqual([]);
  const own = ownTables().filter(({ file }) => THOROUGH || file.includes("interface"));
  const runs = await runOn(name, [...TRICKY, ...own]);
  const results = runs.flatMap((run) => run.results).filter(({ answer }) => answer && !("failure" in answer));
  // Calling them all failures puts those that pass into the program too. Each is numbered by its line.
  const all = results.map((result, index) => ({
    ...result,
    status: "failed",
    case: { ...result.case, line: index + 1 },
  }));
  const [program] = build(formatReport([{ ...runs[0], results: all }], { format: "c" }));
  const verdicts = all.map((_, index) => program(String(index + 1))).filter(({ status }) => status !== 2);
  expect(verdicts.length).toBeGreaterThan(100);
  for (const { stdout, status } of verdicts) {
    const result = results[Number(/:(\d+)\n/.exec(stdout)[1]) - 1];
    expect(stdout).toContain(`: ${result.case.file}:`);
    expect(stdout).toContain("\n  got ");
    expect(status, stdout).toBe(result.status === "passed" ? 0 : 1);
  }
});

test("a single failure gives a program that shows it, with offsets in bytes", async (context) => {
  needCompiler(context);
  const runs = await runOn("libc", [readTable("E x x (0,1)\nE,utf8 (é)x éx (0,2)(0,2)", "t")]);
  const [program] = build(formatReport(runs, { format: "c" }));
  expect(program()).toMatchObject({ status: 1, stdout: "t:2\n  expected (0,3)(0,3)\n  got      (0,3)(0,2)\n" });
});

test("one program serves libraries with different headers", async (context) => {
  needPeer(context, hasProgram("cc") && existsSync("/usr/include/pcre2posix.h"), "PCRE2 is not installed");
  const table = readTable("E x|xy xy (0,2)\nE y|yz yz (0,1)\nE,pcre,utf8 . é NOMATCH", "t");
  const runs = [...(await runOn("libc", [table])), ...(await runOn("pcre2", [table]))];
  const [libc, pcre2] = build(formatReport(runs, { format: "c" })).map((program) => program().stdout);
  expect(libc).toMatch(/lacks REG_PCRE.*\n1 wrong\n$/s);
  expect(pcre2).toMatch(/\n2 wrong\n$/);
});
