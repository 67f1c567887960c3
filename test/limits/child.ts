import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const MEMORY_CAP_MEGABYTES = 2048;
/** Only there to end a hang: the tests assert no time. */
const TIMEOUT = 580_000;

/** Runs a script of this folder under the memory cap, and gives the lines of JSON that it prints. */
export function runCapped(script: string, ...args: string[]) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const node = [process.execPath, "--expose-gc", `--max-old-space-size=${MEMORY_CAP_MEGABYTES}`, path, ...args];
  // On Linux this limit covers all writable memory. Elsewhere the scripts' own report of their peak has to do.
  const capped = ["sh", "-c", `ulimit -d ${MEMORY_CAP_MEGABYTES * 1024} && exec "$@"`, "sh", ...node];
  const [program, ...rest] = process.platform === "linux" ? capped : node;
  const { status, signal, stdout, stderr } = spawnSync(program, rest, { encoding: "utf8", timeout: TIMEOUT });
  if (status !== 0) throw new Error(`${script} ended with ${signal ?? status}\n${stdout}${stderr}`);
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
