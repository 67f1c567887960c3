/** Boost's syntax options, with its numbers. Bits 8 to 13 mean one thing with `Basic` and another without. */
export const enum Option {
  Basic = 1,
  Literal = 2,

  NoBackrefs = 1 << 8,
  NoPerl = 1 << 9,
  NoModM = 1 << 10,
  ModX = 1 << 11,
  ModS = 1 << 12,
  NoModS = 1 << 13,

  NoClasses = 1 << 8,
  NoIntervals = 1 << 9,
  EscapedPlusQuery = 1 << 10,
  EscapedBar = 1 << 11,
  Emacs = 1 << 12,

  NoEscapeInLists = 1 << 16,
  NewlineAlt = 1 << 17,
  NoExcept = 1 << 18,
  Failbit = 1 << 19,
  IgnoreCase = 1 << 20,
  Collate = 1 << 21,
  NoSubs = 1 << 22,
  SaveLocations = 1 << 23,
  NoEmpty = 1 << 24,
}

/** The flags that only the `regbase` of 2001 had. They take bits that `Option` leaves free. */
export const enum OldOption {
  EscapeInLists = 1 << 2,
  Classes = 1 << 3,
  Intervals = 1 << 4,
  LimitedOperators = 1 << 5,
  EscapedBraces = 1 << 6,
  EscapedParens = 1 << 7,
  Backrefs = 1 << 14,
  UseExcept = 1 << 15,
  NoCollate = 1 << 25,
  Any = 0b11111100 | Backrefs | UseExcept | NoCollate,
}
