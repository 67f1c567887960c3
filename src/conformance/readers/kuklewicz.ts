// Chris Kuklewicz's regex-posix-unittest: number, pattern, subject and answer, between blanks.

import { type Expectation, NO_MATCH } from "../case.js";
import { isBlankOrComment, parseSpans, quote, type Reader, Unreadable } from "./reader.js";

export const readKuklewicz: Reader = (output) => {
  let lastPattern: string | undefined;
  return {
    line(text) {
      if (isBlankOrComment(text)) return;
      const fields = text.match(/[^ \t]+/g) ?? [];
      const [number = "", pattern, subject, answer] = fields;
      if (fields.length !== 4 || !/^-?\d+$/.test(number)) {
        throw new Unreadable("expected a number, a pattern, a subject and an answer");
      }
      if (pattern !== "SAME") lastPattern = pattern === "NULL" ? "" : pattern;
      if (lastPattern === undefined) throw new Unreadable("SAME, but there is no pattern before it");
      const listed = parseAnswer(answer);
      output.add({
        pattern: lastPattern,
        subject: subject === "NULL" ? "" : subject,
        cflags: ["REG_EXTENDED", "REG_ICASE"],
        expected: number.startsWith("-") ? { kind: "not", wrong: listed } : listed,
      });
    },
  };
};

function parseAnswer(answer: string): Expectation {
  if (answer === "NOMATCH") return NO_MATCH;
  const spans = parseSpans(answer);
  if (!spans) throw new Unreadable(`${quote(answer)} is neither NOMATCH nor a list of offsets`);
  return { kind: "match", spans, rest: "unset" };
}
