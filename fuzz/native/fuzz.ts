import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/staleness.mjs";
import { compiled } from "./compile.js";
import { type Interceptor, searchThrough } from "./record.js";

const PATTERNS = 150;
/** Of the recorded calls of each kind, one in this many becomes a seed. */
const SAMPLING = { exec: 60, advance: 60, sweep: 6, line: 6 };
const MAX_INPUT = 1 << 16;

/** Runs libFuzzer on the kernels, from real tables. `limit` is one of its options. A fault's input is kept. */
export function fuzzKernels(seed: number, limit: string): { passed: boolean; report: string } {
  const corpus = join(root, "fuzz/build/corpus");
  rmSync(corpus, { recursive: true, force: true });
  mkdirSync(corpus, { recursive: true });
  const counts = { exec: 0, advance: 0, sweep: 0, line: 0 };
  const keepSome: Interceptor = ({ kind, tables, call }, callAddon) => {
    if (counts[kind]++ % SAMPLING[kind] === 0 && tables.length + call.length <= MAX_INPUT) {
      writeFileSync(join(corpus, `${kind}-${counts[kind]}`), Buffer.concat([tables, call]));
    }
    callAddon();
  };
  searchThrough(keepSome, PATTERNS, seed);
  const options = [`-seed=${seed}`, limit, `-max_len=${MAX_INPUT}`, "-timeout=30", "-artifact_prefix=fuzz/build/"];
  const { status, stderr } = spawnSync(compiled("fuzzer"), [...options, corpus], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const lines = stderr.split("\n").filter((line) => !/^(#\d+\s+(NEW|REDUCE|pulse)|INFO:|\s+NEW_FUNC)/.test(line));
  const shown = status === 0 ? lines.filter((line) => /^#\d+\s+DONE/.test(line)) : lines;
  return { passed: status === 0, report: shown.join("\n") };
}
