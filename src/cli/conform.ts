import { Command, InvalidArgumentError, Option } from "commander";
import { addBuildOption, type BuildOptions, isLibc } from "./conform/builds.js";
import type { ConformOptions } from "./conform/options.js";

const EXAMPLES = `
With no FILE, it replays the table that ships with regcomp and any classic tables
that it finds: those in REGCOMP_TABLES, those from --download, and Debian's copies.

Examples:
  regcomp conform
  regcomp conform --against libc --edition 2017
  regcomp conform --against js --against libc --against regexp basic.dat
  regcomp conform --against libc --cc musl-gcc --against libc --cc gcc
  regcomp conform --against libc --filter matching.cases:57 --format c --output bug.c
  regcomp conform --against ./my-regexp.js --unsupported backreferences --format html --output report.html
  regcomp conform --against-cmd "python3 driver.py" --format junit --output report.xml
  regcomp conform --random 10000 --seed 1 --against libc

Exit codes: 0 if nothing failed, 1 if a case failed or a target skipped every case,
2 for an error or an unreadable line.`;

export function conformCommand(): Command {
  // Which build an option belongs to depends on the order of the options, which only their events show.
  const builds: BuildOptions[] = [];
  return new Command("conform")
    .on("option:against", (target: string) => isLibc(target) && addBuildOption(builds, "against", target))
    .on("option:cc", (cc: string) => addBuildOption(builds, "cc", cc))
    .on("option:libs", (libs: string) => addBuildOption(builds, "libs", libs))
    .description("Replay POSIX regression tables on this library or on another.")
    .argument("[FILE...]", "tables, or folders of them; - is standard input")
    .optionsGroup("Targets (several give a matrix):")
    .option(
      "--against <TARGET>",
      "regcomp (the default), js, native, libc, musl, tre, pcre2, regexp, or a module that exports regcomp and regexec or a class like RegExp (MODULE#CLASS picks one); add :bytes to give a back end or a module bytes",
      append,
    )
    .option("--against-cmd <COMMAND>", "a program that speaks the protocol of JSON lines", append)
    .option(
      "--cc <COMPILER>",
      "the C compiler for libc, with any options; repeat it to compare builds (default: $CC or cc)",
    )
    .option("--libs <OPTIONS>", "what libc links with, such as -ltre")
    .option(
      "--unsupported <LIST>",
      "skip what the targets lack: BRE, ERE, backreferences, intervals, minimal, classes, collation, locales, NUL, submatches, a flag or a rule",
      (list: string, earlier: string[] = []) => [...earlier, ...list.split(/[,\s]+/).filter(Boolean)],
    )
    .option("--timeout <MS>", "the time for one case, in milliseconds or as 2s (default: 10s)", parseDuration)
    .optionsGroup("Cases:")
    .option("--all", "replay what a run with no FILE does, as well as each FILE")
    .option("--filter <ERE>", "only cases whose FILE:LINE, pattern, rule or standing matches, or holds this text")
    .option("--expected <FILE>", "a list of expected differences, one FILE:LINE and reason a line", append)
    .addOption(new Option("--edition <YEAR>", "the edition of POSIX").choices(["2017", "2024"]).default("2024"))
    .option("--no-probes", "run the { } blocks of AT&T's tables even if their first line fails")
    .option("--table-format <FORMAT>", "the format of each FILE, if it is not to be told from the content")
    .optionsGroup("Report:")
    .addOption(
      new Option("--format <FORMAT>", "the kind of report; c is a program that reproduces the failures")
        .choices(["human", "html", "c", "tap", "junit", "json", "expected"])
        .default("human"),
    )
    .option("-o, --output <FILE>", "write the report to a file")
    .option("-v, --verbose", "show every case that did not pass in full, and the counts for each rule")
    .optionsGroup("The classic tables:")
    .option("--download", "first fetch the AT&T, Kuklewicz, Spencer and Boost tables into the cache")
    .option("--download-base <URL>", "a mirror of raw.githubusercontent.com, perhaps with USER:PASSWORD@")
    .option("--cache <FOLDER>", "where downloads are kept (default: $REGCOMP_CACHE or ~/.cache/regcomp/tables)")
    .optionsGroup("Differential mode:")
    .addOption(
      new Option("--random <N>", "compare the targets with regcomp on N random cases, and shrink each disagreement")
        .argParser(parseWhole)
        .conflicts(["download", "filter", "expected", "tableFormat"]),
    )
    .option("--seed <S>", "the seed for --random (default: a new one, which is printed)", parseWhole)
    .addHelpText("after", EXAMPLES)
    .action(async (paths: string[], options: Omit<ConformOptions, "builds">) => {
      const { conform } = await import("./conform/run.js");
      process.exitCode = await conform(paths, { ...options, builds });
    });
}

function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function parseWhole(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

function parseDuration(text: string): number {
  const [, amount, unit] = /^(\d*\.?\d+)(ms|s)?$/.exec(text) ?? [];
  const milliseconds = Number(amount) * (unit === "s" ? 1000 : 1);
  if (milliseconds >= 1) return milliseconds;
  throw new InvalidArgumentError("It must be at least 1 millisecond, as in 500 or 2s.");
}
