import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, type TestContext } from "vitest";
import { needPeer } from "../peers.js";

/** The release whose reading `REG_GLIBC` and `regcomp/gnu` promise. */
const VERSION = "2.36";

type Field = string | number | Uint8Array;

/** Builds the C driver for one test file. The function that it returns sends requests and gives the answers. */
export function useGlibc() {
  let folder: string;
  let driver: string;
  let version: string | undefined;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "regcomp-glibc-"));
    driver = join(folder, "driver");
    const source = fileURLToPath(new URL("driver.c", import.meta.url));
    if (spawnSync("cc", ["-o", driver, source]).status === 0) version = execFileSync(driver).toString().trim();
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return (context: TestContext, locale: string, requests: Field[][]) => {
    needPeer(context, version === VERSION, `a C compiler with glibc ${VERSION} (found ${version ?? "none"})`);
    const input = requests.map((fields) => `${fields.map(encode).join(" ")}\n`).join("");
    const output = execFileSync(driver, [locale], { input, maxBuffer: 1 << 30, stdio: ["pipe", "pipe", "ignore"] });
    return output
      .toString()
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  };
}

function encode(field: Field): string {
  return typeof field === "object" ? `x${Buffer.from(field).toString("hex")}` : String(field);
}
