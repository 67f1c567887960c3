export * from "../fnmatch/constants.js";
export type { Subject } from "../posix/arguments.js";
export {
  RE_DUP_MAX,
  REG_BADBR,
  REG_BADPAT,
  REG_BADRPT,
  REG_EBRACE,
  REG_EBRACK,
  REG_ECOLLATE,
  REG_ECTYPE,
  REG_EEND,
  REG_EESCAPE,
  REG_ENOSYS,
  REG_EPAREN,
  REG_ERANGE,
  REG_ERPAREN,
  REG_ESIZE,
  REG_ESPACE,
  REG_ESUBREG,
  REG_EXTENDED,
  REG_ICASE,
  REG_NEWLINE,
  REG_NOERROR,
  REG_NOMATCH,
  REG_NOSUB,
  REG_NOTBOL,
  REG_NOTEOL,
  REG_STARTEND,
} from "../posix/constants.js";
export { LC_ALL, LC_COLLATE, LC_CTYPE } from "../posix/locale-categories.js";
export type { Offsets, Pmatch } from "../posix/pmatch.js";
export { regfree } from "../posix/regcomp.js";
export { regerror } from "../posix/regerror.js";
export { regex_t, regmatch_t, type regoff_t } from "../posix/regex-t.js";
export { fnmatch, regcomp, regexec } from "./calls.js";
export { LC_MESSAGES, LC_MONETARY, LC_NUMERIC, LC_TIME, setlocale } from "./locale.js";
