import { Matcher } from "../../meta/matcher.js";
import { Regex } from "../../meta/regex.js";
import { PatternError } from "../../syntax/errors.js";
import { type Dialect, Option } from "../../syntax/posix/dialect.js";
import { parsePosix } from "../../syntax/posix/parser.js";
import type { Subject } from "../posix/arguments.js";
import { REG_NEWLINE, REG_NOSUB } from "../posix/constants.js";
import { currentLocale } from "../posix/current-locale.js";
import { install } from "../posix/regex-t.js";
import { checkText, prefixOf } from "./arguments.js";
import type { re_pattern_buffer } from "./buffer.js";
import { RE_NO_SUB, REGS_UNALLOCATED } from "./constants.js";
import { re_syntax_options } from "./syntax-options.js";
import { Translation } from "./translation.js";

/** Compiles the first `length` units of `pattern` in the current syntax and locale. Returns `null`, or the error's message. */
export function re_compile_pattern(pattern: Subject, length: number, buffer: re_pattern_buffer): string | null {
  checkText("pattern", pattern, length);
  if (length < 0) throw new RangeError(`the length of pattern is given as ${length}`);
  install(buffer, undefined, 0);
  const syntax = re_syntax_options;
  const cleared = { re_nsub: 0, re_erroffset: 0, not_bol: 0, not_eol: 0, fastmap_accurate: 0, can_be_null: 0 };
  Object.assign(buffer, cleared, { syntax, regs_allocated: REGS_UNALLOCATED });

  const options = Option.Glibc | Option.LineAnchors;
  const dialect: Dialect = { syntax, options, locale: currentLocale(), observer: undefined };
  const source = prefixOf(pattern, length);
  try {
    const parsed = buffer.translate
      ? new Translation(buffer.translate, dialect).parse(source)
      : parsePosix(source, dialect);
    install(buffer, Regex.of(new Matcher(parsed)), REG_NEWLINE | (syntax & RE_NO_SUB ? REG_NOSUB : 0));
    return null;
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    buffer.re_erroffset = error.offset;
    return error.message;
  }
}
