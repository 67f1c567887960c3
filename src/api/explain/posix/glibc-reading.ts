import { ASCII_END } from "../../../charset/char-set.js";
import type { Node } from "../../../syntax/ast.js";
import { errorName, PatternError } from "../../../syntax/errors.js";
import type { Part } from "../../../syntax/posix/observer.js";
import { REG_EXTENDED, REG_GLIBC, REG_POSIX } from "../../posix/constants.js";
import { parseWithFlags } from "../../posix/parse.js";
import { listOf, quote } from "../quote.js";
import { type Note, notesOn, type PosixReading } from "../reading.js";
import { hasMinimalSuffix } from "./portability.js";

const MOST_LISTED = 6;

/** The parts that `REG_GLIBC` would read differently. That its `.` matches no NUL is left out: C strings hold none. */
export function glibcNotes(reading: PosixReading): Note[] {
  if (reading.cflags & REG_GLIBC) return [];
  return notesOn(reading.parts, (part) => otherReading(part, reading));
}

function otherReading(part: Part, reading: PosixReading): string | undefined {
  const text = reading.source.slice(part.start, part.end);
  if (part.kind === "repeat") {
    const hasSuffix = reading.cflags & REG_EXTENDED && hasMinimalSuffix(text);
    if (hasSuffix) return `two greedy repetitions, as in (x${text.slice(0, -1)})?`;
    return part.minimal ? "greedy, since REG_MINIMAL does nothing there" : undefined;
  }
  if (text.length === 2 && text[0] === "\\" && "dDntrfv".includes(text[1])) return `the letter ${quote(text[1])}`;
  return text.length > 1 && text[0] === "[" ? otherList(text, reading) : undefined;
}

function otherList(text: string, { cflags, locale }: PosixReading): string | undefined {
  const ours = parseWithFlags(text, cflags, locale).root;
  let theirs: Node;
  try {
    theirs = parseWithFlags(text, (cflags & ~REG_POSIX) | REG_GLIBC, locale).root;
  } catch (error) {
    if (error instanceof PatternError) return `an error, ${errorName(error.code)}`;
    throw error;
  }
  if (ours.kind !== "chars" || theirs.kind !== "chars") return undefined;
  const only = (inside: typeof ours, outside: typeof ours): string => {
    const all = Array.from({ length: ASCII_END }, (_, c) => c).filter(
      (c) => inside.value.has(c) && !outside.value.has(c),
    );
    const listed = all.slice(0, MOST_LISTED).map((c) => quote(String.fromCharCode(c)));
    return listOf(all.length > MOST_LISTED ? [...listed, `${all.length - MOST_LISTED} others`] : listed);
  };
  const lost = only(ours, theirs);
  const gained = only(theirs, ours);
  const changes = [lost && `does not match ${lost}`, gained && `matches ${gained}`].filter(Boolean);
  return changes.length > 0 ? `a list that ${changes.join(", and ")}` : undefined;
}
