import { loadAddon } from "#addon";

/** What native/binding.cc exports. */
export interface Addon {
  readonly simd: string;
}

let chosen: Addon | null | undefined;

/** The addon, loaded on first use, or `null` on the JavaScript back end. */
export function addon(): Addon | null {
  if (chosen === undefined) chosen = choose();
  return chosen;
}

/** Which back end runs the searches that are long enough for the choice to matter. */
export function backend(): "native" | "js" {
  return addon() === null ? "js" : "native";
}

function choose(): Addon | null {
  const forced = globalThis.process?.env?.REGCOMP_BACKEND;
  if (forced === "js") return null;
  if (forced && forced !== "native") throw new Error(`REGCOMP_BACKEND must be "js" or "native", not "${forced}"`);
  try {
    return loadAddon() as Addon;
  } catch (cause) {
    if (!forced) return null;
    const reason = (cause as Error).message.trim().split("\n")[0];
    throw new Error(`REGCOMP_BACKEND is "native", but the addon cannot be loaded: ${reason}`, { cause });
  }
}
