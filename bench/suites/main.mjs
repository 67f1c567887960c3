import { readWorkloads } from "../lib/workloads.mjs";

const everySearch = {
  against: "glibc",
  atLeast: 1,
  each: true,
  only: ({ kind }) => kind !== "compile",
  label: "searches",
};

const TARGETS = [
  { library: "native", against: "glibc", atLeast: 23 },
  { library: "native", against: "re2", atLeast: 2.7 },
  { library: "native", against: "v8", atLeast: 2.7 },
  { library: "native", against: "pcre2", atLeast: 1.7 },
  { library: "js", against: "glibc", atLeast: 10 },
  { library: "native", ...everySearch },
  { library: "js", ...everySearch },
];

export default function main(bench) {
  return bench.compare({ title: "POSIX workloads", workloads: readWorkloads(bench.options.data), targets: TARGETS });
}
