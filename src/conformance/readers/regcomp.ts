// This package's own format, which conformance/README.md describes: `[rule standing]` headings, and cases of flags,
// pattern, subject and answer, between blanks.

import {
  ANY_ERROR,
  ANY_MATCH,
  type Expectation,
  FLAGS_OF_MODE,
  type Mode,
  NO_MATCH,
  type Span,
  type Standing,
} from "../case.js";
import { COMPILE_FLAGS, EXECUTE_FLAGS } from "../flags.js";
import {
  checkBytes,
  checkRange,
  isBlankOrComment,
  parseErrorCode,
  parseNmatch,
  parseSpans,
  quote,
  type Reader,
  Unreadable,
} from "./reader.js";

const STANDINGS: readonly string[] = ["posix", "2017", "2024", "undefined", "extension"] satisfies Standing[];
const FIELD = String.raw`("(?:\\.|[^"\\])*"|[^" \t][^ \t]*)`;
const CASE = new RegExp(
  String.raw`^[ \t]*(\S+)[ \t]+${FIELD}[ \t]+${FIELD}[ \t]+(\S+)(?:[ \t]+nsub=(\d+))?(?:[ \t]+#(.*))?[ \t]*$`,
  "s",
);

interface Heading {
  readonly rule?: string;
  readonly standing?: Standing;
}

export const readRegcomp: Reader = (output) => {
  let heading: Heading = {};
  return {
    line(text) {
      if (isBlankOrComment(text.trimStart())) return;
      if (text.trimStart().startsWith("[")) {
        heading = parseHeading(text);
        return;
      }
      const fields = CASE.exec(text);
      if (!fields) throw new Unreadable("expected flags, pattern, subject and answer, separated by blanks");
      const { modes, cflags, ...options } = parseFlags(fields[1]);
      const [pattern, subject] = [parseText(fields[2]), parseText(fields[3])];
      if (options.bytes || options.locale === "C") checkBytes(pattern, subject);
      if (options.range) checkRange(options.range, subject);
      const expected = parseAnswer(fields[4], heading.standing);
      const nsub = fields[5] === undefined ? undefined : Number(fields[5]);
      for (const mode of modes) {
        const all = [...FLAGS_OF_MODE[mode], ...cflags];
        output.add({
          ...heading,
          ...options,
          pattern,
          subject,
          cflags: all,
          expected,
          nsub,
          remark: fields[6]?.trim(),
        });
      }
    },
  };
};

function parseHeading(text: string): Heading {
  const fields = /^\s*\[(\S+)\s+(\S+)\]\s*(#.*)?$/s.exec(text);
  if (!fields || !STANDINGS.includes(fields[2])) {
    throw new Unreadable(`expected [RULE STANDING], where STANDING is one of ${STANDINGS.join(", ")}`);
  }
  return { rule: fields[1], standing: fields[2] as Standing };
}

interface Flags {
  modes: Mode[];
  cflags: string[];
  eflags: string[];
  locale: string;
  bytes: boolean;
  nmatch?: number;
  range?: Span;
}

function parseFlags(field: string): Flags {
  const [modes, ...words] = field.split(",");
  if (!/^[BEL]+$/.test(modes)) throw new Unreadable(`the flags must start with B, E or L, not ${quote(modes)}`);
  const flags: Flags = { modes: [...modes] as Mode[], cflags: [], eflags: [], locale: "C", bytes: false };
  for (const word of words) {
    const constant = `REG_${word.toUpperCase()}`;
    const [name, value] = word.split("=");
    if (COMPILE_FLAGS.includes(constant)) flags.cflags.push(constant);
    else if (EXECUTE_FLAGS.includes(constant) && constant !== "REG_STARTEND") flags.eflags.push(constant);
    else if (word === "utf8") flags.locale = "C.UTF-8";
    else if (word === "bytes") flags.bytes = true;
    else if (name === "locale" && value) flags.locale = value;
    else if (/^nmatch=\d+$/.test(word)) flags.nmatch = parseNmatch(value);
    else if (/^range=\d+:\d+$/.test(word)) flags.range = [Number(value.split(":")[0]), Number(value.split(":")[1])];
    else throw new Unreadable(`${quote(word)} is not a flag`);
  }
  if (flags.range) flags.eflags.push("REG_STARTEND");
  return flags;
}

function parseText(field: string): string {
  try {
    return field.startsWith('"') ? JSON.parse(field) : field;
  } catch {
    throw new Unreadable(`${field} is not a JSON string; inside quotes, write \\\\ for a backslash`);
  }
}

function parseAnswer(answer: string, standing: Standing | undefined): Expectation {
  if (answer === "NOMATCH") return NO_MATCH;
  if (answer === "MATCH") return ANY_MATCH;
  if (answer === "ERROR") return ANY_ERROR;
  const spans = parseSpans(answer);
  if (spans) return { kind: "match", spans, rest: "unset" };
  const codes = answer.split("|").map(parseErrorCode);
  // The standard lets regcomp return REG_BADPAT for any invalid pattern.
  const required = standing === "posix" || standing === "2017" || standing === "2024";
  return { kind: "error", codes: required && !codes.includes("REG_BADPAT") ? [...codes, "REG_BADPAT"] : codes };
}
