import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { closeSync, createReadStream, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generatedHaystack } from "../data/haystacks.mjs";
import { Random } from "../data/random.mjs";
import { comparisonTables } from "../lib/comparison.mjs";
import { DASH, figure, milliseconds } from "../lib/figures.mjs";

const ROOT = new URL("../../", import.meta.url);
const CLI = fileURLToPath(new URL("dist/cli.cjs", ROOT));
const MOST_SAMPLES = 3;
/** A program that has spent this long on one search takes no more samples of it. */
const ENOUGH_NS = 5e9;

// Node would read the certificates that the environment names at every start.
const regcomp = (id, title) => ({
  id,
  title,
  ours: true,
  command: [process.execPath, CLI, "grep"],
  extended: "-E",
  env: { REGCOMP_BACKEND: id, NODE_EXTRA_CA_CERTS: undefined },
});

const PROGRAMS = [
  regcomp("native", "regcomp"),
  regcomp("js", "regcomp JS"),
  { id: "grep", title: "GNU grep", command: ["grep"], extended: "-E", version: /GNU grep\) (\S+)/ },
  { id: "rg", title: "ripgrep", command: ["rg", "--no-config"], version: /ripgrep (\S+)/ },
];

const searches = (wordFile) => ({
  "rare-literal": ["Kurtes Pluge"],
  "literal-numbered": ["-n", "telegram"],
  "common-literal": ["the"],
  "ignore-case": ["-i", "lantern"],
  "whole-word": ["-w", "-c", "light"],
  alternation: ["sister|village|market|journey|teacher"],
  "word-list": ["-c", "-f", wordFile],
  classes: ["[A-Z][a-z]+ [A-Z][a-z]+"],
  "only-matching": ["-o", "[0-9]{1,3}(\\.[0-9]{1,3}){3}"],
  "log-fields": ['"(POST|HEAD) [^"]*" 50[0-9] '],
  inverted: ["-v", "-c", "ing"],
  context: ["-C", "2", "umbrella"],
});

function writeCorpus(file, megabytes) {
  const parts = ["prose.txt", "access.log", "dialogue.txt", "source.txt"];
  const block = Buffer.from(parts.map(generatedHaystack).join(""));
  const fd = openSync(file, "w");
  for (let size = 0; size < megabytes * 1e6; ) size += writeSync(fd, block);
  closeSync(fd);
}

function isPresent(bench, { title, command, env, version }) {
  const probe = version ? [command[0], "--version"] : [...command, "-q", "node", CLI];
  const { status, stdout } = spawnSync(probe[0], probe.slice(1), { env: { ...process.env, ...env }, encoding: "utf8" });
  const present = status === 0 && (version?.test(stdout) ?? true);
  if (!present) bench.absent.set(title, version ? "it is not installed" : "needs npm run build");
  else if (version) bench.versions.set(title, version.exec(stdout)[1]);
  return present;
}

/** The most memory that a running process has held, in bytes. Only Linux tells. */
function peakOf(pid) {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]);
  } catch {
    return undefined;
  }
}

/** Output goes to a file: GNU grep stops at the first match when it goes to /dev/null. */
async function runOnce({ command, extended, env }, given, outputFile) {
  const isList = given.includes("-F");
  const args = isList || extended === undefined ? given : [extended, ...given];
  const output = openSync(outputFile, "w");
  const start = process.hrtime.bigint();
  const options = { stdio: ["ignore", output, "inherit"], env: { ...process.env, LC_ALL: "C.UTF-8", ...env } };
  const child = spawn(command[0], [...command.slice(1), ...args], options);
  let peak;
  const look = () => {
    peak = peakOf(child.pid) ?? peak;
  };
  const timer = isList ? setInterval(look, 10) : undefined;
  const [status] = await once(child, "exit");
  clearInterval(timer);
  const time = Number(process.hrtime.bigint() - start);
  closeSync(output);
  const hash = createHash("sha1");
  for await (const chunk of createReadStream(outputFile)) hash.update(chunk);
  return { time, peak, answer: `${status} ${hash.digest("hex")}` };
}

