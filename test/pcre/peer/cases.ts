// Random patterns over PCRE2's whole syntax, with subjects from a small alphabet so that many of them match.

import type { Case } from "../answer.js";

const list = (text: string) => text.trim().split(/\s+/);

const ESCAPES =
  list(String.raw`\d \D \w \W \s \S \h \H \v \V \n \r \t \e \a \f \x61 \x6 \x \x{62} \141 \0 \012 \o{141} \cA \cj \- \. \< \' \\
  \pL \PL \p{Lu} \p{^Ll} \P{^N} \p{L&} \p{Any} \p{Xan} \p{Xsp} \p{Xwd} \p{Xuc} \p{Latin} \p{sc:Greek} \p{scx=Grek} \p{Alpha}
  \p{White_Space} \p{bc=L} \p{bidi_class:EN} \p{ascii} \p{Upper} \xe9 \xc9`);
const MEMBERS = [
  ...list(String.raw`a b c A a-c b-z Z-a 0-9 - ^ _ \] \b \101 \8 \Qa-\E \Q]\E \E . [ \x00-\x60 é k \g [:a`),
  ..."alpha ^alpha digit upper ^lower space word punct ascii graph print blank cntrl alnum xdigit"
    .split(" ")
    .map((name) => `[:${name}:]`),
  " ",
];
const ANCHORS = list(String.raw`^ $ ^ $ \b \B \A \z \Z \G \K [[:<:]] [[:>:]]`);
const REFERENCES = list(String.raw`\1 \1 \2 \10 \g1 \g{2} \g{-1} \g-1 \g{+1} \k<n> \k'm' \k{n} \g{n} (?P=n)`);
const CALLS = list(String.raw`(?1) (?1) (?2) (?R) (?0) (?-1) (?+1) (?&n) (?P>m) \g<1> \g'n' \g<-1>`);
const VERBS = list(
  "(*F) (*FAIL:x) (*ACCEPT) (*COMMIT) (*PRUNE) (*SKIP) (*THEN) (*THEN) (*:x) (*MARK:y) (*SKIP:x) (*PRUNE:x) (*THEN:y)",
);
const MODIFIERS = list(
  "(?i) (?-i) (?m) (?s) (?-s) (?x) (?xx) (?n) (?U) (?J) (?^) (?^i) (?i-m) (?) (?#c) (?C1) (?C'a') \\E \\Q\\E",
);
const OPENERS = list(
  "( ( ( ( ( (?: (?: (?> (?| (?<n> (?'m' (?P<n> (?= (?! (?i: (?^: (?U: (?s-i: (*atomic: (*pla: (*negative_lookahead: (?* (*napla:",
);
const BEHIND = list("(?<= (?<! (*plb: (*nlb: (?<* (*naplb:");
const TESTS = list(
  "1 1 2 -1 +1 <n> 'm' n R R1 R&n DEFINE VERSION>=10.4 VERSION=9 ?=a ?!b ?<=a|bc ?<!(a) ?=(.) *pla:b ?C)(?=a",
);
const COUNTS = list("* * + + ? ? {2} {0} {1} {0,2} {1,3} {2,} {,2}");
const SETTINGS = list(
  "(*UCP) (*CR) (*CRLF) (*ANYCRLF) (*ANY) (*NUL) (*LF) (*BSR_ANYCRLF) (*NOTEMPTY) (*NOTEMPTY_ATSTART) (*NO_JIT) (*LIMIT_MATCH=99999)",
);
const FAULTS =
  list(String.raw`( ) [ \ * {2,1} {99999} [b-a] [\d-a] [a-\w] [[:no:]] [:alpha:] [[.a.]] [\B] [\N] \y \l \u \c \8 \g \k \g0 \g{-9} \p \p{no}
  \x{ \x{110000} \x{d800} \400 \o \N{a} (? (?z) (?<1>) (?<n (?P (?&no) (?9) (*NO) (*no: (*MARK) (?(a (?(1)a|b|c) (?#`);

export function generateCases(seed: number, count: number): Case[] {
  let state = seed;
  const below = (limit: number) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = <T>(choices: readonly T[]) => choices[below(choices.length)];
  const some = (most: number, make: () => string, separator = "") =>
    Array.from({ length: 1 + below(most) }, make).join(separator);

  function generate(): Case[] {
    const flags = [..."imspUbe"].filter(() => below(9) === 0).join("") + (below(2) ? "u" : "");
    const rare = [..."AB1_- \n\n\rké\xc9\xa0", ...(flags.includes("u") ? "σΣς\u212aſ😀\u2028\u0663" : "")];
    const letter = () => (below(4) ? pick([..."aabbc"]) : pick(rare));
    // Each pattern draws on a few kinds of construct, so that those meet one another often.
    const kinds = [ESCAPES, ANCHORS, REFERENCES, CALLS, VERBS, MODIFIERS].filter(() => below(3) === 0);
    const bracket = () => `[${below(4) ? "" : "^"}${some(3, () => pick(below(4) ? MEMBERS : ESCAPES))}]`;
    const single = () => (below(5) ? letter() : below(2) ? bracket() : pick([".", "\\N"]));
    const fixed = () =>
      some(2, () =>
        pick([
          single,
          single,
          () => `(${single()})`,
          () => `${single()}{2}`,
          () => pick(["^", "\\b", "(?1)", "(?=a)"]),
        ])(),
      );
    const item = (depth: number): string => {
      const roll = below(20);
      if (roll < 5 && kinds.length > 0) {
        const kind = pick(kinds);
        if (kind === ANCHORS || kind === VERBS || kind === MODIFIERS) return pick(kind);
        return counted(pick(kind));
      }
      if (roll < 13 || depth === 0) return counted(below(25) ? single() : pick(["\\R", "\\X", "\\Qa.\\E"]));
      if (roll < 18) return counted(`${pick(OPENERS)}${branches(depth - 1, 3)})`);
      if (roll < 19) return `${pick(BEHIND)}${some(2, fixed, "|")})`;
      return counted(`(?(${pick(TESTS)})${branches(depth - 1, 2)})`);
    };
    const counted = (atom: string) => (below(3) ? atom : atom + pick(COUNTS) + pick(["", "", "", "?", "+"]));
    const branches = (depth: number, most: number) =>
      some(below(2) ? 1 : most, () => (below(12) ? some(3, () => item(depth)) : ""), "|");
    const groups = below(2) ? pick(["(?<n>a)?(?'m'b|c)?", "(a|ab)(?<n>b?)", "(?<n>.)"]) : "";
    const body = branches(2, 2) + (below(25) ? "" : pick(FAULTS));
    // PCRE2's optimisations change what verbs do, and have faults of their own.
    const settings = `(*NO_START_OPT)(*NO_AUTO_POSSESS)(*NO_DOTSTAR_ANCHOR)${below(8) ? "" : pick(SETTINGS)}`;
    const pattern = settings + (below(2) ? groups + body : body + groups);
    return Array.from({ length: 4 }, () => ({ flags, pattern, subject: below(12) ? some(7, letter) : "" }));
  }

  return Array.from({ length: count / 4 }, generate).flat();
}
