// Three of the tables in glibc's posix/ folder. The fourth, BOOST.tests, is read in boost.ts.

import { ANY_ERROR, ANY_MATCH, type Expectation, type GroupText, NO_MATCH } from "../case.js";
import { isBlankOrComment, type Reader, Unreadable } from "./reader.js";

/** TESTS: `status:pattern:subject`, all EREs. */
export const readGlibcTests: Reader = (output) => ({
  line(text) {
    if (isBlankOrComment(text)) return;
    const fields = /^([012]):(.*):([^:]*)$/s.exec(text);
    if (!fields) throw new Unreadable("expected status:pattern:subject, with a status of 0, 1 or 2");
    const expected = [ANY_MATCH, NO_MATCH, ANY_ERROR][Number(fields[1])];
    output.add({ pattern: fields[2], subject: fields[3], cflags: ["REG_EXTENDED"], expected });
  },
});

/** PTESTS: `first|last|pattern|subject|`, all BREs. Older releases have a broken bar, 0xA6, for `|`. */
export const readGlibcPtests: Reader = (output) => ({
  line(text) {
    if (isBlankOrComment(text)) return;
    const fields = /^(-?\d+)(\||\xc2?\xa6)(-?\d+)\2(.*?)\2(.*?)\2[ \t]*$/s.exec(text);
    if (!fields) throw new Unreadable("expected first|last|pattern|subject|");
    output.add({ pattern: fields[4], subject: fields[5], expected: atPositions(Number(fields[1]), Number(fields[3])) });
  },
});

function atPositions(first: number, last: number): Expectation {
  if (first === -1) return NO_MATCH;
  if (first === -2) return ANY_ERROR;
  if (first < 0 || last < first - 1) throw new Unreadable(`${first} and ${last} are not the positions of a match`);
  return { kind: "match", spans: [[Math.max(first - 1, 0), last]], rest: "unchecked" };
}

/** PCRE.tests: a `/pattern/`, then indented subjects, each followed by `No match` or by its groups. */
export const readGlibcPcre: Reader = (output) => {
  let block: { pattern: string; cflags: string[] } | undefined;
  let open: { line: number; subject: string; groups: GroupText[] } | undefined;

  function close(answer?: Expectation): void {
    if (!block || !open) return;
    const { line, subject, groups } = open;
    const skip = answer || groups.length > 0 ? undefined : "the table gives no answer";
    output.add({ ...block, line, subject, skip, expected: answer ?? { kind: "text", groups } });
    open = undefined;
  }

  return {
    line(text, number) {
      if (text.startsWith("    ") && block) {
        close();
        open = { line: number, subject: text.slice(4), groups: [] };
      } else if (text.startsWith("/")) {
        close();
        const fields = /^\/(.*)\/(i?)[ \t]*$/s.exec(text);
        block = fields
          ? { pattern: fields[1], cflags: ["REG_EXTENDED", ...(fields[2] ? ["REG_ICASE"] : [])] }
          : undefined;
        if (!block) throw new Unreadable("expected /pattern/ or /pattern/i");
      } else if (!isBlankOrComment(text)) {
        const group = /^ ?(\d+):(?: (.*))?$/s.exec(text);
        if (!group && text.trimEnd() !== "No match") {
          throw new Unreadable("expected a /pattern/, a subject of that pattern after four spaces, or an answer");
        }
        if (!open) throw new Unreadable("an answer, but there is no subject before it");
        const due = open.groups.length;
        if (Number(group?.[1] ?? 0) !== due) throw new Unreadable(`expected group ${due}`);
        if (group) open.groups.push(group[2] === "<unset>" ? null : { text: group[2] ?? "" });
        else close(NO_MATCH);
      }
    },
    end: close,
  };
};
