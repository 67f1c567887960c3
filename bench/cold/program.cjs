// Usage: node program.cjs filter|highlighter|validator PATTERNS LINES PASSES LIMIT
// The port of program.cpp. Each pattern follows an "i" if it ignores case, or else a "-". It goes through the lines
// PASSES times, but after two it stops once LIMIT nanoseconds have gone. It prints each pass's checksum and time.
const { readFileSync } = require("node:fs");

const RULES_PER_FILE = 30;
const LINES_PER_FILE = 100;
const GROUPS = 4;

const [kind, patternFile, lineFile, passCount, limit] = process.argv.slice(2);
const [patterns, lines] = [patternFile, lineFile].map((file) => readFileSync(file, "utf8").split("\n").slice(0, -1));

function clocks() {
  const { user, system } = process.cpuUsage();
  return { cpu: (user + system) * 1000, wall: Number(process.hrtime.bigint()) };
}

/** The lesser of CPU and wall time: a busy machine adds to the one, and V8's other threads to the other. */
function since(start) {
  const { cpu, wall } = clocks();
  return Math.min(cpu - start.cpu || Infinity, wall - start.wall);
}

// The first reading of the clocks is slow.
since(clocks());
const start = clocks();
const c = require("regcomp");
const load = since(start);
const { regcomp, regexec, regfree, regex_t, regmatch_t, REG_EXTENDED, REG_ICASE, REG_NOSUB, REG_NOTBOL } = c;

const rules = [];
const m = regmatch_t.array(GROUPS);

/** Tries the rules in turn, until one matches. */
function filter(line) {
  for (let i = 0; i < rules.length; i++) {
    if (regexec(rules[i], line, 0, null, 0) === 0) return i + 1;
  }
  return 0;
}

/** Finds all matches of the rules of the line's file. Each file has other rules. */
function highlighter(line, number) {
  const count = Math.min(rules.length, RULES_PER_FILE);
  const first = Math.floor(number / LINES_PER_FILE) * count;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const rule = rules[(first + i) % rules.length];
    for (let at = 0; at < line.length && regexec(rule, line.slice(at), 1, m, at === 0 ? 0 : REG_NOTBOL) === 0; ) {
      sum += (i + 1) * (at + m[0].rm_so) + m[0].rm_eo;
      at += m[0].rm_eo > m[0].rm_so ? m[0].rm_eo : m[0].rm_eo + 1;
    }
  }
  return sum;
}

/** Checks the line against its one rule, and reads the groups. */
function validator(line, number) {
  if (regexec(rules[number % rules.length], line, GROUPS, m, 0) !== 0) return 0;
  let sum = 1;
  for (let i = 0; i < GROUPS; i++) sum += (i + 1) * (m[i].rm_eo - m[i].rm_so);
  return sum;
}

function pass(step) {
  let sum = 0;
  for (let i = 0; i < lines.length; i++) sum = (sum * 31 + step(lines[i], i)) & 0xffffff;
  return sum;
}

c.setlocale(c.LC_ALL, "");
for (const pattern of patterns) {
  const re = new regex_t();
  const cflags = REG_EXTENDED | (pattern[0] === "i" ? REG_ICASE : 0) | (kind === "filter" ? REG_NOSUB : 0);
  if (regcomp(re, pattern.slice(1), cflags) !== 0) throw new Error(`refused ${pattern.slice(1)}`);
  rules.push(re);
}
const passes = [];
while (passes.length < Number(passCount) && (passes.length < 2 || passes.at(-1).time < Number(limit))) {
  passes.push({ sum: pass({ filter, highlighter, validator }[kind]), time: since(start) });
}
for (const re of rules) regfree(re);
const total = since(start);

console.log(JSON.stringify({ load, total, passes }));
