import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { packageFile } from "../package-files.js";
import type { Target } from "../target.js";
import { compileDriver } from "./c-driver.js";
import { type Launch, Program } from "./program.js";

export interface TargetOptions {
  /** How long one case may take, in milliseconds. The default is 10,000. */
  readonly timeout?: number;
  /** For `libc`: the C compiler, with any options. The default is `$CC`, or `cc`. */
  readonly cc?: string;
  /** For `libc`: what to link with, such as `-ltre`. */
  readonly libs?: string;
}

const DEFAULT_TIMEOUT = 10_000;
/** `setTimeout` takes 32 bits, and start-up time is added. */
const MAX_TIMEOUT = 2 ** 30;

/**
 * Starts a target in a process of its own; `close` ends it. `what` is one of:
 * - `js` or `native`: a back end of this library;
 * - `libc`, `musl` or `tre`: a C library, through a driver that is compiled now;
 * - `regexp`: the built-in `RegExp`;
 * - the path of a module that exports `regcomp`, `regexec`, `regerror` and `regfree`;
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
  try {
    const { launch, cleanUp, ...traits } =
      typeof what === "string" ? await planFor(what, options) : ({ name, text: "bytes", launch: what } as Plan);
    const program = new Program(launch, Math.min(timeout, MAX_TIMEOUT));
    await program.start();
    const close = (): void => {
      program.close();
      cleanUp?.();
    };
    return { ...traits, ask: (request) => program.ask(request), close };
  } catch (error) {
    throw new Error(`cannot test ${name}: ${(error as Error).message}`, { cause: error });
  }
}

interface Plan extends Pick<Target, "name" | "text" | "ours"> {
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
    case "regexp":
      return { name: "regexp", text: "string", launch: host(["regexp"]) };
  }
  const [, base, form] = /^(.*?)(?::(string|bytes))?$/s.exec(what) as RegExpExecArray;
  const text = form === "bytes" ? "bytes" : "string";
  if (base === "js" || base === "native") {
    const launch = host(["ours", pathToFileURL(packageFile("dist", "index.js")).href], { REGCOMP_BACKEND: base });
    return { name: `${base}:${text}`, text, ours: true, launch };
  }
  return { name: what, text, launch: host(["module", pathToFileURL(findModule(base)).href, text]) };
}

async function cLibrary(name: string, cc: string, libs: string): Promise<Plan> {
  const driver = await compileDriver(cc, libs);
  return { name, text: "bytes", launch: { command: driver.path, args: [], greets: true }, cleanUp: driver.remove };
}

function host(args: readonly string[], variables: NodeJS.ProcessEnv = {}): Launch {
  const script = packageFile("dist", "conformance-host.js");
  if (!existsSync(script)) throw new Error(`${script} is missing: run "npm run build"`);
  return { command: process.execPath, args: [script, ...args], env: { ...process.env, ...variables }, greets: true };
}

function findModule(specifier: string): string {
  try {
    return createRequire(resolve("index.js")).resolve(existsSync(specifier) ? resolve(specifier) : specifier);
  } catch {
    throw new Error("it is not a module that can be found, nor one of js, native, libc, musl, tre and regexp");
  }
}
