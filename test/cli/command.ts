import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Runs the built command in a UTF-8 locale. */
export function runCommand(args: string[], options: SpawnSyncOptions = {}) {
  const env = { ...process.env, LC_ALL: "C.UTF-8", ...options.env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { ...options, env });
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

/** A folder that lasts as long as the test file. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "regcomp-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
