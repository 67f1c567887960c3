import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeEach, expect, test } from "vitest";
import { root } from "../../scripts/staleness.mjs";
import { scratchFolder } from "../cli/command.js";
import { hasProgram, needPeer } from "../peers.js";
import { needThorough } from "../thorough.js";
import { expectAllUses, NO_COMPILER, newConsumer, pack, run, tool } from "./consumers.js";

const NPM_INSTALL = ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund"];
const scratch = scratchFolder();
let tarball: string;

beforeEach((context) => {
  needThorough(context, "it needs the registry");
  tarball ??= pack(scratch).tarball;
});

const wasCompiled = (folder) => existsSync(join(folder, "node_modules/regcomp/build"));

test.each([
  ["with no compiler", []],
  ["with no compiler and --ignore-scripts", ["--ignore-scripts"]],
])("npm installs the tarball %s, on the native path", (_, options) => {
  const folder = newConsumer(join(scratch, `npm-${options.length}`));
  run(folder, [...NPM_INSTALL, ...options, tarball], NO_COMPILER);
  expect(wasCompiled(folder)).toBe(false);
  expectAllUses(folder, "native");
});

test("pnpm installs the tarball, on the native path", () => {
  const folder = newConsumer(join(scratch, "pnpm"));
  run(folder, [...tool("pnpm", "bin/pnpm.cjs"), "add", "--store-dir", join(scratch, "store"), tarball], NO_COMPILER);
  expectAllUses(folder, "native");
});

test("with no compiler and no prebuild that fits, the install succeeds, on the JavaScript path", () => {
  run(scratch, ["tar", "-xzf", tarball]);
  rmSync(join(scratch, "package/prebuilds", `${process.platform}-${process.arch}`), { recursive: true });
  run(scratch, ["tar", "-czf", "unfit.tgz", "package"]);
  const folder = newConsumer(join(scratch, "unfit"));
  run(folder, [...NPM_INSTALL, join(scratch, "unfit.tgz")], NO_COMPILER);
  expect(wasCompiled(folder)).toBe(false);
  expectAllUses(folder, "js");
});

/** A repository of its own, so that changes that are not committed yet are tested too. */
function repositoryUrl() {
  const repository = join(scratch, "repository");
  if (!existsSync(repository)) {
    for (const file of run(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0")) {
      if (file !== "" && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
    }
    const git = ["git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"];
    for (const step of ["init -q", "add .", "commit -qm test"]) run(repository, [...git, ...step.split(" ")]);
  }
  return `git+${pathToFileURL(repository)}`;
}

test.for([
  ["and compiles the addon", {}, "native"],
  ["with no compiler", NO_COMPILER, "js"],
])("npm installs from a git URL, %s", ([, env, backend], context) => {
  needPeer(context, hasProgram("git") && existsSync(join(root, ".git")), "needs git, and a clone");
  const folder = newConsumer(join(scratch, `git-${backend}`));
  run(folder, [...NPM_INSTALL, repositoryUrl()], env);
  expect(wasCompiled(folder)).toBe(backend === "native");
  expectAllUses(folder, backend);
});
