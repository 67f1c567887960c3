import { printable } from "../notation.js";

/** Text for an element or a quoted attribute, in XML or HTML. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
