import { existsSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError, Option } from "commander";
import { Bench } from "./lib/bench.mjs";
import { LIBRARIES } from "./lib/libraries.mjs";
import { publish, writeTables } from "./lib/publish.mjs";
import { toText } from "./lib/render.mjs";

const MAIN = "main";
const SUITE_FILES = readdirSync(new URL("suites", import.meta.url)).filter((file) => file.endsWith(".mjs"));
const SUITES = [...new Set([MAIN, ...SUITE_FILES.map((file) => file.slice(0, -".mjs".length))])];

const list = (value, earlier = []) => [...earlier, ...value.split(",")];

function suiteList(value, earlier) {
  const names = list(value, earlier).flatMap((name) => (name === "all" ? SUITES : name));
  if (!names.every((name) => SUITES.includes(name)))
    throw new InvalidArgumentError(`Choose from ${SUITES.join(", ")}.`);
  return names;
}

function positiveInteger(value) {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError("It must be a positive integer.");
  return Number(value);
}

function readOptions() {
  const options = new Command("npm run bench --")
    .description("Measures the built package beside other libraries, and checks every answer.")
    .option("--data <dir>", "a folder with workloads.json and haystacks/, in place of the built-in workloads")
    .option("-s, --suite <names>", `of ${SUITES.join(", ")} (default: all, or ${MAIN} with -w or -l)`, suiteList)
    .option("-w, --workload <parts>", "only workloads whose name holds one of these", list)
    .option("-l, --library <ids>", `only these, of ${LIBRARIES.map(({ id }) => id).join(", ")} and a suite's own`, list)
    .option("-n, --samples <n>", "samples of each workload, of which the least counts", positiveInteger, 15)
    .option("--generated", "in the cold suite, use our own patterns even where real ones are installed")
    .option(
      "--grep-megabytes <n>",
      "the size of the grep suite's file, which also scales its lists of keys",
      positiveInteger,
      400,
    )
    .option("--json", "print the results as JSON")
    .option("--markdown <file>", "write the tables to a file, between its <!-- bench:SUITE --> marks if it has them")
    .addOption(
      new Option("--publish", "refill these suites' figures in bench/results.md, the manual and the README").conflicts([
        "data",
        "workload",
        "library",
        "generated",
      ]),
    )
    .parse()
    .opts();
  options.suite ??= options.workload || options.library ? [MAIN] : SUITES;
  return options;
}

function describeMachine(bench) {
  const versions = [...bench.versions].filter(([, version]) => version).map((pair) => pair.join(" "));
  const machine = [cpus()[0]?.model.trim(), `${process.platform} ${process.arch}`, `Node ${process.versions.node}`];
  const absences = [...bench.absent].map(([title, reason]) => `${title} is absent: ${reason}.`);
  return [`${[...machine, ...versions].join(", ")}.`, ...absences].join("\n");
}

async function run(bench) {
  const { options } = bench;
  const results = new Map();
  for (const name of new Set(options.suite)) {
    const { default: suite } = await import(`./suites/${name}.mjs`);
    const tables = await suite(bench);
    bench.progress("");
    if (tables.length > 0) results.set(name, tables);
    if (!options.json) for (const table of tables) console.log(`${toText(table)}\n`);
  }
  const { failures, absent } = bench;
  const machine = describeMachine(bench);
  const unknown = options.library?.find((id) => !bench.offered.has(id));
  if (unknown !== undefined)
    throw new Error(`no library "${unknown}" in these suites; choose from ${[...bench.offered].join(", ")}`);
  if (results.size === 0) throw new Error(`no workload and library fit those options\n${machine}`);
  const report = { machine, absent: Object.fromEntries(absent), failures, suites: Object.fromEntries(results) };
  console.log(options.json ? JSON.stringify(report, null, 2) : machine);
  if (failures.length > 0) throw new Error(`wrong answers:\n${failures.join("\n")}`);
  if (options.markdown) writeTables(options.markdown, results, machine);
  if (options.publish) publish(fileURLToPath(new URL("..", import.meta.url)), results, machine);
}

const bench = new Bench(readOptions());
process.on("exit", () => bench.close()).on("SIGINT", () => process.exit(130));
try {
  if (!existsSync(new URL("../dist/index.js", import.meta.url)))
    throw new Error("build the package first: npm run build");
  await run(bench);
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
} finally {
  bench.close();
}
