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

const PATTERNS = [
  words[0],
  words.slice(0, 6).join("|"),
  words.slice(0, 300).join("|"),
  "[QZ][0-9]",
  "[a-z]+",
  "([a-z]+)([0-9]+)([a-z]*),",
  "^[[:alpha:]]+ж.*語$",
  "(e|et|eta)(t|a|ta)*q",
];

function digests() {
  return PATTERNS.map((pattern, i) => {
    const re = new c.regex_t();
    if (c.regcomp(re, pattern, c.REG_EXTENDED | c.REG_NEWLINE | (i % 2 ? c.REG_ICASE : 0)) !== 0)
      throw new Error(pattern);
    const hash = createHash("sha1");
    for (const subject of [text, Buffer.from(text)]) hash.update(c.regexecAll(re, subject, re.re_nsub + 1).join());
    return `${c.regcount(re, text)} ${hash.digest("hex")}`;
  }).join("\n");
}

if (isMainThread) {
  console.log(digests());
  new Worker(__filename, { argv: process.argv.slice(2) }).on("message", console.log);
} else {
  const re = new c.regex_t();
  c.regcomp(re, "[a-z]q", 0);
  parentPort.postMessage(c.regcount(re, text));
}
