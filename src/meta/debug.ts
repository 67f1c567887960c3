import { setting } from "../native/addon.js";

const MAX_SHOWN = 60;

export const SHOWS_STRATEGIES: boolean = setting("REGCOMP_DEBUG")?.split(",").includes("strategy") ?? false;

/** Prints one line on standard error, about the pattern with this source. */
export function printStrategy(source: string | ArrayLike<number> | undefined, choice: string): void {
  const text = typeof source === "object" ? new TextDecoder().decode(Uint8Array.from(source)) : source;
  const shown = text === undefined ? "a pattern" : JSON.stringify(text.slice(0, MAX_SHOWN));
  console.error(`regcomp: ${shown}${(text?.length ?? 0) > MAX_SHOWN ? "…" : ""}: ${choice}`);
}
