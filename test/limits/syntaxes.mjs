// Every way to compile and search, behind one interface. Each takes an ERE, and spells it in its own syntax.
import * as posix from "regcomp";
import * as boost from "regcomp/boost";
import * as gnu from "regcomp/gnu";

const rc = boost.regex_constants;

/** Thrown for a refusal that the documentation promises. Any other error fails the test. */
export class Refusal extends Error {}

const POSIX_REFUSALS = {
  [posix.REG_BADPAT]: "bad pattern",
  [posix.REG_ESIZE]: "too big",
  [posix.REG_BADBR]: "bad count",
  [posix.REG_ESPACE]: "budget",
};
const BOOST_REFUSALS = { [rc.error_complexity]: "budget", [rc.error_stack]: "budget" };
const BOOST_COMPILE_REFUSALS = {
  [rc.error_bad_pattern]: "bad pattern",
  [rc.error_size]: "too big",
  [rc.error_complexity]: "too big",
  [rc.error_badbrace]: "bad count",
};
const GNU_REFUSALS = { [posix.regerror(posix.REG_ESIZE)]: "too big", [posix.regerror(posix.REG_BADBR)]: "bad count" };

function refuse(known, key) {
  throw known[key] ? new Refusal(known[key]) : new Error(`unexpected error: ${key}`);
}

function throwing(action, boostRefusals = BOOST_REFUSALS) {
  try {
    return action();
  } catch (error) {
    if (error instanceof boost.regex_error) refuse(boostRefusals, error.code());
    if (error instanceof posix.RegexError) refuse(POSIX_REFUSALS, error.code);
    throw error;
  }
}

const backslashed = (ere) => ere.replace(/[(){}|+?]/g, "\\$&");

const regcomp = (cflags) => (pattern) => {
  const re = new posix.regex_t();
  const code = posix.regcomp(re, pattern, cflags);
  if (code !== 0) refuse(POSIX_REFUSALS, code);
  return (subject, withGroups) => {
    const offsets = new Int32Array(2 * re.re_nsub + 4);
    const result = posix.regexec(re, subject, withGroups ? re.re_nsub + 2 : 0, offsets, 0);
    if (result > posix.REG_NOMATCH) refuse(POSIX_REFUSALS, result);
    return result === 0 ? [...offsets.subarray(0, 4)] : null;
  };
};

const boostRegex = (options) => (pattern) => {
  const e = throwing(() => new boost.regex(pattern, options), BOOST_COMPILE_REFUSALS);
  return (subject, withGroups) => {
    const what = new boost.smatch();
    if (!throwing(() => (withGroups ? boost.regex_search(subject, what, e) : boost.regex_search(subject, e))))
      return null;
    return withGroups ? [0, 1].flatMap((n) => (what[n]?.matched ? [what[n].first, what[n].second] : [-1, -1])) : [];
  };
};

function gnuBuffer(pattern) {
  gnu.re_set_syntax(gnu.RE_SYNTAX_POSIX_EXTENDED);
  const buffer = new gnu.re_pattern_buffer();
  const message = gnu.re_compile_pattern(pattern, pattern.length, buffer);
  if (message !== null) refuse(GNU_REFUSALS, message);
  return (subject, withGroups) => {
    const regs = withGroups ? new gnu.re_registers() : null;
    const start = gnu.re_search(buffer, subject, subject.length, 0, subject.length, regs);
    if (start === -2) throw new Refusal("budget");
    if (start === -1) return null;
    return withGroups ? [0, 1].flatMap((n) => [regs.start[n], regs.end[n]]) : [];
  };
}

function regexSet(pattern) {
  const set = throwing(() => new posix.RegexSet(["nowhere to be found", pattern]));
  return (subject, withGroups) =>
    throwing(() => {
      if (!withGroups) return set.matches(subject).length > 0 ? [] : null;
      const match = set.exec(subject);
      return match && [match.start, match.end, match.groups[1]?.start ?? -1, match.groups[1]?.end ?? -1];
    });
}

function fnmatch(pattern) {
  return (name) => (throwing(() => posix.fnmatch(pattern, name, posix.FNM_EXTMATCH)) === 0 ? [] : null);
}

/**
 * `compile(pattern)` gives `search(subject, withGroups)`, which gives `null`, or with groups the offsets of the match
 * and of group 1. A scenario gives its pattern in one `notation`.
 */
export const SYNTAXES = {
  ERE: { notations: ["ere", "literal", "minimal"], compile: regcomp(posix.REG_EXTENDED) },
  BRE: { notations: ["ere", "literal"], compile: regcomp(posix.REG_BASIC), spell: backslashed },
  REG_NOSPEC: { notations: ["literal"], compile: regcomp(posix.REG_NOSPEC) },
  REG_PERL: { notations: ["ere", "literal", "minimal", "perl"], compile: regcomp(posix.REG_PERL) },
  "Boost perl": { notations: ["ere", "literal", "minimal", "perl"], compile: boostRegex(rc.perl) },
  "Boost extended": { notations: ["ere", "literal"], compile: boostRegex(rc.extended & ~rc.no_bk_refs) },
  "Boost basic": {
    notations: ["ere", "literal"],
    compile: boostRegex(rc.basic | rc.bk_plus_qm | rc.bk_vbar),
    spell: backslashed,
  },
  "Boost literal": { notations: ["literal"], compile: boostRegex(rc.literal) },
  GNU: { notations: ["ere", "literal"], compile: gnuBuffer },
  RegexSet: { notations: ["ere", "literal", "minimal"], compile: regexSet },
  fnmatch: { notations: ["wildcard"], compile: fnmatch },
};
