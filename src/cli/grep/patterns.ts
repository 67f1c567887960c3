import { isUtf8 } from "node:buffer";
import { compile } from "../../api/posix/compile.js";
import { REG_ICASE, REG_PERL } from "../../api/posix/constants.js";
import { C_LOCALE } from "../../charset/builtin.js";
import { CharSet } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import type { Matcher } from "../../meta/matcher.js";
import { Context, defineAssertion } from "../../syntax/assertion.js";
import {
  alternation,
  assert,
  backref,
  chars,
  concat,
  fold,
  group,
  Holds,
  type Node,
  type Pattern,
  withChildren,
} from "../../syntax/ast.js";
import { ErrorCode, errorMessage, PatternError } from "../../syntax/errors.js";
import { MAX_SIZE } from "../../syntax/limits.js";
import { anchorNode } from "../../syntax/posix/anchors.js";
import { type Dialect, Option, Syntax } from "../../syntax/posix/dialect.js";
import type { Observer } from "../../syntax/posix/observer.js";
import { parsePosix } from "../../syntax/posix/parser.js";
import { bytesOf } from "../arguments.js";
import { describeBadPattern } from "../bad-pattern.js";
import type { Settings } from "./settings.js";

/** GNU grep is more lenient than `regcomp`: it takes `a**` in a BRE, and `*a` and `a{` in an ERE. */
const BASIC = Syntax.Basic & ~Syntax.ContextInvalidDup;
const EXTENDED = (Syntax.Extended | Syntax.InvalidIntervalOrdinary) & ~Syntax.ContextInvalidOps;

const REFUSES_BARE_CLASS: Observer = {
  part() {},
  atom() {},
  unportable(construct) {
    if (construct === "bare-class") throw new Error("character class syntax is [[:space:]], not [:space:]");
  },
};

/** All the patterns as one, for a subject of one line. Perl's comes compiled, since it may have a backtracker. */
export function parsePatterns(settings: Settings, given: Locale): Pattern | Matcher {
  const sources = [...new Set(settings.patterns)].map(bytesOf);
  // Bytes that are not UTF-8 can only be looked for as bytes.
  const locale = given.encoding.byteChars !== undefined || sources.every((source) => isUtf8(source)) ? given : C_LOCALE;
  if (settings.syntax === "perl" && sources.length > 0) return compilePerl(sources, settings, locale);

  const dialect = dialectOf(settings, locale);
  const branches: Node[] = [];
  let groupCount = 0;
  for (const source of sources) {
    const observer = source.includes("[:") ? REFUSES_BARE_CLASS : undefined;
    const parsed = explaining(source, () => parsePosix(source, { ...dialect, observer }));
    const refersBack = (parsed.root.holds & Holds.Backref) !== 0;
    branches.push(refersBack ? renumbered(parsed.root, groupCount) : withoutGroups(parsed.root));
    if (refersBack) groupCount += parsed.groupCount;
  }
  const root = bounded(branches.length === 0 ? chars(CharSet.EMPTY) : alternation(branches), settings);
  if (root.size > MAX_SIZE) throw new Error(errorMessage(ErrorCode.Size));
  return { root, groupCount, rule: "posix", encoding: locale.encoding, word: locale.word, separators: CharSet.EMPTY };
}

function dialectOf({ syntax, ignoreCase }: Settings, locale: Locale): Dialect {
  return {
    syntax: (syntax === "extended" ? EXTENDED : BASIC) | (ignoreCase ? Syntax.IgnoreCase : 0),
    options: Option.Glibc | (syntax === "fixed" ? Option.Literal : 0),
    // glibc refuses ranges beyond ASCII in the locale of this name alone, which is nothing to copy.
    locale: locale.name.startsWith("C.") ? Object.create(locale, { name: { value: "UTF-8" } }) : locale,
    observer: undefined,
  };
}

function compilePerl([source, ...others]: Buffer[], settings: Settings, given: Locale): Matcher {
  if (others.length > 0) throw new Error("the -P option only supports a single pattern");
  // In GNU grep 3.8 these classes are ASCII whatever the locale; `\p` reaches beyond.
  const locale = { ...given, word: C_LOCALE.word, namedClass: C_LOCALE.namedClass };
  const cflags = REG_PERL | (settings.ignoreCase ? REG_ICASE : 0);
  // Alone first, so that a fault is shown in the pattern as it was given.
  explaining(source, () => compile(source, cflags, locale));
  const [before, after] = settings.wholeLines
    ? ["^(?:", ")$"]
    : settings.wholeWords
      ? ["(?<!\\w)(?:", ")(?!\\w)"]
      : ["", ""];
  const whole = Buffer.concat([Buffer.from(`(?-s)${before}`), source, Buffer.from(after)]);
  return explaining(whole, () => compile(whole, cflags, locale));
}

/** Gives a `PatternError` from `parse` its message and a caret. */
function explaining<T>(source: Buffer, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new Error(
      describeBadPattern(source.toString(), error.message, source.toString("utf8", 0, error.offset).length),
    );
  }
}

/** `root` with what `-x` or `-w` asks for on both sides. */
function bounded(root: Node, { wholeLines, wholeWords }: Settings): Node {
  if (wholeLines) return concat([anchorNode("text-start", false), root, anchorNode("text-end", false)]);
  if (!wholeWords) return root;
  const noWordBefore = assert(defineAssertion((before) => before !== Context.Word));
  return concat([noWordBefore, root, assert(defineAssertion((_, after) => after !== Context.Word))]);
}

function withoutGroups(root: Node): Node {
  if (!(root.holds & Holds.Group)) return root;
  return fold<Node>(root, (node, children) => (node.kind === "group" ? children[0] : withChildren(node, children)));
}

/** Each pattern counts its groups from 1, so those of a later one move up. */
function renumbered(root: Node, shift: number): Node {
  return fold<Node>(root, (node, children) => {
    if (node.kind === "group") return group(node.value + shift, children[0]);
    return node.kind === "backref"
      ? backref(node.value.group + shift, node.value.foldCase)
      : withChildren(node, children);
  });
}
