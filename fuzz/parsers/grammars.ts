/** Patterns that are mostly well formed, since random characters seldom get past a parser's first check. */
import type { Random } from "./random.js";

export const split = (text: string): string[] => text.trim().split(/\s+/);

export const LETTERS = [..."aaabbcAB1_- \n\r\0/.", "é", "ß", "ſ", "İ", "я", "😀", "\ud83d", "\ude00", "ch"];
export const NUMBERS = split("0 1 2 3 9 10 -1 +1 255 256 32767 32768 65536 2147483648 4294967297 99999999999999999999");
export const LOCALES = split("C.UTF-8 C.UTF-8 C.UTF-8 C de_DE.UTF-8 cs_CZ.UTF-8 tr_TR.UTF-8 ru_RU.KOI8-R");

const MEMBERS = split(String.raw`a b - ] ^ \ [ a-c A-z z-a é-я 😀 [:alpha:] [:upper:] [:Lu:] [:L*:] [:<:] [:^word:]
  [:constructor:] [=a=] [=é=] [.ch.] [.space.] [.-.] [.a.]-[.z.] [.__proto__.] [..] [: [= [. \d \W \x41 \] \p{L}`);

export interface Grammar {
  readonly atoms: readonly string[];
  readonly openings: readonly string[];
  readonly repeats: readonly string[];
}

export const POSIX: Grammar = {
  atoms: split(String.raw`. . ^ $ \1 \1 \2 \9 \w \W \s \b \B \< \> \' \d \n \. \\ [[:<:]] [[:>:]] \sw \S-`),
  openings: ["("],
  repeats: split("* * + ? *? +? ?? {2} {0} {1,} {,2} {0,3} {2,3}? {17,40} **"),
};

export const PERL: Grammar = {
  atoms: [
    ...POSIX.atoms,
    ...split(String.raw`\A \z \Z \G \K \R \X \C \N \h \V \Qa*\E \Q \x41 \x{1F600} \x{110000} \0 \012 \cA \e \pL \P{Lu}
      \p{Greek} \N{space} \g1 \g{-1} \g{n} \k<n> \k'm' \g{constructor} (?R) (?1) (?2) (?-1) (?+1) (?&n) (?P>n) (?P=n) (?i)
      (?-i) (?x) (?s-m) (?#c) # (*PRUNE) (*SKIP) (*THEN) (*COMMIT) (*ACCEPT) (*FAIL) \l \U`),
  ],
  openings:
    split(`( ( ( ( (?: (?= (?! (?<= (?<! (?> (?| (?<n> (?'m' (?P<n> (?<__proto__> (?i: (?x-s: (?(1) (?(<n>) (?(R)
    (?(R1) (?(R&n) (?(DEFINE) (?(?=a) (?(?<!b)`),
  repeats: [...POSIX.repeats, ...split("*+ ++ ?+ {1,2}+")],
};

export const WILDCARD: Grammar = {
  atoms: split(String.raw`* * ? ** \* \ / . /. [!a] [!]`),
  openings: split("?( *( +( @( !( !("),
  repeats: [""],
};

function alternatives(random: Random, grammar: Grammar, depth: number): string {
  const atom = (): string => {
    const kind = random.below(10);
    if (kind < 4) return random.pick(LETTERS);
    if (kind < 5) return `[${random.oneIn(3) ? "^" : ""}${random.pick(MEMBERS)}${random.join(MEMBERS, 2)}]`;
    if (kind < 7 || depth === 0) return random.pick(grammar.atoms);
    return `${random.pick(grammar.openings)}${alternatives(random, grammar, depth - 1)})`;
  };
  const piece = (): string => atom() + (random.oneIn(3) ? random.pick(grammar.repeats) : "");
  const branch = (): string => Array.from({ length: random.below(4) + (random.oneIn(6) ? 0 : 1) }, piece).join("");
  return random.oneIn(3) ? `${branch()}|${branch()}` : branch();
}

export function patternOf(random: Random, grammar: Grammar, isBasic = false): string {
  const whole = alternatives(random, grammar, random.below(4));
  const spelled = isBasic ? whole.replace(/[(){}|+?]/g, "\\$&") : whole;
  const tokens = [...grammar.atoms, ...grammar.openings, ...NUMBERS, ...MEMBERS, ..."(){}[]|,\\"];
  return random.oneIn(2) ? spelled : random.damage(spelled, tokens, 3);
}

export function subjectOf(random: Random): string {
  return random.oneIn(2) ? random.join(["a", "a", "b"], 8) : random.join(LETTERS, 12);
}
