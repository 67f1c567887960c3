// Determinization of a tagged NFA. A state is a list of threads, each with its tags' values and its precedence over the
// others. Two lists that differ only in the names of their registers are one state, reached by moving values between them.

import type { Alphabet } from "../../compile/alphabet.js";
import type { Nfa } from "../../compile/nfa.js";
import { MatchKind } from "../../input/input.js";
import type { Context } from "../../syntax/assertion.js";
import { Closure, type Path, type Thread } from "./closure.js";
import { type Liveness, livenessOf } from "./liveness.js";
import { isRecent, moveOf, movesBetween, Registers, shapeOf, Value } from "./registers.js";
import { Effect, MAX_REGISTERS, type State, type Tdfa, type Transition } from "./tdfa.js";

export interface TdfaConfig {
  /** `Longest`, `First` or `Any`. */
  readonly matchKind: MatchKind;
  /** The match may start anywhere. */
  readonly unanchored: boolean;
  /** The match must end at the end of the text. */
  readonly full: boolean;
  /** What lies behind the place where it starts reading, and what lies beyond the place where it must stop. */
  readonly firstContext: Context;
  readonly lastContext: Context;
  /** If not, slot 0 is where the search starts. */
  readonly findsStart: boolean;
  readonly slotCount: number;
}

const MAX_STATES = 600;
const MAX_STATES_TRACKING_SKIPS = 160;
const MAX_CELLS = 1 << 14;
/** In paths looked at and values copied, each under a microsecond. It bounds what an attempt in vain costs. */
const MAX_WORK = 45_000;
const STEP_WORK = 12;
/** Each pair of a state's threads is compared, all in one go. */
const MAX_RANKED_THREADS = 64;

const NOT_FOUND: Transition = { effect: Effect.NotFound, next: 0, moves: [] };

/** All that a state stands for. */
interface Contents {
  readonly behind: Context;
  readonly unanchored: boolean;
  readonly threads: readonly Thread[];
  /** The slots of the best match so far, while a thread may still beat it. */
  readonly held: readonly number[] | undefined;
}

export interface Determinized {
  /** `undefined` if it would have too many states, or take too much work. */
  readonly tdfa: Tdfa | undefined;
  readonly work: number;
}

/** With groups or with `MatchKind.First`, the NFA must have no loop that reads nothing. */
export function determinize(nfa: Nfa, alphabet: Alphabet, config: TdfaConfig, maxCells: number): Determinized {
  const mostCells = Math.min(maxCells, MAX_CELLS);
  // A state can stand for which groups were skipped, so that no step has to note it, but each may double the states.
  let determinizer = new Determinizer(nfa, alphabet, config, true, 0);
  let tdfa = determinizer.run(mostCells);
  if (tdfa === undefined && determinizer.hasSkippedGroup) {
    determinizer = new Determinizer(nfa, alphabet, config, false, determinizer.work);
    tdfa = determinizer.run(mostCells);
  }
  return { tdfa, work: determinizer.work };
}

