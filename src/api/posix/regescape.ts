import { decodeBytes, widthOf } from "../../charset/decode.js";
import { checkFlags, checkSubject } from "./arguments.js";
import { REG_EXTENDED, REG_NEWLINE_ALT, REG_NOSPEC, REG_PERLEX } from "./constants.js";
import { currentLocale } from "./current-locale.js";

const BASIC_SPECIALS = "\\.[*^$";
const EXTENDED_SPECIALS = `${BASIC_SPECIALS}()|+?{`;

/** The pattern that matches just `text` when it is compiled with `cflags`. Bytes are read in the current locale. */
export function regescape(text: string, cflags?: number): string;
export function regescape(text: Uint8Array, cflags?: number): Uint8Array;
export function regescape(text: string | Uint8Array, cflags?: number): string | Uint8Array;
export function regescape(text: string | Uint8Array, cflags = 0): string | Uint8Array {
  checkSubject("text", text);
  checkFlags("cflags", cflags);
  if (typeof text === "string") return escapeString(text, cflags);
  // Each byte stands for itself. A character's later ones may look like ASCII, so they are moved out of its way.
  const { encoding } = currentLocale();
  let units = "";
  for (let at = 0; at < text.length; ) {
    const end = at + widthOf(decodeBytes(encoding, text, at, text.length));
    units += String.fromCharCode(text[at++]);
    while (at < end) units += String.fromCharCode(0x100 | text[at++]);
  }
  return Uint8Array.from(escapeString(units, cflags), (unit) => unit.charCodeAt(0) & 0xff);
}

function escapeString(text: string, cflags: number): string {
  const newlineAlternates = (cflags & REG_NEWLINE_ALT) !== 0;
  if (cflags & REG_NOSPEC) {
    if (newlineAlternates && text.includes("\n")) {
      throw new RangeError("no pattern matches a newline under both REG_NOSPEC and REG_NEWLINE_ALT");
    }
    return text;
  }
  const specials = cflags & (REG_EXTENDED | REG_PERLEX) ? EXTENDED_SPECIALS : BASIC_SPECIALS;
  let pattern = "";
  for (const character of text) {
    if (specials.includes(character) || (character === "}" && cflags & REG_PERLEX)) pattern += `\\${character}`;
    else pattern += character === "\n" && newlineAlternates ? "[\n]" : character;
  }
  return pattern;
}
