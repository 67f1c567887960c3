import { generatedHaystack } from "../data/haystacks.mjs";
import { Random } from "../data/random.mjs";
import { onLines } from "../data/rule-sets.mjs";
import * as loop from "../drivers/v8-loop.mjs";
import { libraryOf } from "../lib/libraries.mjs";

const driver = (file) => new URL(`../drivers/${file}`, import.meta.url);

export const SET_LIBRARIES = [
  { ...libraryOf("native"), title: "RegexSet", module: driver("regcomp-set.mjs") },
  { ...libraryOf("js"), title: "RegexSet JS", module: driver("regcomp-set.mjs") },
  { ...libraryOf("re2"), title: "RE2::Set", source: driver("re2-set.cpp"), translate: undefined },
];
const LIBRARIES = [...SET_LIBRARIES, { id: "v8", title: "RegExp loop", module: driver("v8-loop.mjs") }];

/** Each makes a pattern from two words. They read the same in all three syntaxes. */
const WORDS = [(a) => a];
const MIXED = [
  (a) => a,
  (a) => `\\b${a}(s|ed|ing)?\\b`,
  (a, b) => `(${a}|${b})[,.]`,
  (a) => `[A-Z]${a.slice(1)}`,
  (a) => `${a} [a-z]+ `,
  (a) => `[a-z]+ ${a}`,
  (a) => `^${a.slice(0, 4)}[a-z]*`,
  (a) => `${a}-?[0-9]{1,4}`,
];
const GAPS = [(a, b) => `${a}.*${b}`];

const KEYWORDS = "if else for while do return break continue switch case const let static void int char struct";
const OPERATORS = "\\+\\+ -- \\+= -= == != <= >= && \\|\\| << >> -> [-+*/%=<>!&|^~?:] [(){}] \\[ ] [;,.]";
const LEXER = [
  ...KEYWORDS.split(" "),
  ...OPERATORS.split(" "),
  ...["[A-Za-z_][A-Za-z0-9_]*", "[0-9]+", "[0-9]+\\.[0-9]+", "0x[0-9a-f]+", '"[^"]*"', " +"],
];

function whichMatch(name, size, shapes) {
  const random = new Random(size);
  const words = generatedHaystack("words.txt").trim().split("\n");
  const patterns = Array.from({ length: size }, () => random.pick(shapes)(random.pick(words), random.pick(words)));
  const lines = generatedHaystack("prose.txt").split("\n").slice(0, 500);
  return { name, group: "matches", ...onLines(patterns, lines) };
}

function tokens(name) {
  const { compile, count } = loop.open({ kind: "count" });
  const pattern = LEXER.join("\n");
  const text = generatedHaystack("source.txt");
  return { name, kind: "count", group: "tokens", pattern, text, count: count(compile(pattern), text) };
}

const WORKLOADS = {
  "set-70-mixed": (name) => whichMatch(name, 70, MIXED),
  "set-1000-words": (name) => whichMatch(name, 1000, WORDS),
  "set-1000-mixed": (name) => whichMatch(name, 1000, MIXED),
  "set-1000-gaps": (name) => whichMatch(name, 1000, GAPS),
  "set-10000-mixed": (name) => whichMatch(name, 10_000, MIXED),
  "set-tokens": tokens,
};

const thousand = { against: "v8", atLeast: 50, each: true, only: ({ name }) => name.includes("-1000-") };

export default function sets(bench) {
  const names = Object.keys(WORKLOADS).filter((name) => bench.wants(name));
  return bench.compare({
    title: "Sets of patterns",
    workloads: names.map((name) => WORKLOADS[name](name)),
    libraries: LIBRARIES,
    baseline: "v8",
    targets: ["native", "js"].map((library) => ({ library, label: "1,000 patterns", ...thousand })),
  });
}
