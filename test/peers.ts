import { spawnSync } from "node:child_process";
import type { TestContext } from "vitest";

/** Skips the running test, saying why, unless its peer is there. Under REGCOMP_REQUIRE_PEERS it fails instead. */
export function needPeer(context: TestContext, present: boolean, missing: string): void {
  if (present) return;
  if (process.env.REGCOMP_REQUIRE_PEERS) throw new Error(`a required peer is missing: ${missing}`);
  console.warn(`skipped "${context.task.name}": ${missing}`);
  context.skip(missing);
}

export function hasProgram(name: string): boolean {
  return spawnSync(name, ["--version"], { stdio: "ignore" }).error === undefined;
}
