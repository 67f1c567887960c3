import type { Locale } from "../../charset/locale.js";
import type { Observer } from "./observer.js";

/** GNU's `RE_*` syntax bits, with their values. BRE, ERE and every GNU preset are sums of these. */
export const enum Syntax {
  BackslashEscapeInLists = 1 << 0,
  BackslashPlusQuestion = 1 << 1,
  CharClasses = 1 << 2,
  ContextIndependentAnchors = 1 << 3,
  ContextIndependentOps = 1 << 4,
  ContextInvalidOps = 1 << 5,
  DotNewline = 1 << 6,
  DotNotNull = 1 << 7,
  HatListsNotNewline = 1 << 8,
  Intervals = 1 << 9,
  LimitedOps = 1 << 10,
  NewlineAlternates = 1 << 11,
  BareBraces = 1 << 12,
  BareParens = 1 << 13,
  NoBackrefs = 1 << 14,
  BareBar = 1 << 15,
  NoEmptyRanges = 1 << 16,
  UnmatchedRightParenOrdinary = 1 << 17,
  NoPosixBacktracking = 1 << 18,
  NoGnuOps = 1 << 19,
  Debug = 1 << 20,
  InvalidIntervalOrdinary = 1 << 21,
  IgnoreCase = 1 << 22,
  CaretAnchorsHere = 1 << 23,
  ContextInvalidDup = 1 << 24,
  NoSub = 1 << 25,

  Common = CharClasses | DotNewline | Intervals | NoEmptyRanges,
  Bare = BareBraces | BareParens | BareBar | UnmatchedRightParenOrdinary,
  Basic = Common | BackslashPlusQuestion | ContextInvalidDup,
  Extended = Common | Bare | ContextIndependentAnchors | ContextIndependentOps | ContextInvalidOps,
}

/** The settings that GNU has no syntax bit for. */
export const enum Option {
  /** No character is special. */
  Literal = 1 << 0,
  /** `^` and `$` also hold next to a newline. */
  LineAnchors = 1 << 1,
  /** A `?` after a repetition makes it minimal. */
  MinimalSuffix = 1 << 2,
  /** Repetitions are minimal, and that `?` makes them greedy. */
  MinimalByDefault = 1 << 3,
  /** Whatever is `Unportable` is an error. */
  Strict = 1 << 4,
  /** Nothing beyond glibc 2.36, and its error codes where ours differ. */
  Glibc = 1 << 5,
  /** Ranges go by code point. */
  NoCollate = 1 << 6,
  /** awk's escapes, as gawk reads them: `\a`, `\033`, `\x1b` and `\y`. */
  AwkEscapes = 1 << 7,
  /** macOS's additions: `\a`, `\e`, `\x`, `\Q…\E` and, with bare parentheses, `(?`. */
  Enhanced = 1 << 8,
  /** With `Enhanced`: TRE's own reading, which lacks GNU's text anchors and lets a repetition repeat nothing. */
  Tre = 1 << 9,
  /** With `AwkEscapes`: none of them is an operator. */
  PlainAwkEscapes = 1 << 10,
}

/** How to read a pattern. */
export interface Dialect {
  /** `Syntax` bits. */
  readonly syntax: number;
  /** `Option` bits. */
  readonly options: number;
  readonly locale: Locale;
  readonly observer: Observer | undefined;
}
