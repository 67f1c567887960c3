// Replays our own table, and the classic ones in the folders of REGCOMP_TABLES, on the back end under test.

import { delimiter } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { listedCases } from "../src/conformance/case-list.js";
import { formatReport, loadTables, openTarget, ownTables, runTable } from "../src/conformance/index.js";
import { ourDifferences, ourRules } from "../src/conformance/shipped.js";

const backend = process.env.REGCOMP_BACKEND ?? "js";
const classic = (process.env.REGCOMP_TABLES ?? "")
  .split(delimiter)
  .filter(Boolean)
  .flatMap((path) => loadTables(path));

async function replay(tables, name) {
  const target = await openTarget(name, { timeout: 60_000 });
  onTestFinished(() => target.close());
  const runs = [];
  for (const table of tables) runs.push(await runTable(table, target, { probes: false }));
  expect(tables.flatMap((table) => table.problems)).toEqual([]);
  return runs;
}

describe.each([backend, `${backend}:bytes`])("on %s", (name) => {
  test("every case of our own table passes", async () => {
    const runs = await replay(ownTables(), name);
    const unsettled = runs.filter(({ counts, results }) => counts.passed !== results.length);
    expect(formatReport(unsettled, { verbose: true })).toBe("");
  });

  test.skipIf(classic.length === 0)("the classic tables differ exactly where the list says", async () => {
    const runs = await replay(classic, name);
    expect(formatReport(runs.filter(({ counts }) => counts.failed + counts.fixed > 0))).toBe("");
  });
});

test("our own table has over 1,000 cases, each with a rule, and cases for every rule", () => {
  const cases = ownTables().flatMap((table) => table.cases);
  expect(cases.length).toBeGreaterThan(1000);
  expect(new Set(cases.map(({ rule }) => rule))).toEqual(new Set(ourRules().keys()));
});

test.skipIf(classic.length === 0)("an expected difference's pin and its lines name the same cases", () => {
  for (const entry of ourDifferences()) {
    for (const table of classic) {
      const named = [...listedCases([{ ...entry, pin: undefined }], table).keys()];
      if (named.length > 0) expect([...listedCases([entry], table).keys()], entry.origin).toEqual(named);
    }
  }
});
