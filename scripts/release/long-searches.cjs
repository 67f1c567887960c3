// Usage: node scripts/release/long-searches.cjs PACKAGE
// Prints a digest of the matches in a long text, for patterns that reach each of the addon's scans and automata. The
// conformance tables' subjects are too short for those.
const { createHash } = require("node:crypto");
const { join } = require("node:path");
const { isMainThread, parentPort, Worker } = require("node:worker_threads");

const c = require(join(process.argv[2], "dist/index.cjs"));

let seed = 1;
function below(limit) {
  seed = (seed * 48271) % 0x7fffffff;
  return seed % limit;
}

const LETTERS = [..."eeeeettttaaaooiinnsshhrdlcumwfgypbvkxjqzQZ0179éж語😀"];
const words = Array.from({ length: 2000 }, () =>
  Array.from({ length: 3 + below(6) }, () => LETTERS[below(LETTERS.length)]).join(""),
);
const text = Array.from({ length: 40_000 }, () => words[below(words.length)] + " ,\n   "[below(6)]).join("");

const { REG_EXTENDED, REG_ICASE, REG_NEWLINE, REG_PCRE } = c;
const PATTERNS = [
  [words[0], REG_EXTENDED],
  [words.slice(0, 6).join("|"), REG_EXTENDED | REG_ICASE],
  [words.slice(0, 300).join("|"), REG_EXTENDED],
  ["[QZ][0-9]", REG_EXTENDED | REG_ICASE],
  ["[a-z]+", REG_EXTENDED],
  ["([a-z]+)([0-9]+)([a-z]*),", REG_EXTENDED | REG_ICASE],
  ["^[[:alpha:]]+ж.*語$", REG_EXTENDED | REG_NEWLINE],
  ["(e|et|eta)(t|a|ta)*q", REG_EXTENDED],
  ["(?<=e)(\\w)\\1+?(?!t)", REG_PCRE],
];

function compiled(pattern, cflags) {
  const re = new c.regex_t();
  if (c.regcomp(re, pattern, cflags) !== 0) throw new Error(`${pattern} does not compile`);
  return re;
}

const digestOf = (offsets) => `${offsets.length} ${createHash("sha1").update(offsets).digest("hex")}`;

/** The text is repeated until it is worth sharing among threads. */
function onThreads() {
  const re = compiled("([a-z]+)q([0-9]+)", REG_EXTENDED);
  return digestOf(c.regexecLines(re, Buffer.from(text.repeat(6)), 3, { threads: 2 }));
}

if (isMainThread) {
  for (const [pattern, cflags] of PATTERNS) {
    const re = compiled(pattern, cflags);
    for (const subject of [text, Buffer.from(text)]) console.log(digestOf(c.regexecAll(re, subject, re.re_nsub + 1)));
  }
  console.log(onThreads());
  new Worker(__filename, { argv: process.argv.slice(2) }).on("message", console.log);
} else parentPort.postMessage(onThreads());
