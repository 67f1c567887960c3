import { expect, test } from "vitest";
import { REG_EXTENDED, REG_POSIX } from "../../src/api/posix/constants.js";
import { currentLocale } from "../../src/api/posix/current-locale.js";
import { parseWithFlags } from "../../src/api/posix/parse.js";
import { compare } from "../../src/conformance/differential/compare.js";
import { SampleGenerator } from "../../src/conformance/differential/generate.js";
import { questionOf } from "../../src/conformance/differential/sample.js";
import { shrink } from "../../src/conformance/differential/shrink.js";
import { readTable, runTable } from "../../src/conformance/index.js";
import { RegExpAdapter } from "../../src/conformance/targets/regexp-class.js";

const adapter = new RegExpAdapter(RegExp);
const answerWithRegExp = (request) => adapter.answer(request);
const sound = { name: "sound", text: "string", ask: answerWithRegExp };
const withBug = (bug) => ({ ...sound, name: "buggy", ask: (request) => bug(request) ?? answerWithRegExp(request) });

async function linesFrom(other, seed = 1) {
  const lines = [];
  const tally = await compare(sound, other, { count: 150, seed, onLine: (line) => lines.push(line) });
  return { lines, ...tally };
}

test("targets that agree give no line", async () => {
  expect(await linesFrom(sound)).toMatchObject({ lines: [], disagreements: 0 });
});

test("a fault shrinks to its smallest case, which is printed once", async () => {
  const crashesOnPlus = withBug(({ pattern }) => (pattern.includes("+") ? { failure: "crashed" } : undefined));
  const { lines, disagreements } = await linesFrom(crashesOnPlus);
  expect(disagreements).toBeGreaterThan(20);
  expect(lines).toEqual(['E,nmatch=1  a+  ""  NOMATCH  # buggy: crashed']);
});

test("the lines are a table that the reference passes and the other target fails", async () => {
  const ignoresFlags = withBug((request) =>
    answerWithRegExp({ ...request, cflags: request.cflags.filter((flag) => flag === "REG_EXTENDED") }),
  );
  const { lines } = await linesFrom(ignoresFlags);
  const table = readTable(lines.join("\n"), "found");
  expect(lines.length).toBeGreaterThan(1);
  expect((await runTable(table, sound)).counts.passed).toBe(lines.length);
  expect((await runTable(table, ignoresFlags)).counts.failed).toBe(lines.length);
  expect((await linesFrom(ignoresFlags)).lines).toEqual(lines);
  expect((await linesFrom(ignoresFlags, 2)).lines).not.toEqual(lines);
});

test("samples, and what they shrink to, use only syntax that POSIX defines", async () => {
  const generator = new SampleGenerator(7);
  const isPortable = (sample) => {
    const { pattern } = questionOf(sample);
    const cflags = REG_POSIX | (sample.extended ? REG_EXTENDED : 0);
    expect(() => parseWithFlags(pattern, cflags, currentLocale()), pattern).not.toThrow();
  };
  for (let round = 0; round < 30; round++) {
    const sample = generator.next();
    isPortable(sample);
    let tries = 0;
    await shrink(sample, async (candidate) => {
      isPortable(candidate);
      return ++tries % 9 === 0;
    });
  }
});
