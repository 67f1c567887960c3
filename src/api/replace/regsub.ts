import { copyOf } from "../../charset/copy-string.js";
import { decodeBytes, widthOf } from "../../charset/decode.js";
import type { Encoding } from "../../charset/encoding.js";
import { toBytes, toText } from "../../input/transcode.js";
import { checkSubject, ownCopy, type Subject, typeName } from "../posix/arguments.js";
import { regexecAll } from "../posix/bulk.js";
import { currentLocale } from "../posix/current-locale.js";
import { checkOptions } from "../posix/options.js";
import { isMatch } from "../posix/outcome.js";
import { budgetOf, matcherOf, type regex_t } from "../posix/regex-t.js";
import { bytesLike, type Capture, capturesOf, copyBytes, type TextOf, viewOf } from "../posix/subjects.js";
import type { StreamMatch } from "../stream/stream-search.js";
import { CaseChanger } from "./case-changer.js";
import { CaseEscape, parseTemplate } from "./template.js";

export interface RegsubOptions {
  /** Replace every match, as `sed`'s flag `g` does, and not only the first. */
  readonly global?: boolean;
  /** Replace this match, counting from 1. With `global`, replace all later ones too. */
  readonly occurrence?: number;
  /** `\U`, `\L`, `\u`, `\l` and `\E` in the replacement change case, as in GNU sed. */
  readonly caseEscapes?: boolean;
}

type Visit = (source: Subject, start: number, end: number) => void;

/** What stands in for the matches. Its pieces are of the subject's type. */
interface Replacer {
  /** How many groups it reads, counting the whole match. */
  readonly wanted: number;
  /** Whether `write` only points into existing text, so that it may run twice for one match. */
  readonly isPlain: boolean;
  /** Gives the pieces for the match whose offsets begin at `at`. */
  write(offsets: Int32Array, at: number, visit: Visit): void;
}

/**
 * `sed`'s `s///`. In `replacement`, `&` is the match, `\1` to `\9` are its groups, and `\&` and `\\` are plain.
 * A function gets each match, and returns text that is inserted as it is.
 */
export function regsub<S extends Subject>(
  re: regex_t,
  subject: S,
  replacement: Subject | ((match: StreamMatch<TextOf<S>>) => Subject),
  options: RegsubOptions = {},
): TextOf<S> {
  matcherOf(re);
  checkSubject("subject", subject);
  if (typeof replacement !== "function") checkSubject("replacement", replacement);
  checkOptions(options);
  const replacer =
    typeof replacement === "function"
      ? callbackReplacer(re, subject, replacement as (match: StreamMatch) => Subject)
      : templateReplacer(re, subject, replacement, Boolean(options.caseEscapes));
  const offsets = chosenMatches(re, subject, replacer.wanted, options);
  const forEachPiece = (visit: Visit): void => {
    let copied = 0;
    for (let at = 0; at < offsets.length; at += 2 * replacer.wanted) {
      visit(subject, copied, offsets[at]);
      replacer.write(offsets, at, visit);
      copied = offsets[at + 1];
    }
    visit(subject, copied, subject.length);
  };
  if (typeof subject === "string") return joinString(subject, forEachPiece) as TextOf<S>;
  return joinBytes(subject, replacer.isPlain ? forEachPiece : recorded(forEachPiece)) as TextOf<S>;
}

function chosenMatches(re: regex_t, subject: Subject, wanted: number, options: RegsubOptions): Int32Array {
  const { global, occurrence = 1 } = options;
  if (typeof occurrence !== "number") throw new TypeError(`occurrence must be a number, not ${typeName(occurrence)}`);
  if (!Number.isInteger(occurrence) || occurrence < 1) {
    throw new RangeError(`occurrence must be a whole number from 1 up, not ${occurrence}`);
  }
  if (global || occurrence > 1) {
    const first = 2 * wanted * (occurrence - 1);
    return regexecAll(re, subject, wanted).subarray(first, global ? undefined : first + 2 * wanted);
  }
  const matcher = matcherOf(re);
  const found = isMatch(matcher.exec(subject, 0, subject.length, 0, wanted, budgetOf(re)));
  return matcher.slots.slice(0, found ? 2 * wanted : 0);
}

