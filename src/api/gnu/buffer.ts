import { Regex } from "../../meta/regex.js";
import { BoundaryFlag, Context } from "../../syntax/assertion.js";
import { REG_EXTENDED, REG_ICASE, REG_NEWLINE, REG_NOSUB } from "../posix/constants.js";
import { cflagsOf, install, RESET, regex_t, type regoff_t } from "../posix/regex-t.js";
import {
  RE_DOT_NEWLINE,
  RE_HAT_LISTS_NOT_NEWLINE,
  RE_ICASE,
  RE_SYNTAX_POSIX_BASIC,
  RE_SYNTAX_POSIX_EXTENDED,
  REGS_UNALLOCATED,
} from "./constants.js";
import { re_compile_fastmap } from "./fastmap.js";
import { withNeighbours } from "./neighbours.js";

/** A bit field of C. It may be set to a boolean. */
export type Bit = number | boolean;

/** A `regex_t` with the fields that GNU's calls read. `regexec` and `regfree` take it too. */
export class re_pattern_buffer extends regex_t {
  /** Set before compiling: 256 entries that replace each byte of the pattern and of the subject. */
  translate: ArrayLike<number> | null = null;
  /** 256 entries that `re_compile_fastmap` sets to 1 for each byte that can start a match. */
  fastmap: Uint8Array | null = null;
  fastmap_accurate: Bit = 0;
  /** Set with the fastmap: whether a match can be empty. */
  can_be_null: Bit = 0;
  /** The syntax that the pattern was compiled in. */
  syntax = 0;
  /** `REGS_UNALLOCATED`, `REGS_REALLOCATE` or `REGS_FIXED`. */
  regs_allocated: number = REGS_UNALLOCATED;
  /** `^` does not match at the start of the subject. */
  not_bol: Bit = 0;
  /** `$` does not match at the end of the subject. */
  not_eol: Bit = 0;
  /** Never read. C programs clear these three before they compile. */
  buffer: unknown = null;
  allocated = 0;
  used = 0;

  /** Searches leave the registers alone. */
  get no_sub(): number {
    return cflagsOf(this) & REG_NOSUB ? 1 : 0;
  }

  set no_sub(value: Bit) {
    const cflags = withFlag(cflagsOf(this), REG_NOSUB, value);
    install(this, install(this, undefined, cflags), cflags);
  }

  /** `^` and `$` also match next to a newline. `re_compile_pattern` sets it. */
  get newline_anchor(): number {
    return cflagsOf(this) & REG_NEWLINE ? 1 : 0;
  }

  set newline_anchor(value: Bit) {
    const cflags = withFlag(cflagsOf(this), REG_NEWLINE, value);
    if (cflags === cflagsOf(this)) return;
    const newline = value ? Context.Boundary + BoundaryFlag.NotText : Context.Other;
    const map = (context: Context): Context => (context === Context.LineFeed ? newline : context);
    const regex = install(this, undefined, cflags);
    install(this, regex && Regex.of(withNeighbours(regex.matcher, map, map)), cflags);
  }
}

Object.defineProperty(re_pattern_buffer.prototype, RESET, { value: reset });

/** Leaves the fields as glibc does after `regcomp` with these flags, or after `regfree` without any. */
function reset(this: re_pattern_buffer, cflags: number | undefined): void {
  Object.assign(this, { translate: null, fastmap: null, buffer: null, allocated: 0 });
  if (cflags === undefined) return;
  let syntax = cflags & REG_EXTENDED ? RE_SYNTAX_POSIX_EXTENDED : RE_SYNTAX_POSIX_BASIC;
  if (cflags & REG_ICASE) syntax |= RE_ICASE;
  if (cflags & REG_NEWLINE) syntax = (syntax & ~RE_DOT_NEWLINE) | RE_HAT_LISTS_NOT_NEWLINE;
  const cleared = { used: 0, not_bol: 0, not_eol: 0, fastmap_accurate: 0, can_be_null: 0 };
  Object.assign(this, cleared, { syntax, regs_allocated: REGS_UNALLOCATED });
  const regex = install(this, undefined, cflags);
  install(this, regex, cflags);
  if (regex) re_compile_fastmap(this);
}

function withFlag(flags: number, flag: number, value: Bit): number {
  return value ? flags | flag : flags & ~flag;
}

/** What searches take: a `re_pattern_buffer`, or a plain `regex_t` that `regcomp` filled. */
export type Compiled = regex_t & Partial<re_pattern_buffer>;

/** Where a match and its groups start and end. Entries for groups that took no part, and spare ones, are -1. */
export class re_registers {
  num_regs = 0;
  start: regoff_t[] | Int32Array = [];
  end: regoff_t[] | Int32Array = [];
}
