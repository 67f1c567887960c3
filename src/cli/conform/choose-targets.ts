import type { Target } from "../../conformance/target.js";
import { openTarget } from "../../conformance/targets/open-target.js";
import { isLibc } from "./builds.js";
import type { ConformOptions } from "./options.js";
import { tell } from "./terminal.js";

export async function chooseTargets(options: ConformOptions): Promise<Target[]> {
  const { against = [], againstCmd = [], builds } = options;
  const names = new Set(against.map((name) => (isLibc(name) ? "libc" : name)));
  if (names.size === 0 && againstCmd.length === 0) names.add(builds.length > 0 ? "libc" : "regcomp");
  if (builds.length > 0 && !names.has("libc")) {
    throw new Error("--cc and --libs apply to --against libc, which is not among the targets");
  }

  const open = (name: string): Promise<Target | Target[]> => {
    if (name === "libc") return openBuilds(options);
    return name === "regcomp" ? openOurs(options) : openTarget(name, options);
  };
  const opened = await Promise.all([
    ...[...names].map(open),
    ...[...new Set(againstCmd)].map((command) => openTarget({ command }, options)),
  ]);
  // "regcomp" and "js" overlap.
  return [...new Map(opened.flat().map((target) => [target.name, target])).values()];
}

/** A single build is `libc`. Several are told apart by their options, as in `libc:musl-gcc`. */
function openBuilds({ builds, timeout, unsupported }: ConformOptions): Promise<Target[]> {
  const named = new Map(
    builds.map(({ cc = process.env.CC ?? "cc", libs = "" }) => [`libc:${cc} ${libs}`.trim(), { cc, libs }]),
  );
  return Promise.all(
    [...named].map(async ([name, build]) => {
      const target = await openTarget("libc", { ...build, timeout, unsupported });
      return named.size > 1 ? { ...target, name } : target;
    }),
  );
}

/** Each back end that there is, or the one that REGCOMP_BACKEND forces, with strings and with bytes. */
async function openOurs(options: ConformOptions): Promise<Target[]> {
  const open = (backend: string): Promise<Target[]> =>
    Promise.all([openTarget(backend, options), openTarget(`${backend}:bytes`, options)]);
  const forced = process.env.REGCOMP_BACKEND;
  if (forced === "js" || forced === "native") return open(forced);
  const native = open("native").catch((error: Error) => {
    tell(`Only the JavaScript back end is tested (${error.message}).`);
    return [];
  });
  return (await Promise.all([open("js"), native])).flat();
}
