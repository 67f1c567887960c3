import { C_UTF8_LOCALE } from "../../charset/builtin.js";
import { CharSet } from "../../charset/char-set.js";
import { UNICODE } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { remember } from "../../charset/once.js";
import { SIMPLE_FOLDING } from "../../charset/perl-locales.js";

const CONTROL_SPACES = [0x09, 0x0d, 0x1c, 0x1f, 0x85, 0x85];
const HEX_LETTERS = [0x41, 0x46, 0x61, 0x66, 0xff21, 0xff26, 0xff41, 0xff46];

/** Each class as general categories and further ranges. With `!`, it is everything else. */
const CLASSES: Readonly<Record<string, readonly [categories: string, ranges?: number[]]>> = {
  alnum: ["L Nd"],
  alpha: ["L"],
  cntrl: ["Cc Cf Zl Zp"],
  digit: ["Nd"],
  graph: ["!Cc Cf Cs Cn Z"],
  lower: ["Ll"],
  print: ["!C"],
  punct: ["P"],
  space: ["Z", CONTROL_SPACES],
  upper: ["Lu"],
  word: ["L Nd Mn", [0x5f, 0x5f]],
  xdigit: ["Nd", HEX_LETTERS],
};

const locales = new WeakMap<Locale, Locale>();

/** `locale` as `u32regex` sees it: bytes are UTF-8, classes go by general category, and case is folded as by ICU. */
export function unicodeLocale(locale: Locale): Locale {
  return remember(locales, locale, () => {
    const known = new Map<string, CharSet>();
    const classNamed = (name: string): CharSet =>
      remember(known, name, () => {
        const [list, ranges = []] = CLASSES[name];
        const parts = list.replace("!", "").split(" ");
        const set = CharSet.union([
          CharSet.fromRanges(ranges),
          ...parts.map((part) => C_UTF8_LOCALE.property(part) as CharSet),
        ]);
        return list.startsWith("!") ? set.complement() : set;
      });
    return {
      ...locale,
      encoding: UNICODE,
      foldCase: SIMPLE_FOLDING.foldCase,
      ignoreCase: SIMPLE_FOLDING.ignoreCase,
      word: classNamed("word"),
      property: C_UTF8_LOCALE.property,
      namedClass: (name) => (Object.hasOwn(CLASSES, name) ? classNamed(name) : locale.namedClass(name)),
    };
  });
}
