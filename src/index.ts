export * from "./api/fnmatch/index.js";
export * from "./api/index.js";
export type { Subject, WideSubject } from "./api/posix/arguments.js";
export { regcount, regexecAll } from "./api/posix/bulk.js";
export type { BulkOptions } from "./api/posix/bulk-options.js";
export * from "./api/posix/constants.js";
export * from "./api/posix/locale.js";
export type { Offsets, Pmatch } from "./api/posix/pmatch.js";
export {
  regcomp,
  regcomp_l,
  regcompA,
  regcompW,
  regfree,
  regfree as regfreeA,
  regfree as regfreeW,
} from "./api/posix/regcomp.js";
export { regerror, regerrorA, regerrorW } from "./api/posix/regerror.js";
export { regescape } from "./api/posix/regescape.js";
export { RegexError } from "./api/posix/regex-error.js";
export type { regoff_t, regsize_t } from "./api/posix/regex-t.js";
export { regex_t, regex_t as regex_tA, regex_t as regex_tW, regmatch_t } from "./api/posix/regex-t.js";
export { regexec, regexecA, regexecW } from "./api/posix/regexec.js";
export { backend } from "./meta/regex.js";
