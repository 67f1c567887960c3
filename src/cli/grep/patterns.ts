import { compile } from "../../api/posix/compile.js";
import { REG_ICASE, REG_PCRE } from "../../api/posix/constants.js";
import { DOLLAR_END_ONLY } from "../../api/posix/internal-flags.js";
import { CharSet } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import { Matcher } from "../../meta/matcher.js";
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
  withChildren,
} from "../../syntax/ast.js";
import { ErrorCode, errorMessage, PatternError } from "../../syntax/errors.js";
import { MAX_SIZE } from "../../syntax/limits.js";
import { readSettings } from "../../syntax/perl/settings.js";
import { anchorNode } from "../../syntax/posix/anchors.js";
import { type Dialect, Option, Syntax } from "../../syntax/posix/dialect.js";
import type { Observer } from "../../syntax/posix/observer.js";
import { parsePosix } from "../../syntax/posix/parser.js";
import { describeBadPattern } from "../bad-pattern.js";
import { describeError } from "../exit.js";
import { type Rule, rulesOf } from "./pattern-list.js";
import type { Settings } from "./settings.js";

/** GNU grep is more lenient than `regcomp`: it takes `a**` in a BRE, and `*a` and `a{` in an ERE. */
const BASIC = Syntax.Basic & ~Syntax.ContextInvalidDup;
const EXTENDED = (Syntax.Extended | Syntax.InvalidIntervalOrdinary) & ~Syntax.ContextInvalidOps;

/** GNU grep takes a list for a class that lacks its brackets if it is plain characters between two colons. */
const REFUSES_BARE_CLASS: Observer = {
  part(part) {
    if (part.kind !== "bracket") return;
    const characters = part.members.map((member) => (member.kind === "character" ? member.name : undefined));
    if (characters[0] !== ":" || characters.at(-1) !== ":" || characters.includes(undefined)) return;
    if (characters.some((name) => name !== ":"))
      throw new Error("character class syntax is [[:space:]], not [:space:]");
  },
  atom() {},
  unportable() {},
};

/** All the patterns as one, for a subject of one line. */
export function compilePatterns(settings: Settings, locale: Locale): Matcher {
  const rules = rulesOf(settings.patterns ?? []);
  if (settings.syntax === "perl" && rules.length > 0) return compilePerl(rules, settings, locale);

  const dialect = dialectOf(settings, locale);
  const branches: Node[] = [];
  const errors: unknown[] = [];
  let groupCount = 0;
  for (const rule of rules) {
    const observer = rule.source.includes(":]") ? REFUSES_BARE_CLASS : undefined;
    try {
      const parsed = explaining(rule, () => parsePosix(rule.source, { ...dialect, observer }));
      const refersBack = (parsed.root.holds & Holds.Backref) !== 0;
      branches.push(refersBack ? renumbered(parsed.root, groupCount) : withoutGroups(parsed.root));
      if (refersBack) groupCount += parsed.groupCount;
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw new AggregateError(errors);
  const root = bounded(branches.length === 0 ? chars(CharSet.EMPTY) : alternation(branches), settings);
  if (root.size > MAX_SIZE) throw new Error(errorMessage(ErrorCode.Size));
  return new Matcher({
    root,
    groupCount,
    rule: "posix",
    encoding: locale.encoding,
    word: locale.word,
    separators: CharSet.EMPTY,
  });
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

function compilePerl([rule, ...others]: Rule[], settings: Settings, locale: Locale): Matcher {
  if (others.length > 0) throw new Error("the -P option only supports a single pattern");
  const cflags = REG_PCRE | DOLLAR_END_ONLY | (settings.ignoreCase ? REG_ICASE : 0);
  const { source } = rule;
  // Alone first, so that a fault is shown in the pattern as it was given.
  const alone = explaining(rule, () => compile(source, cflags, locale));
  if (!settings.wholeLines && !settings.wholeWords) return alone;
  const [before, after] = settings.wholeLines ? ["^(?:", "\\E)$"] : ["(?<!\\w)(?:", "\\E)(?!\\w)"];
  // Settings such as (*UCP) can stand only at the very start.
  const start = readSettings(source.toString("latin1")).ends.at(-1) ?? 0;
  const whole = Buffer.concat([
    source.subarray(0, start),
    Buffer.from(before),
    source.subarray(start),
    Buffer.from(after),
  ]);
  return explaining({ ...rule, source: whole }, () => compile(whole, cflags, locale));
}

/** Gives a fault in a rule its file and line, a caret, and its cause. */
function explaining<T>({ source, place }: Rule, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    let message = describeError(error);
    if (error instanceof PatternError) {
      const offset = source.toString("utf8", 0, error.offset).length;
      message = describeBadPattern(source.toString(), error.message, offset, error.detail);
    }
    throw new Error(place === undefined ? message : `${place}: ${message}`);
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
