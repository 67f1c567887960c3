import * as c from "../../src/index.js";

export interface Case {
  /** The letters of `CFLAGS` and `EFLAGS`, and `u` for a UTF-8 locale in place of `C`. */
  flags: string;
  pattern: string;
  subject: string;
}

const CFLAGS = { i: c.REG_ICASE, m: c.REG_NEWLINE, s: c.REG_DOTALL, p: c.REG_UCP, U: c.REG_UNGREEDY };
const EFLAGS = { b: c.REG_NOTBOL, e: c.REG_NOTEOL };
const LOCALES = [c.newlocale("C"), c.newlocale("C.UTF-8")];

const bitsOf = (flags: string, table) => [...flags].reduce((bits, letter) => bits | (table[letter] ?? 0), 0);
export const nameOf = (code: number) => c.regerror(code | c.REG_ITOA);
export const bytesOf = (text: string, flags: string) => Buffer.from(text, flags.includes("u") ? "utf8" : "latin1");

export function compile(pattern: string | Uint8Array, flags: string, dialect = c.REG_PCRE) {
  const re = new c.regex_t();
  const code = c.regcomp_l(re, pattern, dialect | bitsOf(flags, CFLAGS), LOCALES[Number(flags.includes("u"))]);
  return { re, code };
}

/** The spans of the match and its groups in bytes, as in "(0,2)(-1,-1)", or the name of a code. */
export function answer({ flags, pattern, subject }: Case, dialect = c.REG_PCRE): string {
  const { re, code } = compile(bytesOf(pattern, flags), flags, dialect);
  if (code !== 0) return nameOf(code);
  const groups = c.regmatch_t.array(re.re_nsub + 1);
  const outcome = c.regexec(re, bytesOf(subject, flags), groups.length, groups, bitsOf(flags, EFLAGS));
  return outcome === 0 ? groups.map(({ rm_so, rm_eo }) => `(${rm_so},${rm_eo})`).join("") : nameOf(outcome);
}
