import { NegationSearch } from "../engine/backtrack/wildcard-negation.js";
import type { Pattern } from "../syntax/ast.js";
import { isIrregular, Matcher } from "./matcher.js";

/** For the tree of a shell wildcard, whose only irregular construct is `!(…)`. */
export function wildcardMatcher(pattern: Pattern, cacheSize: number | undefined): Matcher {
  return new Matcher(pattern, {
    cacheSize,
    backtracker: isIrregular(pattern) ? () => new NegationSearch(pattern) : undefined,
  });
}
