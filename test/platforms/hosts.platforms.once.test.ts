// The packed addons, each in a host of its own platform, under the checks that a release makes.
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/staleness.mjs";
import { ownTables } from "../../src/conformance/index.js";
import { scratchFolder } from "../cli/command.js";
import { EXPECTED, pack, unpackedConsumer } from "../install/consumers.js";
import { needHost, runInHost } from "./hosts.js";

const scratch = scratchFolder();
const consumer = join(scratch, "consumer");
const classic = (process.env.REGCOMP_TABLES ?? "").split(delimiter).filter(Boolean);
const ownCases = ownTables().flatMap((table) => table.cases).length;

test.for([
  ["linux-arm64-glibc", "Node under qemu"],
  ["win32-x64", "a renamed Node under Wine"],
  ["linux-x64-musl", "Bun"],
  ["linux-arm64-musl", "Bun under qemu"],
])("the addon for %s passes the tables in %s", async ([target], context) => {
  needHost(context, target);
  if (!existsSync(consumer)) unpackedConsumer(consumer, pack(scratch).tarball);
  const check = [join(root, "scripts/release/check-addon.mjs"), "node_modules/regcomp", target];
  const output = await runInHost(target, consumer, [...check, ...classic.map((path) => resolve(path))]);
  const passed = Array.from(output.matchAll(/^native:\w+: (\d+) passed, 0 failed/gm), ([, count]) => Number(count));
  expect(passed, output).toHaveLength(2);
  // A case that is in the table twice is counted once.
  expect(Math.min(...passed)).toBeGreaterThan(classic.length > 0 ? ownCases : 0.9 * ownCases);
  expect(JSON.parse(await runInHost(target, consumer, ["require.cjs"]))).toEqual({ ...EXPECTED, backend: "native" });
});
