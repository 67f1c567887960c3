import { basename } from "node:path";
import { globSync } from "tinyglobby";

/** The package's entries that also run in a browser, by their names in dist/. */
export const PORTABLE_ENTRIES = {
  index: "src/index.ts",
  boost: "src/api/boost/index.ts",
  gnu: "src/api/gnu/index.ts",
  libc: "src/api/libc/index.ts",
  tre: "src/api/tre/index.ts",
  pattern: "src/api/pattern/index.ts",
};

export const ENTRIES = { ...PORTABLE_ENTRIES, conformance: "src/conformance/index.ts" };

/** What is run and not imported: the command, and the scripts of workers and child processes. */
export const PROGRAMS = {
  cli: "src/cli/index.ts",
  ...Object.fromEntries(globSync("src/**/*.entry.ts").map((file) => [basename(file, ".entry.ts"), file])),
};
