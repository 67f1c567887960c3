import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { beforeEach, expect, test } from "vitest";
import { root } from "../../scripts/staleness.mjs";
import { CLI, scratchFolder } from "../cli/command.js";
import { hasProgram, needPeer } from "../peers.js";
import { HOST_ENVIRONMENT, launcherOf, needHost, runInHost } from "./hosts.js";

const folder = scratchFolder({
  "t/top.txt": "foo\n",
  "t/LOUD.TXT": "foo\n",
  "t/sub/a.txt": "foo\n",
  "t/[id].js": "foo\n",
  "accents.txt": "xé\n",
  // Š in code page 1252.
  "latin.txt": Uint8Array.of(0x8a, 0x0a),
  "tables/one.dat": "E\ta|ab\tab\t(0,2)\n",
  "tables/two.dat": "E\tb*\tbb\t(0,2)\n",
});
/** Wine's drive Z: is the root. */
const absolute = `Z:${folder.replaceAll("/", "\\")}`;

beforeEach((context) => needHost(context, "win32-x64"));

async function inWindows(args, variables = {}) {
  const driver = fileURLToPath(new URL("run-command.cjs", import.meta.url));
  return JSON.parse(await runInHost("win32-x64", folder, [driver, JSON.stringify(variables), ...args]));
}

test.each([
  ["--exclude=a.txt foo t\\sub\\a.txt", []],
  ["--exclude=sub\\a.txt foo t\\sub\\a.txt t\\top.txt", ["t\\top.txt"]],
  ["-r --exclude-dir=sub foo t\\sub", []],
  ["-r --exclude-dir=SUB\\ --include=*.txt foo t\\", ["t\\LOUD.TXT", "t\\top.txt"]],
  ["-r foo t\\sub\\ .\\t\\sub t/sub", [".\\t\\sub\\a.txt", "t/sub/a.txt", "t\\sub\\a.txt"]],
  ["foo t\\*.txt t\\[id].j?", ["t\\LOUD.TXT", "t\\[id].js", "t\\top.txt"]],
  ["foo Z:t\\*\\*.txt", ["Z:t\\sub\\a.txt"]],
  ["-r --include=a.txt foo Z:", ["Z:./t/sub/a.txt"]],
  ["foo \\\\?\\HERE\\t\\sub\\*", ["\\\\?\\HERE\\t\\sub\\a.txt"]],
])("grep -l %s", async (line, names) => {
  const args = line.split(" ").map((arg) => arg.replace("HERE", absolute));
  const { status, stdout, stderr } = await inWindows([CLI, "grep", "-l", ...args]);
  const listed = stdout.replaceAll(absolute, "HERE").split("\n").slice(0, -1).sort();
  expect([status, listed, stderr]).toEqual([names.length > 0 ? 0 : 1, names, ""]);
});

test("grep names the files of a wildcard, and reports one that matches nothing", async () => {
  const { status, stdout, stderr } = await inWindows([CLI, "grep", "foo", "t\\*.txt"]);
  expect([status, stdout, stderr]).toEqual([0, "t\\LOUD.TXT:foo\nt\\top.txt:foo\n", ""]);
  expect(await inWindows([CLI, "grep", "foo", "t\\*.none"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "regcomp grep: t\\*.none: No such file or directory\n",
  });
});

test("conform expands wildcards too", async () => {
  expect((await inWindows([CLI, "conform", "--against", "native", "tables\\*.dat"])).stdout).toContain(
    "2 passed, 0 failed",
  );
});

test("with no locale in the environment, text is UTF-8", async () => {
  expect((await inWindows([CLI, "grep", "-i", "^x.$", "accents.txt"])).stdout).toBe("xé\n");
  expect((await inWindows([CLI, "grep", "-ci", "É", "accents.txt"])).stdout).toBe("1\n");
  const ask = `const c = require(${JSON.stringify(join(root, "dist/libc.cjs"))}); c.setlocale(c.LC_ALL, "")`;
  expect((await inWindows(["-p", ask])).stdout).toBe("C.UTF-8\n");
});

test("grep takes Windows' name for a locale", async () => {
  const variables = { LC_CTYPE: "English_United States.1252" };
  expect((await inWindows([CLI, "grep", "-c", "^[[:upper:]]$", "latin.txt"], variables)).stdout).toBe("1\n");
});

test("a console shows grep's output as text", (context) => {
  needPeer(context, hasProgram("script"), "needs util-linux's script, for a terminal");
  const command = [launcherOf("win32-x64"), CLI, "grep", "--color", "x", "accents.txt"].map((word) => `'${word}'`);
  const options = { cwd: folder, env: HOST_ENVIRONMENT, encoding: "utf8", timeout: 120_000 } as const;
  const { stdout } = spawnSync("script", ["-qec", command.join(" "), "/dev/null"], options);
  expect(stripVTControlCharacters(stdout).trim()).toBe("xé");
});
