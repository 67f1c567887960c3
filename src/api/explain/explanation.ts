import { describeExecution, type Execution } from "./execution.js";
import { glibcNotes } from "./glibc-reading.js";
import { type PortabilityNote, portabilityNotes } from "./portability.js";
import type { Note, Reading } from "./reading.js";
import { regExpNotes } from "./regexp-reading.js";
import { describeSteps, type Step } from "./steps.js";

/** All that can be said of a pattern without running it. */
export interface Explanation {
  readonly steps: readonly Step[];
  readonly portability: readonly PortabilityNote[];
  /** What `REG_GLIBC` would read differently. */
  readonly glibc: readonly Note[];
  /** What `RegExp` would read differently. */
  readonly regExp: readonly Note[];
  readonly execution: Execution;
}

export function explain(reading: Reading): Explanation {
  return {
    steps: describeSteps(reading),
    portability: portabilityNotes(reading),
    glibc: glibcNotes(reading),
    regExp: regExpNotes(reading),
    execution: describeExecution(reading),
  };
}
