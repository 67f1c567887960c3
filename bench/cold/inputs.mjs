// The patterns and the lines of each program. They are the same on every machine that has the same packages.
import { REG_EXTENDED, REG_LINEAR, regcomp, regex_t } from "../../dist/index.js";
import { generatedHaystack } from "../data/haystacks.mjs";
import { Random } from "../data/random.mjs";
import { examplesOf } from "./example.mjs";
import { highlightRule, logRule, settingRule } from "./generated.mjs";
import { logcheckRules, magicRules, nanoRules } from "./installed.mjs";

export const MOST_PATTERNS = 500;

/** All is ASCII, so that C's offsets and JavaScript's are the same numbers. */
const isUsable = ({ source }) =>
  /^[\t -~]+$/.test(source) && regcomp(new regex_t(), source, REG_EXTENDED | REG_LINEAR) === 0;

function shuffled(items, random) {
  const keyed = items.map((item) => ({ item, key: random.fraction() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

function damaged(line, random) {
  const at = random.between(0, line.length);
  return `${line.slice(0, at)} ! ${line.slice(at + 1)}`;
}

/** `real` reads a package's patterns, and `generate` makes one of ours. `lineMaker` gives the function for a line. */
const KINDS = {
  filter: {
    package: "logcheck-database",
    real: (random) => shuffled(logcheckRules(), random),
    generate: logRule,
    // Four lines in five are ones that a rule is for. The others fit no rule, and so meet them all.
    lineMaker(rules, all, random) {
      const examples = all.map(({ source }) => examplesOf(source));
      return () =>
        random.chance(0.8)
          ? examples[random.between(0, rules.length - 1)](random)
          : damaged(random.pick(examples)(random), random);
    },
  },
  highlighter: {
    package: "nano",
    real: nanoRules,
    generate: highlightRule,
    lineMaker() {
      const lines = generatedHaystack("source.txt").split("\n");
      return (number) => lines[number % lines.length];
    },
  },
  validator: {
    package: "libmagic-mgc",
    // Every other rule checks a setting in a configuration file.
    real: (random) => shuffled(magicRules(), random).flatMap((rule) => [undefined, rule]),
    generate: settingRule,
    lineMaker(rules, _, random) {
      const examples = rules.map(({ source }) => examplesOf(source));
      return (number) => {
        const line = examples[number % rules.length](random);
        return random.chance(0.2) ? damaged(line, random) : line;
      };
    },
  },
};

export const PROGRAMS = Object.keys(KINDS);

const chosen = new Map();

/** A program's `MOST_PATTERNS` rules, and in `origin` a sentence on where they come from. */
export function rulesOf(program, { generated = false }) {
  if (!chosen.has(program)) {
    const { package: name, real, generate } = KINDS[program];
    const random = new Random(1);
    const found = generated ? [] : real(random).filter((rule) => rule === undefined || isUsable(rule));
    const rules = Array.from({ length: MOST_PATTERNS }, (_, i) => found[i] ?? { source: generate(random) });
    const count = found.slice(0, MOST_PATTERNS).filter(Boolean).length;
    const origin = `The ${program} has ${count} patterns from Debian's ${name}, and ${MOST_PATTERNS - count} generated ones.`;
    chosen.set(program, { rules, origin });
  }
  return chosen.get(program);
}

export function inputOf(program, patternCount, lineCount, options) {
  const all = rulesOf(program, options).rules;
  const rules = all.slice(0, patternCount);
  const line = KINDS[program].lineMaker(rules, all, new Random(2));
  return { rules, lines: Array.from({ length: lineCount }, (_, number) => line(number)) };
}

/** For the validator: any number of rules that differ only in a name, each with the lines that it matches. */
export function uniformInput(patternCount, lineCount) {
  return {
    rules: Array.from({ length: patternCount }, (_, i) => ({ source: `^key${1e5 + i} ?= ?([0-9]+)(ms|s)$` })),
    lines: Array.from({ length: lineCount }, (_, i) => `key${1e5 + (i % patternCount)} = ${1e4 + (i % 9e4)}ms`),
  };
}