async function measure(bench, name, args, programs) {
  const runs = new Map(programs.map((program) => [program, []]));
  for (let round = 0; round < Math.min(bench.options.samples, MOST_SAMPLES); round++) {
    for (const [program, earlier] of runs) {
      bench.progress(`${name}: ${program.title}`);
      if (earlier.reduce((sum, { time }) => sum + time, 0) > ENOUGH_NS) continue;
      earlier.push(await runOnce(program, args, join(bench.scratch, "output")));
    }
  }
  const judge = programs.find(({ ours }) => !ours) ?? programs[0];
  const row = { name, kind: "grep", nanoseconds: {}, peaks: {}, dashes: [] };
  for (const [program, results] of runs) {
    if (results.every(({ answer }) => answer === runs.get(judge)[0].answer)) {
      row.peaks[program.id] = results[0].peak;
      row.nanoseconds[program.id] = Math.min(...results.map(({ time }) => time));
    } else {
      row.dashes.push(bench.fail(program, row, new Error(`its output differs from ${judge.title}'s`)));
    }
  }
  return row;
}

/** Each gives the key with a number. */
const KEYS = {
  "keys-hexadecimal": (random) => random.digits(16, "0123456789abcdef"),
  "keys-consecutive": (_, number) => String(1_000_000_000 + number),
};

/** One line in ten holds one of the keys, and the others hold one that is like them. */
async function keyLists(bench, programs) {
  const [list, log] = ["keys", "log"].map((name) => join(bench.scratch, name));
  // A million by default.
  const count = Math.round(bench.options.grepMegabytes * 2500);
  const rows = [];
  for (const [name, keyFor] of Object.entries(KEYS).filter(([each]) => bench.wants(each))) {
    const random = new Random(1);
    const keys = Array.from({ length: count }, (_, number) => keyFor(random, number));
    const line = (_, i) =>
      `GET /item/${i % 10 ? keyFor(random, count + random.between(0, 8 * count)) : random.pick(keys)} 200\n`;
    writeFileSync(list, `${keys.join("\n")}\n`);
    writeFileSync(log, Array.from({ length: count / 2 }, line).join(""));
    rows.push(await measure(bench, name, ["-c", "-F", "-f", list, log], programs));
  }
  const cells = ({ nanoseconds, peaks }, { id }) => [
    milliseconds(nanoseconds[id]),
    peaks[id] ? figure(peaks[id] / 2 ** 20) : DASH,
  ];
  const table = {
    title: `grep -cFf with ${count.toLocaleString("en-US")} keys, on half as many lines`,
    header: ["Workload", ...programs.flatMap(({ title }) => [`${title}, ms`, "MiB"])],
    rows: rows.map((row) => [row.name, ...programs.flatMap((program) => cells(row, program))]),
    remarks: rows.flatMap(({ dashes }) => dashes),
    data: { rows },
  };
  return rows.length === 0 ? [] : [table];
}

export default async function grep(bench) {
  const programs = PROGRAMS.filter((program) => bench.wantsLibrary(program.id) && isPresent(bench, program));
  if (programs.length === 0) return [];
  return [...(await largeFile(bench, programs)), ...(await keyLists(bench, programs))];
}

async function largeFile(bench, programs) {
  const corpus = join(bench.scratch, "corpus");
  const wordFile = join(bench.scratch, "words");
  const wanted = Object.entries(searches(wordFile)).filter(([name]) => bench.wants(name));
  if (wanted.length === 0) return [];

  const megabytes = bench.options.grepMegabytes;
  writeCorpus(corpus, megabytes);
  writeFileSync(wordFile, generatedHaystack("words.txt").split("\n").slice(0, 500).join("\n"));
  const rows = [];
  for (const [name, args] of wanted) rows.push(await measure(bench, name, [...args, corpus], programs));
  return comparisonTables({
    title: `grep on a file of ${megabytes} MB, in wall time with the start of the process`,
    libraries: programs,
    baseline: "grep",
    targets: [
      { library: "native", against: "grep", atLeast: 1 },
      { library: "native", against: "rg", atLeast: 0.85 },
    ],
    rows,
  });
}
