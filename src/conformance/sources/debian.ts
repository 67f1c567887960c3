// The copies of the classic tables that Debian's golang-*-src, librust-regex-dev and glibc-source install.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Table } from "../case.js";
import { readTable } from "../readers/read-table.js";
import { loadTables } from "./files.js";

const GLIBC_TABLES = ["BOOST.tests", "PCRE.tests", "PTESTS", "TESTS"];

export function debianTables(root = "/"): Table[] {
  const go = entries(join(root, "usr/share"), /^go-\d/).map((folder) => join(folder, "src/regexp/testdata"));
  const rust = entries(join(root, "usr/share/cargo/registry"), /^regex-\d/).flatMap((folder) => [
    join(folder, "src/testdata"),
    join(folder, "testdata/fowler/dat"),
  ]);
  const files = [...go, ...rust].flatMap((folder) => entries(folder, /\.dat$/));
  const archives = entries(join(root, "usr/src/glibc"), /^glibc-.*\.tar\.xz$/);
  return [...files.flatMap((file) => loadTables(file)), ...archives.flatMap(tablesInGlibcArchive)];
}

function entries(folder: string, wanted: RegExp): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => wanted.test(name)) : [];
  return names.sort().map((name) => join(folder, name));
}

function tablesInGlibcArchive(archive: string): Table[] {
  const members = GLIBC_TABLES.map((name) => `${basename(archive, ".tar.xz")}/posix/${name}`);
  const folder = mkdtempSync(join(tmpdir(), "regcomp-glibc-"));
  try {
    const tar = spawnSync("tar", ["-xf", archive, "-C", folder, ...members], { encoding: "utf8" });
    return members.map((member, index): Table => {
      const [path, file] = [join(folder, member), `${archive}/posix/${GLIBC_TABLES[index]}`];
      if (existsSync(path)) return readTable(readFileSync(path), file);
      const message = `tar could not extract it: ${tar.error?.message ?? tar.stderr.split("\n")[0]}`;
      return { file, format: undefined, cases: [], problems: [{ file, line: 0, message }] };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
