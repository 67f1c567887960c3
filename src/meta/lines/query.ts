import type { Outcome } from "../../engine/outcome.js";
import { LineMode, LineRecord } from "../../native/layout.js";
import type { NativePattern } from "../../native/pattern.js";

export { LineMode, LineRecord };

export type Text = string | Uint8Array;

export interface LineQuery {
  /** A sum of `LineMode`s. */
  readonly mode: number;
  /** Pairs of offsets for each line. */
  readonly wanted: number;
  readonly threads: number;
  /** For each line. */
  readonly budget: number | undefined;
}

export interface Lines {
  /** For each line that is selected, a `LineRecord` with the pairs that are wanted. */
  readonly records: Int32Array;
  /** How many lines the text has. */
  readonly lineCount: number;
  /** The budget ran out on a line. The records are those before it. */
  readonly isExhausted: boolean;
}

/** Lines that may match, in order. A line may come more than once. */
export interface Proposals {
  /** Pairs of offsets, the first of which lies in such a line. */
  readonly spans: Int32Array;
  /** They all do match. */
  readonly areSure: boolean;
}

/** What a search of lines asks of a pattern. */
export interface LinePattern {
  /** The addon's form of it, or of an over-approximation, if that can read `text`. */
  nativeFor(text: Text): NativePattern | undefined;
  /** Whether the answers of that form are the pattern's own. */
  isNativeExact(wanted: number): boolean;
  /** Without the addon: the lines that are worth a search, or `undefined` for all of them. */
  propose(text: Text, query: LineQuery): Proposals | undefined;
  /** Searches one line from `from` on, and leaves a match in `slots`. */
  exec(line: Text, from: number, wanted: number, budget: number | undefined): Outcome;
  readonly slots: Int32Array;
}

export function separatorOf(mode: number): number {
  return mode & LineMode.Nul ? 0 : 0x0a;
}
