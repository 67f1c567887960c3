import { REG_EXTENDED, regcomp, regerror, regex_t, regexec, regfree, regmatch_t } from "regcomp";

const re = new regex_t();
const code = regcomp(re, "(a|ab)(c|bcd)", REG_EXTENDED);
const m = regmatch_t.array(3);
console.log(JSON.stringify([regerror(code), regexec(re, "abcd", 3, m, 0), m[2].rm_so]));
regfree(re);
