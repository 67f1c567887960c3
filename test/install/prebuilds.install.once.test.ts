import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { prebuildPath } from "../../native/load.cjs";
import { root } from "../../scripts/staleness.mjs";
import { scratchFolder } from "../cli/command.js";
import { hasProgram, needPeer } from "../peers.js";
import { needThorough } from "../thorough.js";
import { run } from "./consumers.js";

const PRINT_MAP = `#include <stdio.h>
int main(void) { FILE *map = fopen("/proc/self/maps", "r"); for (int c; (c = getc(map)) != EOF;) putchar(c); }`;
const scratch = scratchFolder({ "map.c": PRINT_MAP });
const isGlibc = prebuildPath().includes(".glibc.");

function mapOfProgramBy(compiler) {
  run(scratch, [compiler, "map.c", "-o", compiler]);
  return run(scratch, [join(scratch, compiler)]);
}

test("a glibc build is never loaded on musl, whatever the distribution", (context) => {
  needPeer(context, isGlibc && hasProgram("musl-gcc"), "needs glibc and musl-tools");
  expect(libcInMap(mapOfProgramBy("cc"))).toBe("glibc");
  const muslMap = mapOfProgramBy("musl-gcc");
  expect(libcInMap(muslMap)).toBe("musl");

  // This Node, shown the map of that process in place of its own.
  const preload = join(scratch, "as-musl.cjs");
  writeFileSync(
    preload,
    `const fs = require("node:fs"), { readFileSync } = fs;
    fs.readFileSync = (path, ...rest) => path === "/proc/self/maps" ? ${JSON.stringify(muslMap)} : readFileSync(path, ...rest);`,
  );
  const ask = [process.execPath, "--require", preload, "-p", 'require("regcomp").backend()'];
  expect(run(root, ask)).toBe("js\n");
  expect(() => run(root, ask, { REGCOMP_BACKEND: "native" })).toThrow("regcomp.musl.node");
});

test.for([
  ["x64", 62],
  ["arm64", 183],
])("the prebuild for %s needs no newer library than Node 20 does", ([arch, machine], context) => {
  const file = join(root, prebuildPath(arch));
  needThorough(context, "it is about builds that are to be published");
  needPeer(context, isGlibc && existsSync(file), "needs glibc, and `npm run build:prebuilds`");
  const binary = readFileSync(file);
  expect(binary.readUInt16LE(18), "the machine in the ELF header").toBe(machine);
  const newest = (version) => Math.max(...[...binary.toString("latin1").matchAll(version)].map(([, n]) => Number(n)));
  expect(newest(/GLIBC_2\.(\d+)/g)).toBeLessThanOrEqual(28);
  expect(newest(/GLIBCXX_3\.4\.(\d+)/g)).toBeLessThanOrEqual(25);
});

test("actionlint accepts the workflows", (context) => {
  needPeer(context, hasProgram("actionlint"), "needs actionlint");
  expect(run(root, ["actionlint", ".github/workflows/release.yml"])).toBe("");
});
