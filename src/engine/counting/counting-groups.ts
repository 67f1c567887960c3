// Finds the groups of a pattern with long counts. A reverse pass notes, at every position, the counts with which each NFA
// state can still reach the end of the match. One forward walk then takes at each fork the first branch that can.
//
// That is all of Perl's rule. Under POSIX's, each bracketed subexpression first takes the latest end that it can, and is
// then solved in the same way between its own ends, as in Henry Spencer's "dissection". Only its last occurrence is, since
// no other shows in the groups. Time is linear in the match for each level of nesting.

import type { Alphabet } from "../../compile/alphabet.js";
import { ACCEPT, type Nfa, Op, START } from "../../compile/nfa.js";
import type { Input } from "../../input/input.js";
import { Outcome } from "../outcome.js";
import { key } from "../scratch.js";
import { Row, StateTable, type TableMemory } from "../state-table.js";
import { unsetGroups } from "../tag-actions.js";
import { type ReverseAutomaton, ReverseLog, windowEnd } from "../two-pass/reverse-log.js";
import { Closure, NO_CLASS } from "./closure.js";
import { has, interval, NO_COUNTS, ZERO } from "./count-set.js";
import { type Bracket, type Nesting, nestingOf } from "./nesting.js";
import { ViableClosure } from "./viable-closure.js";

/** The fields of a reverse state. Its threads follow. */
const enum Field {
  LookAhead,
  /** The `Open` state of the subexpression that is being solved, or one of the next two. */
  Scope,
  Threads,
}
const WHOLE_MATCH = -1;
/** The whole match, which may end anywhere. */
const ANY_END = -2;
const MIN_WINDOW = 16;

/** The last time that a walk passed a `Save` or a `Clear`, or went from an `Open` to its `Close`. */
interface Visit {
  readonly state: number;
  time: number;
  start: number;
  end: number;
}

export class CountingGroups implements ReverseAutomaton {
  readonly table: StateTable;
  /** The end of the last window. */
  readTo = 0;
  private readonly log: ReverseLog;
  private readonly reverse: Closure;
  /** The reverse threads where the walk stands, and the step that they come from. Only a fork needs their closure. */
  private readonly viable: Closure;
  private viableStep = 0;
  private viableEpoch = 0;
  private readonly forward: ViableClosure;
  private readonly nesting: Nesting;
  /** By state, for the walk under way. */
  private readonly visitOf: (Visit | undefined)[];

  constructor(
    private readonly nfa: Nfa,
    readonly alphabet: Alphabet,
    memory: TableMemory,
    logBytes: number,
  ) {
    this.table = new StateTable(alphabet, 1, memory);
    this.log = new ReverseLog(this, logBytes);
    this.reverse = new Closure(nfa, alphabet, true);
    this.viable = new Closure(nfa, alphabet, true);
    this.forward = new ViableClosure(nfa, alphabet, this.viable);
    this.nesting = nestingOf(nfa);
    this.visitOf = new Array(nfa.stateCount).fill(undefined);
  }

  /** Fills `slots` if the pattern matches exactly this span. */
  run(input: Input, start: number, end: number, slots: Int32Array): Outcome {
    this.begin(input, end, WHOLE_MATCH, [ACCEPT, ZERO]);
    if (!this.isViable(input, start, START, 0)) return Outcome.NoMatch;
    const visits: Visit[] = [];
    this.walk(input, START, ACCEPT, start, end, visits);
    this.report(input, visits, start, end, slots);
    return Outcome.Match;
  }

  /** Fills `slots` for the match from `start` that Perl's order prefers. The shortest one ends at `shortest`. */
  runPreferred(input: Input, start: number, shortest: number, slots: Int32Array): void {
    for (let limit = shortest; ; ) {
      limit = this.beginWindow(input, start, limit);
      const visits: Visit[] = [];
      const end = this.walk(input, START, ACCEPT, start, limit, visits);
      if (end > limit) continue;
      this.report(input, visits, start, end, slots);
      return;
    }
  }

  /** Fills `slots` for the match from `start`, under POSIX's rule, of a pattern that `settlesMinimalFirst`. */
  runMinimal(input: Input, start: number, slots: Int32Array): Outcome {
    const { lastMinimal } = this.nesting;
    for (let limit = start; ; ) {
      limit = this.beginWindow(input, start, limit);
      if (!this.isViable(input, start, START, 0)) return Outcome.NoMatch;
      const rest = this.nfa.next(lastMinimal);
      const settled = this.walk(input, START, rest, start, limit, []);
      const end = this.endOf(input, settled, limit, rest, ACCEPT, 0);
      if (end <= limit) return this.run(input, start, end, slots);
    }
  }

  /**
   * For a match whose end is not known: reads back from a position beyond `passed`, which it returns, and supposes that
   * every path that gets there succeeds. A walk that ends sooner is right whatever text follows.
   */
  private beginWindow(input: Input, start: number, passed: number): number {
    const { nfa, nesting } = this;
    const limit = windowEnd(input, start, Math.ceil(1.25 * (passed - start)) + MIN_WINDOW);
    const threads: number[] = [];
    for (let state = 0; state < nfa.stateCount && limit < input.end; state++) {
      if (nfa.op(state) <= Op.Set) threads.push(state, interval(0, (nesting.loops[state]?.max ?? 1) - 1));
    }
    this.begin(input, limit, ANY_END, threads);
    this.readTo = limit;
    return limit;
  }

