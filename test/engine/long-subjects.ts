/** Patterns and subjects that reach the prefilters, the vector loops and the edges of windows. */
import fc from "fast-check";
import { REG_EXTENDED, REG_ICASE, REG_NEWLINE } from "../../src/index.js";
import * as generate from "../oracle/generators.js";

const LETTERS = [..."abcsxQ7 \n", "é", "ſ", "я", "Я", "€", "😀", "\ud83d", "\ude00", "š", "\0"];
const letter = fc.constantFrom(...LETTERS);
const word = (minLength, maxLength) =>
  fc.array(fc.constantFrom(..."abcabcsxQ7éя😀"), { minLength, maxLength, size: "max" }).map((parts) => parts.join(""));

const FRAMES = [
  ...["%", "%", "(%)", "[a-c]+(%)", "(\\w*)(%)x?", ".{0,3}(%)", "[^x]*(%)", "^(%)", "(%)$", "\\b(%)\\b", "(%)+"],
  ...["(%).*(%)", "(%)[^Q]{2,12}7", "([ab]*)([^ ]*) (%)", "^([^x]*)x(.*)(%)(.*)$", "(%)|a*", "[[:upper:]](%)"],
  ...["(%){8,9}", "[ab]{8,}(%)?", "(ab){2,9}|%", "(.)\\1(%)", "a.*?(%)"],
];

const wordLists = fc.oneof(
  fc.array(word(1, 18), { minLength: 1, maxLength: 1 }),
  fc.array(word(1, 6), { minLength: 2, maxLength: 12 }),
  fc.array(word(4, 9), { minLength: 60, maxLength: 120, size: "max" }),
);

function subjectsWith(words) {
  const run = fc.tuple(fc.oneof(letter, fc.constant("ab")), fc.nat(90)).map(([unit, count]) => unit.repeat(count));
  const known = fc.constantFrom(...words);
  const part = fc.oneof(
    letter,
    run,
    known,
    known.map((each) => each.slice(0, -1)),
    known.map((each) => each.toUpperCase()),
  );
  const text = fc.array(part, { maxLength: 40, size: "max" }).map((parts) => parts.join(""));
  const damaged = fc.tuple(text, fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0x80, max: 0xff })), { maxLength: 4 }));
  return fc.oneof(
    text,
    damaged.map(([valid, changes]) => {
      const bytes = Uint8Array.from(Buffer.from(valid));
      for (const [at, byte] of changes) bytes[at % (bytes.length || 1)] = byte;
      return bytes;
    }),
  );
}

const sources = fc.oneof(
  {
    weight: 3,
    arbitrary: fc
      .tuple(fc.constantFrom(...FRAMES), wordLists)
      .map(([frame, words]) => [frame.replaceAll("%", words.join("|")), words]),
  },
  {
    weight: 1,
    arbitrary: generate
      .patterns({ atoms: generate.UNICODE_ATOMS, assertions: generate.ASSERTIONS })
      .map((source) => [source, ["as", "é€"]]),
  },
  { weight: 1, arbitrary: generate.patterns().map((source) => [source, ["abc", "ba"]]) },
);

export const longCases = sources.chain(([source, words]) =>
  fc.record({
    source: fc.constant(source),
    cflags: fc.constantFrom(REG_EXTENDED, REG_EXTENDED | REG_ICASE, REG_EXTENDED | REG_NEWLINE),
    // In Russian's order this range runs backwards.
    locale: fc.constantFrom("C.UTF-8", "C.UTF-8", "C.UTF-8", "C", source.includes("à-😀") ? "C" : "ru_RU.KOI8-R"),
    inputs: fc.array(
      fc.record({ subject: subjectsWith(words), cut: fc.tuple(fc.nat(400), fc.nat(70)), edges: fc.nat(3) }),
      { minLength: 2, maxLength: 4 },
    ),
  }),
);

/** The whole subject, and a part of it. */
export function searchesOf({ subject, cut, edges }) {
  const from = cut[0] % (subject.length + 1);
  const part = { from, end: Math.max(from, subject.length - cut[1]), startFlags: edges & 1, endFlags: edges >> 1 };
  return [{}, part, { ...part, anchored: true }];
}
