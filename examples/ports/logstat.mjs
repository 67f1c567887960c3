// node logstat.mjs FILE: sums up a web server's access log, and reports the lines that are not in its format.
// A port of logstat.c. It reads the file whole and matches each line in place, with REG_STARTEND.
import { readFileSync } from "node:fs";
import {
  LC_ALL,
  REG_EXTENDED,
  REG_NEWLINE,
  REG_STARTEND,
  regcomp,
  regerror,
  regex_t,
  regexec,
  regfree,
  regmatch_t,
  setlocale,
} from "regcomp";

const TOP = 3;
const [HOST, HOUR, METHOD, PATH, QUERY, STATUS, SIZE, GROUPS] = [1, 2, 3, 4, 5, 6, 7, 8];

// Backslashes are doubled in a JavaScript string just as in C, so the patterns carry over as they are.
const ENTRY =
  '^([^ ]+) [^ ]+ [^ ]+ \\[[^]:]+:([0-9]{2})[^]]*\\] "([A-Z]+) ([^ ?]+)(\\?[^ ]*)? HTTP/[0-9.]+" ' +
  "([1-5][0-9]{2}) ([0-9]+|-)";
const PARAMETER = "[?&]([[:alpha:]_][[:alnum:]_]*)=";

function die(message) {
  console.error(message);
  process.exit(2);
}

function compile(pattern) {
  const re = new regex_t();
  const code = regcomp(re, pattern, REG_EXTENDED | REG_NEWLINE);
  if (code !== 0) die(`logstat: ${regerror(code, re)}`);
  return re;
}

function readLog(args) {
  try {
    if (args.length === 1) return readFileSync(args[0]);
  } catch {
    // Reported below, as in the C.
  }
  die("usage: logstat FILE");
}

// The C never calls setlocale.
setlocale(LC_ALL, "C");

const text = readLog(process.argv.slice(2));
/** Latin-1 keeps each byte as it is, and sorts as strcmp does. */
const field = ({ rm_so, rm_eo }) => text.toString("latin1", rm_so, rm_eo);

const tallies = Object.fromEntries(
  ["hosts", "hours", "methods", "failing paths", "parameters"].map((title) => [title, new Map()]),
);

function add(title, span) {
  const key = field(span);
  tallies[title].set(key, (tallies[title].get(key) ?? 0) + 1);
}

const entry = compile(ENTRY);
const parameter = compile(PARAMETER);
const m = regmatch_t.array(GROUPS);
const p = regmatch_t.array(2);
let lines = 0;
let malformed = 0;
let bytes = 0;

for (let start = 0, end; start < text.length; start = end + 1) {
  end = text.indexOf("\n", start);
  if (end < 0) end = text.length;
  lines++;
  m[0].rm_so = start;
  m[0].rm_eo = end;
  if (regexec(entry, text, GROUPS, m, REG_STARTEND) !== 0) {
    console.error(`logstat: line ${lines} is malformed`);
    malformed++;
    continue;
  }
  add("hosts", m[HOST]);
  add("hours", m[HOUR]);
  add("methods", m[METHOD]);
  if (Number(field(m[STATUS])) >= 400) add("failing paths", m[PATH]);
  if (field(m[SIZE]) !== "-") bytes += Number(field(m[SIZE]));

  // C's `p[0] = m[QUERY]` copies a struct. Here it would share one object, so the fields are copied.
  Object.assign(p[0], m[QUERY]);
  while (p[0].rm_so >= 0 && regexec(parameter, text, 2, p, REG_STARTEND) === 0) {
    add("parameters", p[1]);
    p[0].rm_so = p[0].rm_eo;
    p[0].rm_eo = m[QUERY].rm_eo;
  }
}

let report = `${lines - malformed} requests, ${bytes} bytes\n`;
for (const [title, counts] of Object.entries(tallies)) {
  const ranked = [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || (a < b ? -1 : 1));
  report += `${title}:\n`;
  for (const [key, count] of ranked.slice(0, TOP)) report += `${String(count).padStart(7)} ${key}\n`;
}
process.stdout.write(report, "latin1");
regfree(entry);
regfree(parameter);
process.exitCode = malformed > 0 ? 1 : 0;
