import type { Rule } from "../ast.js";
import { OldOption, Option } from "./options.js";

/** How an operator is written. */
export const enum Spelling {
  Absent,
  Plain,
  Escaped,
}

/** The settings that `(?imsx)` and its kin can change. With neither `DotAll` nor `DotLine`, a match flag decides about `.`. */
export const enum Mode {
  IgnoreCase = 1,
  Multiline = 2,
  DotAll = 4,
  DotLine = 8,
  FreeSpacing = 16,
  /** `(?xx)`. */
  FreeSpacingInSets = 32,
  /** Only named groups capture. */
  NoAutoCapture = 64,
  DuplicateNames = 128,
  Ungreedy = 256,
}

/** What a backslash can introduce, besides operators and back-references. Each but `Emacs` includes those before it. */
export const enum Escapes {
  None,
  Emacs,
  Extended,
  Perl,
}

/** Where the three readings of Perl's syntax part. docs/perl.md has an example of each difference. */
export interface Flavor {
  /**
   * Boost 1.74's own reading, where that is neither Perl's nor PCRE2's: its numbers, sets, references and verbs, what it
   * refuses, and the offsets of its errors. The backtracker then follows Boost too.
   */
  readonly copiesBoost: boolean;
  /** It takes what Boost has and PCRE2 refuses, such as `\<`, `\l`, `[[.ch.]]`, unknown escapes and any group name. */
  readonly hasBoostExtensions: boolean;
  /** Even outside multiline mode, `$` holds before a newline that ends the text. */
  readonly dollarBeforeFinalNewline: boolean;
  /** In multiline mode, `^` holds after a newline that ends the text. */
  readonly caretAfterFinalNewline: boolean;
}

export const FLAVORS: Readonly<Record<"boost" | "perl" | "pcre", Flavor>> = {
  boost: { copiesBoost: true, hasBoostExtensions: true, dollarBeforeFinalNewline: false, caretAfterFinalNewline: true },
  perl: { copiesBoost: false, hasBoostExtensions: true, dollarBeforeFinalNewline: false, caretAfterFinalNewline: true },
  pcre: {
    copiesBoost: false,
    hasBoostExtensions: false,
    dollarBeforeFinalNewline: true,
    caretAfterFinalNewline: false,
  },
};

/** One syntax, feature by feature. */
export interface Dialect extends Flavor {
  readonly isLiteral: boolean;
  /** A repetition with nothing before it is a character, and so on: the rules of a basic expression. */
  readonly isBasic: boolean;
  readonly parens: Spelling;
  readonly braces: Spelling;
  readonly bar: Spelling;
  readonly plainPlusQuery: boolean;
  readonly escapedPlusQuery: boolean;
  readonly escapes: Escapes;
  /** `(?…)`, `(*…)` and lazy repetitions. */
  readonly hasExtensions: boolean;
  /** Possessive repetitions, free spacing, and braces that are characters when they hold no count. */
  readonly isPerl: boolean;
  readonly hasBackrefs: boolean;
  readonly hasClasses: boolean;
  readonly escapesInLists: boolean;
  readonly newlineAlternates: boolean;
  readonly allowsEmpty: boolean;
  readonly collates: boolean;
  readonly marksGroups: boolean;
  /** JavaScript's `\u00e9` and `\u{1F600}`. */
  readonly hasUnicodeEscapes: boolean;
  readonly mode: number;
  /** The rule that applies unless a match flag names the other. */
  readonly rule: Rule;
}