function templateReplacer(re: regex_t, subject: Subject, replacement: Subject, hasCaseEscapes: boolean): Replacer {
  const { pattern, origin } = matcherOf(re);
  const { encoding, groupCount } = pattern;
  const widthAt = (at: number): number =>
    typeof replacement === "string" ? 1 : widthOf(decodeBytes(encoding, replacement, at, replacement.length));
  const parts = parseTemplate(replacement, groupCount, hasCaseEscapes, widthAt).map((part) =>
    typeof part === "number" || part instanceof CaseEscape ? part : recode(part, subject, encoding),
  );
  const wanted = 1 + parts.reduce<number>((last, part) => (typeof part === "number" ? Math.max(last, part) : last), 0);
  if (!parts.some((part) => part instanceof CaseEscape)) {
    const write: Replacer["write"] = (offsets, at, visit) => {
      for (const part of parts as (Subject | number)[]) {
        if (typeof part !== "number") visit(part, 0, part.length);
        else if (offsets[at + 2 * part] >= 0) visit(subject, offsets[at + 2 * part], offsets[at + 2 * part + 1]);
      }
    };
    return { wanted, isPlain: true, write };
  }
  const changer = new CaseChanger(origin?.locale ?? { ...currentLocale(), encoding });
  const write: Replacer["write"] = (offsets, at, visit) => {
    changer.escape("E");
    for (const part of parts) {
      if (part instanceof CaseEscape) changer.escape(part.letter);
      else {
        // An unset group runs from -1 to -1, which is empty too.
        const piece = changer.apply(
          typeof part === "number" ? viewOf(subject, offsets[at + 2 * part], offsets[at + 2 * part + 1]) : part,
        );
        visit(piece, 0, piece.length);
      }
    }
  };
  return { wanted, isPlain: false, write };
}

function callbackReplacer(re: regex_t, subject: Subject, callback: (match: StreamMatch) => Subject): Replacer {
  const { encoding, groupCount } = matcherOf(re).pattern;
  const capture = (start: number, end: number): Capture => ({ start, end, text: ownCopy(viewOf(subject, start, end)) });
  const write: Replacer["write"] = (offsets, at, visit) => {
    const groups = capturesOf(offsets, at, groupCount + 1, capture);
    const result = callback({ ...(groups[0] as Capture), groups });
    checkSubject("the result of the replacement function", result);
    // The function may fill the same array again for the next match.
    const piece = recode(typeof result === "string" ? result : ownCopy(result), subject, encoding);
    visit(piece, 0, piece.length);
  };
  return { wanted: groupCount + 1, isPlain: false, write };
}

/** `text` in the subject's type. */
function recode(text: Subject, subject: Subject, encoding: Encoding): Subject {
  if (typeof text === typeof subject) return text;
  return typeof text === "string"
    ? toBytes(text, encoding, "the replacement")
    : toText(text, encoding, "the replacement");
}

type Pieces = (visit: Visit) => void;

/** The same pieces, made only once however often they are visited. */
function recorded(forEachPiece: Pieces): Pieces {
  const pieces: Parameters<Visit>[] = [];
  forEachPiece((...piece) => pieces.push(piece));
  return (visit) => {
    for (const piece of pieces) visit(...piece);
  };
}

function joinString(subject: string, forEachPiece: Pieces): string {
  let text = "";
  forEachPiece((source, start, end) => {
    text += (source as string).slice(start, end);
  });
  // A result is built of slices of its subject, and a short one should not keep that alive.
  return 2 * text.length < subject.length ? copyOf(text) : text;
}

function joinBytes(subject: Uint8Array, forEachPiece: Pieces): Uint8Array {
  let length = 0;
  forEachPiece((_, start, end) => {
    length += end - start;
  });
  const bytes = bytesLike(subject, length);
  let written = 0;
  forEachPiece((source, start, end) => {
    written = copyBytes(source as Uint8Array, start, end, bytes, written);
  });
  return bytes;
}
