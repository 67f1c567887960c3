import { expect, test } from "vitest";
import * as posix from "../../src/index.js";
import { codeIn, rowsIn } from "./tables.js";

test.each(rowsIn("locales.md", "Expression", "Locale"))("locales.md: %s in %s", (expression, locale, yes, no) => {
  const re = new posix.regex_t();
  expect(posix.regcomp_l(re, `^${codeIn(expression)}$`, 0, posix.newlocale(`${codeIn(locale)}.UTF-8`))).toBe(0);
  expect(codeIn(yes + no).filter((text) => posix.regexec(re, text) === 0)).toEqual(codeIn(yes));
});

test.each(rowsIn("fnmatch.md", "Pattern", "Name", "Flags"))("fnmatch.md: %s on %s", (pattern, name, flags, _, here) => {
  const bits = codeIn(flags).reduce((all, flag) => all | Reflect.get(posix, flag), 0);
  expect(posix.fnmatch(codeIn(pattern)[0], codeIn(name)[0], bits) === 0 ? "matches" : "no match").toBe(here);
});
