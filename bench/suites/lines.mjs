import { libraryOf } from "../lib/libraries.mjs";
import { readWorkloads } from "../lib/workloads.mjs";

const module = new URL("../drivers/regcomp-lines.mjs", import.meta.url);

function batch(id, title, backend, SUBJECT) {
  const library = libraryOf(backend);
  return { ...library, id, title, module, env: { ...library.env, SUBJECT } };
}

const LIBRARIES = [
  batch("native", "regexecLines, bytes", "native", "buffer"),
  batch("native-string", "regexecLines, string", "native", "string"),
  batch("js", "regexecLines JS", "js", "buffer"),
  { ...libraryOf("native"), id: "loop", title: "regexec loop" },
  libraryOf("pcre2"),
];

const TARGETS = ["native", "native-string"].flatMap((library) => [
  { library, against: "pcre2", atLeast: 1.8, only: ({ kind }) => kind === "yes or no", label: "yes or no" },
  { library, against: "pcre2", atLeast: 1, only: ({ kind }) => kind === "groups", label: "with groups" },
]);

export default function lines(bench) {
  const workloads = readWorkloads(bench.options.data)
    .filter(({ kind }) => kind !== "count" && kind !== "compile")
    .map((workload) => ({ ...workload, group: workload.nmatch > 0 ? "groups" : "yes or no" }));
  return bench.compare({
    title: "All the lines of a text in one call",
    workloads,
    libraries: LIBRARIES,
    baseline: "pcre2",
    targets: TARGETS,
  });
}
