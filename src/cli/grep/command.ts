import { Command, CommanderError, InvalidArgumentError, Option, type ParseOptionsResult } from "commander";
import { version } from "../../../package.json";
import { describeError, ExitCode, isClosedPipe } from "../exit.js";
import { OPTION_GROUPS } from "./options.js";
import { runGrep } from "./run.js";
import { Settings } from "./settings.js";
import { warn } from "./system.js";

/** Reads the forms that GNU grep has and commander lacks: `-2`, abbreviated long options, and a bare `--color`. */
class GrepCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const plain: string[] = [];
    let i = 0;
    while (i < args.length && args[i] !== "--") {
      const arg = args[i++];
      const words = arg.startsWith("--") ? [this.spellOut(arg)] : /^-./.test(arg) ? this.splitCluster(arg) : [arg];
      plain.push(...words);
      if (this.named(words[words.length - 1])?.required && i < args.length) plain.push(args[i++]);
    }
    return super.parseOptions(plain.concat(args.slice(i)));
  }

  private named(flag: string): Option | undefined {
    return this.options.find(({ short, long }) => flag === short || flag === long);
  }

  private spellOut(arg: string): string {
    const name = arg.split("=", 1)[0];
    const candidates = this.options.filter(({ long, hidden }) => long?.startsWith(name) && !hidden);
    const option = this.named(name) ?? (candidates.length === 1 ? candidates[0] : undefined);
    if (option === undefined) return arg;
    return option.long + (arg.slice(name.length) || (option.optional ? "=auto" : ""));
  }

  private splitCluster(arg: string): string[] {
    const words: string[] = [];
    for (let rest = arg.slice(1); rest !== ""; ) {
      const digits = /^\d+/.exec(rest)?.[0];
      const takesRest = digits === undefined && this.named(`-${rest[0]}`)?.required;
      const piece = digits ?? (takesRest ? rest : rest[0]);
      words.push(digits === undefined ? `-${piece}` : `-C${digits}`);
      rest = rest.slice(piece.length);
    }
    return words;
  }
}

/** Runs `action`, and ends the command with grep's kind of message if it throws. */
function reporting(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (isClosedPipe(error) || error instanceof InvalidArgumentError) throw error;
    const message = describeError(error);
    warn(message);
    throw new CommanderError(ExitCode.Error, "regcomp.grep", message);
  }
}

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
      const option = new Option(flags, description).helpGroup(heading).hideHelp(description === "");
      command.addOption(option.argParser((value: string) => reporting(() => apply(settings, value))));
    }
  }
  return command.action((operands: string[]) =>
    reporting(() => {
      settings.patterns ??= operands.shift()?.split("\n");
      if (settings.patterns === undefined) throw new Error("no pattern given; see regcomp grep --help");
      process.exitCode = runGrep(settings, operands);
    }),
  );
}
