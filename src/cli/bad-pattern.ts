import { visible } from "../api/explain/quote.js";
import { columnsOf } from "./columns.js";

/** How many characters of a long pattern are shown on each side of the fault. */
const REACH = 36;

/** `message`, the pattern with a caret under `offset`, then the `detail` that names the cause. */
export function describeBadPattern(pattern: string, message: string, offset: number, detail?: string): string {
  const before = [...pattern.slice(0, offset)];
  const after = [...pattern.slice(offset)];
  const left = (before.length > REACH ? "..." : "") + before.slice(-REACH).join("");
  const right = after.slice(0, REACH).join("") + (after.length > REACH ? "..." : "");
  const lines = [message, visible(left + right), `${" ".repeat(columnsOf(left))}^`];
  if (detail) lines.push(visible(detail));
  return lines.join("\n  ");
}
