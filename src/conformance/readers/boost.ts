// John Maddock's tests.txt from Regex++, and glibc's BOOST.tests, which was made from it. A line that starts with `-`
// sets the flags; any other is a pattern, a subject and offsets, between blanks.

import { ANY_ERROR, type Expectation, NO_MATCH, type Span } from "../case.js";
import { C_ESCAPES, type Draft, isBlank, quote, type Reader, Unreadable } from "./reader.js";

interface Dialect {
  fields(text: string): string[];
  draft(fields: readonly string[], words: readonly string[]): Draft;
}

function readerFor(dialect: Dialect): Reader {
  return (output) => {
    let words: readonly string[] = ["REG_EXTENDED"];
    return {
      line(text) {
        if (isBlank(text) || /^[ \t]*;/.test(text)) return;
        const fields = dialect.fields(text);
        if (/^[ \t]*-/.test(text)) words = text.split(";")[0].match(/\w+/g) ?? [];
        else if (fields.length < 2) throw new Unreadable("expected a pattern, a subject and offsets");
        else output.add(dialect.draft(fields, words));
      },
    };
  };
}

export const readGlibcBoost = readerFor({
  fields: (text) => [...text.matchAll(/(?<=[^ \t][ \t]+)"([^"]*)"|[^ \t]+/g)].map(([whole, quoted]) => quoted ?? whole),
  draft: (fields, words) => ({
    pattern: fields[0].replace(/\\(.)/gs, (whole, letter) => ("tnr".includes(letter) && C_ESCAPES[letter]) || whole),
    subject: subjectOf(fields).replace(/\\([tnr\\^{|}])/g, (_, letter) => C_ESCAPES[letter] ?? letter),
    cflags: [...(words.includes("REG_BASIC") ? [] : ["REG_EXTENDED"]), ...among(words, "REG_ICASE", "REG_NEWLINE")],
    eflags: among(words, "REG_NOTBOL", "REG_NOTEOL"),
    expected: parseAnswer(fields),
  }),
});

export const readBoost = readerFor({
  fields(text) {
    const tokens = [...text.matchAll(/"((?:\\.|[^"\\])*)"|[^ \t]+/gs)];
    const comment = tokens.findIndex(([whole]) => whole.startsWith(";"));
    return tokens.slice(0, comment < 0 ? undefined : comment).map(([whole, quoted]) => quoted ?? whole);
  },
  draft(fields, words) {
    const subject = subjectOf(fields).replace(/\\(?:(\d+)|(.))/gs, (_, code, letter) =>
      code ? String.fromCharCode(Number(code)) : (C_ESCAPES[letter] ?? letter),
    );
    const syntax = ["REG_NOSPEC", "REG_PERL", "REG_EXTENDED"].find((word) => words.includes(word));
    const ranged = words.includes("REG_STARTEND");
    return {
      pattern: fields[0],
      subject: ranged ? subject : subject.split("\0", 1)[0],
      cflags: [...(syntax ? [syntax] : []), ...among(words, "REG_ICASE", "REG_NEWLINE", "REG_NOSUB")],
      eflags: among(words, "REG_NOTBOL", "REG_NOTEOL", "REG_STARTEND"),
      range: ranged ? [0, subject.length] : undefined,
      expected: words.includes("REG_MERGE") ? parseReplacement(fields) : parseAnswer(fields),
      skip: words.map((word) => BEYOND_THE_C_INTERFACE.get(word)).find((reason) => reason !== undefined),
    };
  },
});

const BEYOND_THE_C_INTERFACE = new Map([
  ["REG_MERGE", "a test of Boost's regex_replace"],
  ["REG_GREP", "a test of Boost's regex_grep"],
  ["REG_PARTIAL_MATCH", "a test of Boost's partial matches"],
  ["REG_UNICODE_ONLY", "a test of Boost's wide characters"],
  ...["REG_NO_POSIX_TEST", "limited_ops", "bk_plus_qm", "bk_vbar", "bk_braces"].map(
    (word) => [word, "needs a flag of Boost's C++ interface"] as const,
  ),
]);

/** Tells the original from glibc's adaptation, which says that it is one and keeps few of the flags. */
export function isOriginalBoost(lines: readonly string[]): boolean {
  if (lines.some((line) => /^;.*\bglibc\b/.test(line))) return false;
  const onlyInOriginal =
    /^-.*\b(REG_(MERGE|GREP|PARTIAL_MATCH|UNICODE_ONLY|NOSPEC)|match_not_dot_\w+|match_single_line|limited_ops|bk_(plus_qm|vbar|braces))\b/;
  return lines.some((line) => onlyInOriginal.test(line) || /^[^;].*(\d[ \t]+;|[ \t]"?\\\d)/.test(line));
}

function among(words: readonly string[], ...wanted: string[]): string[] {
  return wanted.filter((word) => words.includes(word));
}

function subjectOf(fields: readonly string[]): string {
  return fields[1] === "!" && fields.length === 2 ? "" : fields[1];
}

function parseAnswer(fields: readonly string[]): Expectation {
  if (fields[1] === "!" && fields.length === 2) return ANY_ERROR;
  const offsets = fields.slice(2).map((field) => {
    if (!/^(-1|\d+)$/.test(field)) throw new Unreadable(`${quote(field)} is not an offset`);
    return Number(field);
  });
  if (offsets[0] === -1) return NO_MATCH;
  if (offsets.length === 0 || offsets.length % 2 !== 0) throw new Unreadable("expected pairs of offsets");
  const spans = Array.from(
    { length: offsets.length / 2 },
    (_, index): Span => [offsets[2 * index], offsets[2 * index + 1]],
  );
  return { kind: "match", spans, rest: "unchecked" };
}

/** The case is skipped, but it keeps the result of the replacement for whoever lists it. */
function parseReplacement(fields: readonly string[]): Expectation {
  if (fields.length !== 4) throw new Unreadable("expected a pattern, a subject, a format and a result");
  return { kind: "text", groups: [{ text: fields[3] }] };
}
