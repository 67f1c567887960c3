import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeEach, expect, test } from "vitest";
import { generatedHaystack } from "../../bench/data/haystacks.mjs";
import { scratchFolder } from "../cli/command.js";
import { needCompiler } from "./compiler.js";

const PORTS = fileURLToPath(new URL("../../examples/ports", import.meta.url));
const latin1 = (text: string) => Buffer.from(text, "latin1");

const ODD_ENTRIES = [
  '::1 - - [01/Jan/2024:00:00:00 +0000] "GET /caf\xe9?caf\xe9=1&a_b=2&=3 HTTP/1.0" 404 -\r',
  "",
  "not an entry",
  '::1 - - [01/Jan/2024:00:00:01 +0000] "GET /caf\xe9 HTTP/1.0" 500 12',
];
const folder = scratchFolder({
  "access.log": generatedHaystack("access.log"),
  "odd.log": latin1(ODD_ENTRIES.join("\n")),
});

beforeEach((context) => needCompiler(context));

/** What the C program prints, once its port has been seen to do the same. */
function agreedOutput(name: string, args: string[], input?: Buffer): string {
  const program = join(folder, name);
  if (!existsSync(program)) execFileSync("cc", ["-Wall", "-o", program, join(PORTS, `${name}.c`)]);
  const [original, port] = [[program], [process.execPath, join(PORTS, `${name}.mjs`)]].map(([file, ...first]) => {
    const options = { input, cwd: folder, env: { ...process.env, LC_ALL: "C.UTF-8" }, encoding: "latin1" } as const;
    const { status, stdout, stderr } = spawnSync(file, [...first, ...args], options);
    return { status, stdout, stderr };
  });
  expect(port).toEqual(original);
  return latin1(original.stdout + original.stderr).toString();
}

const LINES = Buffer.concat([
  Buffer.from("baaac\nJohn Smith\n/usr/lib\n\ncafé d1\r\n"),
  latin1("caf\xe9\na\0a\nthe the end"),
]);

test.each([
  [["s/a*/x/g"], "xbxcx\n"],
  [["s/a/[&]/2"], "ba[a]ac\n"],
  [["s/^./\\&\\n/g"], "&\naaac\n"],
  [["-E", "s/([a-z]+) (x)?([a-z]+)/\\3, \\2\\1/i"], "Smith, John\n"],
  [["-n", "s/\\([a-z][a-z]*\\) \\1/\\1/p"], "the end\n"],
  [["s|/|\\||2g"], "/usr|lib\n"],
  [["s/caf../<&>/"], "<café> d1"],
  [["-E", "s/é|\\d/_/g"], "caf_ _1"],
  [["s/\\(a/b/"], "subst: Unmatched ( or \\(\n"],
])("subst %j", (args, part) => {
  expect(agreedOutput("subst", args, LINES)).toContain(part);
});

test.each([
  ["abcdef", "a.*d", "4"],
  ["abcdef", "b", "0"],
  ["/usr/lib/libc.so", ".*/\\(.*\\)", "libc.so"],
  ["ab", "\\(x\\)*a", ""],
  ["é😀x1", "[^0-9]*", "3"],
  ["v007", "v\\(0*\\)", "00"],
  ["a", "a\\{2", "expr: Unmatched \\{"],
])("expr %s : %s", (string, pattern, output) => {
  expect(agreedOutput("expr", [string, ":", pattern])).toBe(`${output}\n`);
});

test.each([
  ["access.log", "2000 requests, "],
  ["odd.log", "2 requests, 12 bytes\n"],
  ["missing.log", "usage: logstat FILE\n"],
])("logstat %s", (file, part) => {
  expect(agreedOutput("logstat", [file])).toContain(part);
});
