import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the assembled WebAssembly is that of its sources", () => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/generate-wasm.mjs", "--check"], {
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([0, ""]);
});
