// What can be read from the addons' files, which for some platforms is all that can be checked on Linux.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TARGETS } from "../../scripts/prebuilds/targets.mjs";
import { ZIG_VERSION } from "../../scripts/prebuilds/zig.mjs";
import { root } from "../../scripts/staleness.mjs";
import { hasProgram, needPeer } from "../peers.js";
import { needPrebuilds } from "./hosts.js";

const on = (system) => TARGETS.filter(({ platform }) => platform === system);
const stringAt = (binary, at) => binary.toString("latin1", at, binary.indexOf(0, at));

function read(context, { file }) {
  // All of them, since this machine's may otherwise be the one that its own compiler made.
  needPrebuilds(context);
  return readFileSync(join(root, file));
}

test.for(on("linux"))("$name needs only its C library, and of glibc no more than Node 20 does", (target, context) => {
  const binary = read(context, target);
  needPeer(context, hasProgram("readelf"), "needs readelf");
  expect(binary.readUInt16LE(18)).toBe({ x64: 62, arm64: 183 }[target.arch]);
  const { stdout } = spawnSync("readelf", ["--wide", "--dynamic", "--dyn-syms", target.file], {
    cwd: root,
    encoding: "utf8",
  });
  const libraries = Array.from(stdout.matchAll(/Shared library: \[(.*)\]/g), ([, name]) => name);
  const versions = Array.from(stdout.matchAll(/@GLIBC_2\.(\d+)/g), ([, minor]) => Number(minor));
  if (target.libc === "musl") expect([libraries, versions]).toEqual([["libc.so"], []]);
  else {
    expect(libraries.filter((name) => !/^(lib(c|m|dl|pthread)|ld-linux.*)\.so\.\d$/.test(name))).toEqual([]);
    // musl answers to the same file names, and this is what makes it refuse the file.
    expect(stdout).toContain("gnu_get_libc_version");
    expect(Math.max(...versions)).toBeLessThanOrEqual(28);
  }
  expect(stdout).toMatch(/\d napi_register_module_v1$/m);
  // No C++ is taken from the host, or offered to it.
  expect(stdout).not.toMatch(/ _Z|GLIBCXX/);
});

const MACH_O = { headerSize: 32, library: 0xc, signature: 0x1d, buildVersion: 0x32 };

test.for(on("darwin"))("$name is for macOS 11, and needs only the system's C library", (target, context) => {
  const binary = read(context, target);
  expect([binary.readUInt32LE(0), binary.readUInt32LE(4)]).toEqual([
    0xfeedfacf,
    { x64: 0x1000007, arm64: 0x100000c }[target.arch],
  ]);
  const starts = [MACH_O.headerSize];
  while (starts.length < binary.readUInt32LE(16)) starts.push(starts.at(-1) + binary.readUInt32LE(starts.at(-1) + 4));
  const commands = (kind) => starts.filter((at) => binary.readUInt32LE(at) === kind);
  const libraries = commands(MACH_O.library).map((at) => stringAt(binary, at + binary.readUInt32LE(at + 8)));
  expect(libraries).toEqual(["/usr/lib/libSystem.B.dylib"]);
  expect(commands(MACH_O.buildVersion).map((at) => binary.readUInt32LE(at + 12))).toEqual([11 << 16]);
  expect(binary.includes("register_module_v1\0")).toBe(true);
  // Apple's processors run no code without one.
  if (target.arch === "arm64") expect(commands(MACH_O.signature)).toHaveLength(1);
});

test.for(on("win32"))("$name imports only from Windows itself", (target, context) => {
  const binary = read(context, target);
  expect(binary.readUInt16LE(binary.readUInt32LE(0x3c) + 4)).toBe({ x64: 0x8664, arm64: 0xaa64 }[target.arch]);
  const files = binary.toString("latin1").match(/[\w+.-]+\.(dll|exe)(?=\0)/gi);
  expect(files).toContain("KERNEL32.dll");
  expect(files.filter((name) => !/^(kernel32|api-ms-win-crt-.*)\.dll$/i.test(name))).toEqual([]);
  expect(binary.includes("napi_register_module_v1\0")).toBe(true);
});

test.each([
  [[], { ZIG: "no-such-zig" }, `needs zig ${ZIG_VERSION}, and "no-such-zig" was not found`],
  [["plan9-x64"], {}, 'There is no target "plan9-x64"'],
])("the cross-build says why it cannot start: %j %j", (args, variables, message) => {
  const options = { cwd: root, env: { ...process.env, ...variables }, encoding: "utf8" } as const;
  const { status, stderr } = spawnSync(process.execPath, ["scripts/build-prebuilds.mjs", ...args], options);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});
