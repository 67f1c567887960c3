/**
 * The files of `-f` and `--exclude-from`. As in GNU grep, every byte of a line counts. What an editor may have added
 * unseen is named on standard error, since it would otherwise change the result without a word.
 */
import { textOf } from "../arguments.js";
import { areAllEmpty, LINE_FEED, lineAt, type PatternList } from "./pattern-list.js";
import { readWhole, warn } from "./system.js";

/** The patterns of a `-f` file. */
export function readPatterns(file: string): PatternList {
  const bytes = readLines(file);
  const isOneLine = bytes.indexOf(LINE_FEED) === bytes.length - 1;
  const first = bytes.indexOf("\r");
  const position = isOneLine || first < 0 ? first : bytes.indexOf("\r\n", first);
  if (position >= 0) {
    const cause = "the line has a carriage return (CR), which is part of its pattern";
    warn(`${file}:${lineAt(bytes, position)}: warning: ${cause}; save the file with LF line ends, not CRLF`);
  }
  return { bytes, file };
}

/** The globs of an `--exclude-from` file. White space at the end of a line is dropped, and with it a CR. */
export function readGlobs(file: string): string[] {
  return readLines(file)
    .toString("latin1")
    .split("\n")
    .map((line) => textOf(Buffer.from(line, "latin1")).trimEnd())
    .filter((glob) => glob !== "");
}

/** Among other patterns in a file, an empty one is seldom meant. */
export function warnOfEmptyLine(lists: readonly PatternList[]): void {
  for (const { bytes, file } of areAllEmpty(lists) ? [] : lists) {
    const before = file === undefined ? -1 : bytes[0] === LINE_FEED ? 0 : bytes.indexOf("\n\n");
    if (before < 0) continue;
    const position = bytes[0] === LINE_FEED ? 0 : before + 1;
    warn(`${file}:${lineAt(bytes, position)}: warning: the line is empty, and an empty pattern matches every line`);
    return;
  }
}

/** With a line feed after each. */
function readLines(file: string): Buffer {
  const bytes = readWhole(file);
  const start = bytes.toString("latin1", 0, 3);
  if (start.startsWith("\xff\xfe") || start.startsWith("\xfe\xff")) {
    warn(
      `${file}:1: warning: the file starts with the byte-order mark of UTF-16, but is read as bytes; save it as UTF-8`,
    );
  } else if (start === "\xef\xbb\xbf") {
    warn(`${file}:1: warning: a byte-order mark (BOM) is part of the first pattern; save the file without one`);
  }
  return bytes.length === 0 || bytes.at(-1) === LINE_FEED ? bytes : Buffer.concat([bytes, Buffer.of(LINE_FEED)]);
}
