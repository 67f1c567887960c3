import { elementOf, textOf } from "../../../charset/collating-names.js";
import type { Locale } from "../../../charset/locale.js";
import { currentLocale, handleOf, type locale_t, localeFrom } from "../../posix/current-locale.js";
import { defaultMessage } from "../messages.js";
import {
  asciiDigitValue,
  get_message_catalogue,
  type message_catalogue,
  readCatalogue,
  set_message_catalogue,
} from "./catalogue.js";
import { STATE, standardLocale, stateOf, type TraitsState } from "./state.js";

/** A mask, or a test of a code point. The standard classes take bits 0 to 15 of a mask, and leave you the rest. */
export type char_class_type = number | ((c: number) => boolean);

const MASK_CLASSES = "alnum alpha blank cntrl digit graph h lower print punct space unicode upper v word xdigit".split(
  " ",
);

function localeOfTraits(traits: regex_traits): Locale {
  const { asking, imbued, catalogue } = stateOf(traits);
  return asking ?? standardLocale(imbued ?? currentLocale(), catalogue);
}

/**
 * What Boost's syntaxes ask about characters, which are code points here. Override any method in a subclass.
 * Answers are kept, and may be asked for as late as the first search that meets a character, so they must not change.
 */
export class regex_traits {
  static readonly set_message_catalogue: typeof set_message_catalogue = set_message_catalogue;
  static readonly get_message_catalogue: typeof get_message_catalogue = get_message_catalogue;

  /** `catalogue` takes the place of the one from `set_message_catalogue`. */
  constructor(catalogue?: message_catalogue) {
    const state: TraitsState = {
      inherited: regex_traits.prototype,
      catalogue: catalogue === undefined ? undefined : readCatalogue(catalogue),
      imbued: undefined,
      asking: undefined,
      adapted: new WeakMap(),
    };
    Object.defineProperty(this, STATE, { value: state });
  }

  /** Returns the locale that it replaces. */
  imbue(locale: locale_t | string): locale_t {
    const previous = this.getloc();
    stateOf(this).imbued = localeFrom(locale);
    return previous;
  }

  getloc(): locale_t {
    return handleOf(stateOf(this).imbued ?? currentLocale());
  }

  /** Characters with the same translation match each other. */
  translate(c: number): number {
    return c;
  }

  /** The same, under `icase`. */
  translate_nocase(c: number): number {
    const { foldCase, toLower } = localeOfTraits(this);
    const capital = foldCase(c);
    // The Kelvin sign has "k" for its small letter, but is not its capital.
    return foldCase(toLower(capital)) === capital ? toLower(capital) : capital;
  }

  /** A key that `<` puts in the order of ranges under `collate`. */
  transform(text: string): string {
    return localeOfTraits(this).sortKey(text, false);
  }

  /** A key that is equal for the members of an equivalence class. */
  transform_primary(text: string): string {
    const { sortKey, foldCase } = localeOfTraits(this);
    return sortKey(textOf(elementOf(text).map(foldCase)), true);
  }

  /** 0 for an unknown name. `\d`, `\s`, `\w` and word boundaries ask for "d", "s" and "w". */
  lookup_classname(name: string): char_class_type {
    const { namedClass } = localeOfTraits(this);
    const set = namedClass(name);
    if (set === undefined) return 0;
    const bit = MASK_CLASSES.findIndex((standard) => namedClass(standard) === set);
    return bit < 0 ? (c) => set.has(c) : 1 << bit;
  }

  /** The text of the collating element, or "" for an unknown name. */
  lookup_collatename(name: string): string {
    return textOf(localeOfTraits(this).collatingElement(name) ?? []);
  }

  /** Whether `c` is in any of the classes of `mask`. */
  isctype(c: number, mask: char_class_type): boolean {
    if (typeof mask === "function") return mask(c);
    const { namedClass } = localeOfTraits(this);
    return MASK_CLASSES.some((name, bit) => (mask & (1 << bit)) !== 0 && namedClass(name)?.has(c));
  }

  /** What `c` is worth as a digit, or -1. */
  value(c: number, radix: number): number {
    return (localeOfTraits(this).digitValue ?? asciiDigitValue)(c, radix);
  }

  error_string(code: number): string {
    return localeOfTraits(this).errorMessage?.(code) ?? defaultMessage(code);
  }
}
