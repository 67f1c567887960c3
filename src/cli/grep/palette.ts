/** The bytes before and after coloured text. Both are empty for no colour. */
export interface Paint {
  readonly on: Uint8Array;
  readonly off: Uint8Array;
}

export interface LinePaints {
  readonly line: Paint;
  readonly match: Paint;
}

export interface Palette {
  readonly selected: LinePaints;
  readonly context: LinePaints;
  readonly name: Paint;
  readonly lineNumber: Paint;
  readonly byteOffset: Paint;
  readonly separator: Paint;
}

/** The capabilities of GNU grep's GREP_COLORS, over their defaults. A malformed entry ends the list. */
function capabilities(): Map<string, string> {
  const { GREP_COLOR = "", GREP_COLORS = "" } = process.env;
  const match = /^[\d;]+$/.test(GREP_COLOR) ? GREP_COLOR : "01;31";
  const found = new Map(Object.entries({ ms: match, mc: match, fn: "35", ln: "32", bn: "32", se: "36" }));
  for (const entry of GREP_COLORS.split(":")) {
    if (!/^[^=]*$|^[^=]+=[\d;]*$/.test(entry)) break;
    const [name, value] = entry.split("=");
    if (value === undefined && name !== "rv" && name !== "ne") continue;
    for (const key of name === "mt" ? ["ms", "mc"] : [name]) found.set(key, value);
  }
  return found;
}

export function paletteOf(colour: boolean, invert: boolean): Palette {
  const found = colour ? capabilities() : new Map<string, string>();
  const erase = found.has("ne") ? "" : "\x1b[K";
  const paint = (name: string): Paint => {
    const code = found.get(name);
    return { on: Buffer.from(code ? `\x1b[${code}m${erase}` : ""), off: Buffer.from(code ? `\x1b[m${erase}` : "") };
  };
  const [selectedLine, contextLine] = invert && found.has("rv") ? ["cx", "sl"] : ["sl", "cx"];
  return {
    selected: { line: paint(selectedLine), match: paint("ms") },
    context: { line: paint(contextLine), match: paint("mc") },
    name: paint("fn"),
    lineNumber: paint("ln"),
    byteOffset: paint("bn"),
    separator: paint("se"),
  };
}
