import { CharSet, MAX_CODE_POINT } from "./char-set.js";
import { isPosixClass } from "./classes.js";
import { elementOf } from "./collating-names.js";
import { copyOf } from "./copy-string.js";
import type { Locale } from "./locale.js";
import { remember } from "./once.js";

/** Collating elements in every locale: in small letters, with a capital first, or in capitals. */
const DIGRAPHS = "ae Ae AE ch Ch CH dz Dz DZ lj Lj LJ ll Ll LL nj Nj NJ ss Ss SS";

const LONG_NAMES = new Map([
  ["d", "digit"],
  ["l", "lower"],
  ["s", "space"],
  ["u", "upper"],
  ["w", "word"],
]);

/** The name in full and in small letters. As in Boost, that makes `L` and `S` no categories: those are `L*` and `S*`. */
function boostClassName(name: string): string {
  const small = name.toLowerCase();
  return LONG_NAMES.get(small) ?? small;
}

function lineSeparators(locale: Locale): CharSet {
  const ascii = [0x0a, 0x0a, 0x0c, 0x0d];
  // U+0085 would be a byte of the C locale, where nothing above ASCII has a class.
  const isAscii = locale.word.isAscii;
  return CharSet.fromRanges(isAscii ? ascii : [...ascii, 0x85, 0x85, 0x2028, 0x2029]);
}

function ownClass(locale: Locale, name: string): CharSet | undefined {
  const space = locale.namedClass("space") as CharSet;
  const vertical = (): CharSet => CharSet.union([lineSeparators(locale), CharSet.of(0x0b)]);
  switch (name) {
    case "word":
      return locale.word;
    case "unicode":
      return CharSet.fromRanges([0x100, MAX_CODE_POINT]);
    case "blank":
      return space.minus(lineSeparators(locale));
    case "v":
      return vertical();
    case "h":
      return space.minus(vertical());
    default:
      return isPosixClass(name) ? locale.namedClass(name) : undefined;
  }
}

const extended = new WeakMap<Locale, Locale>();

/** `locale` with the names that Boost adds: more classes, in any case, and its digraphs. */
export function withBoostNames(locale: Locale): Locale {
  return remember(extended, locale, () => {
    const classes = new Map<string, CharSet | undefined>();
    const own = (name: string): CharSet | undefined => remember(classes, copyOf(name), () => ownClass(locale, name));
    // Unicode has a script of this name, but nobody who writes `[[:unknown:]]` means it, and Boost refuses it.
    const property = (name: string): CharSet | undefined => (name === "unknown" ? undefined : locale.property(name));
    return {
      ...locale,
      equivalents: (element) => {
        // Even in the C locale, Boost's primary order leaves case out.
        const { set, sequences } = locale.equivalents(element);
        return { set: locale.ignoreCase(set), sequences };
      },
      // Boost compares sort keys, so in English `[a-z]` holds the capitals but for Z.
      range: (first, last) => locale.range(first, last, true),
      namedClass: (name) => own(boostClassName(name)) ?? property(name),
      collatingElement: (name) =>
        DIGRAPHS.split(" ").includes(name) ? elementOf(name) : locale.collatingElement(name),
    };
  });
}
