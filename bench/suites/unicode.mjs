import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { generatedHaystack } from "../data/haystacks.mjs";
import { Random } from "../data/random.mjs";
import { figure, geometricMean, speedUp } from "../lib/figures.mjs";

const LIBRARIES = ["native", "js", "glibc"];
const LINES = 6000;

/** Text with the statistics of Chinese: words of one to three characters out of 3,500, by Zipf's law, and no spaces. */
function chinese() {
  const r = new Random(21);
  const characters = Array.from({ length: 3500 }, () => String.fromCodePoint(r.between(0x4e00, 0x9fa5)));
  const words = Array.from({ length: 16_000 }, () => r.several(1, 3, () => r.pickByRank(characters)));
  words.splice(400, 0, "图书馆", "昨天", "村庄", "市场", "窗户", "早晨");
  const clause = () => r.several(2, 5, () => r.pickByRank(words));
  return r.several(LINES, LINES, () => r.several(1, 2, clause, "，") + r.pick("。。。。。。？！"), "\n");
}

const firstLines = (name) => generatedHaystack(name).split("\n", LINES).join("\n");

const LANGUAGES = [
  { name: "English", text: () => firstLines("dialogue.txt"), words: "library yesterday village market window morning" },
  {
    name: "Cyrillic",
    text: () => firstLines("dialogue-ru.txt"),
    words: "здравствуйте сегодня деревня дорога окно утром",
  },
  { name: "CJK", text: chinese, words: "图书馆 昨天 村庄 市场 窗户 早晨", marks: ["，", "？"] },
];

/** The same searches in each language. */
function shapes(words, [comma, question] = [", ", "[?]"]) {
  return [
    { name: "literal", kind: "count", pattern: words[0] },
    { name: "icase", kind: "count", pattern: `${words[0]}|${words[1]}`, flags: ["REG_ICASE"] },
    { name: "alternation", kind: "count", pattern: words.join("|") },
    { name: "words", kind: "count", pattern: "[[:alpha:]]+" },
    { name: "class", kind: "count", pattern: `[[:alpha:]]{4,}${question}` },
    { name: "grep", kind: "grep", pattern: `(${words[4]}|${words[5]}).*${comma}` },
    { name: "clauses", kind: "grep", pattern: `^[[:alpha:] ]+${comma}[[:alpha:] ]+${question}$` },
  ];
}

/** V8 supplies the expected answer, which glibc must give too. For these patterns, its first match is the longest. */
function expectedCount({ kind, pattern, flags }, text) {
  const source = pattern.replaceAll("[:alpha:]", "\\p{L}");
  const peer = new RegExp(source, flags?.includes("REG_ICASE") ? "giu" : "gu");
  return kind === "count"
    ? [...text.matchAll(peer)].length
    : text.split("\n").filter((line) => line.search(peer) >= 0).length;
}

function languageWorkloads({ name: language, text: makeText, words, marks }) {
  const text = makeText();
  return shapes(words.split(" "), marks).flatMap((shape) =>
    ["buffer", "string"].map((subject) => ({
      ...shape,
      name: `${language.toLowerCase()}-${shape.name}-${subject}`,
      group: language,
      unicode: true,
      call: "regcount",
      count: expectedCount(shape, text),
      subject,
      text,
    })),
  );
}

function relativeToEnglish({ data: { rows, libraries } }) {
  const ours = libraries.filter((library) => library.ours);
  const mean = (language, { id }) =>
    geometricMean(rows.filter(({ kind }) => kind === language).map((row) => speedUp(row, id, "glibc")));
  return {
    title: "Against English",
    note: "Each language's lead over glibc, as a multiple of English's.",
    header: ["Language", ...ours.map(({ title }) => title)],
    rows: LANGUAGES.slice(1).map(({ name }) => [
      name,
      ...ours.map((library) => figure(mean(name, library) / mean("English", library))),
    ]),
  };
}

function collationWorkloads() {
  const text = firstLines("dialogue.txt").replaceAll("ee", "é").replaceAll("ai", "ä");
  const named = { kind: "count", call: "regcount", subject: "buffer", unicode: true, locale: "de_DE.UTF-8", text };
  return [
    { ...named, name: "collation-range", pattern: "[a-z]{6,}", count: text.match(/[a-zéä]{6,}/g).length },
    { ...named, name: "collation-equivalence", pattern: "[[=a=]]n[[=e=]]", count: text.match(/[aAä]n[eEé]/g).length },
  ];
}

/** Only the patterns with %n are new at each compilation; regcomp keeps the others. */
function compileWorkloads() {
  const texts = { english: "yesterday", cyrillic: "сегодня" };
  const patterns = { same: "[[:alpha:]]{1,100}", new: "[[:alpha:]]{1,100}|%n" };
  return Object.entries(texts).flatMap(([language, text]) =>
    Object.entries(patterns).map(([age, pattern]) => {
      return {
        name: `alpha-${language}-${age}`,
        kind: "compile",
        pattern,
        text,
        unicode: true,
        nmatch: 1,
        count: 1,
        subject: "buffer",
        span: Buffer.byteLength(text),
      };
    }),
  );
}

function tablesLoaded() {
  const cases = [
    ["[[:alpha:]]+s\\b", "Ladies"],
    ["[[:Lu:]][^[:punct:]]", "Ladies"],
    ["[[:alpha:]]+", "Дамы"],
    ["дамы", "Дамы"],
  ];
  const script = `const { regex_t, regcomp, regexec, REG_EXTENDED, REG_ICASE } = require("regcomp");
    const re = new regex_t();
    if (regcomp(re, process.argv[1], REG_EXTENDED | REG_ICASE) || regexec(re, process.argv[2])) process.exit(1);
    console.log(Object.keys(require.cache).flatMap((file) => /unicode.(\\w+)\\.json$/.exec(file)?.[1] ?? []).join(", "));`;
  const options = { cwd: fileURLToPath(new URL("../../", import.meta.url)), encoding: "utf8" };
  const loaded = (args) =>
    execFileSync(process.execPath, ["--input-type=commonjs", "--eval", script, ...args], options);
  return {
    title: "Unicode tables",
    note: "The tables that a new process loads for one search under REG_ICASE.",
    header: ["Pattern", "Subject", "Tables"],
    rows: cases.map(([pattern, subject]) => [pattern, subject, loaded([pattern, subject]).trim() || "none"]),
  };
}

export default async function unicode(bench) {
  const compare = (title, workloads, targets) => bench.compare({ title, workloads, libraries: LIBRARIES, targets });
  const languages = await compare("The same searches in three languages", LANGUAGES.flatMap(languageWorkloads));
  const noSlower = ["native", "js"].map((library) => ({ library, against: "glibc", atLeast: 1, each: true }));
  return [
    ...languages,
    ...languages.slice(0, 1).map(relativeToEnglish),
    ...(await compare("Collation in de_DE.UTF-8", collationWorkloads())),
    ...(await compare("Compiling [[:alpha:]]{1,100} and matching once", compileWorkloads(), noSlower)),
    ...(bench.wants("tables") ? [tablesLoaded()] : []),
  ];
}
