import type { Locale } from "../../charset/locale.js";
import { overApproximation } from "../../compile/over-approximate.js";
import { itemsOf, simplify } from "../../compile/simplify.js";
import { trieOf } from "../../compile/trie.js";
import { Matcher, needsBacktracker } from "../../meta/matcher.js";
import { DEFAULT_TUNING } from "../../meta/tuning.js";
import { accept, concat, type Node, type Pattern } from "../../syntax/ast.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";
import { MAX_SIZE } from "../../syntax/limits.js";
import { checkSubject, type Subject } from "../posix/arguments.js";
import { compile } from "../posix/compile.js";
import { REG_LINEAR, REG_PERLEX } from "../posix/constants.js";
import { parseWithFlags } from "../posix/parse.js";
import { RegexError } from "../posix/regex-error.js";

// Thousands of members may each come to run on their own, so each gets little memory, and its prefilter only late.
const OWN_CACHE_SIZE = 1 << 20;
const OWN_WARM_AFTER = 1 << 20;

/** So few members can be run one by one where the set's DFA would be slow. */
export const FEW_MEMBERS = 16;

/** One pattern of a set. */
export class Member {
  readonly pattern: Pattern;
  /** A regular pattern that matches wherever this one does. */
  readonly tree: Node;
  /** Whether its match at a position is the longest that `tree` has there. */
  readonly isLongest: boolean;
  private own: Matcher | undefined;

  constructor(
    readonly index: number,
    source: Subject,
    cflags: number,
    locale: Locale,
  ) {
    if (cflags & (REG_PERLEX | REG_LINEAR)) this.own = compile(source, cflags, locale);
    this.pattern = this.own?.pattern ?? parseWithFlags(source, cflags, locale);
    this.tree = this.own?.automata.tree ?? simplify(overApproximation(this.pattern.root, true), false);
    const { pattern, tree } = this;
    this.isLongest = !needsBacktracker(pattern) && (pattern.rule === "posix" || tree.minLength === tree.maxLength);
  }

  /** For what the set's automata cannot say. */
  get matcher(): Matcher {
    if (this.own?.cacheSize !== OWN_CACHE_SIZE) {
      this.own =
        this.own?.resized(OWN_CACHE_SIZE) ??
        new Matcher(this.pattern, {
          cacheSize: OWN_CACHE_SIZE,
          tuning: { ...DEFAULT_TUNING, warmAfter: OWN_WARM_AFTER },
        });
    }
    return this.own;
  }
}

/** Throws a `RegexError` with the `index` of a pattern that is bad, or that makes the set too large. */
export function membersOf(sources: Iterable<Subject>, cflags: number, locale: Locale): Member[] {
  let size = 0;
  return Array.from(sources, (source, index) => {
    checkSubject(`pattern ${index}`, source);
    try {
      const member = new Member(index, source, cflags, locale);
      size += member.tree.size;
      if (size > MAX_SIZE) throw new PatternError(ErrorCode.Size, 0);
      return member;
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      throw Object.assign(new RegexError(error.code, error.offset, `${error.message} in pattern ${index}`), { index });
    }
  });
}

/** `tree`, ending in a node that names the member. */
export function tagged(tree: Node, { index }: Member): Node {
  return concat([...itemsOf(tree), accept(index)]);
}

/** One pattern for all of `trees`, which reads text as `member` does. */
export function unionOf(trees: readonly Node[], member: Member): Pattern {
  return { ...member.pattern, root: trieOf(trees), groupCount: 0, rule: "posix" };
}
