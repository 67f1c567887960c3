import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestContext } from "vitest";
import { needPeer } from "../../peers.js";
import type { Case } from "./cases.js";

/** The release whose answers `regcomp/boost` gives. */
const VERSION = "107400";
const SOURCE = fileURLToPath(new URL("driver.cpp", import.meta.url));
const CACHE = fileURLToPath(new URL("../../../node_modules/.cache/regcomp", import.meta.url));

/** What stands for an answer when Boost crashes, hangs or runs into its own limits. */
export const GAVE_UP = "gave up";

/** The driver takes long to build, so it is kept. */
function builtDriver(): string | undefined {
  const driver = join(CACHE, `boost-${createHash("sha256").update(readFileSync(SOURCE)).digest("hex").slice(0, 16)}`);
  if (existsSync(driver)) return driver;
  mkdirSync(CACHE, { recursive: true });
  const partial = `${driver}.${process.pid}`;
  const libraries = ["-lboost_regex", "-licuuc", "-licui18n"];
  if (spawnSync("c++", ["-std=c++17", "-DNDEBUG", "-o", partial, SOURCE, ...libraries]).status !== 0) return undefined;
  renameSync(partial, driver);
  return driver;
}

function run(driver: string, lines: readonly string[]): string[] {
  const options = { input: lines.join(""), maxBuffer: 1 << 28, env: { LC_ALL: "C" } };
  return spawnSync(driver, options).stdout.toString().split("\n").slice(0, -1);
}

/** Boost's answer to each case, or a skipped test. */
export function askBoost(context: TestContext, cases: readonly Case[]): string[] {
  const driver = builtDriver();
  const version = driver && run(driver, [])[0];
  needPeer(context, version === VERSION, `a C++ compiler with Boost.Regex 1.74 and ICU (found ${version ?? "none"})`);
  const lines = cases.map(({ call, unicode, syntax, flags, first, pattern, subject, format }) => {
    const texts = [pattern, subject, format].map((text) => Buffer.from(text, unicode ? "utf8" : "latin1"));
    return `${call} ${Number(unicode)} ${syntax} ${flags} ${first} ${texts.map((text) => `x${text.toString("hex")}`).join(" ")}\n`;
  });
  const answers: string[] = [];
  while (answers.length < lines.length) {
    const batch = lines.slice(answers.length, answers.length + 2000);
    const given = run(driver as string, batch).slice(1);
    answers.push(...given, ...(given.length < batch.length ? [GAVE_UP] : []));
  }
  return answers;
}
