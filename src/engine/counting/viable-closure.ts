import type { Alphabet } from "../../compile/alphabet.js";
import { type Loop, type Nfa, Op } from "../../compile/nfa.js";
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

  /** `viable` holds the reverse threads at the position of each step. It need not have been run. */
  constructor(
    nfa: Nfa,
    alphabet: Alphabet,
    private readonly viable: Closure,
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
    this.begin(this.viable.ahead, this.viable.behind, NO_CLASS, this.last);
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
    const op = nfa.op(state);
    if (op <= Op.Set) {
      const kept = intersection(counts, this.viable.passed.sets[state]);
      if (kept !== NO_COUNTS) this.threads.add(nfa.next(state), kept);
    } else if (op === Op.CountIteration) this.pass(state, afterIteration(counts, nfa.loops[nfa.arg(state)]));
    else if (op === Op.LeaveLoop) {
      const { least, max } = nfa.loops[nfa.arg(state)];
      if (intersection(counts, interval(least, max)) !== NO_COUNTS) this.pass(state, ZERO);
    } else if (op !== Op.Assert || nfa.passes(state, this.behind, this.ahead)) this.pass(state, counts);
  }
}

/** Of the counts that have reached the minimum only the lowest is kept, since it can do all that the others can. */
function afterIteration(counts: CountSet, { least, max }: Loop): CountSet {
  const done = incremented(counts);
  const short = intersection(done, interval(0, least - 1));
  const enough = intersection(done, interval(least, max));
  if (enough === NO_COUNTS) return short;
  const best = max === Infinity ? least : lowest(enough);
  return union(short, interval(best, best));
}
