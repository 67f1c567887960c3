// Lazy DFA. A state is a set of NFA threads, and is built by the subset construction when a subject first leads to it. The
// table is cleared when it is full, so time is linear and memory bounded. See Cox, "Regular Expression Matching in the Wild".
//
// A state holds the look-behind context, whether it is still unanchored, and its threads before closure. Closure waits for
// the next character, since assertions need it, so a match shows one character late. For leftmost matches the threads are
// kept in groups by where they started, earliest first, and a match drops the groups after its own.

import type { Alphabet } from "../../compile/alphabet.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import { MatchKind } from "../../input/input.js";
import { CONTEXT_COUNT, type Context } from "../../syntax/assertion.js";
import type { Crowding } from "../crowding.js";
import { key, pending, reached, visited } from "../scratch.js";
import { Flag, Head, Row, StateTable, type TableMemory } from "../state-table.js";

/** Added to the context at the head of a state. */
export const UNANCHORED: number = CONTEXT_COUNT;
/** Separates the threads of one start position from those of the next. */
const GROUP_END = -1;

/** The last match that it reports before it dies is the one that its `matchKind` asks for. */
export class Dfa {
  readonly table: StateTable;
  /** How many states the table held when it last ran out of room. */
  statesAtOverflow = 0;
  overflows = 0;
  /** The patterns that the step last worked out accepted. */
  protected readonly accepted: number[] = [];

  constructor(
    readonly nfa: Nfa,
    readonly alphabet: Alphabet,
    readonly matchKind: MatchKind,
    memory: TableMemory,
    private readonly crowding?: Crowding,
  ) {
    this.table = new StateTable(alphabet, 1, memory);
  }

  /** An `unanchored` state looks for a match at any position from here on; any other only here. */
  startState(behind: Context, unanchored: boolean): number {
    const head = unanchored ? behind + UNANCHORED : behind;
    const known = this.table.cells[Head.Starts + head];
    return known !== 0 ? known : this.addStartState(head);
  }

  /** Whether no match is under way in an unanchored state. */
  isIdle(state: number): boolean {
    return this.table.cells[state + Row.Idle] !== 0;
  }

  /** Whether a new step from `state` is better left to another engine. */
  isCrowded(state: number): boolean {
    const { lists, cells } = this.table;
    return this.crowding?.refuses(lists.lengthOf(cells[state + Row.Contents])) === true;
  }

  /** Works out a step that is not in the table, and returns its cell. It may clear the table. */
  fill(from: number, charClass: number): number {
    const { table } = this;
    let state = from;
    if (!table.hasRoomFor(charClass)) {
      if (charClass < table.width) {
        this.statesAtOverflow = table.stateCount;
        this.overflows++;
      }
      state = table.clearKeeping(state);
    }
    this.step(state, charClass);
    this.crowding?.charge(key.length);
    const match = this.accepted.length > 0 ? Flag.Match : 0;
    if (key.length === 1 && key.items[0] < UNANCHORED) return table.store(state, charClass, 0, match | Flag.Dead);
    return table.store(state, charClass, this.internState(), match);
  }

  /** The indexes of the patterns whose matches end in `state` before a character of this class. */
  patternsAccepted(state: number, charClass: number): number[] {
    this.step(state, charClass);
    return [...this.accepted];
  }

  protected writeFirstThread(): void {
    key.push(0);
  }

  private addStartState(head: number): number {
    key.length = 0;
    key.push(head);
    if (head < UNANCHORED) this.writeFirstThread();
    const state = this.internState();
    this.table.cells[Head.Starts + head] = state;
    return state;
  }

  private internState(): number {
    const idle = key.length === 1 ? 1 : 0;
    const state = this.table.internState();
    this.table.cells[state + Row.Idle] = idle;
    return state;
  }

  /** Leaves the next state's contents in `key`. */
  protected step(state: number, charClass: number): void {
    const { matchKind, accepted } = this;
    const { pool } = this.table.lists;
    const contents = this.table.cells[state + Row.Contents];
    const end = contents + this.table.lists.lengthOf(contents);
    const behind = pool[contents] % UNANCHORED;
    const unanchored = pool[contents] >= UNANCHORED;
    const grouped = matchKind === MatchKind.Longest || matchKind === MatchKind.Shortest;
    visited.reset(this.nfa.stateCount);
    reached.reset(this.nfa.stateCount);
    if (accepted.length > 0) accepted.length = 0;
    key.length = 0;
    key.push(this.alphabet.classContexts[charClass]);

    let groupStart = 1;
    // After the stored threads comes, if the state is unanchored, a group that starts here.
    for (let at = contents + 1; at <= end + 2; at++) {
      let thread = at < end ? pool[at] : GROUP_END;
      if (at === end + 1 && unanchored) thread = 0;
      if (thread !== GROUP_END) {
        this.close(thread, behind, charClass);
        if (accepted.length === 0 || matchKind === MatchKind.Longest || matchKind === MatchKind.Every) continue;
        if (matchKind !== MatchKind.First) key.length = groupStart;
        break;
      }
      if (!grouped) continue;
      key.sortFrom(groupStart);
      if (key.length > groupStart) key.push(GROUP_END);
      groupStart = key.length;
      if (accepted.length > 0) break;
    }
    if (key.length > 1 && key.items[key.length - 1] === GROUP_END) key.length--;
    if (matchKind === MatchKind.Any || matchKind === MatchKind.Every) key.sortFrom(1);
    if (unanchored && (accepted.length === 0 || matchKind === MatchKind.Every)) key.items[0] += UNANCHORED;
  }

  /** Follows a thread through the states that consume nothing, in order of preference, and over the character. */
  private close(thread: number, behind: Context, charClass: number): void {
    const { nfa, alphabet } = this;
    pending.length = 0;
    pending.push(thread);
    while (pending.length > 0) {
      const state = pending.pop();
      if (!visited.add(state)) continue;
      switch (nfa.op(state)) {
        case Op.Literal:
        case Op.Set:
          if (nfa.consumes(state, charClass, alphabet) && reached.add(nfa.next(state))) key.push(nfa.next(state));
          break;
        case Op.Accept:
          this.accepted.push(nfa.arg(state));
          if (this.matchKind === MatchKind.First) return;
          break;
        case Op.Fork:
          pending.push(nfa.arg(state));
          pending.push(nfa.next(state));
          break;
        case Op.Assert:
          if (nfa.passes(state, behind, alphabet.classContexts[charClass])) pending.push(nfa.next(state));
          break;
        default:
          pending.push(nfa.next(state));
      }
    }
  }
}
