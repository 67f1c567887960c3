import { Command, InvalidArgumentError } from "commander";
import { hasProgram } from "../test/peers.js";
import { fuzzNative, NATIVE_TARGETS } from "./native/fuzz.js";
import { fuzzParser, PARSERS } from "./parsers/fuzz.js";

const TARGETS = [...Object.keys(PARSERS), ...NATIVE_TARGETS];

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

const command = new Command("npm run fuzz --")
  .description("Feeds random and damaged input to the parsers, and to the addon under sanitizers.")
  .argument("[target...]", `any of ${TARGETS.join(", ")} (default: all)`)
  .option("--seed <number>", "the same seed gives the same inputs", count, 1)
  .option("--runs <number>", "inputs for each target", count, 20_000)
  .option("--seconds <number>", "time for each target, in place of --runs", count)
  .parse();
const { seed, runs, seconds } = command.opts();
const unknown = command.args.find((name) => !TARGETS.includes(name));
if (unknown !== undefined) command.error(`error: no target is named "${unknown}"`);

function runParser(name: string): boolean {
  const deadline = Date.now() + 1000 * seconds;
  const findings = fuzzParser(PARSERS[name], seed, (done) => (seconds ? Date.now() > deadline : done >= runs));
  console.log(`${name}: ${findings.runs} inputs, ${findings.accepted} accepted, ${findings.faults.length} faults`);
  for (const fault of findings.faults) console.log(`\n${fault}\n`);
  return findings.faults.length === 0;
}

function runNative(name: string): boolean {
  if (!hasProgram("clang++")) {
    console.log(`${name}: skipped, since it needs clang with libFuzzer`);
    return !process.env.REGCOMP_REQUIRE_PEERS && !command.args.includes(name);
  }
  const { passed, report } = fuzzNative(name, seed, runs, seconds);
  console.log(`${name}: ${report}`);
  return passed;
}

for (const name of command.args.length > 0 ? command.args : TARGETS) {
  if (!(NATIVE_TARGETS.includes(name) ? runNative(name) : runParser(name))) process.exitCode = 1;
}
