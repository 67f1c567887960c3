import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Table, TableFormat } from "../case.js";
import { packageFile } from "../package-files.js";
import { readTable } from "../readers/read-table.js";

/** In a folder, a file with such a name is reported if it cannot be read. Any other may be a licence or a note. */
const TABLE_NAME = /(\.(dat|tests|cases|jsonl)|^P?TESTS|^tests(\.txt)?)$/;
const LARGEST_UNNAMED_TABLE = 16 << 20;

/** Reads the table in a file, or all the tables in and under a folder. Throws if the path cannot be read. */
export function loadTables(path: string, format?: TableFormat): Table[] {
  if (!statSync(path).isDirectory()) return [readTable(readFileSync(path), path, format)];
  return tablesUnder(path, format, new Set());
}

function tablesUnder(folder: string, format: TableFormat | undefined, visited: Set<string>): Table[] {
  const real = realpathSync(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  const names = readdirSync(folder).filter((name) => !name.startsWith(".") && name !== "node_modules");
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return tablesUnder(path, format, visited);
    if (TABLE_NAME.test(name)) return loadTables(path, format);
    if (!stats?.isFile() || stats.size > LARGEST_UNNAMED_TABLE) return [];
    const table = readTable(readFileSync(path), path, format);
    // A note or a program may hold a line that looks like a case, but a damaged table must not vanish.
    const likely = name.endsWith(".txt") || table.cases.length >= table.problems.length;
    return table.cases.length > 0 && likely ? [table] : [];
  });
}

/** The table that ships with the package, one `Table` for each of its files. */
export function ownTables(): Table[] {
  const folder = packageFile("conformance", "table");
  const names = readdirSync(folder).filter((name) => name.endsWith(".cases"));
  return names
    .sort()
    .map((name) => readTable(readFileSync(join(folder, name)), `conformance/table/${name}`, "regcomp"));
}
