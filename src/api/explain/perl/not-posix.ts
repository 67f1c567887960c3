import { PatternError } from "../../../syntax/errors.js";
import type { Member } from "../../../syntax/posix/observer.js";
import { PORTABLE_CLASSES, whyUnportable } from "../../../syntax/posix/unportable.js";
import { compile } from "../../posix/compile.js";
import { REG_EXTENDED, REG_ICASE, REG_MINIMAL, REG_NEWLINE, REG_POSIX } from "../../posix/constants.js";
import { parseWithFlags } from "../../posix/parse.js";
import type { Answer } from "../answer.js";
import { ABOVE_ASCII, Difference, LINE_END, searchWith } from "../difference.js";
import { quote } from "../quote.js";
import { type Note, notesOn, type PerlReading, textOf } from "../reading.js";
import { subjectsFor } from "../subjects.js";
import { nameOf, type Piece, piecesOf } from "./pieces.js";

/** What stands between a pattern in Perl's syntax and a portable ERE. */
export interface NotPosix {
  /** Each construct that an ERE lacks or reads differently. With none, `REG_EXTENDED | REG_POSIX` accepts the pattern. */
  readonly notes: readonly Note[];
  /** For a pattern with no notes: a subject on which the same text as an ERE gives another answer, if one was found. */
  readonly example?: {
    readonly subject: string;
    readonly perl: Answer;
    readonly posix: Answer;
    readonly reason: string;
  };
}

/** A larger pattern is too slow to run on a thousand subjects. */
const MAX_COMPARED_SIZE = 2000;

const ERE_OPERATORS = "\\.[*^$(){|+?";

/** The nearest that an ERE has to each escape. */
const ERE_SPELLINGS: Readonly<Record<string, string>> = {
  "\\h": "[[:blank:]]",
  "\\H": "[^[:blank:]]",
  "\\l": "[[:lower:]]",
  "\\L": "[^[:lower:]]",
  "\\u": "[[:upper:]]",
  "\\U": "[^[:upper:]]",
  "\\p{L}": "[[:alpha:]]",
  "\\p{Ll}": "[[:lower:]]",
  "\\p{Lu}": "[[:upper:]]",
  "\\A": "^",
  "\\`": "^",
  "\\z": "$",
  "\\Z": "$",
  "\\'": "$",
};

const spellingOf = (text: string): string | undefined => PORTABLE_CLASSES[text] ?? ERE_SPELLINGS[text];

export function whatIsNotPosix(reading: PerlReading): NotPosix {
  const pieces = piecesOf(reading);
  const notes = [
    ...notesOn(pieces, (piece) => remarkOn(piece, reading)),
    ...quotations(reading),
    ...emptyParts(pieces),
  ];
  if (notes.length > 0) return { notes: notes.sort((a, b) => a.start - b.start) };
  // What is left is where pieces meet, as in an anchor that is repeated.
  const refusal = refusalAsEre(reading.source, reading);
  if (refusal === undefined) return { notes, example: findExample(reading) };
  const piece = pieces.find(({ end }) => end > refusal.offset) ?? { start: 0, end: reading.source.length };
  return { notes: [{ start: piece.start, end: piece.end, text: `in an ERE, ${refusal.detail}` }] };
}

