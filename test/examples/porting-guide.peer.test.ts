import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as libc from "../../src/api/libc/index.js";
import * as posix from "../../src/index.js";
import { scratchFolder } from "../cli/command.js";
import { needCompiler } from "./compiler.js";

const guide = readFileSync(new URL("../../docs/porting.md", import.meta.url), "utf8");
const examples = guide.split(/^## /m).flatMap((section) => {
  const [, c, ts] = /```c\n(.*?)```.*?```ts\n(.*?)```/s.exec(section) ?? [];
  return c === undefined ? [] : [{ title: section.split("\n")[0], c, ts }];
});
const promised = (ts: string) => Array.from(ts.matchAll(/\/\/ → (.*)/g), ([, lines]) => lines.split(", ")).flat();

test.each(examples)("the port prints what its comments say: $title", ({ ts }) => {
  const printed: string[] = [];
  const code = ts.replace(/import (\{.*?\}) from (".*?");/s, "const $1 = entries[$2];");
  const log = (...values) => printed.push(values.join(" "));
  new Function("entries", "console", code)({ regcomp: posix, "regcomp/libc": libc }, { log });
  expect(printed).toEqual(promised(ts));
});

const folder = scratchFolder();

test.for(examples.filter(({ ts }) => !ts.includes("REG_ESPACE")))(
  "the port prints all that the C does: $title",
  ({ c, ts }, context) => {
    needCompiler(context);
    const headers = ["locale", "regex", "stdio", "string"].map((name) => `#include <${name}.h>\n`).join("");
    const program = join(folder, "example");
    const options = ["-D_GNU_SOURCE", "-xc", "-", "-o", program];
    execFileSync("cc", options, { input: `${headers}int main(void) {\n${c}}` });
    const lines = execFileSync(program, { encoding: "utf8" }).trimEnd().split("\n");
    expect(promised(ts)).toEqual(expect.arrayContaining(lines));
  },
);
