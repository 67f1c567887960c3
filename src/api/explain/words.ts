// The words for what POSIX's and Perl's syntaxes have in common.
import type { Member } from "../../syntax/posix/observer.js";
import { listOf, quote } from "./quote.js";

const WORD_CHARACTER = "a word character (letter, digit or underscore)";

const CLASSES: ReadonlyMap<string, string> = new Map([
  ["alnum", "a letter or digit"],
  ["alpha", "a letter"],
  ["blank", "a space or tab"],
  ["cntrl", "a control character"],
  ["digit", "a digit"],
  ["graph", "a visible character"],
  ["lower", "a lower-case letter"],
  ["print", "a printable character"],
  ["punct", "a punctuation mark or symbol"],
  ["space", "white space"],
  ["upper", "an upper-case letter"],
  ["word", WORD_CHARACTER],
  ["xdigit", "a hexadecimal digit"],
]);

/** The commonest of Unicode's general categories. */
const CATEGORIES: ReadonlyMap<string, string> = new Map([
  ["L", "a Unicode letter"],
  ["Ll", "a Unicode lower-case letter"],
  ["Lu", "a Unicode upper-case letter"],
  ["M", "a combining mark"],
  ["N", "a Unicode number"],
  ["Nd", "a Unicode decimal digit"],
  ["P", "a Unicode punctuation mark"],
  ["S", "a Unicode symbol"],
]);

const SHORTHANDS: Readonly<Record<string, string>> = {
  d: "digit",
  l: "lower",
  s: "space",
  u: "upper",
  w: "word",
};

/** Characters that a reader may take for operators. */
const OPERATORS = "^$*+?|(){}";

/** `bare` holds those of the characters that the pattern writes with no escape. */
export function describeText(characters: readonly string[], bare: readonly string[], ignoresCase: boolean): string {
  const text = characters.join("");
  let words = `the ${characters.length === 1 ? "character" : "text"} ${quote(text)}`;
  if (ignoresCase && text.toUpperCase() !== text.toLowerCase()) words += " in any case";
  const lookalikes = [...new Set(bare.filter((character) => OPERATORS.includes(character)))];
  if (lookalikes.length === 0) return words;
  return `${words} (${lookalikes.join(" ")} ${lookalikes.length === 1 ? "is no operator" : "are no operators"} here)`;
}

export function describeCounts(min: number, max: number): string {
  if (min === max) return min === 1 ? "once" : `exactly ${min} times`;
  if (max === Infinity) return `${["zero", "one"][min] ?? min} or more times`;
  return max === 1 ? "optional" : `${min} to ${max} times`;
}

/** `name` is what follows the backslash, as in `d`, `S` or `p{Greek}`. */
export function describeShorthand(name: string): string {
  const letter = name[0].toLowerCase();
  let isNegated = letter !== name[0];
  let words: string;
  if (letter === "p") {
    const property = name[1] === "{" ? name.slice(2, -1) : name.slice(1);
    if (property[0] === "^") isNegated = !isNegated;
    words = describeClass(property.replace(/^\^/, ""), "with the property");
  } else if (letter === "h" || letter === "v") {
    words = `${letter === "h" ? "horizontal" : "vertical"} white space`;
  } else {
    words = describeClass(SHORTHANDS[letter]);
  }
  return isNegated ? `any character but ${words}` : words;
}

function describeClass(name: string, kind = "of the class"): string {
  if (name[0] === "^") return `any character but ${describeClass(name.slice(1))}`;
  return CLASSES.get(name) ?? CATEGORIES.get(name) ?? `a character ${kind} ${quote(name)}`;
}

/** `alsoLeftOut` is what a negated list does not match besides its members. */
export function describeList(
  members: readonly Member[],
  negated: boolean,
  alsoLeftOut: readonly string[] = [],
): string {
  const words = members.map(describeMember);
  return negated ? `any character but ${listOf([...words, ...alsoLeftOut])}` : listOf(words);
}

function describeMember(member: Member): string {
  switch (member.kind) {
    case "character":
      return quote(member.name);
    case "range":
      return `${quote(member.first)} to ${quote(member.last)}`;
    case "symbol":
      return `the collating element ${quote(member.name)}`;
    case "equivalence":
      return `whatever sorts like ${quote(member.name)}`;
    case "class":
      return describeClass(member.name);
    case "shorthand":
      return describeShorthand(member.name);
  }
}
