/** Programs that stand for other platforms' Node. `.ci/install-hosts` installs them. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type TestContext } from "vitest";
import { TARGETS } from "../../scripts/prebuilds/targets.mjs";
import { isStale, NATIVE_SOURCES } from "../../scripts/staleness.mjs";
import { needPeer } from "../peers.js";

export const launcherOf = (target: string): string => join(process.env.REGCOMP_HOSTS ?? "", target);

export function needPrebuilds(context: TestContext, ...names: string[]): void {
  const wanted = TARGETS.filter(({ name }) => names.length === 0 || names.includes(name));
  const areBuilt = wanted.every(({ file }) => !isStale(file, NATIVE_SOURCES));
  needPeer(context, areBuilt, `needs \`${["npm run build:prebuilds", ...names].join(" ")}\``);
}

export function needHost(context: TestContext, target: string): void {
  const isInstalled = Boolean(process.env.REGCOMP_HOSTS) && existsSync(launcherOf(target));
  needPeer(
    context,
    isInstalled,
    `needs a host for ${target}: run .ci/install-hosts FOLDER, and set REGCOMP_HOSTS=FOLDER`,
  );
  needPrebuilds(context, target);
}

/** Wine reads the names of files in the codeset of this locale. */
export const HOST_ENVIRONMENT = { ...process.env, LC_ALL: "C.UTF-8", REGCOMP_BACKEND: "native" };

/** Gives all that the host printed, which goes through a file: Node under Wine cannot write to a Unix pipe. */
export async function runInHost(target: string, cwd: string, args: string[]): Promise<string> {
  const log = join(mkdtempSync(join(cwd, ".log-")), "output");
  const fd = openSync(log, "w");
  const child = spawn(launcherOf(target), args, {
    cwd,
    env: HOST_ENVIRONMENT,
    stdio: ["ignore", fd, fd],
    timeout: 590_000,
  });
  const [status] = await once(child, "exit");
  closeSync(fd);
  const output = readFileSync(log, "utf8");
  expect(status, output).toBe(0);
  return output;
}
