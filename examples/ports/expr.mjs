// node expr.mjs STRING : REGEX
// A port of expr.c in which `char *` becomes a string, as suits a program that works in characters.
import {
  REG_ANCHORED,
  REG_GLIBC,
  REG_NOMATCH,
  regcomp,
  regerror,
  regex_t,
  regexec,
  regfree,
  regmatch_t,
} from "regcomp";

function die(message) {
  console.error(message);
  process.exit(2);
}

// The C calls setlocale to get UTF-8, which is the default here.
const args = process.argv.slice(2);
if (args.length !== 3 || args[1] !== ":") die("usage: expr STRING : REGEX");
const [string, , pattern] = args;

const re = new regex_t();
let code = regcomp(re, pattern, REG_GLIBC);
if (code !== 0) die(`expr: ${regerror(code, re)}`);

const m = regmatch_t.array(2);
code = regexec(re, string, 2, m, REG_ANCHORED);
if (code !== 0 && code !== REG_NOMATCH) die(`expr: ${regerror(code, re)}`);
const matched = code === 0;

let result = "";
if (re.re_nsub === 0) {
  // Offsets count UTF-16 units, and an emoji has two of them.
  result = String([...string.slice(0, matched ? m[0].rm_eo : 0)].length);
} else if (matched && m[1].rm_so >= 0) {
  result = string.slice(m[1].rm_so, m[1].rm_eo);
}
regfree(re);
console.log(result);
process.exitCode = [...result].every((character) => character === "0") ? 1 : 0;
