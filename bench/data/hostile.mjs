/** Seeded patterns and subjects of the kinds that an attacker would send. */
import { Random } from "./random.mjs";

const COUNTS = [2, 3, 5, 8, 12, 20, 30, 50, 100, 250, 500, 999];
const LETTERS = ["a", "b", "a", ".", "[ab]", "[^c]", "(a|b)", "(a|ab|ba)", "(a?)", "(.?)", "(a*)", "(.*)", "\\b", "()"];
const CLASSES = ["[[:alpha:]]", "[^[:upper:]]", "\\w", "\\W", "[[:Lu:]a]", "[^一]", "[а-я丁b]", "[[:graph:]é]"];

function patternOf(random, atoms, { depth = 3, lazy = "", opening = ["("] } = {}) {
  const repetition = () => {
    const count = random.pick(COUNTS);
    const operator = random.pick(["*", "+", "?", `{${count}}`, `{${count}}`, `{0,${count}}`, `{1,${count}}`]);
    return operator + (random.chance(0.3) ? lazy : "");
  };
  const piece = (left) => {
    const atom = left > 0 && random.chance(0.5) ? `${random.pick(opening)}${branches(left - 1)})` : random.pick(atoms);
    return atom !== "\\b" && random.chance(0.6) ? atom + repetition() : atom;
  };
  const branches = (left) => random.several(1, 2, () => random.several(1, 3, () => piece(left)), "|");
  return branches(random.between(0, depth));
}

/** Each gives a pattern, and may name its flags, and the letters and greatest length of its subjects. */
export const FAMILIES = {
  "nested counts": (random) => ({ pattern: patternOf(random, LETTERS) + random.pick(["", "c", "$"]) }),
  "many DFA states": (random) => {
    const gap = () => `[ab]{${random.pick(COUNTS.slice(3))}}`;
    return { pattern: random.several(1, 3, () => random.pick([`(.*)a${gap()}c?`, `${gap()}a(.*)`, `a|a${gap()}.*c`])) };
  },
  "many groups": (random) => ({
    pattern: random.several(5, 300, () => `(${random.pick(LETTERS)})${random.pick(["", "?", "*"])}`),
  }),
  "ambiguous groups": (random) => {
    const part = () => `(${random.pick(LETTERS)}${random.pick(["", "[ab]{12}a", "b?"])}){0,${random.pick(COUNTS)}}`;
    return { pattern: random.several(1, 3, part) + random.pick(["", ".*"]), longest: 3000 };
  },
  "Unicode classes": (random) => ({
    pattern: random.several(1, 8, () => `(${patternOf(random, [...CLASSES, "."], { depth: 1 })})`),
    flags: ["REG_EXTENDED", random.pick(["REG_ICASE", "REG_NEWLINE"])],
    letters: Array.from({ length: 2000 }, () => String.fromCodePoint(random.between(0x61, 0x9fff))),
  }),
  "back-references": (random) => ({
    pattern: `(${patternOf(random, LETTERS, { depth: 1 })})(${patternOf(random, [...LETTERS, "\\1"])})\\1c?`,
  }),
  "minimal repetition": (random) => ({ pattern: patternOf(random, LETTERS, { lazy: "?" }) }),
  Perl: (random) => ({
    pattern: patternOf(random, LETTERS, { lazy: "?", opening: ["(", "(", "(?:", "(?=", "(?!", "(?>"] }),
    flags: ["REG_PERL"],
  }),
};

export function hostileCase(family, seed) {
  const random = new Random(seed);
  const { pattern, flags = ["REG_EXTENDED"], letters, longest = 300_000 } = FAMILIES[family](random);
  const length = Math.round(10 * (longest / 10) ** random.fraction());
  const alphabet = letters ?? random.pick(["a", "ab", "ab", "aaaaaaab", `${"ab".repeat(500)}c `]);
  return { pattern, flags, subject: random.digits(length, alphabet) };
}
