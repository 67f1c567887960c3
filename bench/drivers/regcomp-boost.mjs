import { regex_constants as rc, regex, regex_iterator, regex_search, smatch } from "../../dist/boost.js";

export const version = "";

/** The calls that drivers/boost.cpp makes, line by line. */
export function open({ icase, newline, nmatch }) {
  const flags = newline ? rc.match_not_dot_newline : rc.match_single_line;
  const what = new smatch();
  return {
    compile: (pattern) => new regex(pattern, icase ? rc.icase : rc.perl),
    count(e, text) {
      let found = 0;
      for (const _ of regex_iterator(text, e, flags)) found++;
      return found;
    },
    match(e, line) {
      if (nmatch === 0) return regex_search(line, e, flags) ? 0 : -1;
      if (!regex_search(line, what, e, flags)) return -1;
      let span = 0;
      for (let i = 0; i < nmatch; i++) span += (i + 1) * what.length(i);
      return span;
    },
  };
}
