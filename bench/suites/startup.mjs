import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { comparisonTables } from "../lib/comparison.mjs";
import { milliseconds } from "../lib/figures.mjs";
import { readWorkloads } from "../lib/workloads.mjs";

const ROOT = new URL("../../", import.meta.url);
const MOST_COLD_SAMPLES = 3;

/** The first workload of each kind, run once in a new process: compiling, cold caches and cold code are all timed. */
async function coldSearches(bench) {
  const workloads = readWorkloads(bench.options.data).filter(({ name }) => bench.wants(name));
  const firsts = workloads.filter((workload) => workload === workloads.find(({ kind }) => kind === workload.kind));
  const libraries = await bench.libraries();
  const rows = [];
  for (const definition of firsts) {
    const workload = bench.stage(definition);
    const nanoseconds = {};
    for (let round = 0; round < Math.min(bench.options.samples, MOST_COLD_SAMPLES); round++) {
      for (const library of libraries) {
        const time = await bench.inFreshProcess(
          library,
          workload,
          async (driver) => (await driver.compile()) + (await driver.run(1)),
        );
        if (time !== undefined) nanoseconds[library.id] = Math.min(time, nanoseconds[library.id] ?? time);
      }
    }
    rows.push({ name: workload.name, kind: "cold", nanoseconds });
  }
  if (rows.length === 0 || libraries.length === 0) return [];
  return comparisonTables({
    title: "Compiling and searching once, in a new process",
    libraries,
    baseline: "glibc",
    rows,
  });
}

const FIRST_MATCH = `const re = new loaded.regex_t();
  loaded.regcomp(re, "([a-z]+)@([a-z.]+)", loaded.REG_EXTENDED);
  if (loaded.regexec(re, "write to ada@example.test", 3, loaded.regmatch_t.array(3), 0) !== 0) process.exit(1);`;

/** The least time for a new Node to load `name` and run `use`, or undefined if it cannot. */
function loadTime({ name, folder = ROOT, use = "" }, type, samples) {
  const script = `const cpuStart = process.cpuUsage();
    const start = process.hrtime.bigint();
    const loaded = ${type === "module" ? "await import" : "require"}(${JSON.stringify(name)});
    ${use}
    const wall = Number(process.hrtime.bigint() - start);
    const { user, system } = process.cpuUsage(cpuStart);
    console.log(String(Math.min(wall, (user + system) * 1000 || wall)));`;
  let least = Infinity;
  for (let i = 0; i < samples; i++) {
    const options = { cwd: fileURLToPath(folder), encoding: "utf8" };
    const { status, stdout } = spawnSync(process.execPath, [`--input-type=${type}`, "--eval", script], options);
    if (status !== 0) return undefined;
    least = Math.min(least, Number(stdout));
  }
  return least;
}

function loadTimes(bench) {
  const { exports } = JSON.parse(readFileSync(new URL("package.json", ROOT)));
  const entries = Object.keys(exports).filter(
    (entry) => exports[entry].import && existsSync(new URL(exports[entry].import.default, ROOT)),
  );
  const packages = [
    ...entries.map((entry) => ({ name: `regcomp${entry.slice(1)}` })),
    { title: "regcomp, and a first regcomp and regexec", name: "regcomp", use: FIRST_MATCH },
    { title: "npm re2", name: "re2", folder: new URL("bench/peers/", ROOT) },
    { name: "re2js" },
  ];
  const rows = packages.map((entry) => {
    bench.progress(`loading ${entry.name}`);
    const [required, imported] = ["commonjs", "module"].map((type) =>
      loadTime(entry, type, Math.min(bench.options.samples, 7)),
    );
    return { name: entry.title ?? entry.name, required, imported };
  });
  return {
    title: "Loading the package",
    note: "In a new process, without Node's own start.",
    header: ["Package", "require, ms", "import, ms"],
    rows: rows.map(({ name, required, imported }) => [name, milliseconds(required), milliseconds(imported)]),
    data: { rows },
  };
}

export default async function startup(bench) {
  return [...(await coldSearches(bench)), ...(bench.wants("load") ? [loadTimes(bench)] : [])];
}
