import { loadTable } from "#platform/unicode";
import { ASCII_END, CharSet } from "../char-set.js";
import { copyOf } from "../copy-string.js";
import { once, remember } from "../once.js";
import { unpack, unpackRuns } from "./packed.js";
import { asciiWhere, tableSet } from "./table-set.js";
import { ASCII_CATEGORIES, CATEGORY_NAMES, SCRIPT_NAMES } from "./values.generated.js";

/** Names of groups of categories, and other names for single ones, each with the prefixes of the short names it covers. */
const MORE_CATEGORY_NAMES: Readonly<Record<string, string>> = {
  "C=C*=Other": "C",
  "L=L*=Letter": "L",
  "LC=L&=Cased Letter": "Ll Lt Lu",
  "M=M*=Mark=Combining Mark": "M",
  "N=N*=Number": "N",
  "P=P*=Punctuation": "P",
  "S=S*=Symbol": "S",
  "Z=Z*=Separator": "Z",
  Assigned: "Cc Cf Co Cs L M N P S Z",
  "Not Assigned": "Cn",
  Titlecase: "Lt",
  "Spacing Combining Mark": "Mc",
  "Decimal Digit Number": "Nd",
};

/** Unicode's loose matching: case, spaces, hyphens and underscores do not count. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[ _-]/g, "");
}

const categoryOf = once(() => unpackRuns(loadTable("categories").runs));
const scriptOf = once(() => unpackRuns(loadTable("scripts").runs));

/** For each name, a bit for each category that it covers. */
const categoryMasks = once(() => {
  const masks = new Map<string, number>();
  const define = (names: string, mask: number): void => {
    for (const name of names.split("=")) masks.set(looseName(name), mask);
  };
  const categories = CATEGORY_NAMES.split(" ");
  for (const [i, names] of categories.entries()) define(names, 1 << i);
  for (const [names, covered] of Object.entries(MORE_CATEGORY_NAMES)) {
    const prefixes = covered.split(" ");
    const covers = (category: string): boolean => prefixes.some((prefix) => category.startsWith(prefix));
    define(
      names,
      categories.reduce((mask, category, i) => (covers(category) ? mask | (1 << i) : mask), 0),
    );
  }
  return masks;
});

const scriptNumbers = once(() => {
  const scripts = SCRIPT_NAMES.toLowerCase().replaceAll("_", "").split(" ");
  return new Map(scripts.flatMap((names, i) => names.split("=").map((name) => [name, i] as const)));
});

function category(name: string): CharSet | undefined {
  const mask = categoryMasks().get(name);
  if (mask === undefined) return undefined;
  const ascii = unpack(ASCII_CATEGORIES);
  return tableSet(
    asciiWhere((c) => (mask & (1 << ascii[c])) !== 0),
    (c) => (mask & (1 << categoryOf()(c))) !== 0,
  );
}

function script(name: string): CharSet | undefined {
  const number = scriptNumbers().get(name);
  if (number === undefined) return undefined;
  const isLetter = (c: number): boolean => (c | 0x20) >= 0x61 && (c | 0x20) <= 0x7a;
  return tableSet(
    asciiWhere((c) => number === scriptNumbers().get(isLetter(c) ? "latin" : "common")),
    (c) => scriptOf()(c) === number,
  );
}

/** For each character that is used with scripts other than its own, those scripts. */
const sharedWith = once(() => {
  const scripts = new Map<number, number[]>();
  for (const [number, steps = ""] of Object.entries(loadTable("scripts").extensions)) {
    let c = 0;
    for (const step of unpack(steps)) {
      c += step;
      remember(scripts, c, () => []).push(Number(number));
    }
  }
  return scripts;
});

/** `name` is in small letters. */
export function scriptNumber(name: string): number {
  return scriptNumbers().get(name) as number;
}

/** A character's own script, and then those that share it. */
export function scriptsOf(codePoint: number): number[] {
  return [scriptOf()(codePoint), ...(sharedWith().get(codePoint) ?? [])];
}

function scriptExtension(name: string): CharSet | undefined {
  const own = script(name);
  if (own === undefined) return undefined;
  const number = scriptNumber(name);
  // A shared character stays in its own script, unless that is one of the two that stand for "several".
  const keepsShared = number !== scriptNumber("common") && number !== scriptNumber("inherited");
  return tableSet(own, (c) => {
    const others = sharedWith().get(c);
    return others === undefined ? own.has(c) : others.includes(number) || (keepsShared && own.has(c));
  });
}

function bareName(name: string): CharSet | undefined {
  if (name === "any") return CharSet.ALL;
  if (name === "ascii") return CharSet.fromRanges([0, ASCII_END - 1]);
  return category(name) ?? script(name);
}

function lookUp(name: string): CharSet | undefined {
  const separator = name.search(/[=:]/);
  if (separator < 0) return bareName(name) ?? (name.startsWith("is") ? bareName(name.slice(2)) : undefined);
  const property = name.slice(0, separator);
  const value = name.slice(separator + 1);
  if (property === "gc" || property === "generalcategory") return category(value);
  if (property === "sc" || property === "script") return script(value);
  return property === "scx" || property === "scriptextensions" ? scriptExtension(value) : undefined;
}

const properties = new Map<string, CharSet>();

/** A general category or a script, as `\p{…}` names them; or `Any`, `ASCII` or `Assigned`. */
export function unicodeProperty(name: string): CharSet | undefined {
  const loose = copyOf(looseName(name));
  return remember(properties, loose, () => lookUp(loose));
}
