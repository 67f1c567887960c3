import type { Prefilter } from "../prefilter/prefilter.js";
import { Scan } from "./scan.js";

/** native/search.h has the same phases. */
export const enum Phase {
  /** Looking for a candidate with the prefilter. */
  Prefilter,
  /** Running the DFA for a match that starts at `start`. */
  Anchored,
  /** Running the DFA for a match that starts anywhere from `origin` on. */
  Unanchored,
  /** The match ends at `matched`; its start is still to be found. */
  Reverse,
  /** The match runs from `start` to `matched`. */
  Found,
  NotFound,
}

/** A prefilter that has skipped this many units has earned all the trust that it can. */
export const MAX_CREDIT = 1024;
/** A `hold` that is never reached. */
export const NEVER = 0x7fffffff;

/**
 * All that a search for one span has to remember. It can stop at any position and go on later, in JavaScript or in
 * the addon. In `Anchored` and `Unanchored`, `state` is a state of the forward DFA: see `StateTable.save` for keeping it.
 */
export class Search extends Scan {
  phase: Phase = Phase.Prefilter;
  /** The match must start at `origin`. */
  anchored = false;
  /** No match starts before this. */
  origin = 0;
  start = 0;
  /** Where the prefilter last stopped. */
  candidate = 0;
  /** `Unanchored` does not hand back to the prefilter before this position. */
  hold = 0;
  /** Units that the prefilter has skipped, less a charge for each false candidate. */
  credit = 0;
  prefilter: Prefilter | undefined = undefined;
  /** In a loop over all matches: how many more units the searches may read past their matches. */
  allowance = 0;

  /** Starts on a new text. */
  begin(from: number, anchored: boolean): void {
    this.anchored = anchored;
    this.credit = MAX_CREDIT >> 3;
    this.strikes = 0;
    this.restart(from);
  }

  /** Lets a search that is under way use a prefilter from here on. */
  adopt(prefilter: Prefilter | undefined): void {
    this.prefilter = prefilter;
    if (prefilter !== undefined) this.hold = this.position;
  }

  /** Looks for a further match in the same text. */
  restart(from: number): void {
    this.phase = Phase.Prefilter;
    this.origin = from;
    this.position = from;
  }
}
