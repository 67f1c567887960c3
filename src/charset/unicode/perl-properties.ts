// The Unicode properties that only Perl's syntaxes can name: binary properties, bidirectional classes and PCRE2's own.

import { loadTable } from "#platform/unicode";
import { CharSet } from "../char-set.js";
import { copyOf } from "../copy-string.js";
import { once, remember } from "../once.js";
import { unpackSet } from "./packed.js";
import { looseName, unicodeProperty } from "./properties.js";

/** False in a bundle that has not asked for the binary properties and the bidirectional classes. */
export function hasPropertyTable(): boolean {
  return loadTable("properties") !== undefined;
}

function finderIn(kind: "binary" | "bidi"): (loose: string) => CharSet | undefined {
  const index = once(() => {
    const table = loadTable("properties")?.[kind];
    const entries = Object.entries(table ?? {}).flatMap(([names, packed]) => {
      const set = once(() => unpackSet(packed));
      return names.split("=").map((name) => [looseName(name), set] as const);
    });
    return table && new Map(entries);
  });
  return (loose) => index()?.get(loose)?.();
}

const binaryProperty = finderIn("binary");
const bidiClass = finderIn("bidi");

export const HORIZONTAL_SPACE: CharSet = CharSet.fromRanges([
  ...[0x09, 0x20, 0xa0, 0x1680, 0x180e, 0x202f, 0x205f, 0x3000].flatMap((c) => [c, c]),
  ...[0x2000, 0x200a],
]);
export const VERTICAL_SPACE: CharSet = CharSet.fromRanges([0x0a, 0x0d, 0x85, 0x85, 0x2028, 0x2029]);

/** The union of general categories, given by their short names. */
export function categories(names: string): CharSet {
  return CharSet.union(names.split(" ").map((name) => unicodeProperty(name) as CharSet));
}

function script(name: string, withExtensions: boolean): CharSet | undefined {
  const own = unicodeProperty(`sc=${name}`);
  return own && withExtensions ? CharSet.union([own, unicodeProperty(`scx=${name}`) as CharSet]) : own;
}

function bareName(name: string): CharSet | undefined {
  switch (name) {
    case "any":
    case "ascii":
      return unicodeProperty(name);
    case "xan":
      return categories("L N");
    case "xsp":
    case "xps":
      return CharSet.union([categories("Z"), HORIZONTAL_SPACE, VERTICAL_SPACE]);
    case "xwd":
      return CharSet.union([categories("L N"), CharSet.of(0x5f)]);
    case "xuc":
      return CharSet.fromRanges([0x24, 0x24, 0x40, 0x40, 0x60, 0x60, 0xa0, 0xd7ff, 0xe000, 0x10ffff]);
    default: {
      const category = name.length <= 2 && !name.endsWith("*") ? unicodeProperty(`gc=${name}`) : undefined;
      const other = category ?? script(name, true) ?? binaryProperty(name);
      return other ?? (name.startsWith("bidi") ? bidiClass(name.slice("bidi".length)) : undefined);
    }
  }
}

function lookUp(name: string): CharSet | undefined {
  const separator = name.search(/[=:]/);
  if (separator < 0) return bareName(name);
  const property = name.slice(0, separator);
  const value = name.slice(separator + 1);
  if (property === "bc" || property === "bidiclass") return bidiClass(value);
  if (property === "sc" || property === "script") return script(value, false);
  return property === "scx" || property === "scriptextensions" ? script(value, true) : undefined;
}

const properties = new Map<string, CharSet>();

/** What `\p{name}` means in PCRE2, where a script's bare name includes the characters that it shares with others. */
export function pcreProperty(name: string): CharSet | undefined {
  const loose = copyOf(looseName(name));
  return remember(properties, loose, () => lookUp(loose));
}
