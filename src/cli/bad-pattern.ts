import { visible } from "../api/explain/quote.js";
import { columnsOf } from "./columns.js";

/** How many characters of a long pattern are shown on each side of the fault. */
const REACH = 36;

/** `message`, then the pattern with a caret under `offset`. */
export function describeBadPattern(pattern: string, message: string, offset: number): string {
  const before = [...pattern.slice(0, offset)];
  const after = [...pattern.slice(offset)];
  const left = (before.length > REACH ? "..." : "") + before.slice(-REACH).join("");
  const right = after.slice(0, REACH).join("") + (after.length > REACH ? "..." : "");
  return `${message}\n  ${visible(left + right)}\n  ${" ".repeat(columnsOf(left))}^`;
}
