import stringWidth from "string-width";
import { visible } from "../api/explain/quote.js";

/** Plain ASCII, or a short run of anything else with the character before it, which it may combine with. */
const RUNS = /([ -~]+(?![^ -~]))|[ -~]?[^ -~]{1,256}/gu;

/** How many columns of a terminal `visible(text)` takes. */
export function columnsOf(text: string): number {
  // `stringWidth` takes time quadratic in the length on Node 20.
  let columns = 0;
  for (const [run, ascii] of visible(text).matchAll(RUNS)) columns += ascii?.length ?? stringWidth(run);
  return columns;
}
