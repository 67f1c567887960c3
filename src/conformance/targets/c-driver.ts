import { execFile, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageFile } from "../package-files.js";
import type { Build } from "../target.js";

/** These libraries rename the four functions in a header. Without it the driver would quietly test the system's. */
const HEADERS: readonly [library: RegExp, header: string][] = [
  [/^-ltre$|libtre\.(a|so|dylib)/, "tre/regex.h"],
  [/^-lpcre2-posix$|libpcre2-posix\./, "pcre2posix.h"],
];

export interface Driver {
  readonly path: string;
  readonly build: Build;
  /** Set for musl, which has no macro or function with which the driver could name it. */
  readonly version?: string;
  remove(): void;
}

/** Compiles conformance/drivers/libc.c into a temporary folder. `cc` and `libs` may each hold several words. */
export async function compileDriver(cc: string, libs: string): Promise<Driver> {
  const [compiler = "cc", ...options] = wordsOf(cc);
  const libraries = wordsOf(libs);
  const known = HEADERS.find(([library]) => libraries.some((word) => library.test(word)))?.[1];
  const header = `${cc} ${libs}`.includes("REGEX_HEADER") ? undefined : (known ?? "regex.h");
  if (header && known) options.push(`-DREGEX_HEADER=<${header}>`);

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
  const build = { cc: shellLine(wordsOf(cc)), libs: shellLine(libraries), header };
  return { path, build, version: header === "regex.h" ? muslVersionOf(path) : undefined, remove };
}

/** musl's dynamic loader, whose path is in the executable, prints the version when it is run alone. */
function muslVersionOf(executable: string): string | undefined {
  const image = readFileSync(executable, "latin1");
  const loader = /\/[!-~]*ld-musl-[\w-]+\.so\.1/.exec(image)?.[0];
  if (!loader) return image.includes("MUSL_LOCPATH") ? "musl, linked statically" : undefined;
  const version = /Version (\S+)/.exec(spawnSync(loader, { encoding: "utf8" }).stderr ?? "")?.[1];
  return version ? `musl ${version}` : "musl";
}

function shellLine(words: readonly string[]): string {
  return words.map((word) => (/^[\w+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}

function wordsOf(line: string): string[] {
  return (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
