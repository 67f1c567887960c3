import { ErrorCode } from "../../syntax/errors.js";
import { OldOption, Option } from "../../syntax/perl/options.js";
import * as matchFlags from "./match-flags.js";

export type syntax_option_type = number;
export type error_type = number;

function constants<T extends Record<string, number>>(values: T): { readonly [K in keyof T]: number } {
  return Object.freeze(values);
}

const BASIC = Option.Basic | Option.Collate | Option.NoEscapeInLists;
const AWK = Option.NoBackrefs | Option.Collate | Option.NoPerl;
const EXTENDED = AWK | Option.NoEscapeInLists;

export const SYNTAX_OPTIONS = constants({
  perl: 0,
  normal: 0,
  ECMAScript: 0,
  JavaScript: 0,
  JScript: 0,
  extended: EXTENDED,
  awk: AWK,
  egrep: EXTENDED | Option.NewlineAlt,
  basic: BASIC,
  sed: BASIC,
  grep: BASIC | Option.NewlineAlt,
  emacs: Option.Basic | Option.Collate | Option.Emacs | Option.EscapedBar,
  literal: Option.Literal,
  icase: Option.IgnoreCase,
  nosubs: Option.NoSubs,
  optimize: 0,
  collate: Option.Collate,
  nocollate: 0,
  newline_alt: Option.NewlineAlt,
  no_except: Option.NoExcept,
  failbit: Option.Failbit,
  no_escape_in_lists: Option.NoEscapeInLists,
  no_empty_expressions: Option.NoEmpty,
  save_subexpression_location: Option.SaveLocations,
  no_mod_m: Option.NoModM,
  mod_s: Option.ModS,
  no_mod_s: Option.NoModS,
  mod_x: Option.ModX,
  no_bk_refs: Option.NoBackrefs,
  no_perl_ex: Option.NoPerl,
  no_char_classes: Option.NoClasses,
  no_intervals: Option.NoIntervals,
  bk_plus_qm: Option.EscapedPlusQuery,
  bk_vbar: Option.EscapedBar,
  emacs_ex: Option.Emacs,
});

/** Every syntax option, match flag, format flag and error code. */
export const regex_constants = constants({
  ...SYNTAX_OPTIONS,
  ...matchFlags,
  error_ok: ErrorCode.None,
  error_no_match: ErrorCode.NoMatch,
  error_bad_pattern: ErrorCode.BadPattern,
  error_collate: ErrorCode.Collate,
  error_ctype: ErrorCode.CharacterClass,
  error_escape: ErrorCode.Escape,
  error_backref: ErrorCode.Backref,
  error_brack: ErrorCode.Bracket,
  error_paren: ErrorCode.Paren,
  error_brace: ErrorCode.Brace,
  error_badbrace: ErrorCode.BadBrace,
  error_range: ErrorCode.Range,
  error_space: ErrorCode.Space,
  error_badrepeat: ErrorCode.BadRepeat,
  error_end: ErrorCode.End,
  error_size: ErrorCode.Size,
  error_right_paren: ErrorCode.RightParen,
  error_empty: ErrorCode.Empty,
  error_complexity: ErrorCode.Complexity,
  error_stack: ErrorCode.Stack,
  error_perl_extension: ErrorCode.PerlExtension,
  error_unknown: ErrorCode.Unknown,
});

const OLD_EXTENDED = OldOption.Classes | OldOption.Intervals | OldOption.Backrefs;
const OLD_BACKSLASHED = OldOption.EscapedBraces | OldOption.EscapedParens;
const OLD_BASIC = OLD_EXTENDED | OldOption.LimitedOperators | OLD_BACKSLASHED;
const OLD_NORMAL = OLD_EXTENDED | OldOption.EscapeInLists | OldOption.NoCollate;

/** The flags of 2001, which `reg_expression` takes. Each switches a feature on. */
export const regbase = constants({
  ...SYNTAX_OPTIONS,
  escape_in_lists: OldOption.EscapeInLists,
  char_classes: OldOption.Classes,
  intervals: OldOption.Intervals,
  limited_ops: OldOption.LimitedOperators,
  bk_braces: OldOption.EscapedBraces,
  bk_parens: OldOption.EscapedParens,
  bk_refs: OldOption.Backrefs,
  use_except: OldOption.UseExcept,
  nocollate: OldOption.NoCollate,
  perl: OLD_NORMAL,
  normal: OLD_NORMAL,
  ECMAScript: OLD_NORMAL,
  JavaScript: OLD_NORMAL,
  JScript: OLD_NORMAL,
  extended: OLD_EXTENDED,
  awk: OLD_EXTENDED | OldOption.EscapeInLists,
  egrep: OLD_EXTENDED | Option.NewlineAlt,
  basic: OLD_BASIC,
  sed: OLD_BASIC,
  grep: OLD_BASIC | Option.NewlineAlt,
  emacs: OLD_BACKSLASHED | OldOption.Backrefs | Option.EscapedBar,
});
