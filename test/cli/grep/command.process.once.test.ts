import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { hasProgram, needPeer } from "../../peers.js";
import { CLI, runCommand, scratchFolder } from "../command.js";

vi.setConfig({ testTimeout: 60_000 });

const TEXT = `\ufeff${"filler 😀\r\n".repeat(20_000)}café 😀\r\nlast café`;
const cwd = scratchFolder({
  many: "a line\n".repeat(500_000),
  little: Buffer.from(TEXT, "utf16le"),
  big: Buffer.from(TEXT, "utf16le").swap16(),
  hopeless: `${"a".repeat(150)}b${"a".repeat(151)}\n`,
  "rules/crlf": "x\nline\r\n",
  "rules/cr": "x\rline",
  "rules/bom": "\ufeffline\n",
  "rules/utf16": Buffer.from("\ufeffline", "utf16le"),
  "rules/blank": "x\n\n",
  "rules/clean": "x\nline\n",
  "rules/bad": "x\na{3,1}\n[:space:]\n",
  "own/output": "a\n",
});

const grep = (args: string[], options = {}) => runCommand(["grep", ...args], { cwd, ...options });
const start = (args: string[]) => spawn(process.execPath, [CLI, "grep", ...args], { cwd });
const shell = (script: string, env = {}) =>
  spawnSync("sh", ["-c", script], {
    cwd,
    encoding: "latin1",
    env: { ...process.env, NODE: process.execPath, CLI, ...env },
  });

test("standard input is read when no file is named, and as -", () => {
  expect(grep(["-n", "b"], { input: "a\nb" })).toEqual({ status: 0, stdout: "2:b\n", stderr: "" });
  expect(grep(["-c", "b", "-", "many"], { input: "b\n" }).stdout).toBe("(standard input):1\nmany:0\n");
  expect(grep(["-H", "--label=in", "b"], { input: "b\n" }).stdout).toBe("in:b\n");
  expect(grep(["-cf", "-", "many"], { input: "line\n" }).stdout).toBe("500000\n");
});

test.each(["little", "big"])("UTF-16 with a byte-order mark is decoded: %s-endian", (file) => {
  expect(grep(["-n", "caf.", file]).stdout).toBe("20001:café 😀\r\n20002:last café\n");
  expect(grep(["-c", "^filler 😀", file]).stdout).toBe("20000\n");
});

test("a byte-order mark is seen even if it arrives byte by byte", async () => {
  const child = start(["é"]);
  const output = child.stdout.toArray();
  for (const byte of Buffer.from("\ufeffé\n", "utf16le")) {
    child.stdin.write(Buffer.of(byte));
    await setTimeout(100);
  }
  child.stdin.end();
  expect(String(Buffer.concat(await output))).toBe("é\n");
});

test("a line comes out as soon as it has come in, and -m leaves a pipe that stays open", async () => {
  const child = start(["-m2", "a"]);
  child.stdin.write("a1\nb\na");
  expect(String(await once(child.stdout, "data"))).toBe("a1\n");
  child.stdin.write("2\n");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a closed pipe ends the command quietly", async () => {
  const child = start(["a", "many"]);
  const errors = child.stderr.toArray();
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(await errors).toEqual([]);
});

test.skipIf(!existsSync("/dev/full"))("a full disk is an error", () => {
  const full = openSync("/dev/full", "w");
  const { status, stderr } = grep(["a", "many"], { stdio: ["ignore", full, "pipe"] });
  closeSync(full);
  expect({ status, stderr }).toEqual({ status: 2, stderr: "regcomp grep: write error: No space left on device\n" });
});

