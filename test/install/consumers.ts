/** Projects outside the checkout that depend on the package, and what each must be able to do with it. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import manifest from "../../package.json";
import { folderOfPackage } from "../../scripts/packages.mjs";
import { root } from "../../scripts/staleness.mjs";

export const EXPECTED = {
  groups: "(0,4)(0,2)(2,3)(3,4)",
  unicode: "(1,3)",
  perl: "(2,3)",
  count: 20_000,
  asyncCount: 20_000,
  asyncGroups: "(0,1500002)(0,1500000)(1500000,1500002)",
  streamed: ["12", "3"],
  bytes: [0x61, 0xc3, 0xa9],
  stored: 0,
  regexp: "xc",
  set: [1],
  fnmatch: 0,
  boost: "BOB at example",
  gnu: 1,
  pattern: "function",
};

/** A compiler that always fails, which is what node-gyp makes of a missing one. */
export const NO_COMPILER = { CC: "false", CXX: "false" };

/** The environment of a user: npm's settings stay, and those of the test run and of the running script go. */
export const USER = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(REGCOMP_|NODE_ENV|NODE_PATH|VITEST|npm_(package|lifecycle|command|config_local_prefix))/.test(name),
  ),
);

function spawn(cwd: string, command: string[], env = {}) {
  const options = { cwd, env: { ...USER, ...env }, encoding: "utf8" } as const;
  const { status, stdout, stderr, error } = spawnSync(command[0], command.slice(1), options);
  if (status !== 0) throw new Error(`${command.join(" ")} failed\n${error ?? stdout + stderr}`);
  return { stdout, stderr };
}

/** Gives the standard output, or throws with all that was printed. */
export function run(cwd: string, command: string[], env = {}): string {
  return spawn(cwd, command, env).stdout;
}

/** `run` for a command that must not warn. */
export function runQuietly(cwd: string, command: string[]): string {
  const { stdout, stderr } = spawn(cwd, command);
  expect(stderr, command.join(" ")).toBe("");
  return stdout;
}

/** The command line of one of the project's own tools. */
export function tool(name: string, script: string): string[] {
  return [process.execPath, join(folderOfPackage(name), script)];
}

/** Packs what has been built, and gives the tarball's path and its files. */
export function pack(folder: string): { tarball: string; files: string[] } {
  const output = run(root, ["npm", "pack", "--ignore-scripts", "--json", "--pack-destination", folder]);
  const [{ filename, files }] = JSON.parse(output);
  return { tarball: join(folder, filename), files: files.map(({ path }) => path) };
}

export function newConsumer(folder: string): string {
  mkdirSync(folder);
  cpSync(fileURLToPath(new URL("consumer", import.meta.url)), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true }));
  return folder;
}

/** A consumer with the tarball unpacked beside links to its dependencies, which needs no registry. */
export function unpackedConsumer(folder: string, tarball: string): void {
  const modules = join(newConsumer(folder), "node_modules");
  mkdirSync(join(modules, ".bin"), { recursive: true });
  run(modules, ["tar", "-xzf", tarball]);
  renameSync(join(modules, "package"), join(modules, "regcomp"));
  for (const name of Object.keys(manifest.dependencies)) symlinkSync(folderOfPackage(name), join(modules, name));
  symlinkSync(join("../regcomp", manifest.bin.regcomp), join(modules, ".bin/regcomp"));
}

export function expectJob(folder: string, script: string, backend: string): void {
  expect(JSON.parse(runQuietly(folder, [process.execPath, script])), script).toEqual({ ...EXPECTED, backend });
}

/** With `import`, with `require`, from strict TypeScript of both kinds, and as the command. */
export function expectAllUses(folder: string, backend: string): void {
  for (const script of ["import.mjs", "require.cjs"]) expectJob(folder, script, backend);

  const typed = ["typed.mts", "typed.cts"];
  for (const name of typed) cpSync(join(folder, "typed.ts"), join(folder, name));
  // The consumer has no @types/node, and the package's declarations are checked too.
  const strict = ["--strict", "--exactOptionalPropertyTypes", "--noUncheckedIndexedAccess", "--skipDefaultLibCheck"];
  run(folder, [...tool("typescript", "bin/tsc"), ...strict, "--module", "node16", "--target", "es2022", ...typed]);
  for (const script of ["typed.mjs", "typed.cjs"]) {
    expect(run(folder, [process.execPath, script])).toBe("0 2 x true function true\n");
  }

  const command = join(folder, "node_modules/.bin/regcomp");
  expect(JSON.parse(run(folder, [command, "match", "-E", "--json", "(a|ab)(c|bcd)", "abcd"])).flat()).toEqual([
    0, 4, 0, 1, 1, 4,
  ]);
}
