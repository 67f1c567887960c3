import { runInNewContext } from "node:vm";
import { Command, Option } from "commander";
import pc from "picocolors";
import { readCLiteral } from "../api/explain/c-literal.js";
import { toDot } from "../api/explain/dot.js";
import { explain } from "../api/explain/explanation.js";
import { visible } from "../api/explain/quote.js";
import { type Reading, read } from "../api/explain/reading.js";
import { type Comparison, compareWithRegExp } from "../api/explain/regexp-examples.js";
import { pieceOf, type Section, toSections } from "../api/explain/report.js";
import { REG_EXTENDED, REG_NOSPEC } from "../api/posix/constants.js";
import { localeFrom } from "../api/posix/current-locale.js";
import { PatternError } from "../syntax/errors.js";
import { describeBadPattern } from "./bad-pattern.js";
import { wantsColour } from "./colour.js";
import { columnsOf } from "./columns.js";
import { bitsOf, PATTERN_OPTIONS } from "./pattern-options.js";

type Colours = ReturnType<typeof pc.createColors>;

interface Options extends Record<string, unknown> {
  readonly locale: string;
  readonly c?: boolean;
  readonly dot?: boolean;
  readonly json?: boolean;
}

const REGEXP_MILLISECONDS = 3000;
/** A longer piece of the pattern pushes its own remark to the right, not everyone's. */
const MAX_ALIGNED_COLUMNS = 28;

function run(argument: string, options: Options): void {
  const { pattern, warnings } = options.c ? readCLiteral(argument) : { pattern: argument, warnings: [] };
  const reading = readOrComplain(pattern, options, warnings);
  if (options.dot) {
    process.stdout.write(toDot(reading));
    return;
  }
  const explanation = explain(reading);
  const comparison = compareInTime(reading);
  if (options.json) {
    console.log(JSON.stringify({ pattern, warnings, ...explanation, comparison }));
    return;
  }
  const sections: Section[] = [{ title: syntaxOf(reading), isWarning: false, entries: [{ text: pattern }] }];
  if (warnings.length > 0) {
    sections.push({ title: "In the C literal", isWarning: true, entries: warnings.map((text) => ({ text })) });
  }
  sections.push(...toSections(explanation, comparison));
  const colours = pc.createColors(wantsColour());
  process.stdout.write(sections.map((section) => formatSection(section, pattern, colours)).join("\n"));
}

function syntaxOf({ syntax, cflags }: Reading): string {
  if (syntax !== "posix") return syntax === "pcre" ? "Perl (REG_PCRE)" : "Perl (REG_PERL)";
  return cflags & REG_NOSPEC ? "Plain text" : cflags & REG_EXTENDED ? "ERE" : "BRE";
}

function readOrComplain(pattern: string, options: Options, warnings: readonly string[]): Reading {
  try {
    return read(pattern, bitsOf(PATTERN_OPTIONS, options), localeFrom(options.locale));
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new Error(
      [describeBadPattern(pattern, error.message, error.offset, error.detail), ...warnings.map(visible)].join("\n"),
    );
  }
}

/** Only a script's time limit can interrupt a `RegExp`. */
function compareInTime(reading: Reading): Comparison | "stopped" {
  try {
    return runInNewContext(
      "compare()",
      { compare: () => compareWithRegExp(reading) },
      { timeout: REGEXP_MILLISECONDS },
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return "stopped";
    throw error;
  }
}

function formatSection({ title, isWarning, entries }: Section, pattern: string, colours: Colours): string {
  const pieces = entries.map((entry) => pieceOf(entry, pattern));
  // Measuring is slow, and a long piece is not aligned anyway.
  const widths = pieces.map((piece = "") => (piece.length > 4 * MAX_ALIGNED_COLUMNS ? Infinity : columnsOf(piece)));
  const aligned = widths.reduce((most, width) => (width > MAX_ALIGNED_COLUMNS ? most : Math.max(most, width)), 0);

  const lines = [colours.bold(isWarning ? colours.yellow(title) : title)];
  entries.forEach((entry, i) => {
    const piece = pieces[i];
    const padding = " ".repeat(Math.max(aligned - widths[i], 0) + 2);
    const place = isWarning && entry.piece ? colours.dim(` (offset ${entry.piece.start})`) : "";
    lines.push(`  ${piece === undefined ? "" : colours.cyan(piece) + padding}${visible(entry.text)}${place}`);
    const indent = " ".repeat(piece === undefined ? 4 : aligned + 4);
    const labelWidth = Math.max(0, ...(entry.details ?? []).map(([label]) => label.length)) + 2;
    for (const [label, text] of entry.details ?? []) {
      lines.push(indent + colours.dim(`${label}:`.padEnd(labelWidth)) + visible(text));
    }
  });
  return `${lines.join("\n")}\n`;
}

export const explainCommand: Command = new Command("explain")
  .description("say what a pattern means, what in it is not portable, and how it will run")
  .argument("<pattern>", "a basic regular expression, unless an option says otherwise")
  .option("--c", 'read the pattern as a C string literal, such as "\\\\.c$", with or without its quotes')
  .option("--dot", "print the automaton for Graphviz")
  .addOption(new Option("--json", "print the explanation as JSON").conflicts("dot"))
  .option("--locale <name>", "the locale for classes, case and ranges", "C.UTF-8")
  .action(run);

for (const [option] of PATTERN_OPTIONS) explainCommand.addOption(option);
