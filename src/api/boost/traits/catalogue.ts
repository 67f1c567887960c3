import { elementOf } from "../../../charset/collating-names.js";
import type { Locale } from "../../../charset/locale.js";
import { remember } from "../../../charset/once.js";

/** Another language for patterns and for their errors. Every part is optional. */
export interface message_catalogue {
  /** For a character of the standard syntax, all the characters that play its part: `{ "*": "×" }`. */
  readonly operators?: Readonly<Record<string, string>>;
  /** The text for an `error_*` code. */
  readonly errors?: Readonly<Record<number, string>>;
  /** More names for classes: `{ chiffre: "digit" }`. */
  readonly classes?: Readonly<Record<string, string>>;
  /** More collating elements, each with its text: `{ tiret: "-" }`. */
  readonly elements?: Readonly<Record<string, string>>;
}

/** A catalogue that has been checked and copied. */
export interface Catalogue {
  readonly source: message_catalogue;
  readonly apply: (locale: Locale) => Locale;
}

const PARTS = ["operators", "errors", "classes", "elements"] as const;
const ORDINARY = -1;

function entriesOf(source: message_catalogue, part: (typeof PARTS)[number]): Map<string, string> {
  const entries = source[part] ?? {};
  if (typeof entries !== "object") throw new TypeError(`a message catalogue's ${part} must be an object`);
  for (const [key, value] of Object.entries(entries)) {
    if (typeof value !== "string") throw new TypeError(`a message catalogue's ${part}["${key}"] must be a string`);
  }
  return new Map(Object.entries(entries));
}

function rolesOf(operators: Map<string, string>): Map<number, number> {
  const roles = new Map<number, number>();
  for (const [standard, players] of operators) {
    if (!/^[\n!-~]$/.test(standard)) throw new RangeError(`"${standard}" is not a character of the standard syntax`);
    const role = standard.charCodeAt(0);
    for (const c of elementOf(players)) {
      if ((roles.get(c) ?? role) !== role)
        throw new RangeError(`"${String.fromCodePoint(c)}" stands for two operators`);
      roles.set(c, role);
    }
  }
  for (const role of operators.keys()) if (!roles.has(role.charCodeAt(0))) roles.set(role.charCodeAt(0), ORDINARY);
  return roles;
}

/** What an ASCII digit or letter is worth in `radix`, or -1. */
export function asciiDigitValue(codePoint: number, radix: number): number {
  const value = codePoint < 0 || codePoint > 0x7f ? Number.NaN : Number.parseInt(String.fromCharCode(codePoint), radix);
  return Number.isNaN(value) ? -1 : value;
}

export function readCatalogue(source: message_catalogue): Catalogue {
  if (typeof source !== "object" || source === null) {
    throw new TypeError(`a message catalogue must be an object with ${PARTS.join(", ")}, not ${typeof source}`);
  }
  const unknown = Object.keys(source).find((key) => !PARTS.some((part) => part === key));
  if (unknown !== undefined) throw new TypeError(`a message catalogue has ${PARTS.join(", ")}, but no "${unknown}"`);
  const [operators, errors, classes, elements] = PARTS.map((part) => entriesOf(source, part));
  const roles = rolesOf(operators);
  const operatorOf = (c: number): number => roles.get(c) ?? c;
  const digitValue = (c: number, radix: number): number => {
    // A letter that has another part in escapes is still a hexadecimal digit.
    const translated = asciiDigitValue(operatorOf(c), Math.min(radix, 10));
    return translated >= 0 ? translated : asciiDigitValue(c, radix);
  };
  const translate = (locale: Locale): Locale => ({
    ...locale,
    ...(roles.size > 0 && { operatorOf, digitValue }),
    namedClass: (name) => locale.namedClass(classes.get(name) ?? name),
    collatingElement: (name) => {
      const text = elements.get(name);
      return text ? elementOf(text) : locale.collatingElement(name);
    },
    errorMessage: (code) => errors.get(String(code)),
  });
  const translated = new WeakMap<Locale, Locale>();
  return { source, apply: (locale) => remember(translated, locale, () => translate(locale)) };
}

const CURRENT = Symbol.for("regcomp.catalogue");
const shared = globalThis as { [CURRENT]?: Catalogue };

export function currentCatalogue(): Catalogue | undefined {
  return shared[CURRENT];
}

export function get_message_catalogue(): message_catalogue | null {
  return shared[CURRENT]?.source ?? null;
}

/** Applies to expressions compiled from now on; `null` restores the standard. Returns the catalogue it replaces. */
export function set_message_catalogue(catalogue: message_catalogue | null): message_catalogue | null {
  const previous = get_message_catalogue();
  shared[CURRENT] = catalogue === null ? undefined : readCatalogue(catalogue);
  return previous;
}
