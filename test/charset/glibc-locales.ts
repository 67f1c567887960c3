import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, type TestContext } from "vitest";
import { needPeer } from "../peers.js";

/** Builds glibc-locales.c for one test file. The function that it returns runs a command in a locale. */
export function useGlibcLocales() {
  let folder: string;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "regcomp-locales-"));
    spawnSync("cc", ["-O1", "-o", join(folder, "ask"), fileURLToPath(new URL("glibc-locales.c", import.meta.url))]);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return (context: TestContext, locale: string, ...command: string[]) => {
    const { status, stdout } = spawnSync(join(folder, "ask"), [locale, ...command], { maxBuffer: 1 << 26 });
    needPeer(context, status === 0, `a C compiler, and glibc with the locale ${locale} (Debian's locales-all)`);
    return stdout;
  };
}
