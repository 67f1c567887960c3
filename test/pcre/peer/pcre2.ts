import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestContext } from "vitest";
import { needPeer } from "../../peers.js";
import type { Case } from "../answer.js";

/** What stands for an answer when PCRE2 runs into its own limits, or into a recursion that does not advance. */
export const GAVE_UP = "gave up";

/** PCRE2's answer to each case, or a skipped test. */
export function askPcre2(context: TestContext, cases: readonly Case[]): string[] {
  const folder = mkdtempSync(join(tmpdir(), "regcomp-pcre2-"));
  try {
    const driver = join(folder, "driver");
    spawnSync("cc", ["-o", driver, fileURLToPath(new URL("driver.c", import.meta.url)), "-lpcre2-posix", "-lpcre2-8"]);
    const lines = cases.map(({ flags, pattern, subject }) => {
      const hex = (text) => Buffer.from(text, flags.includes("u") ? "utf8" : "latin1").toString("hex");
      return `-${flags} x${hex(pattern)} x${hex(subject)}\n`;
    });
    const output = spawnSync(driver, { input: lines.join(""), maxBuffer: 1 << 28 }).stdout?.toString() ?? "none\n";
    const [version, ...answers] = output.split("\n").slice(0, -1);
    needPeer(context, version === "10.42", `a C compiler with PCRE2 10.42 (found ${version})`);
    return answers;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
