import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { prebuildPath } from "../../native/load.cjs";
import { root } from "../../scripts/staleness.mjs";
import { scratchFolder } from "../cli/command.js";
import { hasProgram, needPeer } from "../peers.js";
import { needThorough } from "../thorough.js";
import { run } from "./consumers.js";

// It opens a library as Node does.
const HOST = `#include <dlfcn.h>
#include <stdio.h>
int main(int count, char **args) { puts(dlopen(args[1], RTLD_LAZY) ? "loaded" : "refused"); }`;
const scratch = scratchFolder({ "host.c": HOST, "library.c": '#include <stdio.h>\nvoid f(void) { puts(""); }' });
const isGlibc = prebuildPath().includes(".glibc.");

function needMusl(context) {
  needPeer(context, isGlibc && hasProgram("musl-gcc"), "needs glibc and musl-tools");
  run(scratch, ["musl-gcc", "host.c", "-o", "host"]);
  run(scratch, ["musl-gcc", "-shared", "-fPIC", "library.c", "-o", "musl.so"]);
}

test("musl refuses the build for glibc", (context) => {
  needMusl(context);
  const open = (file) => run(scratch, [join(scratch, "host"), file]).trim();
  expect([open("./musl.so"), open(join(root, prebuildPath()))]).toEqual(["loaded", "refused"]);
  // This host lacks other libraries too, which Alpine has. Data must be bound at once, so this symbol always stops it.
  expect(run(root, ["readelf", "--relocs", "--wide", prebuildPath()])).toMatch(
    /_(64|GLOB_DAT|ABS64) .*gnu_get_libc_version/,
  );
});

test("a build for the other C library is passed over, and the next is tried", (context) => {
  needMusl(context);
  const copy = join(scratch, "package");
  for (const part of ["package.json", "dist"]) cpSync(join(root, part), join(copy, part), { recursive: true });
  const ask = [process.execPath, "-p", 'require("regcomp").backend()'];
  cpSync(join(scratch, "musl.so"), join(copy, prebuildPath()));
  expect(run(copy, ask)).toBe("js\n");
  cpSync(join(root, prebuildPath()), join(copy, prebuildPath().replace("glibc", "musl")));
  expect(run(copy, ask)).toBe("native\n");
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
