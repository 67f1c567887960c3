#!/usr/bin/env node
import { commandArguments } from "./arguments.js";
import { ExitCode, isClosedPipe } from "./exit.js";

async function main(args: string[]): Promise<void> {
  if (args[0] === "grep" && (await import("./grep/main.js")).tryGrep(args.slice(1))) return;
  await (await import("./program.js")).runProgram(args);
}

function end(error: unknown): never {
  if (isClosedPipe(error)) process.exit();
  console.error(`regcomp: ${error instanceof Error ? error.message : error}`);
  process.exit(ExitCode.Error);
}

// A failed write to process.stdout arrives here. Listening on the stream itself would create it, which grep avoids.
process.on("uncaughtException", end);
main(commandArguments()).catch(end);
