import * as library from "../../dist/index.js";

const { regex_t, regmatch_t, regcomp, regexec, regexecAll, regcount, regerror, regfree, REG_NOMATCH } = library;

// Throws if REGCOMP_BACKEND asks for an addon that is missing.
library.backend();

export const version = "";

function noMatch(code) {
  if (code !== REG_NOMATCH) throw new Error(regerror(code));
  return -1;
}

function matchFunction({ nmatch, pmatch }) {
  if (nmatch === 0) {
    return (re, line) => {
      const code = regexec(re, line, 0, null, 0);
      return code === 0 ? 0 : noMatch(code);
    };
  }
  if (pmatch === "Int32Array") {
    const offsets = new Int32Array(2 * nmatch);
    return (re, line) => {
      const code = regexec(re, line, nmatch, offsets, 0);
      if (code !== 0) return noMatch(code);
      let span = 0;
      for (let i = 0; i < nmatch; i++) span += (i + 1) * (offsets[2 * i + 1] - offsets[2 * i]);
      return span;
    };
  }
  const groups = regmatch_t.array(nmatch);
  return (re, line) => {
    const code = regexec(re, line, nmatch, groups, 0);
    if (code !== 0) return noMatch(code);
    let span = 0;
    for (let i = 0; i < nmatch; i++) span += (i + 1) * (groups[i].rm_eo - groups[i].rm_so);
    return span;
  };
}

export function open(job) {
  const names = [job.syntax === "perl" ? "REG_PERL" : "REG_EXTENDED", ...job.flags];
  if (job.nmatch === 0) names.push("REG_NOSUB");
  const unknown = names.find((name) => !(name in library));
  if (unknown) throw new Error(`there is no flag ${unknown}`);
  const cflags = names.reduce((flags, name) => flags | Reflect.get(library, name), 0);
  if (library.setlocale(library.LC_ALL, job.locale) === null) throw new Error(`there is no locale ${job.locale}`);
  return {
    compile(pattern) {
      const re = new regex_t();
      const code = regcomp(re, pattern, cflags);
      if (code !== 0) throw new Error(regerror(code, re));
      return re;
    },
    free: regfree,
    count:
      job.call === "regexecAll" ? (re, text) => regexecAll(re, text, job.nmatch).length / (2 * job.nmatch) : regcount,
    match: matchFunction(job),
  };
}
