export { backend } from "./backend/addon.js";
export * from "./fnmatch/index.js";
export * from "./js/index.js";
export type { Subject, WideSubject } from "./posix/arguments.js";
export { regcount, regexecAll } from "./posix/bulk.js";
export * from "./posix/constants.js";
export * from "./posix/locale.js";
export type { Offsets, Pmatch } from "./posix/pmatch.js";
export {
  regcomp,
  regcomp_l,
  regcompA,
  regcompW,
  regfree,
  regfree as regfreeA,
  regfree as regfreeW,
} from "./posix/regcomp.js";
export { regerror, regerrorA, regerrorW } from "./posix/regerror.js";
export { regescape } from "./posix/regescape.js";
export { RegexError } from "./posix/regex-error.js";
export type { regoff_t, regsize_t } from "./posix/regex-t.js";
export { regex_t, regex_t as regex_tA, regex_t as regex_tW, regmatch_t } from "./posix/regex-t.js";
export { regexec, regexecA, regexecW } from "./posix/regexec.js";
