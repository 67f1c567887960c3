// Lists of cases with a reason for each: `FILE:LINES REASON`, under optional `[TARGET]` headings.

import { createHash } from "node:crypto";
import { normalize, resolve } from "node:path";
import { type Case, modeOf, type Table } from "./case.js";
import { showExpected } from "./notation.js";
import { splitLines } from "./readers/lines.js";

interface Interval {
  readonly from: number;
  readonly to: number;
  readonly mode?: string;
}

/** An entry of a list of expected differences. */
export interface Difference {
  /** Where the entry itself stands. */
  readonly origin: string;
  /** The end of a table's path, in whole segments. */
  readonly file: string;
  readonly lines: readonly Interval[];
  /**
   * Ties the entry to a table's content: a digest of its cases, and positions among them. `file` and `lines` are then
   * only labels, so the entry follows a copy under any name and ignores another table of the same name.
   */
  readonly pin?: { readonly digest: string; readonly positions: readonly Interval[] };
  /** A target's name, or its start up to a colon. */
  readonly target?: string;
  readonly reason: string;
}

const INTERVALS = String.raw`\d+(?:-\d+)?[BEL]?(?:,\s*\d+(?:-\d+)?[BEL]?)*`;
const ENTRY = new RegExp(String.raw`^(.+?):(${INTERVALS})(?:\s+@([\da-f]+):(${INTERVALS}))?(?:\s+(.*))?$`, "s");

/** Reads a list of expected differences. Throws a `SyntaxError` that names the first line that is not an entry. */
export function readDifferences(content: Uint8Array | string, file: string): Difference[] {
  const entries: Difference[] = [];
  let target: string | undefined;
  for (const [index, raw] of splitLines(content).text.entries()) {
    const [text, origin] = [raw.trim(), `${file}:${index + 1}`];
    if (text === "" || text.startsWith("#")) continue;
    if (text.startsWith("[") && text.endsWith("]")) {
      target = text === "[*]" ? undefined : text.slice(1, -1).trim();
      continue;
    }
    const fields = ENTRY.exec(text);
    if (!fields)
      throw new SyntaxError(`${origin}: expected FILE:LINE and a reason, as in "basic.dat:12 no back-references"`);
    const [, table, lines, digest, positions, reason] = fields;
    if (!reason) throw new SyntaxError(`${origin}: an expected difference needs a reason`);
    const pin = digest ? { digest, positions: parseIntervals(positions, origin) } : undefined;
    entries.push({ origin, file: table, lines: parseIntervals(lines, origin), pin, target, reason });
  }
  return entries;
}

function parseIntervals(text: string, origin: string): Interval[] {
  return [...text.matchAll(/(\d+)(?:-(\d+))?([BEL])?/g)].map(([whole, from, to = from, mode]) => {
    if (Number(to) < Number(from)) throw new SyntaxError(`${origin}: the range ${whole} runs backwards`);
    return { from: Number(from), to: Number(to), mode };
  });
}

/** The same for every copy of a table, whatever its line ends, blank lines and comments. */
export function digestOf(table: Table): string {
  const hash = createHash("sha256");
  for (const { pattern, subject, cflags, eflags, expected } of table.cases) {
    hash.update(JSON.stringify([pattern, subject, cflags, eflags, showExpected(expected)]));
  }
  return hash.digest("hex").slice(0, 12);
}

/** The entry, if any, that lists each case of `table` for the target of that name. */
export function listedCases(entries: readonly Difference[], table: Table, target = ""): Map<Case, Difference> {
  const digest = entries.some((entry) => entry.pin) ? digestOf(table) : undefined;
  const listed = new Map<Case, Difference>();
  for (const entry of entries) {
    if (entry.target !== undefined && !`${target}:`.startsWith(`${entry.target}:`)) continue;
    if (entry.pin ? entry.pin.digest !== digest : !endsWithPath(table.file, entry.file)) continue;
    for (const [index, item] of table.cases.entries()) {
      const covered = entry.pin ? covers(entry.pin.positions, index + 1, item) : covers(entry.lines, item.line, item);
      if (covered && !listed.has(item)) listed.set(item, entry);
    }
  }
  return listed;
}

function covers(intervals: readonly Interval[], position: number, item: Case): boolean {
  return intervals.some(({ from, to, mode }) => from <= position && position <= to && (!mode || mode === modeOf(item)));
}

function endsWithPath(path: string, end: string): boolean {
  const plain = (text: string): string => `/${normalize(text).replaceAll("\\", "/")}`;
  return resolve(path) === resolve(end) || plain(resolve(path)).endsWith(plain(end));
}
