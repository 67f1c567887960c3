import { cpSync, symlinkSync } from "node:fs";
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

test("prebuildify builds the addon for this machine with its own compiler, and no zig", (context) => {
  needThorough(context, "it compiles the addon");
  needPeer(context, hasProgram("c++") && hasProgram("make"), "needs c++ and make");
  const clone = join(scratch, "clone");
  for (const part of ["package.json", "binding.gyp", "dist", "native", "scripts"]) {
    cpSync(join(root, part), join(clone, part), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(clone, "node_modules"));
  const ask = [process.execPath, "-p", 'require("regcomp").backend()'];
  expect(run(clone, ask)).toBe("js\n");
  // Not optimizing halves the time.
  run(clone, ["npm", "run", "build:native"], { ZIG: "no-such-zig", CXXFLAGS: "-O0" });
  expect(run(clone, ask)).toBe("native\n");
});
