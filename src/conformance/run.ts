import type { Case, Table } from "./case.js";
import { type Difference, listedCases } from "./case-list.js";
import { parseFeatures } from "./features.js";
import { attempt, type Trial } from "./judge.js";
import {
  countResults,
  DEFAULT_EDITION,
  type Demand,
  demandOf,
  type Edition,
  type Result,
  type TableRun,
} from "./result.js";
import { editedCopies, ourDifferences } from "./shipped.js";
import type { Target } from "./target.js";

export interface RunOptions {
  /** The edition of POSIX that decides which cases are required. The default is 2024. */
  readonly edition?: Edition;
  /** Expected differences, from `readDifferences`. This library's own are added when it is the target. */
  readonly expected?: readonly Difference[];
  /** Only the cases that it accepts are reported. */
  readonly filter?: (item: Case) => boolean;
  /** With `false`, a probe of AT&T's format is an ordinary case, and its block is run even if it fails. */
  readonly probes?: boolean;
  readonly onResult?: (result: Result) => void;
}

/** Replays a table on a target, which stays open. */
export async function runTable(table: Table, target: Target, options: RunOptions = {}): Promise<TableRun> {
  const { edition = DEFAULT_EDITION } = options;
  if (edition !== 2017 && edition !== 2024) {
    throw new RangeError(`the edition must be 2017 or 2024, not ${JSON.stringify(edition)}`);
  }
  const unsupported = parseFeatures(target.unsupported ?? []);
  const { text, ours } = target;
  const checked: Target = { name: target.name, text, ours, unsupported, ask: (request) => target.ask(request) };
  const replay = new Replay(table, checked, options);
  const results: Result[] = [];
  for (const item of table.cases) {
    if (options.filter && !options.filter(item)) continue;
    const start = performance.now();
    const result = { ...(await replay.resultOf(item, demandOf(item, edition))), time: performance.now() - start };
    results.push(result);
    options.onResult?.(result);
  }
  const { name, version, build } = target;
  const [counts, { categories }] = [countResults(results), replay];
  return { table, target: name, version, unsupported, build, edition, results, counts, categories };
}

class Replay {
  readonly categories: string[] = [];
  private readonly trials = new Map<Case, Trial>();
  private readonly listed: Map<Case, Difference>;
  private readonly listedByUs: Map<Case, Difference>;
  private readonly edited: Map<Case, Difference>;
  private readonly probes: readonly Case[];

  constructor(
    private readonly table: Table,
    private readonly target: Target,
    options: RunOptions,
  ) {
    this.listed = listedCases(options.expected ?? [], table, target.name);
    this.listedByUs = listedCases(target.ours ? ourDifferences() : [], table);
    this.edited = listedCases(editedCopies(), table);
    this.probes = options.probes === false ? [] : table.cases.filter((item) => item.probe);
  }

  async resultOf(item: Case, demand: Demand | undefined): Promise<Result> {
    const skip =
      item.skip ?? this.edited.get(item)?.reason ?? this.notInChain(item) ?? (await this.missingFeature(item));
    if (skip !== undefined) return { case: item, demand, status: "skipped", reason: skip };

    const { passed, answer, nmatch, note } = item.category ? await this.tryChain(item) : await this.try(item);
    const base = { case: item, demand, nmatch };
    if ("skip" in answer) return { ...base, status: "skipped", reason: answer.skip };
    const broke = "failure" in answer;
    // Our own list excuses a different answer, never a crash.
    const entry = this.listed.get(item) ?? (broke ? undefined : this.listedByUs.get(item));
    if (entry) return { ...base, status: passed ? "fixed" : "expected", answer, reason: entry.reason };
    if (passed) return { ...base, status: "passed", answer };
    if (!broke && this.probes.includes(item)) return { ...base, status: "skipped", answer, reason: lacks(item) };

    // We follow the 2024 edition, so an answer that only the older one requires does not bind us either.
    const free = demand !== undefined && demand !== "required" && (!this.target.ours || item.standing === "2017");
    return { ...base, status: free && !broke ? "differs" : "failed", answer, reason: note };
  }

  private async try(item: Case): Promise<Trial> {
    const trial = this.trials.get(item) ?? (await attempt(this.target, item));
    this.trials.set(item, trial);
    return trial;
  }

  private async missingFeature(item: Case): Promise<string | undefined> {
    for (const probe of this.probes) {
      if (item.needs?.includes(probe.line) && !(await this.try(probe)).passed) return lacks(probe);
    }
    return undefined;
  }

  private chainOf(item: Case): Case[] {
    return this.table.cases.filter((other) => other.category?.chain === item.category?.chain && !other.skip);
  }

  /** A chain counts once, by its line for the standard's behaviour: the one labelled so, or else the first. */
  private notInChain(item: Case): string | undefined {
    if (!item.category) return undefined;
    const chain = this.chainOf(item);
    const standard = chain.find((link) => link.category?.label === "EXPECTED") ?? chain[0];
    return item.line === standard.line ? undefined : "describes another behaviour in a categorisation";
  }

  private async tryChain(standard: Case): Promise<Trial> {
    const passing: Case[] = [];
    let passed = false;
    for (const link of this.chainOf(standard)) {
      if (link.category?.link === "&" ? !passed : passed) continue;
      passed = (await this.try(link)).passed;
      if (passed) passing.push(link);
    }
    const labels = passed ? passing.map((link) => link.category?.label) : [standard.category?.otherwise];
    const named = labels.filter((label): label is string => Boolean(label));
    this.categories.push(...named);

    const trial = await this.try(standard);
    if (passing.includes(standard)) return trial;
    return { ...trial, passed: false, note: named.length > 0 ? `categorised as ${named.join(", ")}` : trial.note };
  }
}

function lacks(probe: Case): string {
  return `a probe failed: ${probe.remark ?? probe.pattern}`;
}
