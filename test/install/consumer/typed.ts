import { PosixRegExp, REG_EXTENDED, regcomp, regex_t, regexec, regmatch_t, type regoff_t } from "regcomp";
import { regex, regex_search, smatch } from "regcomp/boost";
import { ownTables } from "regcomp/conformance";
import { re_pattern_buffer } from "regcomp/gnu";
import { pattern_search } from "regcomp/pattern";

const re: regex_t = new re_pattern_buffer();
const code: number = regcomp(re, "(a|ab)(c|bcd)(d*)", REG_EXTENDED);
const m = regmatch_t.array(re.re_nsub + 1);
regexec(re, "abcd", m.length, m, 0);
const end: regoff_t | undefined = m[1]?.rm_eo;
const builtIn: RegExp = new PosixRegExp("a|ab");
const found: boolean = regex_search("xab", new smatch(), new regex("ab"));

export function mistake(): void {
  // @ts-expect-error: the declarations must be real types.
  regexec(new regex_t(), 7);
}

console.log(code, end, "ab".replace(builtIn, "x"), found, typeof pattern_search, ownTables().length > 0);
