import type { Unportable } from "../../../syntax/posix/observer.js";
import { REG_EXTENDED } from "../../posix/constants.js";
import type { Note, PosixReading } from "../reading.js";

/** A construct that does not mean the same everywhere. `text` says what POSIX makes of it. */
export interface PortabilityNote extends Note {
  readonly glibc: string;
  readonly musl: string;
  readonly bsd: string;
}

type Verdicts = Omit<PortabilityNote, "start" | "end">;

// glibc 2.36 and musl 1.2.3 are measured by a test. The BSDs are FreeBSD's and OpenBSD's libc, read from their source.
const SAME = "as here";
const LETTER = "the plain letter";
const BSD_LETTER = "the plain letter on OpenBSD, REG_EESCAPE on FreeBSD";
const AT_MOST_255 = "REG_BADBR: counts end at 255";

const everywhere = (text: string, others: Partial<Verdicts>): Verdicts => ({
  text,
  glibc: SAME,
  musl: SAME,
  bsd: SAME,
  ...others,
});
const undefinedBy = (what: string, others: Partial<Verdicts> = {}): Verdicts =>
  everywhere(`POSIX leaves ${what} undefined`, others);

/** Each gets the construct's text, and whether the pattern is an ERE. */
const VERDICTS: Readonly<Record<Unportable, (text: string, extended: boolean) => Verdicts>> = {
  "empty-pattern": () => undefinedBy("an empty pattern", { bsd: "REG_EMPTY" }),
  "empty-group": () => undefinedBy("an empty group"),
  "empty-alternative": (_, extended) =>
    undefinedBy("an empty alternative", { bsd: extended ? "REG_EMPTY" : "a BRE has no alternatives" }),
  "stacked-repetition": (_, extended) =>
    undefinedBy("a repetition straight after another", { bsd: extended ? "REG_BADRPT" : "the plain character" }),
  "omitted-minimum": (_, extended) =>
    undefinedBy("a count without its minimum", {
      musl: "REG_BADBR",
      bsd: extended ? "plain text on OpenBSD, REG_BADBR on FreeBSD" : "REG_BADBR",
    }),
  "large-count": () => everywhere("POSIX promises counts only up to 255", { musl: AT_MOST_255, bsd: AT_MOST_255 }),
  "basic-operator": (text) =>
    everywhere(`POSIX leaves it undefined whether ${text} is an operator in a BRE`, {
      bsd: `the character ${text[1]}`,
    }),
  "anchor-in-group": (text) => everywhere(`POSIX leaves it undefined whether ${text} anchors inside a BRE's group`, {}),
  "extended-backref": () =>
    undefinedBy("a back-reference in an ERE", { musl: "the plain digit", bsd: "the plain digit" }),
  "gnu-class": (text) => undefinedBy(text, { bsd: BSD_LETTER }),
  "word-anchor": (text) => undefinedBy(text, { bsd: "<>".includes(text[1]) ? SAME : BSD_LETTER }),
  "text-anchor": (text) =>
    undefinedBy(text, { musl: "the plain character", bsd: "the plain character on OpenBSD, REG_EESCAPE on FreeBSD" }),
  "digit-class": (text) => undefinedBy(text, { glibc: LETTER, bsd: BSD_LETTER }),
  "control-escape": (text) =>
    undefinedBy(text, { glibc: LETTER, musl: text === "\\v" ? LETTER : SAME, bsd: BSD_LETTER }),
  "ordinary-escape": (text, extended) =>
    undefinedBy("a backslash before an ordinary character", {
      musl: MUSL_ESCAPES[text] ?? SAME,
      bsd: bsdEscape(text, extended),
    }),
  "bsd-word-anchor": () => everywhere("POSIX has no such class", { glibc: "REG_ECTYPE", musl: "REG_ECTYPE" }),
  "extra-class": () =>
    everywhere("POSIX has no such class", { glibc: "REG_ECTYPE", musl: "REG_ECTYPE", bsd: "REG_ECTYPE" }),
  "character-name": () =>
    everywhere("POSIX does not make the names of characters collating elements", {
      glibc: "REG_ECOLLATE",
      musl: "REG_ECOLLATE",
      bsd: "as here for POSIX's names, REG_ECOLLATE for others",
    }),
  "bare-class": (text) => undefinedBy(`this list, which looks like a slip for [${text}],`),
};

const MUSL_ESCAPES: Readonly<Record<string, string>> = {
  // These are ordinary characters only under REG_GLIBC.
  "\\d": "a digit",
  "\\D": "any character but a digit",
  "\\f": "a form feed",
  "\\n": "a newline",
  "\\r": "a carriage return",
  "\\t": "a tab",

  "\\a": "the bell character",
  "\\e": "the escape character",
  "\\x": "starts a hexadecimal code",
  "\\+": "REG_BADRPT",
  "\\?": "REG_BADRPT",
};

function bsdEscape(text: string, extended: boolean): string {
  if (text === "\\}" && !extended) return "REG_EPAREN on OpenBSD, as here on FreeBSD";
  return /[a-z]/i.test(text) ? "as here on OpenBSD, REG_EESCAPE on FreeBSD" : SAME;
}

const MINIMAL = everywhere("Minimal repetition is new in POSIX.1-2024, and undefined before it", {
  glibc: "an optional greedy repetition",
  musl: "an optional greedy repetition",
  bsd: "REG_BADRPT",
});

/** What `REG_POSIX` would refuse, and minimal repetitions, which it accepts but few libraries know. */
export function portabilityNotes({ source, cflags, parts, unportable }: PosixReading): PortabilityNote[] {
  const extended = (cflags & REG_EXTENDED) !== 0;
  const notes = unportable.map(({ construct, start, end }) => ({
    start,
    end,
    ...VERDICTS[construct](source.slice(start, end), extended),
  }));
  for (const { kind, start, end } of parts) {
    if (kind === "repeat" && extended && hasMinimalSuffix(source.slice(start, end)))
      notes.push({ start, end, ...MINIMAL });
  }
  return notes.sort((a, b) => a.start - b.start);
}

/** For the text of a repetition in an ERE. */
export function hasMinimalSuffix(text: string): boolean {
  return text.length > 1 && text.endsWith("?");
}
