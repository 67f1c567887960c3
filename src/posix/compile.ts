import type { Units } from "../charset/encoding.js";
import type { Locale } from "../charset/locale.js";
import { Matcher } from "../matcher/matcher.js";
import { ErrorCode, PatternError } from "../syntax/errors.js";
import { REG_LINEAR } from "./constants.js";
import { parseWithFlags } from "./parse.js";

/** Compiles a pattern as `regcomp` does with these flags, or throws a `PatternError`. */
export function compile(source: Units, cflags: number, locale: Locale): Matcher {
  const matcher = new Matcher(parseWithFlags(source, cflags, locale));
  if (cflags & REG_LINEAR && matcher.backtracks) throw new PatternError(ErrorCode.BadPattern, 0);
  return matcher;
}
