import { Ascii, type Units } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { unitAt } from "../text.js";
import type { StateTable } from "./state-table.js";

/** Where `plainSteps` left off. */
export const stepped = { state: 0 };

/** Takes steps over ASCII that need no attention, and returns the position of the first that does. */
export function plainSteps(
  { asciiClasses }: Alphabet,
  { cells }: StateTable,
  units: Units,
  from: number,
  limit: number,
  first: number,
): number {
  let state = first;
  let position = from;
  for (; position < limit; position++) {
    const unit = unitAt(units, position);
    const next = unit < Ascii.End ? cells[state + asciiClasses[unit]] : -1;
    if (next < 0) break;
    state = next;
  }
  stepped.state = state;
  return position;
}
