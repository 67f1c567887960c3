import type { Alphabet } from "../../compile/alphabet.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import { Closure, CountsByState, NO_CLASS } from "./closure.js";
import { type CountSet, incremented, intersection, interval, lowest, NO_COUNTS, union, ZERO } from "./count-set.js";

/**
 * Runs forwards through one subexpression, with only the threads that can reach the end of the match. Its sets hold the
 * iterations done so far, since those are what a reverse closure allows.
 */
export class ViableClosure extends Closure {
  private previous: CountsByState;
  /** The last step left the threads as they were. */
  private isSteady = false;

  /** `viable` is what the reverse closure has passed at the position of each step. */
  constructor(
    nfa: Nfa,
    alphabet: Alphabet,
    private readonly viable: CountsByState,
  ) {
    super(nfa, alphabet, false);
    this.previous = new CountsByState(nfa.stateCount);
  }

  start(first: number, last: number, count: number): void {
    this.begin(0, 0, NO_CLASS, last);
    this.threads.add(first, interval(count, count));
    this.isSteady = false;
  }

  /** Whether any thread reads the next character. */
  step(hasViableChanged: boolean): boolean {
    if (this.isSteady && !hasViableChanged) return true;
    const { states, sets } = this.threads;
    const spare = this.previous;
    this.previous = this.threads;
    this.threads = spare;
    this.begin(0, 0, NO_CLASS, this.last);
    for (let i = 0; i < states.length; i++) this.reach(states.items[i], sets[states.items[i]]);
    this.run();
    let isSteady = spare.states.length === states.length;
    for (let i = 0; isSteady && i < states.length; i++)
      isSteady = spare.sets[states.items[i]] === sets[states.items[i]];
    this.isSteady = isSteady;
    return spare.states.length > 0;
  }

  protected override reach(state: number, counts: CountSet): void {
    const { nfa } = this;
    const allowed = this.viable.sets[state];
    if (allowed === NO_COUNTS) return;
    const op = nfa.op(state);
    if (op > Op.Set && op <= Op.EnterLoop) {
      this.pass(state, counts);
      return;
    }
    const kept = intersection(counts, allowed);
    if (kept === NO_COUNTS) return;
    if (op <= Op.Set) this.threads.add(nfa.next(state), kept);
    else if (op === Op.LeaveLoop) this.pass(state, ZERO);
    else {
      // Of the counts that have reached the minimum, the lowest can do all that the others can.
      const { least, max } = nfa.loops[nfa.arg(state)];
      const done = incremented(kept);
      const enough = intersection(done, interval(least, Infinity));
      const best = enough === NO_COUNTS || max === Infinity ? least : lowest(enough);
      const short = enough === NO_COUNTS ? done : intersection(done, interval(0, least - 1));
      this.pass(state, enough === NO_COUNTS ? done : union(short, interval(best, best)));
    }
  }
}
