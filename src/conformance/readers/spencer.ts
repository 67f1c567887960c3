// Henry Spencer's `tests`: pattern, flags, subject, matched text and groups, between runs of tabs.

import { type Expectation, FLAGS_OF_MODE, type GroupText, type Mode, NO_MATCH, type Span } from "../case.js";
import { isBlankOrComment, optionsIn, parseErrorCode, quote, type Reader, splitAtTabs, Unreadable } from "./reader.js";

const COMPILE_OPTIONS = { i: "REG_ICASE", n: "REG_NEWLINE", s: "REG_NOSUB", p: "REG_PEND" };
const EXECUTE_OPTIONS = { "^": "REG_NOTBOL", $: "REG_NOTEOL", "#": "REG_STARTEND" };
const STAND_INS: Readonly<Record<string, string>> = { N: "\n", S: " ", T: "\t", Z: "\0" };

export const readSpencer: Reader = (output) => ({
  line(text) {
    if (isBlankOrComment(text)) return;
    const fields = splitAtTabs(text).map((field) => (field === '""' ? "" : field));
    if (fields.length < 3 || fields.length > 5)
      throw new Unreadable("expected three to five fields, separated by tabs");
    const flags = fields[1];
    if (!/^[-b&Cimsn^$#p]+$/.test(flags)) throw new Unreadable(`${quote(flags)} is not a set of flags`);

    const fails = flags.includes("C");
    const pattern = decode(fields[0]);
    const subject = fails ? "" : decode(fields[2]);
    const range = flags.includes("#") && !fails ? rangeIn(subject) : undefined;
    const expected: Expectation = fails
      ? { kind: "error", codes: [parseErrorCode(fields[2].trimEnd())] }
      : parseAnswer(fields[3], fields[4]);
    for (const mode of modesIn(flags)) {
      output.add({
        pattern: flags.includes("p") ? pattern : asCString(pattern),
        subject: range ? subject : asCString(subject),
        cflags: [...FLAGS_OF_MODE[mode], ...optionsIn(flags, COMPILE_OPTIONS)],
        eflags: fails ? [] : optionsIn(flags, EXECUTE_OPTIONS),
        range,
        expected,
      });
    }
  },
});

function modesIn(flags: string): Mode[] {
  if (flags.includes("m")) return ["L"];
  if (flags.includes("&")) return ["E", "B"];
  return flags.includes("b") ? ["B"] : ["E"];
}

function decode(field: string): string {
  return field.replace(/[NSTZ]/g, (letter) => STAND_INS[letter]);
}

function asCString(text: string): string {
  return text.split("\0", 1)[0];
}

function rangeIn(subject: string): Span {
  const [open, close] = [subject.indexOf("("), subject.indexOf(")")];
  if (open < 0 || close < open) throw new Unreadable("the flag # needs a range in parentheses in the subject");
  return [open + 1, close];
}

function parseAnswer(match: string | undefined, groups: string | undefined): Expectation {
  if (match === undefined) return NO_MATCH;
  return { kind: "text", groups: [match, ...(groups?.split(",") ?? [])].map(parseGroup) };
}

function parseGroup(field: string, index: number): GroupText {
  if (field === "-" && index > 0) return null;
  return field.startsWith("@") ? { text: "", before: decode(field.slice(1)) } : { text: decode(field) };
}
