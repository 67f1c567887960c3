import type { Locale } from "../../charset/locale.js";
import { Member } from "../../meta/set/member.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";
import { MAX_SIZE } from "../../syntax/limits.js";
import { checkSubject, ownCopy, type Subject } from "../posix/arguments.js";
import { compile } from "../posix/compile.js";
import { REG_LINEAR, REG_PERLEX } from "../posix/constants.js";
import { parseWithFlags } from "../posix/parse.js";
import { regexErrorOf } from "../posix/regex-error.js";

/** Throws a `RegexError` with the `index` of a pattern that is bad, or that makes the set too large. */
export function membersOf(sources: Iterable<Subject>, cflags: number, locale: Locale): Member[] {
  // Most members never run on their own, and for them a tree is enough.
  const read = cflags & (REG_PERLEX | REG_LINEAR) ? compile : parseWithFlags;
  let size = 0;
  return Array.from(sources, (source, index) => {
    checkSubject(`pattern ${index}`, source);
    try {
      const member = new Member(index, read(ownCopy(source), cflags, locale));
      size += member.tree.size;
      if (size <= MAX_SIZE) return member;
      const detail = `with their counts multiplied out, the patterns up to this one have ${size} nodes, above the limit of ${MAX_SIZE}`;
      throw new PatternError(ErrorCode.Size, 0, detail);
    } catch (error) {
      throw error instanceof PatternError
        ? Object.assign(regexErrorOf(error, ` in pattern ${index}`), { index })
        : error;
    }
  });
}
