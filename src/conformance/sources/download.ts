// Fetches the classic tables, which are not ours to ship, into a cache folder.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { Table } from "../case.js";
import { packageFile } from "../package-files.js";
import { readTable } from "../readers/read-table.js";
import { openMirror, Unavailable } from "./mirror.js";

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
const REQUESTS_AT_ONCE = 4;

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
  const mirror = await openMirror(base);
  mkdirSync(cache, { recursive: true });
  writeFileSync(join(cache, "CREDITS"), creditsOf(sources));
  const wanted = filesOf(sources, cache).filter(
    ({ path, digest }) => !existsSync(path) || sha256(readFileSync(path)) !== digest,
  );
  const failures: string[] = [];
  let [next, unavailable] = [0, false];
  const work = async (): Promise<void> => {
    while (next < wanted.length && !unavailable) {
      const index = next++;
      const { path, digest, address } = wanted[index];
      try {
        const content = await mirror.get(address);
        if (sha256(content) !== digest) throw new Error(`its SHA-256 is ${sha256(content)}, not ${digest}`);
        store(path, content);
      } catch (error) {
        unavailable ||= error instanceof Unavailable;
        failures[index] = `${mirror.show(address)}: ${(error as Error).message}`;
      }
    }
  };
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  await mirror.close();
  if (next < wanted.length) failures.push(`and ${wanted.length - next} more, which were then not asked for`);
  return failures.filter(Boolean);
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
