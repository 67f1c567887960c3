// All the numbers that TypeScript and the addon exchange. `npm run generate:native` writes native/layout.h from them.

export const enum Layout {
  /** An addon that was compiled with another number is not loaded. Raise it whenever this file changes. */
  Version = 9,
}

/** Arguments and results pass through one shared array: as arguments they would cost more than a short search. */
export const enum Register {
  /** Where the addon keeps the pattern, and which of the patterns that have had that place it is. */
  Index,
  Serial,
  /** A `Mode` or a `LineMode`. For a compilation, its `cflags` or `LiteralFlag`s. */
  Mode,
  From,
  End,
  Status,
  /** How far the search read. */
  Reach,
  /** The `Engine`s that ran. */
  Engines,
  /** How many pairs of offsets are wanted for each match. */
  Wanted,
  /** How many matches, lines or members of a set were found. To compile literals, how many of them are sure. */
  Count,
  CacheSize,
  Tier,
  /** `Source` bits. */
  Source,
  GroupCount,
  MinLength,
  /** The most threads for a search of all matches or of lines. */
  Threads,
  /** How many lines were searched, and how many of them are undecided. */
  LineCount,
  Undecided,
  /** The rest of the array takes offsets. */
  Slots = 20,
}

export const enum Limit {
  /** A pattern that needs more slots is declined. */
  Slots = 2048,
}

/** The first three are those of `Outcome`. */
export const enum Status {
  Match,
  NoMatch,
  GaveUp,
  /** The addon no longer has the pattern. Nothing was searched. */
  Missing,
  /** It no longer has the held string. */
  NotHeld,
}

/** What a search is asked, as bits. */
export const enum Mode {
  /** Three `BoundaryFlag`s for the start of the text, then three for its end. */
  Boundaries = 63,
  /** The match starts where the search does. */
  Anchored = 64,
  /** The match covers all the text that is searched. */
  Full = 128,
  /** Yes or no, which is `MatchKind.Any`. After a yes, slot 1 is the end of some match. */
  Exists = 0,
  /** The span that the pattern's rule prefers: `MatchKind.Longest` for POSIX's, and `MatchKind.First` for Perl's. */
  Span = 256,
  /** That span, and all its groups. */
  Groups = 512,
  /** With `Span` or `Groups`: the longest of the leftmost matches, whatever the rule. */
  Longest = 1024,
  /** With `Span` or `Groups`: the shortest of them. */
  Shortest = 2048,
  /** For the members of a set: give up when the cache is full, where otherwise it would be cleared. */
  Impatient = 4096,
  /** The addon keeps its copy of this string for later searches. Only `NativePattern` sets it. */
  Hold = 8192,
}

/**
 * What a search of lines is asked, as bits. Its answer has a record for each line: the number, the start, the end, and
 * the pairs of offsets that are wanted. A line that the addon leaves undecided has the complement of its number.
 */
export const enum LineMode {
  /** NUL ends a line, and not a line feed. */
  Nul = 1,
  /** A carriage return before the line feed is no part of the line. */
  Crlf = 2,
  Invert = 4,
  /** The lines' numbers and their count may be left wrong, which saves counting those that are passed over. */
  Unnumbered = 8,
}

export const enum LineRecord {
  Number,
  Start,
  End,
  Groups,
}

/**
 * Literals are compiled from a list in which a line feed ends each. Those after the sure ones stand for characters that
 * the addon cannot compare, and leave a line that holds one undecided.
 */
export const enum LiteralFlag {
  /** For the letters of ASCII. */
  IgnoresCase = 1,
  /** In a search of lines, a literal counts only between characters that are not of a word, or only as the whole line. */
  WholeWords = 2,
  WholeLines = 4,
}

/** The slots that describe a block of a file: the first six are given, and the rest are found. */
export const enum Block {
  /** Which of the reader's places takes it. */
  Place,
  /** Where it goes in the reader's buffer, and the most bytes to read. */
  Start,
  Room,
  /** The lines that end in so many of its first bytes are not searched. */
  Overlap,
  /** Its offset in the file. A number of 64 bits takes two slots, the low half first. */
  Offset,
  Length = 6,
  /** The lines that were searched: the others that it holds whole. */
  LinesStart,
  LinesEnd,
  HasNul,
  Device,
  Inode = 12,
  FileSize = 14,
  /** The records of its lines follow, if they fit. */
  Records = 16,
}

export const enum ReaderLimit {
  Places = 256,
}

/** The addon copies a string a window at a time. These are in units. */
export const enum Window {
  /** Up to this length, the first window is all that is searched. */
  Short = 1024,
  /** Otherwise it has this length, and starts `Context` before the search does. */
  First = 256,
  Context = 8,
}

export const enum Source {
  /** The locale of a pattern's text is C.UTF-8, and not C. */
  Utf8 = 1,
  /** The addon had this pattern before, and dropped it to save memory. */
  Evicted = 2,
  /** A compilation answers with these: only the backtracking machine can run it, and it has PCRE2's `$` or `\Z`. */
  Irregular = 4,
  FinalNewline = 8,
}

/** Tests force a tier. None changes an answer, and those that are forced read strings through very small windows. */
export const enum Tier {
  /** Each engine takes over once it pays. */
  Adaptive,
  /** The bounded backtracker, with many more steps. */
  Backtracker,
  /** The lazy DFAs and the two-pass submatcher alone. */
  LazyDfa,
  /** The same behind the required literal and a planned prefilter. */
  Prefilter,
  /** Tagged DFAs and the find-all scan, without prefilters. */
  Tdfa,
  /** Tagged DFAs behind prefilters, skipping every run with vectors. */
  AcceleratedTdfa,
  /** Not forced: for one of many patterns that take turns, whose tables would miss the processor's cache. */
  Compact,
}

export const enum Engine {
  Literal = 1,
  Backtracker = 2,
  Prefilter = 4,
  LazyDfa = 8,
  ReverseDfa = 16,
  Tdfa = 32,
  TwoPass = 64,
  FindAllScan = 128,
  LineDfa = 256,
  LineStreams = 512,
  MultiLiteral = 1024,
  Threads = 2048,
  LineTdfa = 4096,
  Machine = 8192,
  Comparison = 16384,
  Gaps = 32768,
  DeadEnds = 65536,
  AdjacentMatches = 131072,
}

/**
 * A tree is an `Int32Array`: this header, the byte table if there is one, the sets, the assertions, and then the nodes,
 * each after its children. A set is four words of ASCII, a number of ranges or -1 if only JavaScript can tell its other
 * members, and the ends of those ranges. An assertion is the sixteen rows of its table.
 */
export const enum TreeHeader {
  GroupCount,
  IsPosix,
  JoinsSurrogates,
  HasByteTable,
  SetCount,
  AssertionCount,
  /** Indexes of sets. */
  WordSet,
  SeparatorSet,
  Size,
}

/** A node is its tag and one operand. */
export const enum TreeTag {
  /** The operand is a code point. */
  Char,
  /** An index. */
  Set,
  Assert,
  Accept,
  /** The number of children. */
  Concat,
  Alternation,
  /** Its number. */
  Group,
  /** The minimum. One more word follows: the maximum, or -1. */
  Repeat,
  MinimalRepeat,
  /** How many characters back it starts. */
  Look,
  NegativeLook,
  /** Nothing. */
  Atomic,
  /** The number of a group that it does not stand in. */
  Reference,
}
