import { generatedHaystack } from "../data/haystacks.mjs";
import { innerLiterals, logRules, PERL_LEXER } from "../data/rule-sets.mjs";
import { DASH, figure, milliseconds } from "../lib/figures.mjs";
import { libraryOf } from "../lib/libraries.mjs";
import { SET_LIBRARIES } from "./sets.mjs";

const MIB = 1 << 20;
const HYPERSCAN = {
  id: "hyperscan",
  title: "Hyperscan",
  source: new URL("../drivers/hyperscan.cpp", import.meta.url),
  link: ["-lhs"],
  install: "libhyperscan-dev",
};
const LIBRARIES = [...SET_LIBRARIES, HYPERSCAN];

/** Each is made at a scale, which multiplies the number of rules. */
const SERIES = {
  "inner-literals": { rules: 100, make: (count) => innerLiterals(count, 7), group: "a long text" },
  "short-inner-literals": { rules: 100, make: (count) => innerLiterals(count, 4), group: "a long text" },
  "log-rules": { rules: 1000, make: logRules, group: "short lines" },
};

const TARGETS = [
  {
    library: "native",
    against: "hyperscan",
    atLeast: 0.7,
    only: ({ kind }) => kind === "a long text",
    label: "a long text",
  },
  { library: "native", against: "re2", atLeast: 1, only: ({ kind }) => kind === "short lines", label: "short lines" },
];

function workloadOf(name, scale) {
  const { rules, make, group } = SERIES[name];
  return { name: `${name}-${rules * scale}`, group, ...make(rules * scale) };
}

/** The time to compile and search once, and how far that raises the resident size. */
async function firstUse(driver) {
  let nanoseconds = 0;
  const peak = await driver.peakDuring(async () => {
    nanoseconds = (await driver.compile()) + (await driver.run(1));
  });
  return { first: nanoseconds, peak };
}

async function growth(bench, names) {
  const libraries = await bench.libraries(LIBRARIES.filter(({ id }) => id !== "js"));
  const rows = [];
  for (const name of names.filter((each) => each !== "short-inner-literals")) {
    for (const scale of [1, 10]) {
      const workload = bench.stage(workloadOf(name, scale));
      // Hyperscan takes minutes to compile ten thousand of these.
      const able = libraries.filter(({ id }) => id !== "hyperscan" || SERIES[name].rules * scale <= 1000);
      const { nanoseconds } = await bench.measure(workload, able);
      for (const library of able) {
        const cold = await bench.inFreshProcess(library, workload, firstUse);
        rows.push({ name: workload.name, library: library.title, hot: nanoseconds[library.id], ...cold });
      }
    }
  }
  if (rows.length === 0) return [];
  const cells = ({ name, library, first, hot, peak }) => [
    name,
    library,
    milliseconds(first),
    milliseconds(hot),
    peak === undefined ? DASH : figure(peak / MIB),
  ];
  return [
    {
      title: "Ten times the rules",
      note: "Cold is compiling the set and searching once, in a new process. Peak is how far that raised the resident size.",
      header: ["Workload", "Library", "Cold, ms", "Hot, ms", "Peak, MiB"],
      rows: rows.map(cells),
      data: { rows },
    },
  ];
}

function tokens(bench) {
  const text = generatedHaystack("source.txt");
  const count = text.match(new RegExp(PERL_LEXER.join("|"), "gs")).length;
  const alternation = {
    ...libraryOf("native"),
    id: "alternation",
    title: "regexecAll on their alternation",
    module: new URL("../drivers/regcomp-alternation.mjs", import.meta.url),
  };
  return bench.compare({
    title: `Tokens of ${PERL_LEXER.length} members in Perl's syntax`,
    workloads: [
      {
        name: "perl-tokens",
        kind: "count",
        syntax: "perl",
        call: "regexecAll",
        pattern: PERL_LEXER.join("\n"),
        text,
        count,
      },
    ],
    libraries: [...SET_LIBRARIES.filter(({ ours }) => ours), alternation],
    baseline: "alternation",
    targets: [{ library: "native", against: "alternation", atLeast: 0.33 }],
  });
}

export default async function rules(bench) {
  const names = Object.keys(SERIES).filter((name) => bench.wants(`${name}-${SERIES[name].rules}`));
  const workloads = names.map((name) => workloadOf(name, 1));
  return [
    ...(await bench.compare({
      title: "Which rules match",
      workloads,
      libraries: LIBRARIES,
      baseline: "hyperscan",
      targets: TARGETS,
    })),
    ...(await tokens(bench)),
    ...(bench.wants("ten-times-the-rules") ? await growth(bench, Object.keys(SERIES)) : []),
  ];
}
