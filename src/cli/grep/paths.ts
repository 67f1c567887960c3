import { FNM_CASEFOLD } from "../../api/fnmatch/constants.js";
import { fnmatch } from "../../api/fnmatch/fnmatch.js";

/** How a system writes the names of files. */
export interface PathSyntax {
  /** An operand, and each end of it that starts with a component. */
  endings(path: string): string[];
  /** What goes before the names in a directory. */
  prefixOf(directory: string): string;
  /** Whether the glob of an `--include` or an `--exclude` covers a name. */
  matches(glob: string, name: string): boolean;
}

function endingsAfter(separators: RegExp, path: string): string[] {
  return [path, ...Array.from(path.matchAll(separators), (match) => path.slice(match.index + match[0].length))];
}

export const POSIX_PATHS: PathSyntax = {
  endings: (path) => endingsAfter(/\/+/g, path),
  prefixOf: (directory) => directory.replace(/\/*$/, "/"),
  matches: (glob, name) => fnmatch(glob, name, 0) === 0,
};

/** Either slash separates, a path may start with a drive, and case does not count. */
export const WINDOWS_PATHS: PathSyntax = {
  endings: (path) => endingsAfter(/\/+|^[a-z]:(?!\/)/gi, path.replaceAll("\\", "/")),
  prefixOf: (directory) => directory.replace(/[\\/]*$/, directory.match(/[\\/]/g)?.at(-1) ?? "/"),
  matches(glob, name) {
    if (fnmatch(glob, name, FNM_CASEFOLD) === 0) return true;
    // A backslash may also be a separator, such as the one that the Tab key puts after a directory.
    return glob.includes("\\") && fnmatch(glob.replace(/\\+$/, "").replaceAll("\\", "/"), name, FNM_CASEFOLD) === 0;
  },
};

export const PATHS: PathSyntax = process.platform === "win32" ? WINDOWS_PATHS : POSIX_PATHS;
