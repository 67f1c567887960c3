// The end of the longest match at every position, from one NFA simulation over the text from right to left. It keeps a
// loop over all matches linear when each search would read far past its match, as `a|a*b` does on a run of `a`.
// Only one block of answers is held; the others are worked out again from checkpoints.

import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import type { Nfa } from "../../compile/nfa.js";
import type { Input } from "../../input/input.js";
import { NO_LABEL, Simulation } from "./simulation.js";

interface Checkpoint {
  readonly position: number;
  readonly simulation: Simulation;
}

export class LongestEnds {
  private readonly checkpoints: Checkpoint[];
  /** For position `top - i`, the end of its longest match, or -1. */
  private readonly ends: Int32Array;
  private top: number;

  /** `nfa` reads backwards. Positions before `from` are never asked for. A block holds at least two characters. */
  constructor(
    nfa: Nfa,
    private readonly alphabet: Alphabet,
    private readonly input: Input,
    from: number,
    blockLength: number,
  ) {
    const simulation = new Simulation(nfa, alphabet, input.contextAfter(input.end, alphabet.contexts));
    this.checkpoints = [{ position: input.end, simulation }];
    this.ends = new Int32Array(Math.min(blockLength, input.end - from + 1));
    this.top = from - 1;
  }

  /** The first position from `from` on where a match starts, or -1. `from` must never decrease. */
  nextStart(from: number): number {
    for (let position = from; position <= this.input.end; position++) {
      if (position > this.top) this.load(position);
      if (this.ends[this.top - position] >= 0) return position;
    }
    return -1;
  }

  /** For the position that `nextStart` last gave. */
  endOf(start: number): number {
    return this.ends[this.top - start];
  }

  /** Fills the block that holds `lowest`. */
  private load(lowest: number): void {
    const { input, ends, checkpoints } = this;
    while (checkpoints[checkpoints.length - 1].position < lowest) checkpoints.pop();
    const { simulation, position: resumed } = checkpoints.pop() as Checkpoint;
    let position = resumed;
    for (;;) {
      this.top = position;
      const holdsLowest = position - lowest < ends.length;
      if (holdsLowest) ends.fill(-1);
      else checkpoints.push({ position, simulation: simulation.copy() });
      const bottom = holdsLowest ? lowest : position - ends.length + MAX_CHAR_UNITS;
      while (position >= bottom) {
        const charClass = input.classBefore(position, this.alphabet);
        const label = simulation.step(charClass, input.end - position);
        if (holdsLowest && label !== NO_LABEL) ends[this.top - position] = input.end - label;
        position -= position === 0 ? 1 : input.width;
      }
      if (holdsLowest) return;
    }
  }
}