test.runIf(process.platform === "linux")("a closed standard output is an error, and a discarded one is not", () => {
  const run = (rest: string) => shell(`"$NODE" "$CLI" grep ${rest}; exit $?`);
  expect(run("a many >&-")).toMatchObject({ status: 2, stderr: "regcomp grep: write error: Bad file descriptor\n" });
  expect(["-q a many >&-", "z many >&-", "a many >/dev/null"].map((rest) => run(rest).status)).toEqual([0, 1, 0]);
  expect(grep(["a", "many"], { stdio: "ignore" }).status).toBe(0);
  const script = `"${process.execPath}" "${CLI}" grep a many; exit $?`;
  expect(spawnSync("sh", ["-c", script], { cwd, stdio: "ignore" }).status).toBe(0);
});

test.each([
  ["crlf", "0", /^regcomp grep: rules\/crlf:2: warning: .*carriage return.*CRLF\n$/],
  ["cr", "0", /^regcomp grep: rules\/cr:1: warning: .*carriage return/],
  ["bom", "0", /^regcomp grep: rules\/bom:1: warning: a byte-order mark/],
  ["utf16", "0", /^regcomp grep: rules\/utf16:1: warning: .*UTF-16/],
  ["blank", "1", /^regcomp grep: rules\/blank:2: warning: .*matches every line\n$/],
  ["clean", "1", /^$/],
])("what an editor left in a file of patterns is named: %s", (name, count, warning) => {
  const { stdout, stderr } = grep(["-cf", `rules/${name}`], { input: "a line\n" });
  expect({ stdout, stderr }).toEqual({ stdout: `${count}\n`, stderr: expect.stringMatching(warning) });
});

test("each bad rule is named by its file and line, with its cause", () => {
  const { status, stderr } = grep(["-Ef", "rules/bad", "many"]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^regcomp grep: rules\/bad:2: Invalid content.*\n {2}a\{3,1\}\n +\^\n {2}.*minimum, 3.*\n/);
  expect(stderr).toMatch(/\nregcomp grep: rules\/bad:3: character class syntax/);
});

test("the output is never read as input", () => {
  const output = openSync(join(cwd, "own/output"), "a");
  const { status, stderr } = grep(["-r", "a", "own"], { stdio: ["ignore", output, "pipe"] });
  closeSync(output);
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: "regcomp grep: own/output: input file is also the output\n",
  });
});

test.runIf(process.platform === "linux")("patterns and names need not be UTF-8", () => {
  const script = `name=$(printf 'caf\\351'); mkdir latin; echo "$name" > "latin/$name"; "$NODE" "$CLI" grep -ra "$name" latin "latin/$name"`;
  expect(shell(script, { LC_ALL: "C.UTF-8" }).stdout).toBe("latin/caf\xe9:caf\xe9\n".repeat(2));
});

test.runIf(process.platform === "linux")("after -m, the next program reads on from the last selected line", () => {
  const step = '"$NODE" "$CLI" grep';
  const script = `printf 'a1\\nb\\na2\\nc\\nd\\n' > resumed; (${step} -m1 a; ${step} -vcm2 b; cat) < resumed`;
  expect(shell(script).stdout).toBe("a1\n2\nd\n");
});

test.for([
  ["", "\x1b["],
  ["1", "a line"],
])("on a terminal, with NO_COLOR=%j, a match starts with %j", ([NO_COLOR, opening], context) => {
  needPeer(context, process.platform === "linux" && hasProgram("script"), "util-linux's script, for a terminal");
  const { stdout } = shell(`script -qc '"$NODE" "$CLI" grep --color -m1 a many' /dev/null`, {
    NO_COLOR,
    TERM: "xterm",
  });
  expect(stdout.slice(0, opening.length)).toBe(opening);
});

test("a range beyond ASCII works in C.UTF-8, where glibc refuses it", () => {
  expect(grep(["-o", "[а-я]*"], { input: "so да\n" }).stdout).toBe("да\n");
});

test("a search that runs out of its budget is an error, not a miss", () => {
  const { status, stderr } = grep(["-sE", "^(a*)(a*)(a*)(a*)(a*)(a*)b\\6\\5\\4\\3\\2\\1$", "hopeless"]);
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringContaining("hopeless: the pattern needs too much"),
  });
});
