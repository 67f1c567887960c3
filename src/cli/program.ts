import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { ExitCode } from "./exit.js";

/** Loaded on demand, so that one command does not pay for the others' start-up. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["match", async () => (await import("./match.js")).matchCommand],
  ["grep", async () => (await import("./grep/command.js")).grepCommand()],
  ["explain", async () => (await import("./explain.js")).explainCommand],
  ["conform", async () => (await import("./conform.js")).conformCommand()],
  ["generate", async () => (await import("./generate.js")).generateCommand],
]);

export async function runProgram(args: string[]): Promise<void> {
  const program = new Command("regcomp")
    .description("POSIX regular expressions from the command line.")
    .version(version)
    .addHelpText("after", "\nExit codes: 0 for a match or a pass, 1 for none or a failure, 2 for an error.")
    .enablePositionalOptions()
    .exitOverride();
  const named = COMMANDS.get(args[0]);
  for (const load of named ? [named] : COMMANDS.values()) program.addCommand((await load()).exitOverride());
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    // Commander has already printed its message, or the help.
    if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? ExitCode.Match : ExitCode.Error);
    throw error;
  }
}
