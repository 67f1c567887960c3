import { Command, Option } from "commander";
import { REG_NOSUB } from "../api/posix/constants.js";
import { handleOf, localeFrom } from "../api/posix/current-locale.js";
import { regcomp_l } from "../api/posix/regcomp.js";
import { regerror } from "../api/posix/regerror.js";
import { regex_t } from "../api/posix/regex-t.js";
import { type GenerateOptions, reggenerate } from "../api/stored/reggenerate.js";
import { describeBadPattern } from "./bad-pattern.js";
import { bitsOf, type FlagOption, PATTERN_OPTIONS } from "./pattern-options.js";

interface Options extends Record<string, unknown>, GenerateOptions {
  readonly locale: string;
}

const FLAG_OPTIONS: readonly FlagOption[] = [
  ...PATTERN_OPTIONS,
  [new Option("--nosub", "REG_NOSUB: report only whether there is a match"), REG_NOSUB],
];

function run(pattern: string, options: Options): void {
  const re = new regex_t();
  const code = regcomp_l(re, pattern, bitsOf(FLAG_OPTIONS, options), handleOf(localeFrom(options.locale)));
  if (code !== 0) throw new Error(describeBadPattern(pattern, regerror(code), re.re_erroffset, re.re_errdetail));
  process.stdout.write(reggenerate(re, { format: options.format }));
}

export const generateCommand: Command = new Command("generate")
  .description("print a module that holds the pattern, precompiled")
  .argument("<pattern>", "a basic regular expression, unless an option says otherwise")
  .addOption(new Option("--format <kind>", "the kind of module").choices(["esm", "cjs"]).default("esm"))
  .option("--locale <name>", "the locale for classes, case and ranges", "C.UTF-8")
  .action(run);

for (const [option] of FLAG_OPTIONS) generateCommand.addOption(option);
