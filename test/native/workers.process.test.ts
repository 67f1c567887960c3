import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { c } from "../built.js";

const script = fileURLToPath(new URL("workers.mjs", import.meta.url));

test.each([
  "running out of work",
  "terminate during a search",
  "terminate during a search on two threads",
  "terminate during an async search",
  "terminate during an async search in a further thread",
  "its own exit during an async search",
  "the process's exit during a search",
])("workers search, and end cleanly by %s", (ending) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ending], {
    encoding: "utf8",
    timeout: 300_000,
  });
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: `${c.backend()} 50000\n`.repeat(6), stderr: "" });
});
