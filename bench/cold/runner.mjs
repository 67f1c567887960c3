import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildProgram } from "../lib/build.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** A run of many passes stops after this long, and the rest is estimated. glibc does not speed up as it goes. */
const LIMIT_NS = { glibc: 0.4e9, native: 1e9, js: 2e9 };
/** A program is run again until it has had its samples, or has taken this long. */
const ENOUGH_NS = 0.3e9;
const MOST_SAMPLES = 7;

/** The time for all of `passes`, and that of one late pass. Those not run cost what the second half of the others did. */
function estimate({ load, total, passes }, wanted) {
  const half = passes.length >> 1;
  const pass = (passes.at(-1).time - (passes[half - 1]?.time ?? 0)) / (passes.length - half);
  return { load, total: total + (wanted - passes.length) * pass, pass, isEstimated: passes.length < wanted };
}

/** Runs the programs in new processes, from a project that has the package in its node_modules. */
export class Runner {
  constructor(bench) {
    this.bench = bench;
    this.folder = join(bench.scratch, "cold");
    mkdirSync(join(this.folder, "node_modules"), { recursive: true });
    symlinkSync(ROOT, join(this.folder, "node_modules/regcomp"), "junction");
    copyFileSync(new URL("program.cjs", import.meta.url), join(this.folder, "program.cjs"));
  }

  /** What the process printed, as JSON. */
  run([command, ...args], env) {
    const options = { cwd: this.folder, env: { ...process.env, LC_ALL: "C.UTF-8", ...env }, encoding: "utf8" };
    const { status, signal, stdout, stderr } = spawnSync(command, args, options);
    if (status !== 0)
      throw new Error(/^\w*Error: .*|^refused .*/m.exec(stderr)?.[0] ?? `ended with ${signal ?? status}`);
    return JSON.parse(stdout);
  }

  /** Each library's best run, by its id. The first library's answer is the right one. */
  measure({ name, program, input, passes, isTimedInFull }, libraries) {
    this.bench.progress(name);
    const write = (file, lines) => writeFileSync(join(this.folder, file), `${lines.join("\n")}\n`);
    write("lines", input.lines);
    write(
      "patterns",
      input.rules.map(({ source, ignoreCase }) => (ignoreCase ? "i" : "-") + source),
    );
    const best = {};
    const spent = {};
    let expected;
    for (let round = 0; round < Math.min(this.bench.options.samples, MOST_SAMPLES); round++) {
      for (const library of libraries.filter(({ id }) => !(spent[id] > ENOUGH_NS))) {
        const { id, ours, env } = library;
        try {
          const command = ours
            ? [process.execPath, ...process.execArgv, "program.cjs"]
            : [buildProgram(new URL("program.cpp", import.meta.url), [])];
          const result = this.run(
            [...command, program, "patterns", "lines", passes, isTimedInFull && ours ? Infinity : LIMIT_NS[id]],
            env,
          );
          expected ??= result.passes[0].sum;
          if (result.passes.some(({ sum }) => sum !== expected))
            throw new Error(`its answers are not ${libraries[0].title}'s`);
          spent[id] = (spent[id] ?? 0) + result.total;
          const times = estimate(result, passes);
          if (!(best[id]?.total < times.total)) best[id] = times;
        } catch (error) {
          console.error(this.bench.fail(library, { name }, error));
          spent[id] = Infinity;
          delete best[id];
        }
      }
    }
    return best;
  }
}
