import type { Target } from "../../conformance/target.js";
import { openTarget } from "../../conformance/targets/open-target.js";
import type { ConformOptions } from "./options.js";
import { tell } from "./terminal.js";

export async function chooseTargets(options: ConformOptions): Promise<Target[]> {
  const { against = [], againstCmd = [], cc, libs } = options;
  const forLibc = cc !== undefined || libs !== undefined;
  const names = new Set(against);
  if (names.size === 0 && againstCmd.length === 0) names.add(forLibc ? "libc" : "regcomp");
  if (forLibc && !names.has("libc"))
    throw new Error("--cc and --libs apply to --against libc, which is not among the targets");

  const opened = await Promise.all([
    ...[...names].map((name) => (name === "regcomp" ? openOurs(options) : openTarget(name, options))),
    ...[...new Set(againstCmd)].map((command) => openTarget({ command }, options)),
  ]);
  // "regcomp" and "js" overlap.
  return [...new Map(opened.flat().map((target) => [target.name, target])).values()];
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
