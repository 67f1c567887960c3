import type { Pattern } from "../../syntax/ast.js";

/** A bit of `cflags` for `PosixRegExp`: Perl's syntaxes read `\u00e9` and `\u{1F600}` as JavaScript does. */
export const JS_UNICODE_ESCAPES = 0x40000;

/** A bit of `cflags` for `grep -P`, as `PCRE2_DOLLAR_ENDONLY`: `$` does not hold before a final newline. */
export const DOLLAR_END_ONLY = 0x80000;

/** The numbers of the groups with each name, in the order in which they were written. */
export type GroupNames = ReadonlyMap<string, readonly number[]>;

/** `undefined` if the pattern names no group. Only Perl's syntaxes can. */
export function groupNamesOf(pattern: Pattern & { readonly names?: GroupNames }): GroupNames | undefined {
  return pattern.names?.size ? pattern.names : undefined;
}
