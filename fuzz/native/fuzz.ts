import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { root } from "../../scripts/staleness.mjs";
import { REG_EXTENDED } from "../../src/index.js";
import { writeTree } from "../../src/native/tree.js";
import { Holds } from "../../src/syntax/ast.js";
import { longCases } from "../../test/engine/long-subjects.js";
import { irregularPatterns, regularPatterns, subjects } from "../../test/native/perl-cases.js";
import * as generate from "../../test/oracle/generators.js";
import { parse } from "../../test/oracle/posix.js";
import { compiled } from "./compile.js";

/** fuzz-target.cc says what each does. An input of two of them is some fifty searches, and counts as that many runs. */
const RUNS_PER_INPUT: Record<string, number> = {
  "addon-parser": 1,
  "addon-searches": 50,
  "addon-trees": 50,
  "addon-calls": 1,
};

export const NATIVE_TARGETS: string[] = Object.keys(RUNS_PER_INPUT);

const SEEDS = 200;
const MAX_INPUT = 2048;
/** In the byte of flags, as fuzz-target.cc reads it. */
const PERL_SYNTAX = 0x80;

const shortCases = fc.record({
  source: generate.patterns({ atoms: [...generate.TEXT_ATOMS, "é", "😀"], assertions: generate.ASSERTIONS }),
  inputs: fc.tuple(fc.record({ subject: generate.subjects([...generate.TEXT_LETTERS, "é", "😀"], 24) })),
});

function withLength(bytes: Uint8Array): Uint8Array {
  return Buffer.concat([Uint8Array.of(bytes.length, bytes.length >> 8), bytes]);
}

/** Valid inputs for a target to start from. */
function seedsFor(target: string, seed: number): Uint8Array[] {
  const noises = fc.uint8Array({ minLength: 64, maxLength: 64 });
  const samples = fc.sample(fc.tuple(fc.oneof(shortCases, longCases), noises), { seed, numRuns: SEEDS });
  const posix = samples.flatMap(([{ source, inputs }, noise]) => {
    const pattern = parse(source, REG_EXTENDED);
    if (pattern.root.holds & Holds.Backref) return [];
    const subject = Buffer.from(inputs[0].subject).subarray(0, MAX_INPUT / 4);
    const tree = new Uint8Array(writeTree({ ...pattern, rule: noise[0] % 4 ? "posix" : "first" }, []).buffer);
    if (target === "addon-calls") return Buffer.concat([withLength(tree), withLength(subject), noise]);
    const options = Uint8Array.of(noise[1] | 1, REG_EXTENDED | (noise[2] & 6), 0, 0, 0);
    return Buffer.concat([options, withLength(target === "addon-trees" ? tree : Buffer.from(source)), subject]);
  });
  if (target !== "addon-parser" && target !== "addon-searches") return posix;
  const perlCases = fc.tuple(fc.oneof(regularPatterns, irregularPatterns), subjects, noises);
  const perl = fc.sample(perlCases, { seed, numRuns: SEEDS / 2 }).map(([source, subject, noise]) => {
    const options = Uint8Array.of(noise[0] | 1, PERL_SYNTAX | (noise[1] & 6), 0, 0, 0);
    return Buffer.concat([options, withLength(Buffer.from(source)), Buffer.from(subject).subarray(0, MAX_INPUT / 4)]);
  });
  return [...posix, ...perl];
}

/** Runs libFuzzer on the addon. It stops after `seconds` if those are given. A fault's input is kept. */
export function fuzzNative(
  target: string,
  seed: number,
  runs: number,
  seconds: number | undefined,
): { passed: boolean; report: string } {
  const limit = seconds ? `-max_total_time=${seconds}` : `-runs=${SEEDS + Math.ceil(runs / RUNS_PER_INPUT[target])}`;
  const corpus = join(root, "fuzz/build/corpus");
  rmSync(corpus, { recursive: true, force: true });
  mkdirSync(corpus, { recursive: true });
  for (const [index, input] of seedsFor(target, seed).entries()) {
    if (input.length <= MAX_INPUT) writeFileSync(join(corpus, `seed-${index}`), input);
  }
  const options = [`-seed=${seed}`, limit, `-max_len=${MAX_INPUT}`, "-timeout=60", "-artifact_prefix=fuzz/build/"];
  const { status, stderr } = spawnSync(compiled("fuzzer"), [...options, corpus], {
    cwd: root,
    env: { ...process.env, REGCOMP_FUZZ_TARGET: target },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const lines = stderr.split("\n").filter((line) => !/^(#\d+\s+(NEW|REDUCE|pulse)|INFO:|\s+NEW_FUNC)/.test(line));
  const shown = status === 0 ? lines.filter((line) => /^#\d+\s+DONE/.test(line)) : lines;
  return { passed: status === 0, report: shown.join("\n") };
}
