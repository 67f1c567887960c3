import type { Part } from "../../syntax/posix/observer.js";
import { REG_EXTENDED, REG_GLIBC, REG_NOSPEC } from "../posix/constants.js";
import type { Note, Reading } from "./reading.js";

const OPERATORS = "^$.*+?|()[{\\";
const PLAIN_TEXT = "plain text to RegExp";
const AN_OPERATOR = "an operator to RegExp";

/** The parts whose text means something else in JavaScript's syntax. */
export function regExpNotes({ source, cflags, parts }: Reading): Note[] {
  return parts.flatMap((part) => {
    const text = otherMeaning(part, source.slice(part.start, part.end), cflags);
    return text === undefined ? [] : [{ start: part.start, end: part.end, text }];
  });
}

function otherMeaning(part: Part, text: string, cflags: number): string | undefined {
  switch (part.kind) {
    case "character":
      if (text[0] !== "\\" || cflags & REG_NOSPEC) return OPERATORS.includes(text) ? AN_OPERATOR : undefined;
      return (cflags & REG_GLIBC ? "0cuxdDntrfv" : "0cux").includes(text[1])
        ? "may start an escape in RegExp"
        : undefined;
    case "open":
    case "close":
    case "or":
      return text[0] === "\\" || text === "\n" ? PLAIN_TEXT : undefined;
    case "repeat":
      return (!(cflags & REG_EXTENDED) && text !== "*") || text.startsWith("{,") ? PLAIN_TEXT : undefined;
    case "anchor":
      return ["^", "$", "\\b", "\\B"].includes(text) ? undefined : "no anchor to RegExp";
    case "bracket":
      if (part.members.some(({ kind }) => kind === "class" || kind === "symbol" || kind === "equivalence")) {
        return "RegExp has no [:class:], [.element.] or [=class=], and ends the list at the first ]";
      }
      if (text[part.negated ? 2 : 1] === "]") return "RegExp ends the list at the first ]";
      return text.includes("\\") ? "to RegExp, a backslash escapes inside a list too" : undefined;
    default:
      return undefined;
  }
}
