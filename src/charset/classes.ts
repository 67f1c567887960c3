import { loadTable } from "#platform/unicode";
import { CharSet } from "./char-set.js";
import { once, remember } from "./once.js";
import { unpackRuns } from "./unicode/packed.js";
import { unicodeProperty } from "./unicode/properties.js";
import { asciiWhere, tableSet } from "./unicode/table-set.js";

/** What the table says of a character above ASCII, by glibc's rules. */
const enum Kind {
  /** Alphabetic, or a digit of another script. */
  Alpha = 1,
  Upper = 2,
  Lower = 4,
  /** Any other that is assigned and shows: symbols, marks and no-break spaces too. */
  Punct = 8,
  Control = 16,
  /** U+2028 and U+2029. */
  LineBreak = 32,
  Blank = 64,
}

/** The ends of the class's ASCII ranges, and the kinds that it holds above ASCII. */
type Definition = readonly [ascii: string, kinds: number];

const POSIX_CLASSES: Readonly<Record<string, Definition>> = {
  alnum: ["09AZaz", Kind.Alpha],
  alpha: ["AZaz", Kind.Alpha],
  blank: ["\t\t  ", Kind.Blank],
  cntrl: ["\0\x1f\x7f\x7f", Kind.Control | Kind.LineBreak],
  digit: ["09", 0],
  graph: ["!~", Kind.Alpha | Kind.Punct],
  lower: ["az", Kind.Lower],
  print: [" ~", Kind.Alpha | Kind.Punct | Kind.Blank],
  punct: ["!/:@[`{~", Kind.Punct],
  space: ["\t\r  ", Kind.Blank | Kind.LineBreak],
  upper: ["AZ", Kind.Upper],
  xdigit: ["09AFaf", 0],
};
const WORD: Definition = ["09AZ__az", Kind.Alpha];

const kindOf = once(() => unpackRuns(loadTable("classes").runs));

/** Whether `name` is one of the twelve classes that every locale has. */
export function isPosixClass(name: string): boolean {
  return Object.hasOwn(POSIX_CLASSES, name);
}

/** The character classes of a locale. */
export class Classes {
  private readonly posix = new Map<string, CharSet>();
  readonly word: () => CharSet = once(() => this.build(WORD));

  constructor(private readonly asciiOnly: boolean) {}

  /** Unicode's names must start with a capital here, so that `[[:letter:]]` stays the error that it is in C. */
  named(name: string): CharSet | undefined {
    if (isPosixClass(name)) return remember(this.posix, name, () => this.build(POSIX_CLASSES[name]));
    return name[0] >= "A" && name[0] <= "Z" ? this.property(name) : undefined;
  }

  property(name: string): CharSet | undefined {
    const set = unicodeProperty(name);
    if (!this.asciiOnly || set === undefined || set.ranges !== undefined) return set;
    return asciiWhere((c) => set.has(c));
  }

  private build([ends, kinds]: Definition): CharSet {
    const ascii = CharSet.fromRanges(Array.from(ends, (end) => end.charCodeAt(0)));
    return this.asciiOnly || kinds === 0 ? ascii : tableSet(ascii, (c) => (kindOf()(c) & kinds) !== 0);
  }
}
