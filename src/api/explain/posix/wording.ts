import type { Anchor, Part } from "../../../syntax/posix/observer.js";
import { REG_DOTALL, REG_GLIBC, REG_ICASE, REG_NEWLINE, REG_NOSPEC } from "../../posix/constants.js";
import { listOf } from "../quote.js";
import type { PosixReading } from "../reading.js";
import { type Step, stepsOf } from "../steps.js";
import { describeCounts, describeList, describeShorthand, describeText } from "../words.js";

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

export function posixSteps({ source, cflags, parts }: PosixReading): Step[] {
  return stepsOf(parts, {
    part: (part) => describePart(part, cflags),
    text(run) {
      const characters = run.map(({ codePoint }) => String.fromCodePoint(codePoint));
      const bare = cflags & REG_NOSPEC ? [] : run.map(({ start }) => source[start]);
      return describeText(characters, bare, (cflags & REG_ICASE) !== 0);
    },
  });
}

function describePart(part: Exclude<Part, { kind: "character" }>, cflags: number): string {
  const inAnyCase = cflags & REG_ICASE ? ", in any case" : "";
  const newline = cflags & REG_NEWLINE && !(cflags & REG_DOTALL) ? ["a newline"] : [];
  switch (part.kind) {
    case "any": {
      const exceptions = [...newline, ...(cflags & REG_GLIBC ? ["NUL"] : [])];
      return exceptions.length > 0 ? `any character but ${listOf(exceptions)}` : "any character, even a newline";
    }
    case "bracket":
      return describeList(part.members, part.negated, newline) + inAnyCase;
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
