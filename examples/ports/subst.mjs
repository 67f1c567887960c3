// sed's s command:  node subst.mjs [-E] [-n] s/REGEX/REPLACEMENT/[g][i][p][N] < input
// A port of subst.c in which `char *` stays bytes, so any encoding passes through unharmed.
import { readFileSync } from "node:fs";
import {
  REG_EXTENDED,
  REG_ICASE,
  REG_NOMATCH,
  REG_NOTBOL,
  regcomp,
  regerror,
  regex_t,
  regexec,
  regfree,
  regmatch_t,
} from "regcomp/libc";

const MAX_GROUPS = 10;
const NEWLINE = Buffer.from("\n");

function die(message) {
  console.error(`subst: ${message}`);
  process.exit(2);
}

/** The text up to the next bare delimiter, and what follows it. */
function readField(text, delimiter) {
  let field = "";
  let i = 0;
  for (; text[i] !== delimiter; i++) {
    if (i >= text.length) die("unterminated s command");
    if (text[i] === "\\" && text[i + 1] === delimiter) i++;
    else if (text[i] === "\\" && i + 1 < text.length) field += text[i++];
    field += text[i];
  }
  return [field, text.slice(i + 1)];
}

function expand(out, replacement, base, m) {
  const r = [...replacement];
  for (let i = 0; i < r.length; i++) {
    let group = -1;
    if (r[i] === "&") group = 0;
    else if (r[i] === "\\" && r[i + 1] >= "0" && r[i + 1] <= "9") group = Number(r[++i]);
    else if (r[i] === "\\") out.push(r[++i] === "n" ? NEWLINE : Buffer.from(r[i]));
    else out.push(Buffer.from(r[i]));
    if (group >= 0 && m[group].rm_so >= 0) out.push(base.subarray(m[group].rm_so, m[group].rm_eo));
  }
}

/** Replaces match number `nth`, and with `global` all later ones. Returns whether there was one. */
function substitute(out, re, line, replacement, nth, global) {
  const m = regmatch_t.array(MAX_GROUPS);
  let p = line;
  let seen = 0;
  let eflags = 0;
  let afterMatch = false;

  while (global || seen < nth) {
    const code = regexec(re, p, MAX_GROUPS, m, eflags);
    if (code === REG_NOMATCH) break;
    // The C took every failure for "no match". REG_ESPACE means "no answer".
    if (code !== 0) die(regerror(code, re));
    const empty = m[0].rm_so === m[0].rm_eo;
    // An empty match that touches the match before it does not count.
    if (!(afterMatch && m[0].rm_eo === 0) && ++seen >= nth) {
      out.push(p.subarray(0, m[0].rm_so));
      expand(out, replacement, p, m);
    } else {
      out.push(p.subarray(0, m[0].rm_eo));
    }
    p = p.subarray(m[0].rm_eo);
    if (empty && p.length === 0) break;
    if (empty) {
      out.push(p.subarray(0, 1));
      p = p.subarray(1);
    }
    afterMatch = !empty;
    eflags = REG_NOTBOL;
  }
  out.push(p);
  return seen >= nth;
}

let cflags = 0;

const args = process.argv.slice(2);
let quiet = false;
while (args[0]?.startsWith("-")) {
  const option = args.shift();
  if (option === "-E") cflags |= REG_EXTENDED;
  else if (option === "-n") quiet = true;
  else die("unknown option");
}
const [script] = args;
if (args.length !== 1 || script[0] !== "s" || script.length < 2)
  die("usage: subst [-E] [-n] s/REGEX/REPLACEMENT/FLAGS");

const [pattern, rest] = readField(script.slice(2), script[1]);
const [replacement, flags] = readField(rest, script[1]);
let global = false;
let print = false;
let nth = 0;
for (const flag of flags) {
  if (flag === "g") global = true;
  else if (flag === "p") print = true;
  else if (flag === "i") cflags |= REG_ICASE;
  else if (flag >= "0" && flag <= "9") nth = 10 * nth + Number(flag);
  else die("unknown flag");
}

const re = new regex_t();
// As bytes, like the subject: "é" is then the same two characters in both.
const code = regcomp(re, Buffer.from(pattern), cflags);
if (code !== 0) die(regerror(code, re));

const output = [];
for (let input = readFileSync(0); input.length > 0; ) {
  const length = input.includes(NEWLINE) ? input.indexOf(NEWLINE) : input.length;
  const line = input.subarray(0, length);
  input = input.subarray(length + 1);
  const out = [];
  // A C string ends at its first NUL; a Buffer does not.
  const text = line.includes(0) ? line.subarray(0, line.indexOf(0)) : line;
  const changed = substitute(out, re, text, replacement, nth > 0 ? nth : 1, global);
  const result = Buffer.concat([...out, NEWLINE]);
  if (changed && print) output.push(result);
  if (!quiet) output.push(result);
}
process.stdout.write(Buffer.concat(output));
regfree(re);
