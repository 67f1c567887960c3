import {
  REG_EXTENDED,
  regamatch_t,
  reganexec,
  regaparams_t,
  regcomp,
  regex_t,
  regfree,
  regmatch_t,
} from "../../dist/tre.js";

export const version = "";

/** As in tre-approximate.cpp, a search's checksum is the match's cost. */
export function open(job) {
  const params = Object.assign(new regaparams_t(), { max_cost: Number(job.maxCost) });
  const found = Object.assign(new regamatch_t(), { nmatch: 1, pmatch: regmatch_t.array(1) });
  const match = (re, text) => (reganexec(re, text, text.length, found, params) === 0 ? found.cost : -1);
  return {
    compile(pattern) {
      const re = new regex_t();
      if (regcomp(re, pattern, REG_EXTENDED) !== 0) throw new Error(re.re_errdetail);
      return re;
    },
    free: regfree,
    count: (re, text) => 1 + match(re, text),
    match,
  };
}