class Determinizer {
  hasSkippedGroup = false;
  private readonly contents: Contents[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly registers = new Registers();
  private readonly liveness: Liveness;
  private readonly isRanked: boolean;
  private readonly classCount: number;

  constructor(
    private readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    private readonly config: TdfaConfig,
    private readonly tracksSkipped: boolean,
    public work: number,
  ) {
    this.liveness = livenessOf(nfa, config.slotCount);
    this.isRanked = config.slotCount > 2 || config.matchKind === MatchKind.First;
    this.classCount = alphabet.classCount;
  }

  run(maxCells: number): Tdfa | undefined {
    const { alphabet, contents, classCount, registers } = this;
    const { unanchored, firstContext } = this.config;
    const starts = new Map<Context, number>();
    for (const behind of [firstContext, ...(unanchored ? alphabet.classContexts : [])]) {
      const threads = unanchored ? [] : [this.newThread(0)];
      starts.set(behind, this.stepTo({ behind, unanchored, threads, held: undefined }).next);
    }
    const states: State[] = [];
    while (states.length < contents.length) {
      const state = this.expand(contents[states.length]);
      const maxStates = this.tracksSkipped && this.hasSkippedGroup ? MAX_STATES_TRACKING_SKIPS : MAX_STATES;
      const isTooLarge = contents.length > maxStates || contents.length * classCount > maxCells;
      if (state === undefined || isTooLarge || registers.count > MAX_REGISTERS) return undefined;
      states.push(state);
    }
    return { states, starts, classCount, registerCount: registers.count };
  }

  private newThread(start: number): Thread {
    const { findsStart, slotCount } = this.config;
    const values = new Array<number>(slotCount).fill(Value.Unset);
    values[0] = findsStart ? Value.Here : Value.Origin;
    values[1] = Value.Dead;
    return { state: 0, start, depth: 0, values, heights: [], wins: [] };
  }

  private expand(from: Contents): State | undefined {
    const { nfa, alphabet } = this;
    const latest = this.config.matchKind === MatchKind.Any ? 0 : from.threads.length;
    const threads = from.unanchored ? [...from.threads, this.newThread(latest)] : from.threads;
    const endContext = this.config.lastContext;
    const closures = new Map<Context, Closure>();
    for (const ahead of new Set([...alphabet.classContexts, endContext])) {
      const closure = new Closure(nfa, threads, this.isRanked);
      if (!closure.explore(from.behind, ahead, MAX_WORK - this.work)) return undefined;
      this.work += closure.work;
      closures.set(ahead, closure);
    }
    const transitions: Transition[] = [];
    const alike = new Map<string, Transition>();
    for (let charClass = 0; charClass < this.classCount; charClass++) {
      const ahead = alphabet.classContexts[charClass];
      const closure = closures.get(ahead) as Closure;
      const isWide = charClass >= alphabet.asciiClassCount;
      const passing = closure.waiting.filter(({ state }) => nfa.consumes(state, charClass, alphabet));
      this.work += 1 + (closure.waiting.length >> 2);
      if (this.work > MAX_WORK || (this.isRanked && passing.length > MAX_RANKED_THREADS)) return undefined;
      const key = String.fromCharCode(ahead, Number(isWide), ...passing.map(({ state }) => state));
      let transition = alike.get(key);
      if (transition === undefined) {
        transition = this.transitionOf(from, closure, passing, ahead, isWide);
        alike.set(key, transition);
      }
      transitions.push(transition);
    }
    const { accepted } = closures.get(endContext) as Closure;
    return { behind: from.behind, transitions, atEnd: finish(accepted === undefined ? from.held : slotsOf(accepted)) };
  }

  private transitionOf(from: Contents, closure: Closure, passing: Path[], ahead: Context, isWide: boolean): Transition {
    const { matchKind, full } = this.config;
    const accepted = full ? undefined : closure.accepted;
    const best = accepted === undefined ? from.held : slotsOf(accepted);
    const unanchored = from.unanchored && accepted === undefined;
    const mayWin = (path: Path): boolean => {
      if (accepted === undefined) return true;
      if (matchKind === MatchKind.Longest) return closure.startOf(path) <= closure.startOf(accepted);
      return matchKind === MatchKind.First && closure.beats(path, accepted);
    };
    const threads = this.threadsAfter(closure, passing.filter(mayWin), isWide);
    if (threads.length === 0 && !unanchored) return finish(best);
    // A match that the next step is sure to replace need not be remembered.
    const isHeld = !threads.some(({ state }) => this.liveness.accepts[state]);
    const held = isHeld ? best?.map((value) => aged(value, isWide, accepted === undefined)) : undefined;
    return this.stepTo({ behind: ahead, unanchored, threads, held });
  }

  /** The threads that the paths become by reading a character. */
  private threadsAfter(closure: Closure, passing: readonly Path[], isWide: boolean): Thread[] {
    const { nfa } = this;
    const { reads, saves } = this.liveness;
    const best = new Map<number, Path>();
    for (const path of passing) {
      const incumbent = best.get(nfa.next(path.state));
      if (incumbent === undefined || closure.beats(path, incumbent)) best.set(nfa.next(path.state), path);
    }
    const paths = [...best.values()].sort(
      (a, b) => closure.startOf(a) - closure.startOf(b) || nfa.next(a.state) - nfa.next(b.state),
    );
    const starts = paths.map((path) => closure.startOf(path));
    this.work += paths.length * (this.config.slotCount + (this.isRanked ? paths.length : 0));
    return paths.map((path, index) => {
      const state = nfa.next(path.state);
      const values = path.values.map((value, slot) => {
        if (!reads[slot][state]) return Value.Dead;
        if (value !== Value.Unset || saves[slot][state]) return aged(value, isWide, path.hasForked);
        this.hasSkippedGroup = true;
        return this.tracksSkipped ? value : value + Value.ToKeep;
      });
      const heights: number[] = [];
      const wins: boolean[] = [];
      for (let other = 0; this.isRanked && other < paths.length; other++) {
        const hasSameStart = other !== index && starts[other] === starts[index];
        const precedence = hasSameStart ? closure.precedence(path, paths[other]) : undefined;
        heights.push(precedence?.height ?? 0);
        wins.push(precedence?.wins ?? false);
      }
      return { state, start: starts.indexOf(starts[index]), depth: path.depth, values, heights, wins };
    });
  }

  private stepTo(contents: Contents): Transition {
    const { behind, unanchored, threads, held } = contents;
    const given = tagListsOf(contents);
    this.work += STEP_WORK;
    let key = `${behind} ${unanchored} ${shapeOf(given).join()}`;
    for (const { state, start, heights, wins } of threads) key += ` ${state} ${start} ${heights} ${wins.map(Number)}`;
    let next = this.indexes.get(key);
    if (next === undefined) {
      const assigned = this.registers.assign(given);
      next = this.contents.length;
      this.indexes.set(key, next);
      this.contents.push({
        behind,
        unanchored,
        threads: threads.map((thread, index) => ({ ...thread, values: assigned[index] })),
        held: held && assigned[threads.length],
      });
    }
    return { effect: Effect.Step, next, moves: movesBetween(given, tagListsOf(this.contents[next])) };
  }
}

function tagListsOf({ threads, held }: Contents): (readonly number[])[] {
  const holders = threads.map(({ values }) => values);
  return held === undefined ? holders : [...holders, held];
}

function slotsOf(accepted: Path): number[] {
  return accepted.values.slice().fill(Value.Here, 1, 2);
}

function finish(slots: readonly number[] | undefined): Transition {
  if (slots === undefined) return NOT_FOUND;
  return { effect: Effect.Found, next: 0, moves: slots.map((value, slot) => moveOf(slot, value)) };
}

/**
 * A tag's value one character later. It stays a distance back only over ASCII and until a fork, after which distances
 * would multiply the states.
 * A new position waits one step for its register, since most are dropped at the next character.
 */
function aged(value: number, isWide: boolean, isPastChoice: boolean): number {
  if (!isRecent(value)) return value;
  const isKept = isWide || value === Value.MaxBack || (isPastChoice && value !== Value.Here);
  return isKept ? value + Value.ToKeep : value + 1;
}
