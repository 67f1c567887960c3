import type { Table, TableFormat } from "../case.js";
import { AttReader } from "./att.js";
import { isOriginalBoost, readBoost, readGlibcBoost } from "./boost.js";
import { readGlibcPcre, readGlibcPtests, readGlibcTests } from "./glibc.js";
import { readJsonLines } from "./json-lines.js";
import { readKuklewicz } from "./kuklewicz.js";
import { splitLines } from "./lines.js";
import { type Reader, readLines } from "./reader.js";
import { readRegcomp } from "./regcomp.js";
import { readSpencer } from "./spencer.js";

/** The stricter formats come first, because the first wins a tie. */
const READERS: Readonly<Record<TableFormat, Reader>> = {
  jsonl: readJsonLines,
  att: (output) => new AttReader(output),
  regcomp: readRegcomp,
  kuklewicz: readKuklewicz,
  "glibc-ptests": readGlibcPtests,
  "glibc-pcre": readGlibcPcre,
  "glibc-tests": readGlibcTests,
  spencer: readSpencer,
  "glibc-boost": readGlibcBoost,
  boost: readBoost,
};

export const TABLE_FORMATS = Object.keys(READERS) as readonly TableFormat[];

/**
 * Reads a regression table. Unless it is given, the format is the one that makes sense of the most lines.
 * `file` only labels the cases. What cannot be read is listed in `problems`.
 */
export function readTable(content: Uint8Array | string, file: string, format?: TableFormat): Table {
  if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
    throw new TypeError("the content of a table must be a string or a Uint8Array");
  }
  if (format !== undefined && !TABLE_FORMATS.includes(format)) {
    throw new RangeError(`unknown table format "${format}": the formats are ${TABLE_FORMATS.join(", ")}`);
  }
  const lines = splitLines(content);
  const readAs = (as: TableFormat): Table => {
    const decoded = as === "jsonl" || as === "regcomp" ? lines.text : lines.bytes;
    return { file, format: as, ...readLines(READERS[as], decoded, file) };
  };
  if (format !== undefined) return readAs(format);

  const otherBoost = isOriginalBoost(lines.bytes) ? "glibc-boost" : "boost";
  const readings = TABLE_FORMATS.filter((candidate) => candidate !== otherBoost).map(readAs);
  const [best] = readings.filter(({ cases }) => cases.length > 0).sort((a, b) => a.problems.length - b.problems.length);
  if (best) return best;

  const empty = readings.some(({ problems }) => problems.length === 0);
  const message = empty ? "the file holds no cases" : "no line is a case in any of the known formats";
  return {
    file,
    format: undefined,
    cases: [],
    problems: [{ file, line: empty ? 0 : readings[0].problems[0].line, message }],
  };
}
