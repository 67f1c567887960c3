import stringWidth from "string-width";
import { visible } from "../api/explain/quote.js";

/** How many columns of a terminal `visible(text)` takes. */
export function columnsOf(text: string): number {
  return stringWidth(visible(text));
}
