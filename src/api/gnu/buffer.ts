import { Regex } from "../../meta/regex.js";
import { BoundaryFlag, Context } from "../../syntax/assertion.js";
import { REG_NEWLINE, REG_NOSUB } from "../posix/constants.js";
import { cflagsOf, install, regex_t, type regoff_t } from "../posix/regex-t.js";
import { REGS_UNALLOCATED } from "./constants.js";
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