/** The syntax that Boost's options select. */
export function dialectOf(options: number): Dialect {
  const has = (option: Option): boolean => (options & option) !== 0;
  const isLiteral = has(Option.Literal);
  const isBasic = has(Option.Basic);
  const isEmacs = isBasic && has(Option.Emacs);
  const isPerl = !isBasic && !isLiteral && !has(Option.NoPerl);
  let mode = has(Option.IgnoreCase) ? Mode.IgnoreCase : 0;
  if (isBasic || !has(Option.NoModM)) mode |= Mode.Multiline;
  if (isPerl && has(Option.ModX)) mode |= Mode.FreeSpacing;
  if (has(Option.NoModS)) mode |= Mode.DotLine;
  else if (has(Option.ModS)) mode |= Mode.DotAll;
  const escapedUnless = (absent: boolean): Spelling => (absent ? Spelling.Absent : Spelling.Escaped);
  return {
    hasUnicodeEscapes: false,
    isLiteral,
    isBasic,
    parens: isBasic ? Spelling.Escaped : Spelling.Plain,
    braces: isBasic ? escapedUnless(has(Option.NoIntervals)) : Spelling.Plain,
    bar: isBasic ? escapedUnless(!has(Option.EscapedBar)) : Spelling.Plain,
    plainPlusQuery: !isBasic || isEmacs,
    escapedPlusQuery: isBasic && has(Option.EscapedPlusQuery),
    escapes: isPerl ? Escapes.Perl : isEmacs ? Escapes.Emacs : isBasic ? Escapes.None : Escapes.Extended,
    hasExtensions: isPerl || isEmacs,
    isPerl,
    hasBackrefs: isBasic || !has(Option.NoBackrefs),
    hasClasses: !isBasic || !has(Option.NoClasses),
    escapesInLists: !has(Option.NoEscapeInLists),
    newlineAlternates: has(Option.NewlineAlt),
    allowsEmpty: !isBasic && !isLiteral && !has(Option.NoEmpty),
    collates: has(Option.Collate),
    marksGroups: !has(Option.NoSubs),
    mode,
    rule: isPerl || isEmacs || isLiteral ? "first" : "posix",
    // V8 is many times slower to build an object that starts with a spread.
    ...FLAVORS.boost,
  };
}

/** The flags of 2001, when every syntax had the escapes and extensions, and each operator was switched by itself. */
export function oldDialectOf(options: number): Dialect {
  const has = (option: Option | OldOption): boolean => (options & option) !== 0;
  const spelled = (present: boolean, escaped: boolean): Spelling =>
    present ? (escaped ? Spelling.Escaped : Spelling.Plain) : Spelling.Absent;
  const isBasic = has(OldOption.EscapedParens);
  const isFull = !has(OldOption.LimitedOperators);
  const isPerl = !isBasic && has(OldOption.EscapeInLists) && has(OldOption.NoCollate);
  return {
    ...dialectOf(options & ~(Option.NoModM | Option.ModX)),
    isBasic,
    parens: spelled(true, isBasic),
    braces: spelled(has(OldOption.Intervals), has(OldOption.EscapedBraces)),
    bar: spelled(isFull, has(Option.EscapedBar)),
    plainPlusQuery: isFull && !has(Option.EscapedPlusQuery),
    escapedPlusQuery: isFull && has(Option.EscapedPlusQuery),
    escapes: isPerl ? Escapes.Perl : Escapes.Extended,
    hasExtensions: isFull,
    isPerl,
    hasBackrefs: has(OldOption.Backrefs),
    hasClasses: has(OldOption.Classes),
    escapesInLists: has(OldOption.EscapeInLists),
    collates: !has(OldOption.NoCollate),
    rule: isPerl || (isBasic && isFull) ? "first" : "posix",
  };
}

/** What the caller, rather than the syntax, says about the text. Each combination is a pattern of its own. */
export const enum Reading {
  DotNotNewline = 1,
  DotNotNull = 2,
  /** `^` and `$` ignore the line ends inside the text. */
  SingleLine = 4,
  /** The searched range starts after the start of the text, and assertions can see the character before it. */
  AfterContext = 8,
  /** Lines end as in POSIX, at LF alone. */
  PosixLines = 16,
  /** Escapes give values of a signed `char`. */
  NarrowEscapes = 32,
  /** The text is in an encoding that has Unicode's line ends and combining marks. */
  Wide = 64,
}
