import { ErrorCode, errorMessage } from "../../syntax/errors.js";
import type { Subject } from "../posix/arguments.js";
import { RegexError } from "../posix/regex-error.js";
import { viewOf } from "../posix/subjects.js";

/** `\U`, `\L`, `\E`, `\u` or `\l`. */
export class CaseEscape {
  constructor(readonly letter: string) {}
}

/** Text to insert, the number of a group, or a change of case. */
export type Part = Subject | number | CaseEscape;

const CONTROLS: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", f: "\f", v: "\v" };

/** Reads a replacement in `sed`'s syntax. `widthAt` gives the units of a character that may hold an ASCII byte. */
export function parseTemplate(
  replacement: Subject,
  groupCount: number,
  hasCaseEscapes: boolean,
  widthAt: (index: number) => number,
): Part[] {
  const charAt = (at: number): string =>
    typeof replacement === "string" ? replacement[at] : String.fromCharCode(replacement[at]);
  const fail = (code: ErrorCode, where: string): never => {
    throw new RegexError(code, -1, `${errorMessage(code)}: ${where}`);
  };
  const parts: Part[] = [];
  let copied = 0;
  for (let at = 0; at < replacement.length; at += widthAt(at)) {
    const char = charAt(at);
    if (char !== "&" && char !== "\\") continue;
    if (at > copied) parts.push(viewOf(replacement, copied, at));
    let part: Part | undefined = 0;
    if (char === "\\") {
      if (++at === replacement.length) fail(ErrorCode.Escape, "at the end of the replacement");
      const escaped = charAt(at);
      if (hasCaseEscapes && "ULEul".includes(escaped)) part = new CaseEscape(escaped);
      else part = escaped >= "0" && escaped <= "9" ? Number(escaped) : CONTROLS[escaped];
    }
    if (typeof part === "number" && part > groupCount) {
      fail(ErrorCode.Backref, `the replacement has \\${part}, but the pattern has no group ${part}`);
    }
    // Any other escaped character stands for itself, so it opens the next run of plain text.
    if (part !== undefined) parts.push(part);
    copied = part === undefined ? at : at + 1;
  }
  if (copied < replacement.length) parts.push(viewOf(replacement, copied));
  return parts;
}
