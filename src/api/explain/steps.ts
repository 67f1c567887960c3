import type { Anchor, Member, Part } from "../../syntax/posix/observer.js";
import { REG_GLIBC, REG_ICASE, REG_NEWLINE, REG_NOSPEC } from "../posix/constants.js";
import { listOf, quote } from "./quote.js";
import type { Note, Reading } from "./reading.js";

/** One part of the pattern, in words. */
export interface Step extends Note {
  /** How many groups enclose it. */
  readonly depth: number;
}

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
  ["xdigit", "a hexadecimal digit"],
]);

const SHORTHANDS: Readonly<Record<string, string>> = {
  d: "a digit",
  s: "white space",
  w: "a word character (letter, digit or underscore)",
};

const ANCHORS: Readonly<Record<Anchor, string>> = {
  "line-start": "the start of the subject",
  "line-end": "the end of the subject",
  "text-start": "the very start of the subject, even under REG_NOTBOL",
  "text-end": "the very end of the subject, even under REG_NOTEOL",
  "word-start": "the start of a word",
  "word-end": "the end of a word",
  "word-boundary": "the start or end of a word",
  "not-word-boundary": "a place where no word starts or ends",
};

/** Characters that a reader may take for operators. */
const OPERATORS = "^$*+?|(){}";

/** The pattern from left to right. A run of characters is one step, and a repetition joins what it repeats. */
export function describeSteps(reading: Reading): Step[] {
  const { parts } = reading;
  const steps: Step[] = [];
  let depth = 0;
  for (let i = 0; i < parts.length; ) {
    const part = parts[i++];
    let text: string;
    if (part.kind === "character") {
      const run = [part];
      for (let next = parts[i]; next?.kind === "character"; next = parts[++i]) {
        if (parts[i + 1]?.kind === "repeat") break;
        run.push(next);
      }
      text = describeCharacters(run, reading);
    } else {
      text = describePart(part, reading.cflags);
    }
    for (let count = 0; parts[i]?.kind === "repeat"; count++) {
      text += `${count > 0 ? "; all that" : ","} ${describePart(parts[i++], reading.cflags)}`;
    }
    if (part.kind === "close") depth--;
    steps.push({ start: part.start, end: parts[i - 1].end, depth, text });
    if (part.kind === "open") depth++;
  }
  return steps.length > 0 ? steps : [{ start: 0, end: 0, depth, text: "the empty string, which is found everywhere" }];
}

function describeCharacters(run: readonly (Part & { kind: "character" })[], { source, cflags }: Reading): string {
  const text = run.map((part) => String.fromCodePoint(part.codePoint)).join("");
  let words = `the ${run.length === 1 ? "character" : "text"} ${quote(text)}`;
  if (cflags & REG_ICASE && text.toUpperCase() !== text.toLowerCase()) words += " in any case";
  const bare = new Set(run.map((part) => source[part.start]).filter((first) => OPERATORS.includes(first)));
  if (bare.size === 0 || cflags & REG_NOSPEC) return words;
  return `${words} (${[...bare].join(" ")} ${bare.size === 1 ? "is no operator" : "are no operators"} here)`;
}

function describePart(part: Part, cflags: number): string {
  const inAnyCase = cflags & REG_ICASE ? ", in any case" : "";
  switch (part.kind) {
    case "character":
      return quote(String.fromCodePoint(part.codePoint));
    case "any": {
      const exceptions = [...(cflags & REG_NEWLINE ? ["a newline"] : []), ...(cflags & REG_GLIBC ? ["NUL"] : [])];
      return exceptions.length > 0 ? `any character but ${listOf(exceptions)}` : "any character, even a newline";
    }
    case "bracket": {
      const members = part.members.map(describeMember);
      if (!part.negated) return listOf(members) + inAnyCase;
      return `any character but ${listOf(cflags & REG_NEWLINE ? [...members, "a newline"] : members)}${inAnyCase}`;
    }
    case "shorthand":
      return describeShorthand(part.letter);
    case "anchor": {
      const isLine = cflags & REG_NEWLINE && part.anchor.startsWith("line");
      return isLine ? ANCHORS[part.anchor].replace("the subject", "a line") : ANCHORS[part.anchor];
    }
    case "backref":
      return `the same text as group ${part.group} matched${inAnyCase}`;
    case "open":
      return `start of group ${part.group}`;
    case "close":
      return `end of group ${part.group}`;
    case "or":
      return "or";
    case "repeat":
      return describeCounts(part.min, part.max) + (part.minimal ? ", as short as possible" : "");
  }
}

function describeCounts(min: number, max: number): string {
  if (min === max) return min === 1 ? "once" : `exactly ${min} times`;
  if (max === Infinity) return `${["zero", "one"][min] ?? min} or more times`;
  return max === 1 ? "optional" : `${min} to ${max} times`;
}

function describeShorthand(letter: string): string {
  return SHORTHANDS[letter] ?? `any character but ${SHORTHANDS[letter.toLowerCase()]}`;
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
      return CLASSES.get(member.name) ?? `a character of the class ${quote(member.name)}`;
    case "shorthand":
      return describeShorthand(member.name);
  }
}
