// Finds the end and the groups of a match under POSIX's minimal repetition, in linear time and bounded memory: backwards
// through the DFA of minimal-pass.ts, then forwards along its links.
//
// The end is not known beforehand, and reading back from the end of the input would make a loop of searches quadratic. So
// it reads a window, and supposes that every path that leaves the window succeeds. If the best path still ends inside, no
// text beyond can change it. If not, the window grows. One window serves all the matches that it decides.

import type { Input } from "../../input/input.js";
import { Outcome } from "../outcome.js";
import { applyActions, unsetGroups } from "../tag-actions.js";
import { Ending, type MinimalPass, Target } from "./minimal-pass.js";
import { ReverseLog, windowEnd } from "./reverse-log.js";
import { Links } from "./reverse-pass.js";

/** The least that a window grows by, and the length of one that follows another in the same input. */
const MIN_WINDOW = 32;

export class MinimalTwoPass {
  private readonly log: ReverseLog;
  private readonly lastState = new Int32Array(2);
  /** The input that the window is in. */
  private serial = 0;
  private end = 0;
  private ending: Ending = Ending.AnywhereOrBeyond;
  /** How far the log has been read. */
  private position = 0;
  /** The next match is likely to be about as short as the last. */
  private firstWindow = MIN_WINDOW;

  constructor(
    private readonly pass: MinimalPass,
    logBytes: number,
  ) {
    this.log = new ReverseLog(pass, logBytes);
  }

  /** Fills `slots` for the match that starts at `start`. With `full`, it must reach the end of the input. */
  run(input: Input, start: number, full: boolean, slots: Int32Array): Outcome {
    if (full) this.open(input, input.end, Ending.OnlyHere);
    else if (input.serial !== this.serial || start > this.end || start < this.position)
      this.open(
        input,
        windowEnd(input, start, input.serial === this.serial ? MIN_WINDOW : this.firstWindow),
        Ending.AnywhereOrBeyond,
      );
    for (;;) {
      const outcome = this.walk(input, start, slots);
      if (outcome !== Outcome.GaveUp) {
        this.firstWindow = Math.min(this.position - start + 2, MIN_WINDOW);
        input.sawEnd ||= this.ending !== Ending.AnywhereOrBeyond;
        return outcome;
      }
      if (this.end === input.end) this.open(input, input.end, Ending.Anywhere);
      else this.open(input, windowEnd(input, start, 2 * (this.end - start) + MIN_WINDOW), Ending.AnywhereOrBeyond);
    }
  }

  private open(input: Input, end: number, ending: Ending): void {
    const { lastState } = this;
    lastState[0] = ending === Ending.AnywhereOrBeyond ? 0 : input.contextAfter(end, this.pass.alphabet.contexts);
    lastState[1] = ending;
    this.log.begin(end, lastState);
    this.serial = input.serial;
    this.end = end;
    this.ending = ending;
  }

  /** It gives up if the best path leaves the window. */
  private walk(input: Input, start: number, slots: Int32Array): Outcome {
    const { log } = this;
    const { table } = this.pass;
    unsetGroups(slots);
    for (let position = start, link: number = Links.Start; ; position = input.after(position)) {
      const step = log.stepAt(input, position);
      const { pool } = table.lists;
      const at = table.cells[step + table.width] + link;
      const target = pool[at];
      if (pool[at + 1] !== 0) applyActions(pool, pool[at + 1], position, slots);
      link = Links.Threads + 2 * target;
      if (target >= 0) continue;
      this.position = position;
      slots[0] = start;
      slots[1] = position;
      return target === Target.Accept ? Outcome.Match : target === Target.None ? Outcome.NoMatch : Outcome.GaveUp;
    }
  }
}
