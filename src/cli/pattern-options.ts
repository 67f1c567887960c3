import { Option } from "commander";
import * as flags from "../api/posix/constants.js";

/** An option of a command, and the `REG_*` bits that it stands for. */
export type FlagOption = readonly [option: Option, bits: number];

/** The options that say how to read a pattern. */
export const PATTERN_OPTIONS: readonly FlagOption[] = [
  [new Option("-E, --extended", "an extended expression, not a basic one"), flags.REG_EXTENDED],
  [new Option("-F, --fixed", "plain text").conflicts("extended"), flags.REG_NOSPEC],
  [
    new Option("-P, --perl", "REG_PERL: Perl's syntax, in Boost's dialect").conflicts(["extended", "fixed"]),
    flags.REG_PERL,
  ],
  [
    new Option("--pcre", "REG_PCRE: Perl's syntax, as PCRE2 and grep -P read it").conflicts([
      "extended",
      "fixed",
      "perl",
    ]),
    flags.REG_PCRE,
  ],
  [new Option("-i, --ignore-case", "REG_ICASE: ignore case"), flags.REG_ICASE],
  [new Option("--newline", "REG_NEWLINE: the subject is made of lines"), flags.REG_NEWLINE],
  [new Option("--minimal", "REG_MINIMAL: repetitions are shortest"), flags.REG_MINIMAL],
  [new Option("--posix", "REG_POSIX: refuse what POSIX leaves undefined"), flags.REG_POSIX],
  [new Option("--glibc", "REG_GLIBC: read the syntax as glibc does"), flags.REG_GLIBC],
  [new Option("--dotall", "REG_DOTALL: . matches a newline, even with --newline or --pcre"), flags.REG_DOTALL],
  [new Option("--ucp", "REG_UCP: with -P or --pcre, classes go by Unicode's properties"), flags.REG_UCP],
];

export function bitsOf(table: readonly FlagOption[], options: Record<string, unknown>): number {
  return table.reduce((sum, [option, bits]) => (options[option.attributeName()] ? sum | bits : sum), 0);
}
