import type { Pattern } from "../../syntax/ast.js";

/** A bit of `cflags` for `PosixRegExp`: Perl's syntaxes read `\u00e9` and `\u{1F600}` as JavaScript does. */
export const JS_UNICODE_ESCAPES = 0x40000;

/** A bit of `cflags` for `grep -P`, as `PCRE2_DOLLAR_ENDONLY`: `$` does not hold before a final newline. */
export const DOLLAR_END_ONLY = 0x80000;

/** A bit of `cflags` for `regcomp/tre`: the pattern is in TRE's syntax. Stored patterns hold it. */
export const TRE_SYNTAX = 0x1000000;

/** A bit of `cflags` for `regcomp/libc`: the pattern may hold bytes that are no character. Stored patterns hold it. */
export const RAW_BYTES = 0x2000000;

/** A bit of a `regex_t`'s flags, for `regcomp/libc`: its locale is not UTF-8, so a string is searched as its bytes. */
export const STRINGS_AS_BYTES = 0x4000000;

/** A bit of `cflags` for `regload`: as in release 0.1, an unknown `\p{…}` in brackets is a list of letters. */
export const LENIENT_PROPERTIES = 0x8000000;

/** The numbers of the groups with each name, in the order in which they were written. */
export type GroupNames = ReadonlyMap<string, readonly number[]>;

/** `undefined` if the pattern names no group. Only Perl's syntaxes can. */
export function groupNamesOf(pattern: Pattern & { readonly names?: GroupNames }): GroupNames | undefined {
  return pattern.names?.size ? pattern.names : undefined;
}
