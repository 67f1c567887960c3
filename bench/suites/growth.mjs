import { generatedHaystack } from "../data/haystacks.mjs";
import { DASH, figure, milliseconds } from "../lib/figures.mjs";

const FACTOR = 10;
const MIB = 1 << 20;

const countOf = (text, regexp) => text.match(regexp).length;

/** Each makes its workload at a scale. Expected answers come from the text's construction or from RegExp. */
const SERIES = {
  "subject-count": (scale) => {
    const prose = generatedHaystack("prose.txt");
    const pattern = "[A-Z][a-z]+ [a-z]+ing";
    return {
      kind: "count",
      pattern,
      text: prose.repeat(scale),
      subject: "buffer",
      count: scale * countOf(prose, new RegExp(pattern, "g")),
    };
  },
  // One ambiguous match that covers the subject, so that finding the groups reads all of it.
  "subject-groups": (scale) => {
    const length = 50_000 * scale;
    const text = `${"ab".repeat(length / 2)}=${"c".repeat(length)}`;
    const span = text.length + 2 * length + 3 * length;
    return { kind: "submatch", pattern: "^(.*)=(.*)$", text, nmatch: 3, pmatch: "Int32Array", count: 1, span };
  },
  "dictionary-words": (scale) => {
    const words = generatedHaystack("words.txt")
      .split("\n")
      .slice(0, 800 * scale);
    const pattern = words.sort((a, b) => b.length - a.length).join("|");
    const text = generatedHaystack("prose.txt").slice(0, 100_000);
    return { kind: "count", pattern, text, subject: "buffer", count: countOf(text, new RegExp(pattern, "g")) };
  },
};

async function memoryOf(driver) {
  const before = await driver.memory();
  const peak = await driver.peakDuring(() => driver.compile().then(() => driver.run(1)));
  return { held: Math.max(0, (await driver.memory()) - before), peak };
}

export default async function growth(bench) {
  const names = Object.keys(SERIES).filter((name) => bench.wants(name));
  const libraries = names.length === 0 ? [] : await bench.libraries(["native", "js", "glibc", "re2", "v8"]);
  const rows = [];
  for (const name of names) {
    const series = libraries.map(({ title }) => ({ name, library: title, steps: [] }));
    for (const scale of [1, FACTOR]) {
      const workload = bench.stage({ name, ...SERIES[name](scale) });
      const { nanoseconds } = await bench.measure(workload, libraries);
      for (const [i, library] of libraries.entries()) {
        const memory = await bench.inFreshProcess(library, workload, memoryOf);
        series[i].steps.push({ nanoseconds: nanoseconds[library.id], ...memory });
      }
    }
    rows.push(...series);
  }
  if (rows.length === 0) return [];
  const mebibytes = (bytes) => (bytes === undefined ? DASH : (bytes / MIB).toFixed(2));
  return [
    {
      title: `Growth for ${FACTOR} times the subject, and ${FACTOR} times the words`,
      note: "Held: heap that stays in use after compiling and one search. Peak: how far they raised the peak resident size.",
      header: [
        "Series",
        "Library",
        "ms",
        `ms at ${FACTOR}×`,
        "Time grows",
        "Held, MiB",
        `at ${FACTOR}×`,
        "Peak, MiB",
        `at ${FACTOR}×`,
      ],
      rows: rows.map(({ name, library, steps: [small, large] }) => [
        name,
        library,
        ...[small, large].map(({ nanoseconds }) => milliseconds(nanoseconds)),
        figure(large.nanoseconds / small.nanoseconds),
        ...[small.held, large.held, small.peak, large.peak].map(mebibytes),
      ]),
      data: { rows },
    },
  ];
}
