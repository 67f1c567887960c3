import { generatedHaystack } from "../data/haystacks.mjs";
import { Random } from "../data/random.mjs";
import * as ours from "../drivers/regcomp-approximate.mjs";
import { libraryOf } from "../lib/libraries.mjs";

const driver = (file) => new URL(`../drivers/${file}`, import.meta.url);

const LIBRARIES = [
  { ...libraryOf("native"), module: driver("regcomp-approximate.mjs") },
  { ...libraryOf("js"), module: driver("regcomp-approximate.mjs") },
  { ...libraryOf("tre"), source: driver("tre-approximate.cpp"), translate: undefined },
];
const LENGTH = 200_000;

const prose = () =>
  generatedHaystack("prose.txt")
    .replace(/[^\n -~]/g, "")
    .slice(0, LENGTH)
    .trimEnd();

function bases() {
  const random = new Random(17);
  return random.several(LENGTH, LENGTH, () => random.pick("acgt"));
}

/** A name, the kind of workload, the text, the pattern and the greatest cost. */
const WORKLOADS = [
  ["word-1", "count", prose, "photograph", 1],
  ["word-3", "count", prose, "internationalization", 3],
  ["regex-2", "count", prose, "colou?r.{1,5}(crimson|scarlet)", 2],
  ["date-1", "count", prose, "[0-9]{4}-[0-9]{2}-[0-9]{2}", 1],
  ["unlimited", "count", prose, "a quick brown fox", 2 ** 31 - 1],
  ["dna-4", "count", bases, "acgtagctagcatcgatgca(t|gg)cat", 4],
  ["lines-word-2", "grep", prose, "yesterdai", 2],
  ["lines-regex-1", "grep", prose, "(river|water)s? [a-z]+ing", 1],
];

/** The expected costs are ours, and TRE must give the same. */
function workload([name, kind, makeText, pattern, maxCost]) {
  const text = makeText();
  const { compile, match } = ours.open({ maxCost });
  const re = compile(pattern);
  const costs = (kind === "count" ? [text] : text.split("\n"))
    .map((part) => match(re, part))
    .filter((cost) => cost >= 0);
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  const answer = kind === "count" ? { count: costs.length + total } : { count: costs.length, span: total };
  const group = kind === "count" ? "whole text" : "lines";
  return { name: `approximate-${name}`, kind, group, pattern, text, maxCost, subject: "buffer", ...answer };
}

export default function approximate(bench) {
  return bench.compare({
    title: "Approximate matching",
    workloads: WORKLOADS.filter(([name]) => bench.wants(`approximate-${name}`)).map(workload),
    libraries: LIBRARIES,
    baseline: "tre",
    targets: ["native", "js"].map((library) => ({ library, against: "tre", atLeast: 10, each: true })),
  });
}
