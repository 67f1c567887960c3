import type { Part } from "../../../syntax/posix/observer.js";
import { REG_EXTENDED, REG_GLIBC, REG_NOSPEC } from "../../posix/constants.js";
import { type Note, notesOn, type PosixReading } from "../reading.js";

const OPERATORS = "^$.*+?|()[{\\";
const PLAIN_TEXT = "plain text to RegExp";
const AN_OPERATOR = "an operator to RegExp";

/** The parts whose text means something else in JavaScript's syntax. */
export function posixRegExpNotes({ source, cflags, parts }: PosixReading): Note[] {
  return notesOn(parts, (part) => otherMeaning(part, source.slice(part.start, part.end), cflags));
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
      return (
        otherList(part, text) ?? (text.includes("\\") ? "to RegExp, a backslash escapes inside a list too" : undefined)
      );
    default:
      return undefined;
  }
}

/** Where `RegExp` ends a bracket expression early. */
export function otherList(
  part: Pick<Part & { kind: "bracket" }, "members" | "negated">,
  text: string,
): string | undefined {
  if (part.members.some(({ kind }) => kind === "class" || kind === "symbol" || kind === "equivalence")) {
    return "RegExp has no [:class:], [.element.] or [=class=], and ends the list at the first ]";
  }
  return text[part.negated ? 2 : 1] === "]" ? "RegExp ends the list at the first ]" : undefined;
}
