// One JSON object a line: pattern, cflags, subject, eflags and expect; perhaps range, bytes, locale and why.

import { ANY_MATCH, isSpan, NO_MATCH } from "../case.js";
import { COMPILE_FLAGS, EXECUTE_FLAGS } from "../flags.js";
import {
  checkBytes,
  checkRange,
  type Draft,
  isBlankOrComment,
  parseErrorCode,
  type Reader,
  Unreadable,
} from "./reader.js";

type Fields = Readonly<Record<string, unknown>>;

export const readJsonLines: Reader = (output) => ({
  line(text) {
    if (isBlankOrComment(text)) return;
    const fields = parseObject(text);
    const pattern = stringIn(fields, "pattern");
    const subject = stringIn(fields, "subject");
    const eflags = flagsIn(fields, "eflags", EXECUTE_FLAGS);
    const { bytes = false, range } = fields;
    if (typeof bytes !== "boolean") throw new Unreadable('"bytes" must be true or false');
    if (bytes) checkBytes(pattern, subject);
    if (range !== undefined && !isSpan(range)) throw new Unreadable('"range" must be a pair of offsets');
    if ((range !== undefined) !== eflags.includes("REG_STARTEND")) {
      throw new Unreadable('"range" and REG_STARTEND must be given together');
    }
    output.add({
      pattern,
      subject,
      cflags: flagsIn(fields, "cflags", COMPILE_FLAGS),
      eflags,
      locale: stringIn(fields, "locale", "C.UTF-8"),
      bytes,
      range: range && checkRange(range, subject),
      ...parseExpect(fields.expect),
      alsoWithoutGroups: true,
      remark: stringIn(fields, "why", "") || undefined,
    });
  },
});

function parseObject(text: string): Fields {
  if (!text.trimStart().startsWith("{")) throw new Unreadable("expected a JSON object");
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Unreadable(`not JSON: ${(error as Error).message}`);
  }
}

function stringIn(fields: Fields, name: string, fallback?: string): string {
  const value = fields[name] ?? fallback;
  if (typeof value !== "string") throw new Unreadable(`"${name}" must be a string`);
  return value;
}

function flagsIn(fields: Fields, name: string, known: readonly string[]): string[] {
  const flags = fields[name] ?? [];
  if (!Array.isArray(flags)) throw new Unreadable(`"${name}" must be an array of the names of flags`);
  const unknown = flags.find((flag) => !known.includes(flag));
  if (unknown !== undefined) throw new Unreadable(`${JSON.stringify(unknown)} is not one of the ${name}`);
  return flags.filter((flag) => flag !== "REG_BASIC");
}

function parseExpect(expect: unknown): Pick<Draft, "expected" | "nsub"> {
  if (expect === "REG_NOMATCH") return { expected: NO_MATCH };
  if (typeof expect === "string") return { expected: { kind: "error", codes: [parseErrorCode(expect)] } };
  if (!Array.isArray(expect) || !expect.every(isSpan)) {
    throw new Unreadable('"expect" must be pairs of offsets, "REG_NOMATCH" or the name of an error');
  }
  if (expect.length === 0) return { expected: ANY_MATCH };
  return { expected: { kind: "match", spans: expect, rest: "unset" }, nsub: expect.length - 1 };
}
