import { backend, REG_EXTENDED, REG_PERL, RegexSet } from "../../dist/index.js";

// Throws if REGCOMP_BACKEND asks for an addon that is missing.
backend();

export const version = "";

export const open = ({ syntax }) => ({
  compile: (patterns) => new RegexSet(patterns.split("\n"), syntax === "perl" ? REG_PERL : REG_EXTENDED),
  count(set, text) {
    let count = 0;
    for (const _ of set.tokens(text)) count++;
    return count;
  },
  match(set, line) {
    const indexes = set.matches(line);
    let sum = indexes.length;
    for (const index of indexes) sum += index;
    return sum === 0 ? -1 : sum;
  },
});
