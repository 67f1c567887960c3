// Usage: node scripts/release/check-addon.mjs PACKAGE TARGET [TABLE…]
// Checks the installed package in the folder PACKAGE on this machine: it must load the addon for TARGET, and that must
// pass the conformance tables and give the JavaScript back end's answers on long texts, in a worker and in grep.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fail } from "../fail.mjs";
import { TARGETS } from "../prebuilds/targets.mjs";

const [given, name, ...tables] = process.argv.slice(2);
const target = TARGETS.find((each) => each.name === name);
if (target === undefined) fail("Usage: node scripts/release/check-addon.mjs PACKAGE TARGET [TABLE…]");
const folder = resolve(given);
const require = createRequire(import.meta.url);
const LEVELS = { x64: ["avx512", "avx2", "ssse3", "sse2", "scalar"], arm64: ["neon", "scalar"] };

function run(script, args, variables, cwd) {
  const env = { ...process.env, REGCOMP_BACKEND: "native", ...variables };
  return spawnSync(process.execPath, [script, ...args], { cwd, env, encoding: "utf8", maxBuffer: 1 << 28 });
}

function outputOf({ status, signal, stdout, stderr }) {
  assert.equal(status, 0, `a process ended with ${signal ?? status}:\n${stdout?.slice(-5000)}${stderr}`);
  return stdout;
}

const command = (args, variables, cwd) => outputOf(run(join(folder, "dist/cli.cjs"), args, variables, cwd));

function checkLoading() {
  const { dlopen } = process;
  let loaded;
  process.dlopen = (module, file) => {
    dlopen(module, file);
    loaded = file.split(/[\\/]/).slice(-3).join("/");
  };
  process.env.REGCOMP_BACKEND = "native";
  assert.equal(require(join(folder, "dist/index.cjs")).backend(), "native");
  assert.equal(loaded, target.file);
  console.log(`loaded ${loaded}`);
}

function checkTables() {
  const options = ["--no-probes", "--timeout", "60s", "--against", "native", "--against", "native:bytes"];
  console.log(command(["conform", ...options, join(folder, "conformance/table"), ...tables]));
}

function checkLongTexts() {
  const search = (variables) => run(fileURLToPath(new URL("long-searches.cjs", import.meta.url)), [folder], variables);
  const expected = outputOf(search({ REGCOMP_BACKEND: "js" }));
  for (const level of LEVELS[target.arch]) {
    const result = search({ REGCOMP_SIMD: level });
    if (level.startsWith("avx") && result.stderr.includes("this processor has only")) continue;
    assert.equal(outputOf(result), expected, level);
    console.log(`long texts agree with ${level}`);
  }
}

/** Enough files, and one that is long enough, for grep to use its threads. */
function checkGrep() {
  const tree = mkdtempSync(join(tmpdir(), "regcomp-grep-"));
  try {
    mkdirSync(join(tree, "tëxt"));
    const counts = Array.from({ length: 200 }, (_, i) => (i === 100 ? 20_000 : i));
    const block = `${"a line of hay\n".repeat(30)}and a needle 42\n`;
    for (const [i, count] of counts.entries()) writeFileSync(join(tree, `tëxt/${i}.txt`), block.repeat(count));
    const lines = command(["grep", "-rcE", "needle [0-9]+$", "tëxt"], { LC_ALL: "C.UTF-8" }, tree).trim().split("\n");
    assert.deepEqual(lines.sort(), counts.map((count, i) => `tëxt/${i}.txt:${count}`).sort());
    console.log("grep counts right");
  } finally {
    rmSync(tree, { recursive: true, force: true });
  }
}

checkLoading();
checkTables();
checkLongTexts();
checkGrep();
