import { expect, onTestFinished, test } from "vitest";
import { formatReport, openTarget, readTable, runTable } from "../../src/conformance/index.js";
import { needPeer } from "../peers.js";
import { codeIn, rowsIn } from "./tables.js";

const rows = rowsIn("matching.md", "Pattern", "Subject", "regcomp", "glibc", "musl", "TRE");

/** Runs the rows as a conformance table that expects the answers of one column. */
async function failuresOf(target, chosen: string[][], column: number, flag = ""): Promise<string> {
  onTestFinished(() => target.close());
  const lines = chosen.map((row) => {
    const [[pattern], [subject], mark] = [codeIn(row[0]), codeIn(row[1]), row[0].split("` ")[1]];
    const flags = mark === "BRE" ? "B" : ["E", mark].filter(Boolean).join(",");
    const answer = (row[column] === "=" ? row[2] : row[column]).replace("¹", "").replace("no match", "NOMATCH");
    return `${flags},utf8${flag} ${pattern} ${subject.startsWith('"') ? subject : JSON.stringify(subject)} ${answer}`;
  });
  const run = await runTable(readTable(lines.join("\n"), "matching.md", "regcomp"), target);
  return run.counts.passed === chosen.length ? "" : formatReport([run], { verbose: true });
}

test("matching.md gives regcomp's answers, and marks those that REG_GLIBC changes", async () => {
  const [marked, unmarked] = [true, false].map((wanted) => rows.filter((row) => row[3].endsWith("¹") === wanted));
  expect(await failuresOf(await openTarget("js"), rows, 2)).toBe("");
  expect(await failuresOf(await openTarget("js"), marked, 3, ",glibc")).toBe("");
  expect(await failuresOf(await openTarget("js"), unmarked, 2, ",glibc")).toBe("");
});

test.for([
  ["libc", "glibc 2.36", 3],
  ["musl", "musl 1.2.3", 4],
  ["tre", "TRE 0.8.0", 5],
] as const)("matching.md gives the answers of %s, as %s", async ([name, version, column], context) => {
  const target = await openTarget(name).catch(() => undefined);
  needPeer(context, target?.version === version, `${version} is not installed`);
  expect(await failuresOf(target, rows, column)).toBe("");
});
