// Windows' shells hand `*.txt` to a program as it was typed, and leave it to the program to list the files.
import { lstatSync, readdirSync } from "node:fs";
import { FNM_CASEFOLD } from "../api/fnmatch/constants.js";
import { fnmatch } from "../api/fnmatch/fnmatch.js";

/** The `?` of `\\?\C:\` is no wildcard, and `C:*.txt` lists a drive's current directory. */
const ROOT = /^(?:[\\/]{2}\?[\\/])?(?:[a-z]:)?/i;
const WILDCARD = /[*?]/;

/** The files that a command's operands name. */
export function operandsOf(operands: readonly string[]): readonly string[] {
  return process.platform === "win32" ? operands.flatMap(expandWildcards) : operands;
}

/**
 * The paths that `*` and `?` stand for, in any component and any case. Brackets are ordinary, since names may hold them.
 * An operand that matches nothing stays as it is, and is then reported as missing.
 */
export function expandWildcards(operand: string): string[] {
  const [root] = ROOT.exec(operand) as RegExpExecArray;
  const rest = operand.slice(root.length);
  // "C:" is the drive's current directory, but Node would list its root.
  if (rest === "" && root.length === 2) return [`${root}.`];
  if (!WILDCARD.test(rest)) return [operand];
  let paths = [root];
  for (const piece of rest.split(/([\\/]+)/)) {
    paths = paths.flatMap((path) => (WILDCARD.test(piece) ? namesIn(path, piece) : [piece]).map((name) => path + name));
  }
  // A file that is called "-" is not standard input.
  const found = paths.filter(exists).map((path) => (path === "-" ? "./-" : path));
  return found.length > 0 ? found : [operand];
}

function namesIn(directory: string, wildcard: string): string[] {
  // As in `dir`, "*.*" and "a.*" also match a name that has no extension.
  const globs = [wildcard, wildcard.replace(/\.\*$/, "")].map((glob) => glob.replaceAll("[", "\\["));
  const names = listing(directory || ".").filter((name) => globs.some((glob) => !fnmatch(glob, name, FNM_CASEFOLD)));
  // NTFS's order, whatever the file system.
  return names.sort((a, b) => (a.toUpperCase() < b.toUpperCase() ? -1 : 1));
}

/** As in a shell, what cannot be listed matches nothing. */
function listing(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    return [];
  }
}

/** A file that is locked or forbidden exists, and gets its own message later. */
function exists(path: string): boolean {
  try {
    const stats = lstatSync(path);
    return !stats.isFile() || !/[\\/]$/.test(path);
  } catch (error) {
    return !["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code as string);
  }
}
