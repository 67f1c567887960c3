import { Command, Option } from "commander";
import pc from "picocolors";
import * as flags from "../api/posix/constants.js";
import { newlocale } from "../api/posix/locale.js";
import { regcomp_l } from "../api/posix/regcomp.js";
import { regerror } from "../api/posix/regerror.js";
import { regex_t, regmatch_t } from "../api/posix/regex-t.js";
import { regexec } from "../api/posix/regexec.js";
import { describeBadPattern } from "./bad-pattern.js";
import { wantsColour } from "./colour.js";
import { drawMatch } from "./draw-match.js";
import { ExitCode } from "./exit.js";
import { bitsOf, type FlagOption, PATTERN_OPTIONS } from "./pattern-options.js";

const EFLAGS: readonly FlagOption[] = [
  [new Option("--notbol", "REG_NOTBOL: the subject does not start a line"), flags.REG_NOTBOL],
  [new Option("--noteol", "REG_NOTEOL: the subject does not end a line"), flags.REG_NOTEOL],
];

interface Options extends Record<string, unknown> {
  readonly locale: string;
  readonly json?: boolean;
}

function match(pattern: string, subject: string, options: Options): void {
  const locale = newlocale(options.locale);
  if (locale === null) throw new Error(`there is no locale named "${options.locale}"`);
  const re = new regex_t();
  const refusal = regcomp_l(re, pattern, bitsOf(PATTERN_OPTIONS, options), locale);
  if (refusal !== 0)
    throw new Error(describeBadPattern(pattern, regerror(refusal, re), re.re_erroffset, re.re_errdetail));

  const groups = regmatch_t.array(re.re_nsub + 1);
  const code = regexec(re, subject, groups.length, groups, bitsOf(EFLAGS, options));
  if (code === flags.REG_ESPACE) throw new Error("the search ran out of its work budget (REG_ESPACE)");
  process.exitCode = code === 0 ? ExitCode.Match : ExitCode.NoMatch;
  let text: string;
  if (options.json) text = JSON.stringify(code === 0 ? groups.map(({ rm_so, rm_eo }) => [rm_so, rm_eo]) : null);
  else if (code !== 0) text = regerror(code);
  else text = drawMatch(subject, groups, pc.createColors(wantsColour()), process.stdout.columns || Infinity);
  process.stdout.write(`${text}\n`);
}

export const matchCommand: Command = new Command("match")
  .description("show the match and each group")
  .argument("<pattern>", "a basic regular expression, unless an option says otherwise")
  .argument("<subject>", "the text to search; put -- before an argument that starts with -")
  .option("--json", "print [[start, end], …] in UTF-16 units, or null")
  .option("--locale <name>", "the locale for classes, case and ranges", "C.UTF-8")
  .action(match);

for (const [option] of [...PATTERN_OPTIONS, ...EFLAGS]) matchCommand.addOption(option);
