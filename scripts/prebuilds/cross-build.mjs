import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../staleness.mjs";
import { NODE_API_INCLUDES, nodeApiFunctions, stubs, windowsImports } from "./node-api.mjs";
import { runtimeFor } from "./runtime.mjs";
import { zig, zigLibraries } from "./zig.mjs";

const [gyp] = JSON.parse(readFileSync(join(root, "binding.gyp"), "utf8")).targets;
const FUNCTIONS = nodeApiFunctions(/\bNAPI_VERSION=(\d+)/.exec(gyp.defines.join(" "))[1]);

/** Parsing these anew for each source would be over half of the work. */
const PRECOMPILED = ["algorithm", "atomic", "cmath", "cstring", "deque", "memory", "vector"];

/** What node-gyp adds to binding.gyp's options. */
const AS_NODE_GYP = ["-std=gnu++17", "-DBUILDING_NODE_EXTENSION", `-I${NODE_API_INCLUDES}`];

/** binding.cc has such a pointer so that musl refuses a build for glibc, but the linker drops that one as unused. */
const NEEDS_GLIBC = `#include <gnu/libc-version.h>
__attribute__((used, retain)) static const char* (*const needsGlibc)(void) = gnu_get_libc_version;
`;

function compilerOptions({ platform }) {
  return [
    ...["-g0", "-fPIC", "-fno-exceptions", "-fno-rtti", "-ffunction-sections", "-fdata-sections"],
    ...gyp.cflags_cc,
    ...gyp.defines.map((definition) => `-D${definition}`),
    // The addon's own C++ library must not mix with its host's.
    ...(platform === "win32" ? [] : ["-fvisibility-global-new-delete=force-hidden"]),
    // Apple's calling conventions require a frame pointer.
    ...(platform === "darwin" ? ["-fno-omit-frame-pointer"] : []),
  ];
}

/** Builds an addon for one of `TARGETS` into the file `output`. zig keeps what it compiles, so a second time is quick. */
export async function crossBuild(target, output) {
  const folder = join(root, "node_modules/.cache/prebuilds", target.name);
  mkdirSync(folder, { recursive: true });
  const machine = ["-target", target.triple, `-mcpu=${target.cpu}`];
  const compiler = ["c++", ...machine, ...compilerOptions(target)];
  const written = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const compile = async (source, name, options) => {
    await zig(...compiler, ...options, "-c", source, "-o", join(folder, `${name}.o`));
    return join(folder, `${name}.o`);
  };

  // A precompiled header names its files by their full paths, which zig's cache does not notice when zig has moved.
  const libraries = zigLibraries();
  const includes = PRECOMPILED.map((name) => `#include <${name}>\n`).join("");
  const header = written("headers.cc", `// For ${JSON.stringify(libraries)}.\n${includes}`);
  const pch = join(folder, "headers.pch");
  const emitPch = ["-Xclang", "-emit-pch", "-Xclang", "-fno-pch-timestamp", "-fpch-instantiate-templates", "-S"];
  const precompiled = zig(...compiler, ...AS_NODE_GYP, ...emitPch, header, "-o", pch);
  const runtime = runtimeFor(target.platform, libraries);
  const objects = await Promise.all([
    ...gyp.sources.map((source, i) =>
      precompiled.then(() => compile(source, i, [...AS_NODE_GYP, "-include-pch", pch])),
    ),
    ...runtime.units.map((text, i) => compile(written(`runtime-${i}.cc`, text), `runtime-${i}`, runtime.options)),
  ]);

  if (target.libc === "glibc") objects.push(written("needs-glibc.c", NEEDS_GLIBC));

  // As C, so that zig leaves out its libc++.
  const linked = join(folder, "regcomp.node");
  const link = (...args) => zig("cc", ...machine, "-O2", "-s", "-shared", ...objects, ...args, "-o", linked);
  if (target.platform === "win32") {
    await link("-Wl,--gc-sections", written("imports.c", windowsImports(FUNCTIONS)));
  } else {
    const isApple = target.platform === "darwin";
    const shrink = isApple ? "-Wl,-dead_strip" : "-Wl,--gc-sections";
    await link(shrink, written("stubs.c", stubs(FUNCTIONS)), isApple ? "-Wl,-undefined,error" : "-Wl,-z,defs");
    await link(shrink, isApple ? "-Wl,-undefined,dynamic_lookup" : "-Wl,-z,lazy");
  }

  // A process that has the old file open would crash if that were overwritten.
  rmSync(output, { force: true });
  mkdirSync(dirname(output), { recursive: true });
  copyFileSync(linked, output);
}
