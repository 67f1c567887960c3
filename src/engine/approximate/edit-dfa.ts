// A lazy DFA whose states are the sets of threads of frontier.ts. Once a text has led to its usual states, a character
// costs one look-up, whatever the limits are.

import { Ascii, type Units } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import type { Nfa } from "../../compile/nfa.js";
import { type Input, unitAt } from "../../input/input.js";
import type { Context } from "../../syntax/assertion.js";
import { withRoom } from "../scratch.js";
import { type EditLimits, Frontier, START, type Thread } from "./frontier.js";

const BYTES_PER_THREAD = 88;
const BYTES_PER_STATE = 160;
const BYTES_PER_CLASS = 12;
const NO_MATCH = -1;

class State {
  /** By class. */
  readonly next: (State | undefined)[];

  constructor(
    readonly threads: readonly Thread[],
    readonly behind: Context,
    /** The most that a match may still cost. */
    readonly bound: number,
    /** The cost of a match that ended before the last character, or `NO_MATCH`. */
    readonly accepted: number,
    /** Another with the same hash. */
    readonly sibling: State | undefined,
    /** Where its cells start. */
    readonly row: number,
    classCount: number,
  ) {
    this.next = new Array(classCount).fill(undefined);
  }
}

export class EditDfa {
  /** The cost of the match that a scan has just found. */
  cost = 0;
  private readonly frontier: Frontier;
  private states = new Map<number, State>();
  /** By bound and context. */
  private starts = new Map<number, State>();
  private byRow: State[] = [];
  /** For each state and class of ASCII, the row of the next state, if that only leads on. Otherwise 0, which is no row. */
  private cells: Int32Array = new Int32Array(0);
  private readonly width: number;
  /** Where `plainSteps` left off. */
  private row = 0;
  private bytes = 0;

  /** One that `restarts` tries every start, and after each match looks only for a cheaper one. */
  constructor(
    nfa: Nfa,
    private readonly alphabet: Alphabet,
    limits: EditLimits,
    private readonly restarts: boolean,
    private readonly maxBytes: number,
  ) {
    this.frontier = new Frontier(nfa, alphabet, limits);
    this.width = alphabet.asciiClassCount;
  }

  /**
   * The last position, from `from` to the right, at which a match of at most `bound` is reported, or -1.
   * It goes no further once one costs no more than `enough`, nor past `limit`.
   */
  scanForward(input: Input, from: number, bound: number, enough: number, limit: number = input.end): number {
    const { alphabet } = this;
    const { units } = input;
    let state = this.start(input.contextBefore(from, alphabet.contexts), bound);
    let matched = -1;
    for (let position = from; ; ) {
      position = this.plainSteps(units, position, limit, state.row);
      state = this.byRow[this.row / this.width];
      state = this.step(state, input.classAfter(position, alphabet));
      if (state.accepted !== NO_MATCH) {
        matched = position;
        this.cost = state.accepted;
        if (state.accepted <= enough) return matched;
      }
      if (position >= limit || state.threads.length === 0) return matched;
      position += input.width;
    }
  }

  /** The lowest position, no lower than `lowest`, from which a match of at most `bound` reaches `end`, or -1. */
  scanBackward(input: Input, end: number, lowest: number, bound: number): number {
    const { alphabet } = this;
    let state = this.start(input.contextAfter(end, alphabet.contexts), bound);
    let matched = -1;
    for (let position = end; ; position -= input.width) {
      state = this.step(state, input.classBefore(position, alphabet));
      if (state.accepted !== NO_MATCH) matched = position;
      if (position <= lowest || state.threads.length === 0) return matched;
    }
  }

  /** Takes the steps that only lead to another state, and returns the position of the first that does more. */
  private plainSteps(units: Units, from: number, end: number, first: number): number {
    const { cells } = this;
    const { asciiClasses } = this.alphabet;
    let row = first;
    let position = from;
    for (; position < end; position++) {
      const unit = unitAt(units, position);
      const next = unit < Ascii.End ? cells[row + asciiClasses[unit]] : 0;
      if (next === 0) break;
      row = next;
    }
    this.row = row;
    return position;
  }

  private add(threads: Thread[], behind: Context, bound: number, accepted: number, sibling?: State): State {
    const { classCount } = this.alphabet;
    const index = Math.max(this.byRow.length, 1);
    const state = new State(threads, behind, bound, accepted, sibling, index * this.width, classCount);
    this.byRow[index] = state;
    this.cells = withRoom(this.cells, state.row + this.width);
    this.bytes += BYTES_PER_STATE + BYTES_PER_CLASS * classCount + BYTES_PER_THREAD * threads.length;
    return state;
  }

  private start(behind: Context, bound: number): State {
    const key = 16 * bound + behind;
    let state = this.starts.get(key);
    if (state === undefined) {
      state = this.add([START], behind, bound, NO_MATCH);
      this.starts.set(key, state);
    }
    return state;
  }

  private step(state: State, charClass: number): State {
    let next = state.next[charClass];
    if (next !== undefined) return next;
    const { byRow } = this;
    next = this.follow(state, charClass);
    if (byRow !== this.byRow) return next;
    while (state.next.length <= charClass) state.next.push(undefined);
    state.next[charClass] = next;
    const leadsOn = next.accepted === NO_MATCH && next.threads.length > 0;
    if (leadsOn && charClass < this.width) this.cells[state.row + charClass] = next.row;
    return next;
  }

  private follow(from: State, charClass: number): State {
    const { frontier, restarts } = this;
    const ahead = this.alphabet.classContexts[charClass];
    const closed = frontier.close(from.threads, from.behind, ahead, from.bound, 0);
    const accepted = frontier.accepted?.cost ?? NO_MATCH;
    const bound = restarts && accepted !== NO_MATCH ? accepted - 1 : from.bound;
    const threads = frontier.advance(closed, charClass, bound, restarts);

    let hash = ahead + 16 * accepted + Math.imul(bound, 4099);
    for (const thread of threads) hash = (hash + frontier.hashOf(thread)) | 0;
    hash >>= 1;
    for (let known = this.states.get(hash); known !== undefined; known = known.sibling) {
      const isAlike = known.behind === ahead && known.bound === bound && known.accepted === accepted;
      if (isAlike && frontier.isSame(threads, known.threads)) return known;
    }
    if (this.bytes > this.maxBytes) {
      this.byRow = [];
      this.cells.fill(0);
      this.states = new Map();
      this.starts = new Map();
      this.bytes = 0;
    }
    const state = this.add(threads, ahead, bound, accepted, this.states.get(hash));
    this.states.set(hash, state);
    return state;
  }
}
