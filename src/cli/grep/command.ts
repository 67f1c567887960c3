import { Command, CommanderError, InvalidArgumentError, Option, type ParseOptionsResult } from "commander";
import { version } from "../../../package.json";
import { describeError, ExitCode, isClosedPipe } from "../exit.js";
import { warnOfEmptyLine } from "./list-file.js";
import { ALIASES, OPTION_GROUPS, OWN_OPTIONS } from "./options.js";
import { runGrep } from "./run.js";
import { patternsIn, Settings } from "./settings.js";
import { warn } from "./system.js";

/** Reads what GNU grep does and commander does not: `-2`, abbreviations, a bare `--color`, and `POSIXLY_CORRECT`. */
class GrepCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const operandEndsOptions = process.env.POSIXLY_CORRECT !== undefined;
    const plain: string[] = [];
    let i = 0;
    while (i < args.length && args[i] !== "--") {
      const isOption = /^-./s.test(args[i]);
      if (!isOption && operandEndsOptions) return super.parseOptions(plain.concat("--", args.slice(i)));
      const arg = args[i++];
      const words = arg.startsWith("--") ? [this.spellOut(arg)] : isOption ? this.splitCluster(arg) : [arg];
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
    const known = [...this.options.flatMap(({ long }) => long ?? []), ...Object.keys(ALIASES), "--help"];
    const begun = known.includes(name) ? [name] : known.filter((long) => long.startsWith(name));
    const ofGnu = begun.filter((long) => !OWN_OPTIONS.includes(long));
    const fitting = ofGnu.length > 0 ? ofGnu : begun;
    const [long, ...others] = new Set(fitting.map((fit) => ALIASES[fit] ?? fit));
    if (long === undefined) return arg;
    if (others.length > 0) fail([`option '${name}' is ambiguous; possibilities: '${fitting.join("' '")}'`]);
    return long + (arg.slice(name.length) || (this.named(long)?.optional ? "=auto" : ""));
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
    fail((error instanceof AggregateError ? error.errors : [error]).map(describeError));
  }
}

function fail(messages: readonly string[]): never {
  for (const message of messages) warn(message);
  throw new CommanderError(ExitCode.Error, "regcomp.grep", messages[0]);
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
      if (settings.patterns === undefined && operands.length === 0)
        throw new Error("no pattern given; see regcomp grep --help");
      settings.patterns ??= patternsIn(operands.shift() as string);
      if (!settings.wholeLines) warnOfEmptyLine(settings.patterns);
      process.exitCode = runGrep(settings, operands);
    }),
  );
}
