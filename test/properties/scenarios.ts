/** Families of patterns and subjects, each aimed at one part of the library. */
import fc from "fast-check";
import {
  type locale_t,
  newlocale,
  REG_EXTENDED,
  REG_ICASE,
  REG_MINIMAL,
  REG_NEWLINE,
  regcomp_l,
  regex_t,
} from "../../src/index.js";
import {
  ANCHORS,
  ASSERTIONS,
  damagedSubjects,
  type PatternOptions,
  patterns,
  subjects,
  TEXT_ATOMS,
  TEXT_LETTERS,
  UNICODE_ATOMS,
  UNICODE_LETTERS,
} from "../oracle/generators.js";

export type Subject = string | Uint8Array;

export interface Compilation {
  readonly source: string;
  readonly cflags: number;
  readonly locale: string;
  readonly sourceAsBytes: boolean;
  /** `undefined` leaves the default. */
  readonly cacheSize: number | undefined;
}

export interface Scenario {
  readonly name: string;
  readonly compilations: fc.Arbitrary<Compilation>;
  readonly subjects: fc.Arbitrary<Subject>;
}

/** Any sum of `flags`, each of them one time in three. */
export function someOf(...flags: number[]): fc.Arbitrary<number> {
  return fc.tuple(...flags.map((flag) => fc.constantFrom(0, 0, flag))).map((all) => all.reduce((a, b) => a | b, 0));
}

function compilations(options: PatternOptions, flags: number[] = [], locale = "C.UTF-8"): fc.Arbitrary<Compilation> {
  return fc.record({
    source: patterns(options),
    cflags: someOf(...flags).map((cflags) => cflags | (options.basic ? 0 : REG_EXTENDED)),
    locale: fc.constant(locale),
    sourceAsBytes: fc.boolean(),
    cacheSize: fc.constantFrom(undefined, undefined, 1, 2000),
  });
}

function orBytes(strings: fc.Arbitrary<string>, encoding: BufferEncoding = "utf8"): fc.Arbitrary<Subject> {
  return fc.oneof(
    strings,
    strings.map((text) => Uint8Array.from(Buffer.from(text, encoding))),
  );
}

/** Short stretches of interest, far enough apart for the native path and its vector loops. */
function spreadOut(letters?: readonly string[]): fc.Arbitrary<string> {
  const gap = fc.tuple(fc.constantFrom("-", "-", "-", "ж"), fc.nat(130)).map(([filler, n]) => filler.repeat(n));
  return fc.tuple(gap, subjects(letters, 5), gap, subjects(letters, 5), gap).map((parts) => parts.join(""));
}

const TEXT_FLAGS = [REG_ICASE, REG_NEWLINE];
const text = { atoms: TEXT_ATOMS, assertions: ASSERTIONS };
const unicode = { atoms: UNICODE_ATOMS, assertions: ASSERTIONS };
const plainSubjects = orBytes(subjects());
const textSubjects = orBytes(subjects(TEXT_LETTERS));
const unicodeSubjects = fc.oneof(orBytes(subjects(UNICODE_LETTERS)), damagedSubjects());

export const SCENARIOS: readonly Scenario[] = [
  { name: "EREs", compilations: compilations({}), subjects: plainSubjects },
  {
    name: "deeply nested EREs",
    compilations: compilations({ depth: 3, atoms: ["a", "a", "b", "."], assertions: ANCHORS }),
    subjects: orBytes(subjects(["a", "a", "b"], 6)),
  },
  { name: "assertions and flags", compilations: compilations(text, TEXT_FLAGS), subjects: textSubjects },
  { name: "BREs", compilations: compilations({ ...text, basic: true }, TEXT_FLAGS), subjects: textSubjects },
  { name: "Unicode and invalid UTF-8", compilations: compilations(unicode, TEXT_FLAGS), subjects: unicodeSubjects },
  {
    name: "the C locale",
    compilations: compilations({ ...text, atoms: ["a", "é", "Ã", ".", "[^é]", "[à-ÿ]", "\\w"] }, TEXT_FLAGS, "C"),
    subjects: orBytes(subjects([..."aAéÉÃ©ÿ\nσ😀"]), "latin1"),
  },
  {
    name: "back-references",
    compilations: compilations({ backrefs: true, atoms: ["a", "a", "b", "."] }),
    subjects: orBytes(subjects(["a", "a", "b"], 7)),
  },
  {
    name: "back-references in Unicode BREs",
    compilations: compilations({ ...unicode, atoms: [".", "s", "\\w"], basic: true, backrefs: true }, TEXT_FLAGS),
    subjects: fc.oneof(orBytes(subjects([..."sSſ𐐀𐐨\n"])), damagedSubjects([..."sSſé"])),
  },
  { name: "minimal repetition", compilations: compilations({ minimal: true }, [REG_MINIMAL]), subjects: plainSubjects },
  {
    name: "minimal repetition with back-references",
    compilations: compilations({ minimal: true, backrefs: true, assertions: ASSERTIONS }, [REG_MINIMAL]),
    subjects: orBytes(subjects(["a", "a", "b", " "], 6)),
  },
  {
    name: "long subjects",
    compilations: compilations(
      { depth: 1, atoms: ["a", "b", "ab", "é", "[ab]", "\\w"], assertions: ASSERTIONS },
      TEXT_FLAGS,
    ),
    subjects: orBytes(spreadOut([..."ababAé \n😀"])),
  },
];

export function compile({ source, cflags, locale, sourceAsBytes, cacheSize }: Compilation): regex_t {
  const re = new regex_t();
  const pattern = sourceAsBytes ? Buffer.from(source, locale === "C" ? "latin1" : "utf8") : source;
  const code = regcomp_l(re, pattern, cflags, newlocale(locale) as locale_t);
  if (code !== 0) throw new Error(`regcomp returned ${code}`);
  if (cacheSize !== undefined) re.re_cachesize = cacheSize;
  return re;
}
