/** Patterns in the part of Perl's syntax that the addon reads itself, and subjects that are long enough for its vectors. */
import fc from "fast-check";
import * as c from "../../src/index.js";

const list = (text) => text.trim().split(/\s+/);
const oneOf = (choices) => fc.constantFrom(...choices);
const joined = (part, minLength, maxLength, separator = "") =>
  fc.array(part, { minLength, maxLength, size: "max" }).map((parts) => parts.join(separator));

const ATOMS = [
  ...list(String.raw`a a a b b c k s x ab abc é я 😀 . . \w \W \d \s \S \n [ab] [^a] [^a\n] [\s\S] [a-cя] \pL \R`),
  " ",
];
const COUNTS = list("* * * + + + ? ? {2} {5} {0,2} {1,3} {2,} {3,40} *? +? ?? {1,3}? {2,}? *+ ++ ?+");
const ANCHORS = list(String.raw`^ $ \b \b \B \A \z \Z`);
const BEHIND = list(String.raw`a \w \s . ab é \w\W ^|a a|bc (a) \ba [^a]{3} .{12}`);

function patterns(isRegular) {
  const openers = isRegular ? list("( ( (?: (?i: (?s:") : list("( ( ( (?: (?> (?= (?! (?s:");
  const count = fc.oneof(fc.constant(""), oneOf(COUNTS.filter((each) => !isRegular || !/.\+$/.test(each))));
  const branches = (depth) => {
    const items = [
      { weight: 8, arbitrary: fc.tuple(oneOf(ATOMS), count).map((parts) => parts.join("")) },
      { weight: 1, arbitrary: oneOf(ANCHORS) },
    ];
    if (!isRegular) {
      const behind = fc.tuple(oneOf("=!"), oneOf(BEHIND)).map(([sign, body]) => `(?<${sign}${body})`);
      items.push({ weight: 1, arbitrary: behind }, { weight: 1, arbitrary: oneOf(list(String.raw`(.)\1 (\w+) \1`)) });
    }
    if (depth > 0) {
      const group = fc.tuple(oneOf(openers), branches(depth - 1), fc.oneof(fc.constant(""), count));
      items.push({ weight: 3, arbitrary: group.map(([opener, body, counts]) => `${opener}${body})${counts}`) });
    }
    const branch = joined(fc.oneof(...items), 1, 4);
    return fc.oneof({ weight: 5, arbitrary: branch }, joined(branch, 2, 2, "|"), joined(oneOf(ATOMS), 5, 7, "|"));
  };
  return branches(2);
}

export const regularPatterns = patterns(true);
export const irregularPatterns = patterns(false);

const LETTERS = [..."aaabbcksxAK1_   \n", "ab", "abc", "é", "É", "я", "ſ", "\u212a", "š", "😀", "\ud83d", "\ude00"];
const run = fc.tuple(oneOf(LETTERS), fc.nat(70)).map(([unit, count]) => unit.repeat(count));
const texts = fc.oneof(
  joined(oneOf(LETTERS), 0, 12),
  joined(oneOf([..."aabbc \n"]), 0, 300),
  joined(fc.oneof({ weight: 4, arbitrary: oneOf(LETTERS) }, run), 0, 120),
);

export const subjects = fc.oneof(
  texts,
  fc.tuple(texts, fc.array(fc.nat(), { maxLength: 2 })).map(([text, places]) => {
    const bytes = Uint8Array.from(Buffer.from(text));
    for (const place of places) bytes[place % (bytes.length || 1)] = 0x80 + (place % 0x80);
    return bytes;
  }),
);

export const perlFlags = fc
  .tuple(
    oneOf([c.REG_PERL, c.REG_PCRE]),
    ...[c.REG_ICASE, c.REG_NEWLINE, c.REG_DOTALL].map((flag) => oneOf([0, 0, flag])),
  )
  .map((all) => all.reduce((sum, flag) => sum | flag));

const CHARACTERS = [..."aabAZkKsSiI_`'<>1,-:=]}^$*+?|.() #\néÉßåΩıſ\u212aя😀", "\ud83d"];
const ESCAPES = [
  ...[..."()|{}+?*.[]^$\\-/120wWsSdDbBAzZ<>`'aefnrtvhVHRNQExcé"].map((letter) => `\\${letter}`),
  ...list(
    String.raw`\x41 \x6 \xe9 \x{44f} \x{} \x{d800} \x{110000} \11 \pL \PL \p{Lu} \P{Ll} \p{^N} \p{Zs} \pZ \p{C} \p{lu} \p{L \p{Lx} \pl \Qa.\E \Q\E \k<n> (?P=n)`,
  ),
];
const MEMBERS = [
  ...CHARACTERS,
  ...ESCAPES,
  ...list(String.raw`a-z A-Z Z-a _-~ +-- é-ü а-я Ā-ſ \x00-\x7f \x80-\x{10ffff} \s\S \d-z a-\w [ [.a.] [=a=] [:a`),
  ...list("alpha upper lower space blank punct cntrl print graph word ^digit < alph d").map((name) => `[:${name}:]`),
];
const OPENERS = list(
  "( ( (?: (?> (?= (?! (?<= (?<! (?<n> (?P<n> (?<1> (?i: (?-i: (?s-m: (?i) (?m) (?-s) (?-) (?) (?x) (?x) (?x: (?xx) (?-x) (?#c) (?# (*F",
);
const BRACES = list("{2} {0} {1} {,2} {1,} {} {2,1} {1,2 {32768} {70000} {01} {a} {").concat("{ 1}", "{1, 2}");

/** Mostly nonsense, to find what the two parsers read differently. */
export const tokenSoups = fc.oneof(
  joined(fc.oneof(oneOf(CHARACTERS), oneOf([..."ab.*+?))|"]), oneOf(ESCAPES), oneOf(OPENERS), oneOf(BRACES)), 1, 5),
  fc.tuple(oneOf(["[", "[", "[^"]), joined(oneOf(MEMBERS), 1, 3)).map(([open, members]) => `${open}${members}]`),
  fc
    .tuple(
      oneOf(OPENERS),
      joined(oneOf([...CHARACTERS, ...ESCAPES]), 0, 3),
      oneOf(["", "b", "+", "?", " +", "* ?", "(?#)+", "\\1", "\\k<n>"]),
    )
    .map(([opener, body, rest]) => `${opener}${body})${rest}`),
);
export const soupSubjects = joined(
  oneOf([...CHARACTERS, ..."zdtn\r\u180e٣üÜЯẞ\u212b\u2126\t\v\\[{\xa0\x85\u2003"]),
  0,
  5,
);