  fill(state: number, charClass: number): number {
    const { table } = this;
    const scope = this.load(this.reverse, state, charClass, charClass);
    this.reverse.run();
    key.length = 0;
    key.push(this.alphabet.classContexts[charClass]);
    key.push(scope);
    this.reverse.writeThreads();
    const next = table.internState();
    table.cells[state + charClass] = next;
    return next;
  }

  private begin(input: Input, end: number, scope: number, threads: readonly number[]): void {
    this.log.begin(end, Int32Array.from([input.contextAfter(end, this.alphabet.contexts), scope].concat(threads)));
  }

  /** Gives `closure` the threads of a reverse state, and returns that state's scope. */
  private load(closure: Closure, state: number, classBefore: number, classRead: number): number {
    const { lists, cells } = this.table;
    const contents = cells[state + Row.Contents];
    const scope = lists.pool[contents + Field.Scope];
    closure.begin(lists.pool[contents + Field.LookAhead], this.alphabet.classContexts[classBefore], classRead, scope);
    closure.readThreads(lists.pool, contents + Field.Threads, contents + lists.lengthOf(contents));
    if (scope === ANY_END) closure.addThread(ACCEPT, ZERO);
    return scope;
  }

  /** Brings `viable` to `position`. Returns whether it changed. */
  private moveTo(input: Input, position: number): boolean {
    const step = this.log.stepAt(input, position);
    if (step === this.viableStep && this.table.epoch === this.viableEpoch) return false;
    const charClass = input.classBefore(position, this.alphabet);
    this.load(this.viable, step - charClass, charClass, NO_CLASS);
    this.viableStep = step;
    this.viableEpoch = this.table.epoch;
    return true;
  }

  private isViable(input: Input, position: number, state: number, count: number): boolean {
    this.moveTo(input, position);
    this.viable.run();
    return has(this.viable.passed.sets[state], count);
  }

  /** Goes from state `first` to state `last`, and adds its visits, latest first. It stops once it is past `limit`. */
  private walk(input: Input, first: number, last: number, start: number, limit: number, visits: Visit[]): number {
    const { nfa, visitOf } = this;
    const own: Visit[] = [];
    let position = start;
    let count = 0;
    let time = 0;
    for (let state = first; state !== last && position <= limit; ) {
      const op = nfa.op(state);
      const from = position;
      let next = nfa.next(state);
      let isNoted = op === Op.Save || op === Op.Clear;
      if (op <= Op.Set) position = input.after(position);
      else if (op === Op.Fork) next = this.branchAt(input, position, state, count);
      else if (op === Op.LeaveLoop) count = 0;
      else if (op === Op.CountIteration) {
        const { min, max } = nfa.loops[nfa.arg(state)];
        if (max !== Infinity || count < min) count++;
      } else if (op === Op.Open && !this.nesting.brackets[state]?.holdsMinimal) {
        const { close, holdsGroup } = this.nesting.brackets[state] as Bracket;
        position = this.endOf(input, position, limit, next, close, count);
        next = nfa.next(close);
        isNoted = holdsGroup;
      }
      if (isNoted) {
        visitOf[state] ??= own[own.push({ state, time, start: from, end: position }) - 1];
        const visit = visitOf[state] as Visit;
        visit.time = time++;
        visit.start = from;
        visit.end = position;
      }
      state = next;
    }
    for (const visit of own.sort((a, b) => b.time - a.time)) {
      visitOf[visit.state] = undefined;
      visits.push(visit);
    }
    return position;
  }

  private branchAt(input: Input, position: number, fork: number, count: number): number {
    const { nfa } = this;
    const first = nfa.next(fork);
    const second = nfa.arg(fork);
    if (nfa.op(second) === Op.LeaveLoop) {
      const { min, leavesFrom } = nfa.loops[nfa.arg(second)];
      if (count < min) return first;
      if (count >= leavesFrom) return this.isViable(input, position, second, count) ? second : first;
    }
    return this.isViable(input, position, first, count) ? first : second;
  }

  /**
   * The latest position at which state `last` can be reached, or for a minimal repetition the earliest. Every thread that
   * is followed reaches it, so no text is read beyond that end. It stops once it is past `limit`.
   */
  private endOf(input: Input, start: number, limit: number, first: number, last: number, count: number): number {
    const { forward, nfa } = this;
    const isMinimal = nfa.op(last) === Op.Close && nfa.arg(last) === 1;
    forward.start(first, last, count);
    let position = start;
    while (position <= limit && forward.step(this.moveTo(input, position))) {
      if (isMinimal && forward.passed.sets[last] !== NO_COUNTS && this.isViable(input, position, last, count)) break;
      position = input.after(position);
    }
    return position;
  }

  /** Does what the visits ask for, earliest first. */
  private report(input: Input, visits: Visit[], matchStart: number, matchEnd: number, slots: Int32Array): void {
    const { nfa } = this;
    unsetGroups(slots);
    slots[0] = matchStart;
    slots[1] = matchEnd;
    for (let visit = visits.pop(); visit !== undefined; visit = visits.pop()) {
      const { state, start, end } = visit;
      const arg = nfa.arg(state);
      if (nfa.op(state) === Op.Save) slots[arg] = start;
      else if (nfa.op(state) === Op.Clear) slots.fill(-1, nfa.slotRanges[arg], nfa.slotRanges[arg + 1]);
      else {
        const { close } = this.nesting.brackets[state] as Bracket;
        this.begin(input, end, state, [close, ZERO]);
        this.walk(input, nfa.next(state), close, start, end, visits);
      }
    }
  }
}
