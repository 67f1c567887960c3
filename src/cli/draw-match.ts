import type { Colors } from "picocolors/types.js";
import { visible } from "../api/explain/quote.js";
import type { regmatch_t } from "../api/posix/regex-t.js";
import { columnsOf } from "./columns.js";

const LONGEST_QUOTE = 40;
const NARROWEST = 20;

/** A part of the subject that fits on one row. */
interface Piece {
  readonly start: number;
  readonly end: number;
}

/**
 * The subject with a row of marks for each group, then each group's offsets and text. `^` is under a group's
 * characters, and `|` under the character that follows an empty one. A subject wider than `width` is drawn in pieces.
 */
export function drawMatch(subject: string, groups: readonly regmatch_t[], colours: Colors, width: number): string {
  const paints = [colours.red, colours.green, colours.yellow, colours.blue, colours.magenta, colours.cyan];
  const paint = (index: number, text: string): string => paints[index % paints.length](text);
  const margin = String(groups.length - 1).length;
  const label = (index: number): string => paint(index, String(index).padStart(margin));

  const rows: string[] = [];
  for (const { start, end } of piecesOf(subject, Math.max(width - margin - 3, NARROWEST))) {
    rows.push(`${" ".repeat(margin)}  ${visible(subject.slice(start, end))}`);
    groups.forEach(({ rm_so, rm_eo }, index) => {
      const from = Math.max(rm_so, start);
      const to = Math.min(rm_eo, end);
      const isHere = rm_so === rm_eo ? from === to && (to < end || end === subject.length) : from < to;
      if (!isHere) return;
      const marks = from === to ? "|" : "^".repeat(Math.max(columnsOf(subject.slice(from, to)), 1));
      rows.push(`${label(index)}  ${" ".repeat(columnsOf(subject.slice(start, from)))}${paint(index, marks)}`);
    });
  }

  const offsets = groups.map(({ rm_so, rm_eo }) => `(${rm_so},${rm_eo})`);
  const widest = offsets.reduce((most, { length }) => Math.max(most, length), 0);
  const legend = groups.map(({ rm_so, rm_eo }, index) => {
    const text = rm_so < 0 ? colours.dim("took no part") : quoted(subject.slice(rm_so, rm_eo));
    return `${label(index)}  ${offsets[index].padEnd(widest)}  ${text}`;
  });
  return [...rows, "", ...legend].join("\n");
}

function piecesOf(subject: string, width: number): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  let end = 0;
  let used = 0;
  for (const character of subject) {
    const columns = columnsOf(character);
    if (used + columns > width) {
      pieces.push({ start, end });
      start = end;
      used = 0;
    }
    used += columns;
    end += character.length;
  }
  return [...pieces, { start, end }];
}

function quoted(text: string): string {
  const characters = [...text];
  return `"${visible(characters.slice(0, LONGEST_QUOTE).join(""))}"${characters.length > LONGEST_QUOTE ? "..." : ""}`;
}
