/**
 * The files of `-f` and `--exclude-from`. As in GNU grep, every byte of a line counts. What an editor may have added
 * unseen is named on standard error, since it would otherwise change the result without a word.
 */
import { textOf } from "../arguments.js";
import type { GivenPattern } from "./settings.js";
import { readWhole, warn } from "./system.js";

const BYTE_ORDER_MARK = "\ufeff";

/** The patterns of a `-f` file. */
export function readPatterns(name: string): GivenPattern[] {
  const lines = readLines(name);
  const withReturn = lines.findIndex((line) => line.endsWith("\r") || (lines.length === 1 && line.includes("\r")));
  if (withReturn >= 0) {
    const cause = "the line has a carriage return (CR), which is part of its pattern";
    warn(`${name}:${withReturn + 1}: warning: ${cause}; save the file with LF line ends, not CRLF`);
  }
  return lines.map((text, index) => ({ text, place: `${name}:${index + 1}` }));
}

/** The globs of an `--exclude-from` file. White space at the end of a line is dropped, and with it a CR. */
export function readGlobs(name: string): string[] {
  return readLines(name)
    .map((line) => line.trimEnd())
    .filter((glob) => glob !== "");
}

/** Among other patterns in a file, an empty one is seldom meant. */
export function warnOfEmptyLine(patterns: readonly GivenPattern[]): void {
  const empty = patterns.find(({ text, place }) => text === "" && place !== undefined);
  if (empty === undefined || patterns.every(({ text }) => text === "")) return;
  warn(`${empty.place}: warning: the line is empty, and an empty pattern matches every line`);
}

function readLines(name: string): string[] {
  const raw = readWhole(name).toString("latin1").split("\n");
  const lines = raw.slice(0, raw.at(-1) === "" ? -1 : undefined).map((line) => textOf(Buffer.from(line, "latin1")));
  if (raw[0].startsWith("\xff\xfe") || raw[0].startsWith("\xfe\xff")) {
    warn(
      `${name}:1: warning: the file starts with the byte-order mark of UTF-16, but is read as bytes; save it as UTF-8`,
    );
  } else if (lines[0]?.startsWith(BYTE_ORDER_MARK)) {
    warn(`${name}:1: warning: a byte-order mark (BOM) is part of the first pattern; save the file without one`);
  }
  return lines;
}
