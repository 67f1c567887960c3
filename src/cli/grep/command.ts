import { Command, InvalidArgumentError, Option, type ParseOptionsResult } from "commander";
import { version } from "../../../package.json";
import { BadValue, OPTION_GROUPS } from "./options.js";
import { Settings } from "./settings.js";
import { plainWords } from "./words.js";

class GrepCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    return super.parseOptions(plainWords(args));
  }
}

/** It gives the help, the version, or a message for arguments that `tryGrep` has turned down. It never searches. */
export function grepCommand(): Command {
  const settings = new Settings();
  const command = new GrepCommand("grep")
    .summary("print the lines that match, as grep does")
    .description("Print the lines that match. With no file, read standard input, or under -r the current directory.")
    .usage("[options] [patterns] [file...]")
    .argument("[operands...]")
    .version(version)
    .helpOption("--help");
  for (const [heading, options] of Object.entries(OPTION_GROUPS)) {
    for (const [flags, description, apply] of options) {
      const check = (value: string): void => {
        try {
          // Options that name a file are not for checking: that could be standard input.
          if (!flags.endsWith("<file>")) apply(settings, value);
        } catch (error) {
          if (error instanceof BadValue) throw new InvalidArgumentError(error.message);
        }
      };
      command.addOption(
        new Option(flags, description)
          .helpGroup(heading)
          .hideHelp(description === "")
          .argParser(check),
      );
    }
  }
  return command.action(() => command.error("error: the arguments are not understood; see regcomp grep --help"));
}
