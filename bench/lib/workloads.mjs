import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generatedHaystack } from "../data/haystacks.mjs";

const KINDS = ["count", "grep", "submatch", "validate", "compile"];

/** The workloads of a folder that holds workloads.json and haystacks/, or without one the benchmark's own. */
export function readWorkloads(folder) {
  const file =
    folder === undefined ? new URL("../data/workloads.json", import.meta.url) : join(folder, "workloads.json");
  const read =
    folder === undefined ? generatedHaystack : (name) => readFileSync(join(folder, "haystacks", name), "utf8");
  const definitions = JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
  if (!Array.isArray(definitions)) throw new Error(`${file} must hold an array of workloads`);
  return definitions.map((definition) => ({ ...definition, read }));
}

function linesOf(text, range) {
  return text
    .replace(/\n$/, "")
    .split("\n")
    .slice(...(range ?? []));
}

/** A workload with its defaults filled in, its words in the pattern, and its `text`. */
export function resolveWorkload(definition) {
  const { read = generatedHaystack, haystack, lines, column, words, ...given } = definition;
  const { name, kind, pattern, count } = given;
  if (!KINDS.includes(kind)) throw new Error(`workload ${name}: "kind" must be one of ${KINDS.join(", ")}`);
  if (typeof pattern !== "string") throw new Error(`workload ${name}: "pattern" must be a string`);
  if (!Number.isInteger(count)) throw new Error(`workload ${name}: "count" must give the expected answer`);
  const defaults = { syntax: "extended", flags: [], unicode: false, locale: "C.UTF-8", subject: "string", span: 0 };
  const workload = { ...defaults, nmatch: kind === "count" ? 1 : 0, ...given };
  if (words !== undefined) {
    const longestFirst = linesOf(read("words.txt"), words).sort((a, b) => b.length - a.length);
    workload.pattern = pattern.replaceAll("%w", () => longestFirst.join("|"));
  }
  workload.text ??= linesOf(read(haystack), lines)
    .map((line) => (column === undefined ? line : line.split("\t")[column]))
    .join("\n");
  return workload;
}
