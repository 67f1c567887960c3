// Matches real text: this project's own manual, or the files that are named. Run it with `npm run demo`.
import { readdirSync, readFileSync } from "node:fs";
import {
  backend,
  REG_EXTENDED,
  REG_NEWLINE,
  regcomp,
  regcount,
  regerror,
  regex_t,
  regexec,
  regexecAll,
  regmatch_t,
} from "regcomp";

function compile(pattern) {
  const re = new regex_t();
  const code = regcomp(re, pattern, REG_EXTENDED | REG_NEWLINE);
  if (code !== 0) throw new Error(regerror(code, re));
  return re;
}

const docs = new URL("../docs/", import.meta.url);
const manual = readdirSync(docs)
  .filter((name) => name.endsWith(".md"))
  .map((name) => new URL(name, docs));
const files = process.argv.length > 2 ? process.argv.slice(2) : manual;
const text = files.map((file) => readFileSync(file, "utf8")).join("\n");
console.log(`Back end: ${backend()}\nText: ${text.length} characters in ${files.length} files\n`);

console.log(`${regcount(compile("[[:alpha:]]+"), text)} words`);

const links = regexecAll(compile("\\[([^]]+)\\]\\(([^) ]+)\\)"), text, 3);
console.log(`${links.length / 6} Markdown links${links.length > 0 ? ", starting with:" : ""}`);
for (let at = 0; at < Math.min(links.length, 5 * 6); at += 6) {
  console.log(`  ${text.slice(links[at + 2], links[at + 3])} -> ${text.slice(links[at + 4], links[at + 5])}`);
}

const groups = regmatch_t.array(4);
regexec(compile("(a|ab)(c|bcd)(d*)"), "abcd", groups.length, groups, 0);
console.log(
  `\nPOSIX submatches of (a|ab)(c|bcd)(d*) in abcd: ${groups.map((m) => `(${m.rm_so},${m.rm_eo})`).join("")}`,
);
