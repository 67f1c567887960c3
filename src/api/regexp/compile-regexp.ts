/** From the arguments of `new PosixRegExp` to a matcher. */
import { CharSet } from "../../charset/char-set.js";
import { copyOf } from "../../charset/copy-string.js";
import type { Locale } from "../../charset/locale.js";
import { Matcher } from "../../meta/matcher.js";
import { Context, defineAssertion, isBoundary } from "../../syntax/assertion.js";
import { assert, fold, type Node, type Pattern, withChildren } from "../../syntax/ast.js";
import { PatternError } from "../../syntax/errors.js";
import { checkFlags, typeName } from "../posix/arguments.js";
import { compile } from "../posix/compile.js";
import {
  REG_DOTALL,
  REG_ESCAPE_IN_LISTS,
  REG_EXTENDED,
  REG_GLIBC,
  REG_ICASE,
  REG_LINEAR,
  REG_MINIMAL,
  REG_NEWLINE,
  REG_NOCOLLATE,
  REG_NOSPEC,
  REG_PCRE,
  REG_PERLEX,
  REG_POSIX,
} from "../posix/constants.js";
import { type GroupNames, groupNamesOf, JS_UNICODE_ESCAPES } from "../posix/internal-flags.js";
import { type CompileOptions, checkLimit, checkOptions, localeIn } from "../posix/options.js";
import { regexErrorOf } from "../posix/regex-error.js";
import { sharedMatcher } from "../posix/shared-regex.js";
import { withRegExpCasing } from "./casing.js";
import { cflagsFor, sortedFlags } from "./flags.js";
import { translate } from "./translate.js";

export interface PosixRegExpOptions extends CompileOptions {
  /** `REG_*` flags to add to those that the letters stand for. */
  readonly cflags?: number;
}

export interface Settings {
  readonly cflags: number;
  readonly locale: Locale;
  readonly budget: number | undefined;
}

export interface Compiled extends Settings {
  readonly source: string;
  readonly flags: string;
  /** The source came from a built-in `RegExp`, and has the meaning that it has there. */
  readonly isJavaScript: boolean;
  readonly matcher: Matcher;
  readonly names: GroupNames | undefined;
}

/** Flags that say how to read the source, and so overrule where it came from. */
const OWN_READING = REG_NOSPEC | REG_GLIBC | REG_POSIX | REG_MINIMAL;

export function settingsFrom(options: PosixRegExpOptions = {}): Settings {
  checkOptions(options);
  const { cflags = 0 } = options;
  checkFlags("cflags", cflags);
  return { cflags, locale: localeIn(options), budget: checkLimit("budget", options.budget) };
}

/** `model` is what `given` has compiled, if it is a `PosixRegExp`. Throws a `RegexError` for a bad pattern. */
export function compileRegExp(
  given: string | RegExp,
  letters: string | undefined,
  settings: Settings,
  model: Compiled | undefined,
): Compiled {
  const text = typeof given === "string" ? given : given?.source;
  if (typeof text !== "string") throw new TypeError(`source must be a string, not ${typeName(given)}`);
  const unsorted = letters === undefined ? (typeof given === "string" ? "" : given.flags) : letters;
  if (typeof unsorted !== "string") throw new TypeError(`flags must be a string of letters, not ${typeName(unsorted)}`);
  const flags = sortedFlags(unsorted);
  const source = copyOf(text);
  const cflags = cflagsFor(flags) | settings.cflags;
  const locale = flags.includes("i") ? withRegExpCasing(settings.locale, flags.includes("u")) : settings.locale;
  const isBuiltIn = typeof given !== "string" && Object.prototype.toString.call(given) === "[object RegExp]";
  const isJavaScript = (model?.isJavaScript ?? isBuiltIn) && (cflags & (REG_EXTENDED | OWN_READING)) === REG_EXTENDED;
  try {
    const { matcher, names } = isJavaScript
      ? fromJavaScript(source, cflags, locale, flags)
      : fromOurSyntax(source, cflags, locale);
    const { budget } = settings;
    return { cflags: settings.cflags, locale: settings.locale, budget, source, flags, isJavaScript, matcher, names };
  } catch (error) {
    throw error instanceof PatternError ? regexErrorOf(error) : error;
  }
}

/** A text that differs between any two patterns that may match differently. */
export function identityOf({ source, flags, cflags, locale, isJavaScript }: Compiled): string {
  return `/${source}/${flags} (cflags ${cflags}, ${locale.name}${isJavaScript ? ", from a RegExp" : ""})`;
}

type Built = Pick<Compiled, "matcher" | "names">;

function fromOurSyntax(source: string, cflags: number, locale: Locale): Built {
  const matcher = sharedMatcher(source, cflags & REG_PERLEX ? cflags | JS_UNICODE_ESCAPES : cflags, locale);
  return { matcher, names: groupNamesOf(matcher.pattern) };
}

function fromJavaScript(source: string, cflags: number, locale: Locale, letters: string): Built {
  const flags = letters + (cflags & REG_NEWLINE ? "m" : "") + (cflags & REG_DOTALL ? "s" : "");
  const toPcre = (cflags & REG_PERLEX) !== 0;
  const { text, names, word } = translate(source, cflags & REG_ICASE ? `${flags}i` : flags, toPcre);
  const syntax = toPcre ? REG_PCRE : REG_EXTENDED | REG_ESCAPE_IN_LISTS | REG_NOCOLLATE;
  let matcher: Matcher;
  try {
    matcher = compile(text, syntax | (cflags & (REG_ICASE | REG_LINEAR)), {
      ...locale,
      word: CharSet.fromRanges(word),
    });
  } catch (error) {
    // Its offset is one in the translation.
    throw error instanceof PatternError ? new PatternError(error.code, 0, error.detail) : error;
  }
  if (!toPcre && flags.includes("m")) matcher = new Matcher(withLineAnchors(matcher.pattern));
  return { matcher, names: names.size > 0 ? names : undefined };
}

/** In JavaScript, CR, U+2028 and U+2029 end a line too. */
function withLineAnchors(pattern: Pattern): Pattern {
  const endsLine = (context: Context): boolean =>
    isBoundary(context) || (context !== Context.Other && context !== Context.Word);
  const lineStart = assert(defineAssertion((before) => endsLine(before)));
  const lineEnd = assert(defineAssertion((_, after) => endsLine(after)));
  const root = fold<Node>(pattern.root, (node, children) => {
    if (node.kind !== "assert") return withChildren(node, children);
    return node.value.onlyAtStart ? lineStart : node.value.onlyAtEnd ? lineEnd : node;
  });
  return { ...pattern, root, separators: CharSet.fromRanges([0x2028, 0x2029]) };
}
