// Fetches the classic tables, which are not ours to ship, into a cache folder.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { Table } from "../case.js";
import { packageFile } from "../package-files.js";
import { readTable } from "../readers/read-table.js";

/** Some files of one commit of a repository. */
export interface Source {
  /** The folder in the cache. */
  readonly name: string;
  readonly repository: string;
  readonly commit: string;
  /** The files' folder in the repository, with its last slash. */
  readonly folder: string;
  readonly credit: string;
  readonly licence: string;
  /** Each file's name, and its SHA-256. */
  readonly files: Readonly<Record<string, string>>;
}

export const DEFAULT_BASE = "https://raw.githubusercontent.com";
const FETCH_TIME = 60_000;

export function classicSources(): Source[] {
  return JSON.parse(readFileSync(packageFile("conformance", "downloads.json"), "utf8"));
}

export function defaultCacheFolder(): string {
  const { REGCOMP_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return REGCOMP_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "regcomp", "tables");
}

export function creditsOf(sources: readonly Source[]): string {
  const describe = ({ name, credit, licence, repository, commit }: Source): string =>
    `${name}: ${credit}\n  Licence: ${licence}\n  Source: github.com/${repository}, commit ${commit}\n`;
  return sources.map(describe).join("");
}

/** Fetches the files that the cache lacks or holds damaged, and gives a message for each that could not be had. */
export async function download(sources: readonly Source[], base: string, cache: string): Promise<string[]> {
  if (!/^https?:\/\/./.test(base)) throw new Error(`the base address must start with http:// or https://: ${base}`);
  mkdirSync(cache, { recursive: true });
  writeFileSync(join(cache, "CREDITS"), creditsOf(sources));
  const outcomes = await Promise.all(
    filesOf(sources, cache).map(async ({ path, digest, address }) => {
      if (existsSync(path) && sha256(readFileSync(path)) === digest) return [];
      const url = `${base.replace(/\/+$/, "")}/${address}`;
      try {
        store(path, await fetchChecked(url, digest));
        return [];
      } catch (error) {
        const { message, cause } = error as Error;
        return [`${url}: ${(cause as Error | undefined)?.message || message}`];
      }
    }),
  );
  return outcomes.flat();
}

/** The tables that an earlier download left. A file that has changed since is a problem, not a table. */
export function cachedTables(sources: readonly Source[], cache: string): Table[] {
  const present = filesOf(sources, cache).filter(({ path }) => existsSync(path));
  return present.map(({ path: file, digest }): Table => {
    const content = readFileSync(file);
    if (sha256(content) === digest) return readTable(content, file);
    const message = "the file has changed since it was downloaded: run again with --download";
    return { file, format: undefined, cases: [], problems: [{ file, line: 0, message }] };
  });
}

function filesOf(sources: readonly Source[], cache: string): { path: string; digest: string; address: string }[] {
  return sources.flatMap(({ name, repository, commit, folder, files }) =>
    Object.entries(files).map(([file, digest]) => ({
      path: join(cache, name, file),
      digest,
      address: `${repository}/${commit}/${folder}${file}`,
    })),
  );
}

async function fetchChecked(url: string, digest: string): Promise<Uint8Array> {
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIME) });
  const content = new Uint8Array(await response.arrayBuffer());
  if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
  if (sha256(content) !== digest) throw new Error(`its SHA-256 is ${sha256(content)}, not ${digest}`);
  return content;
}

/** An interrupted run must not leave half a table under its real name. */
function store(path: string, content: Uint8Array): void {
  const partial = `${path}.${process.pid}.partial`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(partial, content);
  renameSync(partial, path);
}

function sha256(content: Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}
