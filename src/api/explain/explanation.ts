import { describeExecution, type Execution } from "./execution.js";
import { type NotPosix, whatIsNotPosix } from "./perl/not-posix.js";
import { perlRegExpNotes } from "./perl/regexp-reading.js";
import { perlSteps } from "./perl/wording.js";
import { glibcNotes } from "./posix/glibc-reading.js";
import { type PortabilityNote, portabilityNotes } from "./posix/portability.js";
import { posixRegExpNotes } from "./posix/regexp-reading.js";
import { posixSteps } from "./posix/wording.js";
import type { Note, Reading } from "./reading.js";
import type { Step } from "./steps.js";

/** All that can be said of a pattern without a subject, and without running it on `RegExp`. */
export interface Explanation {
  readonly steps: readonly Step[];
  /** Only for Perl's syntaxes, for which `portability` and `glibc` are empty. */
  readonly notPosix?: NotPosix;
  readonly portability: readonly PortabilityNote[];
  /** What `REG_GLIBC` would read differently. */
  readonly glibc: readonly Note[];
  /** What `RegExp` would read differently. */
  readonly regExp: readonly Note[];
  readonly execution: Execution;
}

export function explain(reading: Reading): Explanation {
  const bySyntax =
    reading.syntax === "posix"
      ? { steps: posixSteps(reading), portability: portabilityNotes(reading), glibc: glibcNotes(reading) }
      : { steps: perlSteps(reading), notPosix: whatIsNotPosix(reading), portability: [], glibc: [] };
  return { ...bySyntax, regExp: regExpNotes(reading), execution: describeExecution(reading) };
}

export function regExpNotes(reading: Reading): Note[] {
  return reading.syntax === "posix" ? posixRegExpNotes(reading) : perlRegExpNotes(reading);
}
