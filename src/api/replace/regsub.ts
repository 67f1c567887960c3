import { copyOf } from "../../charset/copy-string.js";
import type { Encoding } from "../../charset/encoding.js";
import { toBytes, toText } from "../../input/transcode.js";
import { ErrorCode, errorMessage } from "../../syntax/errors.js";
import { checkSubject, type Subject } from "../posix/arguments.js";
import { regexecAll } from "../posix/bulk.js";
import { checkOptions } from "../posix/options.js";
import { isMatch } from "../posix/outcome.js";
import { RegexError } from "../posix/regex-error.js";
import { budgetOf, matcherOf, type regex_t } from "../posix/regex-t.js";
import { bytesLike, copyBytes, type TextOf, viewOf } from "../posix/subjects.js";

export interface RegsubOptions {
  /** Replace every match, as `sed`'s flag `g` does, and not only the first. */
  readonly global?: boolean;
}

/** Text to insert, or the number of a group. */
type Part = Subject | number;

const CONTROLS: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", f: "\f", v: "\v" };

/** `sed`'s `s///`. In `replacement`, `&` is the match, `\1` to `\9` are its groups, and `\&` and `\\` are plain. */
export function regsub<S extends Subject>(
  re: regex_t,
  subject: S,
  replacement: Subject,
  options: RegsubOptions = {},
): TextOf<S> {
  const matcher = matcherOf(re);
  checkSubject("subject", subject);
  checkSubject("replacement", replacement);
  checkOptions(options);
  const { encoding, groupCount } = matcher.pattern;
  const parts = parse(replacement, groupCount).map((part) => recode(part, typeof subject === "string", encoding));
  const wanted = 1 + parts.reduce<number>((last, part) => (typeof part === "number" ? Math.max(last, part) : last), 0);
  let offsets: Int32Array;
  if (options.global) offsets = regexecAll(re, subject, wanted);
  else {
    const found = isMatch(matcher.exec(subject, 0, subject.length, 0, wanted, budgetOf(re)));
    offsets = matcher.slots.subarray(0, found ? 2 * wanted : 0);
  }

  const forEachPiece = <T extends Subject>(visit: (source: T, start: number, end: number) => void): void => {
    const whole = subject as Subject as T;
    let copied = 0;
    for (let at = 0; at < offsets.length; at += 2 * wanted) {
      visit(whole, copied, offsets[at]);
      for (const part of parts) {
        if (typeof part !== "number") visit(part as T, 0, part.length);
        else if (offsets[at + 2 * part] >= 0) visit(whole, offsets[at + 2 * part], offsets[at + 2 * part + 1]);
      }
      copied = offsets[at + 1];
    }
    visit(whole, copied, whole.length);
  };
  if (typeof subject === "string") {
    let text = "";
    forEachPiece<string>((source, start, end) => {
      text += source.slice(start, end);
    });
    // A result is built of slices of its subject, and a short one should not keep that alive.
    return (2 * text.length < subject.length ? copyOf(text) : text) as TextOf<S>;
  }
  let length = 0;
  forEachPiece((_, start, end) => {
    length += end - start;
  });
  const bytes = bytesLike(subject, length);
  let written = 0;
  forEachPiece<Uint8Array>((source, start, end) => {
    written = copyBytes(source, start, end, bytes, written);
  });
  return bytes as TextOf<S>;
}

function recode(part: Part, asString: boolean, encoding: Encoding): Part {
  if (typeof part === "number") return part;
  if (typeof part === "string") return asString ? part : toBytes(part, encoding, "the replacement");
  return asString ? toText(part, encoding, "the replacement") : part;
}

function parse(replacement: Subject, groupCount: number): Part[] {
  const charAt = (at: number): string =>
    typeof replacement === "string" ? replacement[at] : String.fromCharCode(replacement[at]);
  const fail = (code: ErrorCode, where: string): never => {
    throw new RegexError(code, -1, `${errorMessage(code)}: ${where}`);
  };
  const parts: Part[] = [];
  let copied = 0;
  for (let at = 0; at < replacement.length; at++) {
    const char = charAt(at);
    if (char !== "&" && char !== "\\") continue;
    if (at > copied) parts.push(viewOf(replacement, copied, at));
    let part: Part | undefined = 0;
    if (char === "\\") {
      if (++at === replacement.length) fail(ErrorCode.Escape, "at the end of the replacement");
      const escaped = charAt(at);
      part = escaped >= "0" && escaped <= "9" ? Number(escaped) : CONTROLS[escaped];
    }
    if (typeof part === "number" && part > groupCount) {
      fail(ErrorCode.Backref, `the replacement has \\${part}, but the pattern has no group ${part}`);
    }
    // Any other escaped character stands for itself, so it opens the next run of plain text.
    if (part !== undefined) parts.push(part);
    copied = part === undefined ? at : at + 1;
  }
  if (copied < replacement.length) parts.push(viewOf(replacement, copied));
  return parts;
}
