import { delimiter, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Table, TableFormat } from "../../conformance/case.js";
import { readTable } from "../../conformance/readers/read-table.js";
import { debianTables } from "../../conformance/sources/debian.js";
import {
  cachedTables,
  classicSources,
  creditsOf,
  DEFAULT_BASE,
  defaultCacheFolder,
  download,
} from "../../conformance/sources/download.js";
import { loadTables, ownTables } from "../../conformance/sources/files.js";
import { proxySettings, withoutSecrets } from "../../conformance/sources/mirror.js";
import type { ConformOptions } from "./options.js";
import { tell, withPath } from "./terminal.js";

export const HOW_TO_GET_TABLES = `No classic tables were found, so only regcomp's own table was replayed. To add them:
  - run "regcomp conform --download" once, for the AT&T, Kuklewicz, Spencer and Boost tables;
  - or install Debian's golang-src, librust-regex-dev or glibc-source;
  - or name their folders, as arguments or in REGCOMP_TABLES.`;

export async function chooseTables(
  paths: readonly string[],
  options: ConformOptions,
): Promise<{ tables: Table[]; onlyOurs: boolean }> {
  const named: Table[] = [];
  for (const path of paths) {
    if (path === "-") named.push(readTable(await buffer(process.stdin), "(standard input)", options.tableFormat));
    else named.push(...tablesAt(path, options.tableFormat));
  }
  const cache = options.cache ?? defaultCacheFolder();
  if (options.download) await fetchTables(options.downloadBase ?? DEFAULT_BASE, cache);
  if (paths.length > 0 && !options.all) return { tables: distinct(named), onlyOurs: false };

  const folders = (process.env.REGCOMP_TABLES ?? "").split(delimiter).filter(Boolean);
  const classic = [
    ...named,
    ...folders.flatMap((folder) => tablesAt(folder)),
    ...cachedTables(classicSources(), cache),
    ...debianTables(),
  ];
  return { tables: distinct([...ownTables(), ...classic]), onlyOurs: classic.length === 0 };
}

function tablesAt(path: string, format?: TableFormat): Table[] {
  const tables = withPath(path, () => loadTables(path, format));
  if (tables.length === 0) throw new Error(`${path}: there is no table in this folder`);
  return tables;
}

function distinct(tables: readonly Table[]): Table[] {
  return [...new Map(tables.map((table) => [resolve(table.file), table])).values()];
}

async function fetchTables(base: string, cache: string): Promise<void> {
  const sources = classicSources();
  const settings = proxySettings().map(([name, value]) => `${name}=${withoutSecrets(value)}`);
  if (settings.length > 0) tell(`Downloads follow ${settings.join(", ")}.`);
  const failures = await download(sources, base, cache);
  tell(`The classic tables are the work of these authors, under their own licences:\n${creditsOf(sources)}`);
  if (failures.length > 0) throw new Error(`these tables could not be downloaded:\n  ${failures.join("\n  ")}`);
  tell(`They are in ${cache}, each with its SHA-256 checked.\n`);
}
