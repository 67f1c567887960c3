import type { Locale } from "../../charset/locale.js";
import { LiteralFlag, LiteralList } from "../../meta/literals/literal-list.js";
import { LiteralMembers } from "../../meta/set/literal-members.js";
import { Member } from "../../meta/set/member.js";
import { MemberSet } from "../../meta/set/member-set.js";
import { SET } from "../../meta/set/thresholds.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";
import { MAX_SIZE } from "../../syntax/limits.js";
import { checkFlags, checkSubject, ownCopy, type Subject, typeName } from "../posix/arguments.js";
import { compile } from "../posix/compile.js";
import { REG_EXTENDED, REG_ICASE, REG_LINEAR, REG_PERLEX } from "../posix/constants.js";
import { type CompileOptions, checkLimit, checkOptions, localeIn } from "../posix/options.js";
import { parseWithFlags } from "../posix/parse.js";
import { regexErrorOf } from "../posix/regex-error.js";
import { budgetOf, isRegexT, matcherOf, type regex_t } from "../posix/regex-t.js";
import { LiteralKeys } from "./literal-keys.js";

/** A pattern, a pattern whose flags replace the set's, or a compiled one, which keeps its flags and its locale. */
export type SetMember = Subject | { readonly pattern: Subject; readonly cflags?: number | undefined } | regex_t;

export interface RegexSetOptions extends CompileOptions {
  /** Bounds each of the set's automata, in bytes. By default it grows with the patterns, from 32 MiB to 256 MiB. */
  readonly cacheSize?: number;
}

/** Throws a `RegexError` with the `index` of a pattern that is bad, or that makes the set too large. */
export function memberSetOf(
  given: Iterable<SetMember>,
  cflags: number = REG_EXTENDED,
  options: RegexSetOptions = {},
): MemberSet {
  if (typeof given !== "object" || typeof given?.[Symbol.iterator] !== "function") {
    throw new TypeError(`patterns must be an array or another iterable of patterns, not ${typeName(given)}`);
  }
  checkFlags("cflags", cflags);
  checkOptions(options);
  const budget = checkLimit("budget", options.budget);
  const cacheSize = checkLimit("cacheSize", options.cacheSize);
  const locale = localeIn(options);

  // An iterator may reuse what it yields, so each member is taken as it comes.
  const sources: (Subject | Member)[] = [];
  const flags: number[] = [];
  for (const member of given) {
    const index = sources.length;
    const [source, own] = typeof member === "string" ? [member, cflags] : readMember(member, index, cflags, budget);
    sources.push(source);
    flags.push(own);
  }

  const literals = sources.length < SET.minLiterals ? [] : literalsAmong(sources, flags, locale);
  const isListed = new Uint8Array(sources.length);
  for (const { indexes } of literals) for (const index of indexes) isListed[index] = 1;
  const members: Member[] = [];
  let size = 0;
  for (let index = 0; index < sources.length; index++) {
    if (isListed[index]) continue;
    const source = sources[index];
    try {
      const member = source instanceof Member ? source : new Member(index, read(source, flags[index], locale), budget);
      members.push(member);
      size += member.tree.size;
      if (size <= MAX_SIZE) continue;
      const detail = `with their counts multiplied out, the patterns up to this one have ${size} nodes, above the limit of ${MAX_SIZE}`;
      throw new PatternError(ErrorCode.Size, 0, detail);
    } catch (error) {
      throw error instanceof PatternError
        ? Object.assign(regexErrorOf(error, ` in pattern ${index}`), { index })
        : error;
    }
  }
  return new MemberSet(members, literals, cacheSize);
}

function readMember(
  member: SetMember,
  index: number,
  cflags: number,
  budget: number | undefined,
): [Subject | Member, number] {
  if (isRegexT(member)) {
    try {
      return [new Member(index, matcherOf(member), budget ?? budgetOf(member)), cflags];
    } catch (error) {
      throw error instanceof TypeError ? new TypeError(`pattern ${index}: ${error.message}`) : error;
    }
  }
  if (typeof member === "object" && member !== null && "pattern" in member) {
    const { pattern, cflags: own = cflags } = member;
    checkSubject(`the pattern of member ${index}`, pattern);
    checkFlags(`the cflags of member ${index}`, own);
    return [ownCopy(pattern), own];
  }
  if (!ArrayBuffer.isView(member)) {
    throw new TypeError(
      `pattern ${index} must be a string or a Uint8Array, a regex_t or { pattern, cflags }, not ${typeName(member)}`,
    );
  }
  checkSubject(`pattern ${index}`, member);
  return [ownCopy(member), cflags];
}

/** Most members never run on their own, and for them a tree is enough. */
function read(source: Subject, cflags: number, locale: Locale): ConstructorParameters<typeof Member>[1] {
  return (cflags & (REG_PERLEX | REG_LINEAR) ? compile : parseWithFlags)(source, cflags, locale);
}

/** The literals that heed case, and those that ignore it, where there are enough for a list of their own. */
function literalsAmong(
  sources: readonly (Subject | Member)[],
  flags: readonly number[],
  locale: Locale,
): LiteralMembers[] {
  const lists = [new LiteralKeys(locale), new LiteralKeys(locale)];
  for (let index = 0; index < sources.length; index++) {
    const source = sources[index];
    if (!(source instanceof Member)) lists[flags[index] & REG_ICASE ? 1 : 0].offer(index, source, flags[index]);
  }
  return lists.flatMap((keys, ignoresCase) => {
    if (keys.indexes.length < SET.minLiterals) return [];
    const list = new LiteralList(keys.list, locale, ignoresCase ? LiteralFlag.IgnoresCase : 0);
    return new LiteralMembers(list, Int32Array.from(keys.indexes));
  });
}
