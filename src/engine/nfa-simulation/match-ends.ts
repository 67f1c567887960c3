// The end of the match at every position, from one pass over the text from right to left. It keeps a loop over all
// matches linear when each search would read far past its match, as `a|a*b` does on a run of `a`.
// Only one block of answers is held; the others are worked out again from checkpoints.

import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import type { Nfa } from "../../compile/nfa.js";
import type { Input } from "../../input/input.js";
import { type BackwardPass, positionBefore } from "./backward-pass.js";
import { NO_LABEL, Simulation } from "./simulation.js";

/** A pass that is asked about each position in turn, from the end of the text. */
export interface EndFinder {
  /** The end of the match that starts here, or -1. */
  endAt(position: number): number;
  /** Gives a function that brings the pass back to where it is now, once. */
  checkpoint(): () => void;
}

/** For the longest matches. `nfa` reads backwards. */
export function longestEnds(nfa: Nfa, alphabet: Alphabet, input: Input): EndFinder {
  let simulation = new Simulation(nfa, alphabet, input.contextAfter(input.end, alphabet.contexts));
  return {
    endAt(position) {
      const label = simulation.step(input.classBefore(position, alphabet), input.end - position);
      return label === NO_LABEL ? -1 : input.end - label;
    },
    checkpoint() {
      const copy = simulation.copy();
      return () => {
        simulation = copy;
      };
    },
  };
}

/** For the matches that Perl's order prefers. If `onlyEnd` is given, they must end there. */
export function preferredEnds(pass: BackwardPass, onlyEnd?: number): EndFinder {
  return {
    endAt: (position) => pass.step(position, onlyEnd === undefined || position === onlyEnd),
    checkpoint() {
      const saved = pass.save();
      return () => pass.restore(saved);
    },
  };
}

export class MatchEnds {
  private readonly checkpoints: { readonly position: number; readonly restore: () => void }[];
  /** For position `top - i`, the end of its match, or -1. */
  private readonly ends: Int32Array;
  private top: number;

  /** Positions before `from` are never asked for. A block holds at least two characters. */
  constructor(
    private readonly finder: EndFinder,
    private readonly input: Input,
    from: number,
    blockLength: number,
  ) {
    this.checkpoints = [{ position: input.end, restore: finder.checkpoint() }];
    this.ends = new Int32Array(Math.min(blockLength, input.end - from + 1));
    this.top = from - 1;
  }

  /** The first position from `from` on where a match starts, or -1. */
  nextStart(from: number): number {
    for (let position = from; position <= this.input.end; position++) if (this.endOf(position) >= 0) return position;
    return -1;
  }

  /** The end of the match at `start`, or -1. No position may come before one that was asked about, or given, earlier. */
  endOf(start: number): number {
    if (start > this.top) this.load(start);
    return this.ends[this.top - start];
  }

  /** Fills the block that holds `lowest`. */
  private load(lowest: number): void {
    const { input, ends, checkpoints, finder } = this;
    while (checkpoints[checkpoints.length - 1].position < lowest) checkpoints.pop();
    let { position, restore } = checkpoints[checkpoints.length - 1];
    checkpoints.pop();
    restore();
    for (;;) {
      this.top = position;
      const holdsLowest = position - lowest < ends.length;
      if (holdsLowest) ends.fill(-1);
      else checkpoints.push({ position, restore: finder.checkpoint() });
      const bottom = holdsLowest ? lowest : position - ends.length + MAX_CHAR_UNITS;
      for (; position >= bottom; position = positionBefore(input, position)) {
        const end = finder.endAt(position);
        if (holdsLowest) ends[this.top - position] = end;
      }
      if (holdsLowest) return;
    }
  }
}
