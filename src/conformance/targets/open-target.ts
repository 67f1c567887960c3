import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseFeatures } from "../features.js";
import { packageFile } from "../package-files.js";
import type { Target } from "../target.js";
import { compileDriver } from "./c-driver.js";
import { findModule, packageVersionOf } from "./find-module.js";
import { type Launch, Program } from "./program.js";

export interface TargetOptions {
  /** How long one case may take, in milliseconds. The default is 10,000. */
  readonly timeout?: number;
  /** For `libc`: the C compiler, with any options. The default is `$CC`, or `cc`. */
  readonly cc?: string;
  /** For `libc`: what to link with, such as `-ltre`. */
  readonly libs?: string;
  /** What to skip besides what the target itself says that it lacks, such as `"BRE"` or `"REG_NEWLINE"`. */
  readonly unsupported?: readonly string[];
}

const DEFAULT_TIMEOUT = 10_000;
/** `setTimeout` takes 32 bits, and start-up time is added. */
const MAX_TIMEOUT = 2 ** 30;

/**
 * Starts a target in a process of its own; `close` ends it. `what` is one of:
 * - `js` or `native`: a back end of this library;
 * - `libc`, `musl`, `tre` or `pcre2`: a C library, through a driver that is compiled now;
 * - `regexp`: the built-in `RegExp`;
 * - the path of a module that exports `regcomp`, `regexec`, `regerror` and `regfree`, or a class like `RegExp`,
 *   which `#NAME` after the path picks among several;
 * - `{ command }`: a shell command that speaks the protocol of JSON lines.
 *
 * A back end or a module is given strings, or `Uint8Array`s if `:bytes` is added.
 */
export async function openTarget(
  what: string | { readonly command: string },
  options: TargetOptions = {},
): Promise<Target> {
  const { timeout = DEFAULT_TIMEOUT } = options;
  if (!(timeout > 0)) throw new RangeError(`the timeout must be a positive number of milliseconds, not ${timeout}`);
  const name = typeof what === "string" ? what : what?.command;
  if (typeof name !== "string" || name.trim() === "") throw new TypeError("a target needs a name, a path or a command");
  let close: (() => void) | undefined;
  try {
    const { launch, cleanUp, ...traits } =
      typeof what === "string" ? await planFor(what, options) : ({ name, text: "bytes", launch: what } as Plan);
    const program = new Program(launch, Math.min(timeout, MAX_TIMEOUT));
    close = (): void => {
      program.close();
      cleanUp?.();
    };
    await program.start();
    return {
      ...traits,
      // A command gives its version with an answer, so it may be known only later.
      get version() {
        // A module's bare number says less than its package's name with the same number.
        if (traits.build || traits.version?.endsWith(` ${program.version}`)) return traits.version ?? program.version;
        return program.version ?? traits.version;
      },
      unsupported: parseFeatures([...program.unsupported, ...(options.unsupported ?? [])]),
      ask: (request) => program.ask(request),
      close,
    };
  } catch (error) {
    close?.();
    throw new Error(`cannot test ${name}: ${(error as Error).message}`, { cause: error });
  }
}

interface Plan extends Pick<Target, "name" | "version" | "build" | "text" | "ours"> {
  readonly launch: Launch;
  cleanUp?(): void;
}

async function planFor(what: string, { cc = process.env.CC ?? "cc", libs = "" }: TargetOptions): Promise<Plan> {
  switch (what.toLowerCase()) {
    case "libc":
      return cLibrary("libc", cc, libs);
    case "musl":
      return cLibrary("musl", "musl-gcc", "");
    case "tre":
      return cLibrary("tre", process.env.CC ?? "cc", "-ltre");
    case "pcre2":
      return cLibrary("pcre2", process.env.CC ?? "cc", "-lpcre2-posix");
    case "regexp":
      return { name: "regexp", version: `Node ${process.versions.node}`, text: "string", launch: host(["regexp"]) };
  }
  const [, base, form] = /^(.*?)(?::(string|bytes))?$/s.exec(what) as RegExpExecArray;
  const text = form === "bytes" ? "bytes" : "string";
  if (base === "js" || base === "native") {
    const index = packageFile("dist", "index.js");
    const launch = host(["ours", pathToFileURL(index).href], { REGCOMP_BACKEND: base });
    return { name: `${base}:${text}`, version: packageVersionOf(index), text, ours: true, launch };
  }
  const [specifier, ...className] = existsSync(base) ? [base] : base.split(/(?!^)#([\w$]+)$/, 2);
  const file = findModule(specifier);
  if (!file) {
    throw new Error("it is not a module that can be found, nor one of js, native, libc, musl, tre, pcre2 and regexp");
  }
  const launch = host(["module", pathToFileURL(file).href, text, ...className]);
  return { name: what, version: packageVersionOf(file), text, launch };
}

async function cLibrary(name: string, cc: string, libs: string): Promise<Plan> {
  const { path, build, version, remove } = await compileDriver(cc, libs);
  return { name, version, build, text: "bytes", launch: { command: path, args: [], greets: true }, cleanUp: remove };
}

function host(args: readonly string[], variables: NodeJS.ProcessEnv = {}): Launch {
  const script = packageFile("dist", "conformance-host.js");
  if (!existsSync(script)) throw new Error(`${script} is missing: run "npm run build"`);
  return { command: process.execPath, args: [script, ...args], env: { ...process.env, ...variables }, greets: true };
}
