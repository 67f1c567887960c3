import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageFile } from "../package-files.js";

/** These libraries rename the four functions in a header. Without it the driver would quietly test the system's. */
const HEADERS: readonly [library: RegExp, header: string][] = [
  [/^-ltre$|libtre\.(a|so|dylib)/, "tre/regex.h"],
  [/^-lpcre2-posix$|libpcre2-posix\./, "pcre2posix.h"],
];

export interface Driver {
  readonly path: string;
  remove(): void;
}

/** Compiles conformance/drivers/libc.c into a temporary folder. `cc` and `libs` may each hold several words. */
export async function compileDriver(cc: string, libs: string): Promise<Driver> {
  const [compiler = "cc", ...options] = wordsOf(cc);
  const libraries = wordsOf(libs);
  const header = HEADERS.find(([library]) => libraries.some((word) => library.test(word)))?.[1];
  if (header && !`${cc} ${libs}`.includes("REGEX_HEADER")) options.push(`-DREGEX_HEADER=<${header}>`);

  const folder = mkdtempSync(join(tmpdir(), "regcomp-driver-"));
  const remove = (): void => {
    process.off("exit", remove);
    rmSync(folder, { recursive: true, force: true });
  };
  process.on("exit", remove);
  const path = join(folder, "driver");
  try {
    await promisify(execFile)(compiler, [
      ...options,
      packageFile("conformance", "drivers", "libc.c"),
      "-o",
      path,
      ...libraries,
    ]);
  } catch (error) {
    remove();
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === "ENOENT")
      throw new Error(`there is no C compiler "${compiler}": install it, or name another with --cc`);
    throw new Error(`${compiler} could not build the driver:\n${stderr?.trim() || message}`);
  }
  return { path, remove };
}

function wordsOf(line: string): string[] {
  return (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
