import { ErrorType } from "../../syntax/boost/errors.js";
import { OldOption, Option } from "../../syntax/boost/options.js";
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
  error_ok: ErrorType.Ok,
  error_no_match: ErrorType.NoMatch,
  error_bad_pattern: ErrorType.BadPattern,
  error_collate: ErrorType.Collate,
  error_ctype: ErrorType.CharacterClass,
  error_escape: ErrorType.Escape,
  error_backref: ErrorType.Backref,
  error_brack: ErrorType.Bracket,
  error_paren: ErrorType.Paren,
  error_brace: ErrorType.Brace,
  error_badbrace: ErrorType.BadBrace,
  error_range: ErrorType.Range,
  error_space: ErrorType.Space,
  error_badrepeat: ErrorType.BadRepeat,
  error_end: ErrorType.End,
  error_size: ErrorType.Size,
  error_right_paren: ErrorType.RightParen,
  error_empty: ErrorType.Empty,
  error_complexity: ErrorType.Complexity,
  error_stack: ErrorType.Stack,
  error_perl_extension: ErrorType.PerlExtension,
  error_unknown: ErrorType.Unknown,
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
