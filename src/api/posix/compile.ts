import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { Matcher } from "../../meta/matcher.js";
import { Holds, type Pattern } from "../../syntax/ast.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";
import { ownCopy } from "./arguments.js";
import { REG_LINEAR, REG_NOSPEC, REG_PERLEX } from "./constants.js";
import { RAW_BYTES } from "./internal-flags.js";
import { parseWithFlags } from "./parse.js";
import { compilePerl } from "./perl.js";
import { parseWithRawBytes } from "./raw-bytes.js";

/** Compiles a pattern as `regcomp` does with these flags, or throws a `PatternError`. */
export function compile(given: Units, cflags: number, locale: Locale): Matcher {
  const source = ownCopy(given);
  const isPerl = (cflags & (REG_PERLEX | REG_NOSPEC)) === REG_PERLEX;
  const parse = cflags & RAW_BYTES ? parseWithRawBytes : parseWithFlags;
  const matcher = isPerl ? compilePerl(source, cflags, locale) : new Matcher(parse(source, cflags, locale));
  if (cflags & REG_LINEAR && !matcher.isLinear) {
    const cause = `it has ${backtrackingCause(matcher.pattern)}, which needs a backtracking search`;
    throw new PatternError(ErrorCode.BadPattern, 0, `REG_LINEAR refuses the pattern: ${cause}`);
  }
  matcher.origin = { source, cflags, locale };
  return matcher;
}

function backtrackingCause({ root }: Pattern): string {
  if (root.holds & Holds.Backref) return "a back-reference";
  return root.holds & Holds.Extension
    ? "a back-reference, recursion, an atomic group, a verb, a group in a look-around or a loop whose body can be empty"
    : "a repetition whose body can be empty, under Perl's rule for groups";
}
