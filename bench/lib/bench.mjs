import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { comparisonTables } from "./comparison.mjs";
import { Driver } from "./driver.mjs";
import { LIBRARIES, libraryOf } from "./libraries.mjs";
import { resolveWorkload } from "./workloads.mjs";

const WARM_UP_NS = 200e6;
const SAMPLE_NS = 8e6;
/** A library that has spent this long on one workload takes no more samples of it. */
const ENOUGH_NS = 500e6;

/** What a row of the `compile` kind does not show. */
function caveatOf({ kind, pattern, words }) {
  if (kind !== "compile") return {};
  if (!pattern.includes("%n")) {
    return { note: "compiles one pattern each time, so it times a hit in a cache. It is in no mean", isCounted: false };
  }
  return words ? { note: "searches one short line, for which regcomp builds no whole automaton" } : {};
}

/** One library's samples of the workload that its driver has loaded. */
class Sampler {
  least = Infinity;
  spent = 0;
  #times = 1;

  constructor(driver) {
    this.driver = driver;
  }

  async warmUp() {
    const wanted = this.driver.library.module ? WARM_UP_NS : SAMPLE_NS;
    let spent = 0;
    while (spent < wanted) spent += (await this.#run()).total;
  }

  async sample() {
    const { total, each } = await this.#run();
    this.spent += total;
    this.least = Math.min(this.least, each);
  }

  async #run() {
    const total = await this.driver.run(this.#times);
    const each = total / this.#times;
    this.#times = Math.min(Math.ceil(SAMPLE_NS / each), 100 * this.#times);
    return { total, each };
  }
}

/** What a suite is given: the options, the libraries' processes, and ways to measure. */
export class Bench {
  /** Why a library could not run, by title. */
  absent = new Map();
  versions = new Map();
  /** The ids of the libraries that suites have asked about. */
  offered = new Set(LIBRARIES.map(({ id }) => id));
  /** Our own wrong answers. */
  failures = [];
  /** A scratch folder, removed at the end. */
  scratch = mkdtempSync(join(tmpdir(), "regcomp-bench-"));
  #drivers = new Map();

  constructor(options) {
    this.options = options;
  }

  close() {
    for (const driver of this.#drivers.values()) driver.stop();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  progress(message) {
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${message}`);
  }

  /** Whether the user's --workload options let this name through. */
  wants(name) {
    return this.options.workload?.some((part) => name.includes(part)) ?? true;
  }

  /** Whether the user's --library options let this id through. */
  wantsLibrary(id) {
    this.offered.add(id);
    return this.options.library?.includes(id) ?? true;
  }

  /** Those of `candidates` (ids or libraries) that are wanted and present. */
  libraries(candidates = LIBRARIES) {
    return this.present(candidates.filter((candidate) => this.wantsLibrary(candidate.id ?? candidate)));
  }

  /** Those of `candidates` that can run here. */
  async present(candidates) {
    const present = [];
    for (const candidate of candidates) {
      const library = typeof candidate === "string" ? libraryOf(candidate) : candidate;
      if (this.absent.has(library.title)) continue;
      try {
        this.progress(`starting ${library.title}`);
        const { version } = await this.#driver(library);
        this.versions.set(library.title, version);
        present.push(library);
      } catch (error) {
        this.absent.set(library.title, library.install ? `needs ${library.install}` : error.message);
        if (library.ours) console.error(`${library.title}: ${error.message}`);
      }
    }
    return present;
  }

  /** A workload that drivers can load, until the next call. */
  stage(definition) {
    const workload = { ...resolveWorkload(definition), file: join(this.scratch, "subject") };
    writeFileSync(workload.file, workload.text);
    this.progress(workload.name);
    return workload;
  }

  /** Records that a library refused a workload or got it wrong, and returns the reason. */
  fail(library, workload, error) {
    const reason = `${library.title} on ${workload.name}: ${error.message}`;
    if (library.ours) this.failures.push(reason);
    return reason;
  }

  /** What `action` returns for a new process that has loaded the workload, or undefined if the library fails. */
  async inFreshProcess(library, workload, action) {
    const driver = await Driver.start(library);
    try {
      await driver.load(workload);
      return await action(driver);
    } catch (error) {
      this.fail(library, workload, error);
      return undefined;
    } finally {
      driver.stop();
    }
  }

  /** The least nanoseconds for one run by each library's id, and the reason for each that has no time. */
  async measure(workload, libraries) {
    const samplers = new Map();
    const dashes = [];
    const attempt = (library, action) =>
      action().catch((error) => {
        samplers.delete(library);
        dashes.push(this.fail(library, workload, error));
      });
    for (const library of libraries) {
      await attempt(library, async () => {
        const sampler = new Sampler(await this.#driver(library));
        await sampler.driver.load(workload);
        await sampler.driver.compile();
        await sampler.warmUp();
        samplers.set(library, sampler);
      });
    }
    for (let round = 0; round < this.options.samples; round++) {
      for (const [library, sampler] of samplers) {
        if (sampler.spent < ENOUGH_NS) await attempt(library, () => sampler.sample());
      }
    }
    return { nanoseconds: Object.fromEntries([...samplers].map(([{ id }, { least }]) => [id, least])), dashes };
  }

  /**
   * Measures workloads on libraries and returns the tables, as ratios to `baseline`.
   * A target is { library, against, atLeast }, on the geometric mean or with `each` on every workload; `only`
   * narrows it by a test of a row's name and kind, which `label` describes.
   */
  async compare({ title, workloads, libraries: candidates, baseline = "glibc", targets = [] }) {
    const wanted = workloads.filter(({ name }) => this.wants(name));
    const libraries = wanted.length === 0 ? [] : await this.libraries(candidates);
    if (libraries.length === 0) return [];
    const rows = [];
    for (const definition of wanted) {
      const workload = this.stage(definition);
      rows.push({
        name: workload.name,
        kind: workload.group ?? workload.kind,
        ...caveatOf(definition),
        ...(await this.measure(workload, libraries)),
      });
    }
    return comparisonTables({ title, libraries, baseline, targets, rows });
  }

  async #driver(library) {
    if (!this.#drivers.get(library)?.running) this.#drivers.set(library, await Driver.start(library));
    return this.#drivers.get(library);
  }
}
