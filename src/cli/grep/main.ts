// Loading commander takes as long as searching 100 MB does. So it is left for the help, and for saying what is wrong.

import { describeError, ExitCode, isClosedPipe } from "../exit.js";
import { warnOfEmptyLine } from "./list-file.js";
import { BadValue, type GrepOption } from "./options.js";
import { patternsIn } from "./pattern-list.js";
import { runGrep } from "./run.js";
import { Settings } from "./settings.js";
import { warn } from "./system.js";
import { mayHaveValue, needsValue, optionNamed, plainWords } from "./words.js";

/** Runs grep and sets the exit code, or returns false if the arguments ask for help or are not understood. */
export function tryGrep(args: readonly string[]): boolean {
  try {
    const given = read(plainWords(args));
    if (given === undefined) return false;
    const { options, operands } = given;
    const settings = new Settings();
    for (const [[, , apply], value] of options) apply(settings, value);
    if (settings.patterns === undefined && operands.length === 0)
      throw new Error("no pattern given; see regcomp grep --help");
    settings.patterns ??= [patternsIn(operands.shift() as string)];
    if (!settings.wholeLines) warnOfEmptyLine(settings.patterns);
    process.exitCode = runGrep(settings, operands);
  } catch (error) {
    if (error instanceof BadValue) return false;
    if (isClosedPipe(error)) throw error;
    for (const each of error instanceof AggregateError ? error.errors : [error]) warn(describeError(each));
    process.exitCode = ExitCode.Error;
  }
  return true;
}

function read(words: readonly string[]): { options: [GrepOption, string][]; operands: string[] } | undefined {
  const options: [GrepOption, string][] = [];
  const operands: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "--") return { options, operands: operands.concat(words.slice(i + 1)) };
    if (word.length < 2 || word[0] !== "-") {
      operands.push(word);
      continue;
    }
    const flag = word[1] === "-" ? word.split("=", 1)[0] : word.slice(0, 2);
    const option = optionNamed(flag);
    let value = word === flag ? undefined : word.slice(flag.length + Number(word[1] === "-"));
    if (needsValue(option)) value ??= words[++i];
    if (option === undefined || (value !== undefined) !== (needsValue(option) || mayHaveValue(option)))
      return undefined;
    options.push([option, value ?? ""]);
  }
  return { options, operands };
}