function remarkOn(piece: Piece, reading: PerlReading): string | undefined {
  const text = textOf(reading, piece);
  switch (piece.kind) {
    case "character": {
      const character = String.fromCodePoint(piece.codePoint);
      const spelling = ERE_OPERATORS.includes(character) ? `\\${character}` : character;
      if (piece.isQuoted || text === spelling || text === "\\]" || text === "\\}") return undefined;
      if (text === character) return `an operator in an ERE; write ${spelling}`;
      return `POSIX has no such escape; write ${spelling === character ? `the character ${quote(character)} itself` : spelling}`;
    }
    case "bracket":
      return text.includes("\\") ? aboutEscapesInList(piece.members) : refusalAsEre(text, reading)?.detail;
    case "escape":
      if (text === "^" || text === "$") return undefined;
      if (spellingOf(text) !== undefined) return `POSIX has no such escape; the nearest is ${spellingOf(text)}`;
      if (/^\\[bB<>]|^\[/.test(text)) return "POSIX has no anchor for the edge of a word";
      return /^\\p/i.test(text) ? "POSIX has no Unicode properties" : "POSIX has nothing like it";
    case "backref":
      return "POSIX has back-references only in a BRE, as \\1 to \\9";
    case "repeat":
      if (piece.possessive) return "POSIX has no possessive repetition";
      if (text.length > 1 && text.endsWith("?"))
        return "minimal repetition is new in POSIX.1-2024; glibc and musl read it as optional";
      return refusalAsEre(`a${text}`, reading)?.detail;
    case "open":
      if (text === "(") return undefined;
      if (piece.opening.kind === "marked") return "POSIX's groups have no names; use a plain group";
      if (text === "(?:") return "every group captures in POSIX; use a plain group, and renumber the later ones";
      return piece.opening.kind === "plain" ? aboutModifiers(text) : `POSIX has no ${nameOf(piece.opening)}`;
    case "modifiers":
      return aboutModifiers(text);
    case "call":
      return "POSIX has no recursion or calls";
    case "verb":
      return "POSIX has no verbs or settings";
    case "comment":
      return `POSIX has no ${text.startsWith("(?C") ? "callouts" : "comments"}`;
    default:
      return undefined;
  }
}

function aboutModifiers(text: string): string {
  const [turnedOn] = text.split("-");
  const flags = [...(turnedOn.includes("i") ? ["REG_ICASE"] : []), ...(turnedOn.includes("m") ? ["REG_NEWLINE"] : [])];
  const instead = flags.length > 0 ? `; pass ${flags.join(" | ")}, which applies to the whole pattern` : "";
  return `POSIX has no modifiers inside a pattern${instead}`;
}

function aboutEscapesInList(members: readonly Member[]): string {
  const cause = "in POSIX a backslash in a list is a plain character";
  const classes = members.flatMap((member) => {
    if (member.kind !== "shorthand") return [];
    const spelling = spellingOf(`\\${member.name}`);
    return spelling?.startsWith("[[") ? [`${spelling.slice(1, -1)} for \\${member.name}`] : [];
  });
  return classes.length > 0 ? `${cause}; write ${classes.join(" and ")}` : cause;
}

/** A note on each `\Q…\E`, and on each `\E` that ends nothing. Both lie between the parser's parts. */
function quotations({ source, parts }: PerlReading): Note[] {
  const text = "POSIX has no \\Q or \\E; put a backslash before each operator";
  const notes: Note[] = [];
  let isQuoted = false;
  for (let i = 0; i <= parts.length; i++) {
    const from = parts[i - 1]?.end ?? 0;
    for (const mark of source.slice(from, parts[i]?.start).matchAll(/\\[QE]/g)) {
      if (!isQuoted) notes.push({ start: from + mark.index, end: from + mark.index + 2, text });
      isQuoted = mark[0] === "\\Q";
    }
  }
  return notes;
}

function emptyParts(pieces: readonly Piece[]): Note[] {
  return notesOn(pieces, ({ kind }, i) => {
    const [before, after] = [pieces[i - 1]?.kind ?? "open", pieces[i + 1]?.kind ?? "close"];
    if (kind === "or" && (before === "open" || after === "or" || after === "close")) {
      return whyUnportable("empty-alternative", "", true);
    }
    return kind === "open" && after === "close" ? "POSIX leaves an empty group undefined" : undefined;
  });
}

function ereFlags({ cflags, syntax }: PerlReading): number {
  return REG_EXTENDED | REG_POSIX | (cflags & (REG_ICASE | REG_NEWLINE | (syntax === "pcre" ? REG_MINIMAL : 0)));
}

function refusalAsEre(text: string, reading: PerlReading): PatternError | undefined {
  try {
    parseWithFlags(text, ereFlags(reading), reading.locale);
    return undefined;
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}

function findExample(reading: PerlReading): NotPosix["example"] {
  const { source, locale, matcher, pattern } = reading;
  if (pattern.root.size > MAX_COMPARED_SIZE) return undefined;
  const difference = new Difference(searchWith(matcher), searchWith(compile(source, ereFlags(reading), locale)));
  for (const candidate of new Set(subjectsFor(reading))) {
    if (!difference.showsOn(candidate)) continue;
    const subject = difference.shorten(candidate);
    const [perl, posix] = difference.answersOn(subject);
    const cause = difference.causeIn(subject, source);
    let reason = "POSIX makes the match and then each group as long as it can be, Perl keeps the first that it finds";
    if (cause === LINE_END) reason = "they treat line ends differently";
    else if (cause === ABOVE_ASCII) reason = "they treat characters above ASCII differently";
    else if (perl[0]?.[0] !== posix[0]?.[0]) reason = "they accept different texts";
    return { subject, perl, posix, reason };
  }
  return undefined;
}
