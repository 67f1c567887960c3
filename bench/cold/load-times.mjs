import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { milliseconds } from "../lib/figures.mjs";

const ROOT = new URL("../../", import.meta.url);
const EMPTY = "an empty package";
const PEERS = { re2: "bench/peers/node_modules/re2", re2js: "node_modules/re2js" };

/** Puts the peers that are installed, and a package with nothing in it, beside ours. Gives the peers' names. */
function installPeers(modules) {
  mkdirSync(join(modules, "empty"));
  writeFileSync(join(modules, "empty/package.json"), '{ "exports": { "import": "./a.mjs", "require": "./a.cjs" } }');
  for (const file of ["a.mjs", "a.cjs"]) writeFileSync(join(modules, "empty", file), "");
  const peers = Object.entries(PEERS).filter(([, folder]) => existsSync(new URL(folder, ROOT)));
  for (const [name, folder] of peers)
    symlinkSync(fileURLToPath(new URL(folder, ROOT)), join(modules, name), "junction");
  return peers.map(([name]) => name);
}

function leastTime(runner, file, statement) {
  const script = `const now = () => {
      const { user, system } = process.cpuUsage();
      return [(user + system) * 1000, Number(process.hrtime.bigint())];
    };
    now();
    const start = now();
    ${statement};
    const end = now();
    console.log(Math.min(end[0] - start[0] || Infinity, end[1] - start[1]));`;
  writeFileSync(join(runner.folder, file), script);
  return Math.min(...Array.from({ length: runner.bench.options.samples }, () => runner.run([process.execPath, file])));
}

export function loadTable(runner) {
  const { exports } = JSON.parse(readFileSync(new URL("package.json", ROOT)));
  const entries = Object.keys(exports).flatMap((entry) => (exports[entry].import ? `regcomp${entry.slice(1)}` : []));
  const rows = [...entries, "empty", ...installPeers(join(runner.folder, "node_modules"))].map((name) => {
    runner.bench.progress(`loading ${name}`);
    return {
      name: name === "empty" ? EMPTY : name,
      required: leastTime(runner, "load.cjs", `require("${name}")`),
      imported: leastTime(runner, "load.mjs", `await import("${name}")`),
    };
  });
  return {
    title: "Loading the package",
    note: "In a new process, without Node's own start.",
    header: ["Package", "require, ms", "import, ms"],
    rows: rows.map(({ name, required, imported }) => [name, milliseconds(required), milliseconds(imported)]),
    data: { rows },
  };
}
