import { readFileSync } from "node:fs";

/** The rows, as lists of cells, of every table in a page of the manual whose heading starts with these cells. */
export function rowsIn(page: string, ...heads: string[]): string[][] {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const cellsOf = (line: string) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("\\|", "|"));
  const tables = (text.match(/^(?:\|.*\n)+/gm) ?? []).map((table) => table.trimEnd().split("\n").map(cellsOf));
  const rows = tables.filter(([head]) => heads.every((cell, index) => head[index] === cell)).flatMap((t) => t.slice(2));
  if (rows.length === 0) throw new Error(`${page} has no table headed ${heads.join(", ")}`);
  return rows;
}

/** The texts between backquotes. */
export function codeIn(cell: string): string[] {
  return Array.from(cell.matchAll(/`(.+?)`/g), ([, code]) => code);
}
