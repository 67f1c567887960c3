import type { Alphabet } from "../../compile/alphabet.js";
import type { Nfa } from "../../compile/nfa.js";
import type { Side } from "../../syntax/assertion.js";
import { Goal } from "../automata/dfa.js";
import { type Edge, MAX_REGISTERS, type Sealed, type State, Way } from "./automaton.js";
import { Closure, type Path, type Thread } from "./closure.js";
import { type Outlook, outlookOf } from "./outlook.js";
import { isRecent, moveOf, movesBetween, Registers, shapeOf, Value } from "./values.js";

/** What a sealed automaton is asked. */
export interface Question {
  /** `Longest`, `First` or `Any`. */
  readonly goal: Goal;
  /** The match may start anywhere. */
  readonly roams: boolean;
  /** The match must end at the end of the text. */
  readonly full: boolean;
  /** If not, slot 0 is always 0. */
  readonly findsStart: boolean;
  readonly slotCount: number;
}

const MAX_STATES = 600;
const MAX_KNOWING_STATES = 160;
const MAX_CELLS = 1 << 14;
/** In paths looked at and values copied, each under a microsecond. It bounds what an attempt in vain costs. */
const MAX_WORK = 45_000;
const STEP_WORK = 12;
/** Each pair of a state's threads is compared, all in one go. */
const MAX_RIVALS = 64;

const NOT_FOUND: Edge = { way: Way.NotFound, next: 0, moves: [] };

/** All that a state stands for. */
interface Contents {
  readonly behind: Side;
  readonly roams: boolean;
  readonly threads: readonly Thread[];
  /** The slots of the best match so far, while a thread may still beat it. */
  readonly held: readonly number[] | undefined;
}

/**
 * Works out every state, or gives `undefined` if there are too many. With groups or with `Goal.First`, the NFA must
 * have no loop that reads nothing.
 */
export function seal(nfa: Nfa, alphabet: Alphabet, question: Question, maxCells: number): Sealed | undefined {
  const mostCells = Math.min(maxCells, MAX_CELLS);
  // A state can stand for which groups were skipped, so that no step has to note it, but each may double the states.
  const knowing = new Sealer(nfa, alphabet, question, true, 0);
  const sealed = knowing.run(mostCells);
  if (sealed !== undefined || !knowing.hasSkippedGroup) return sealed;
  return new Sealer(nfa, alphabet, question, false, knowing.work).run(mostCells);
}

class Sealer {
  hasSkippedGroup = false;
  private readonly contents: Contents[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly registers = new Registers();
  private readonly outlook: Outlook;
  private readonly isRanked: boolean;
  private readonly classCount: number;

  constructor(
    private readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    private readonly question: Question,
    private readonly knowsSkipped: boolean,
    public work: number,
  ) {
    this.outlook = outlookOf(nfa, question.slotCount);
    this.isRanked = question.slotCount > 2 || question.goal === Goal.First;
    this.classCount = alphabet.classCount;
  }

  run(maxCells: number): Sealed | undefined {
    const { alphabet, contents, classCount, registers } = this;
    const { roams } = this.question;
    const starts = new Map<Side, number>();
    for (const behind of [alphabet.sides.ofEdge(0), ...(roams ? alphabet.classSides : [])]) {
      const threads = roams ? [] : [this.newThread(0)];
      starts.set(behind, this.stepTo({ behind, roams, threads, held: undefined }).next);
    }
    const states: State[] = [];
    while (states.length < contents.length) {
      const state = this.expand(contents[states.length]);
      const maxStates = this.knowsSkipped && this.hasSkippedGroup ? MAX_KNOWING_STATES : MAX_STATES;
      const isTooLarge = contents.length > maxStates || contents.length * classCount > maxCells;
      if (state === undefined || isTooLarge || registers.count > MAX_REGISTERS) return undefined;
      states.push(state);
    }
    return { states, starts, classCount, registerCount: registers.count };
  }

  private newThread(start: number): Thread {
    const { findsStart, slotCount } = this.question;
    const values = new Array<number>(slotCount).fill(Value.Unset);
    values[0] = findsStart ? Value.Here : Value.Origin;
    values[1] = Value.Dead;
    return { state: 0, start, depth: 0, values, lows: [], wins: [] };
  }

  private expand(from: Contents): State | undefined {
    const { nfa, alphabet } = this;
    const latest = this.question.goal === Goal.Any ? 0 : from.threads.length;
    const threads = from.roams ? [...from.threads, this.newThread(latest)] : from.threads;
    const endSide = alphabet.sides.ofEdge(0);
    const closures = new Map<Side, Closure>();
    for (const ahead of new Set([...alphabet.classSides, endSide])) {
      const closure = new Closure(nfa, threads, this.isRanked);
      if (!closure.explore(from.behind, ahead, MAX_WORK - this.work)) return undefined;
      this.work += closure.work;
      closures.set(ahead, closure);
    }
    const edges: Edge[] = [];
    const alike = new Map<string, Edge>();
    for (let charClass = 0; charClass < this.classCount; charClass++) {
      const ahead = alphabet.classSides[charClass];
      const closure = closures.get(ahead) as Closure;
      const isWide = charClass >= alphabet.asciiClassCount;
      const passing = closure.waiting.filter(({ state }) => nfa.consumes(state, charClass, alphabet));
      this.work += 1 + (closure.waiting.length >> 2);
      if (this.work > MAX_WORK || (this.isRanked && passing.length > MAX_RIVALS)) return undefined;
      const key = String.fromCharCode(ahead, Number(isWide), ...passing.map(({ state }) => state));
      let edge = alike.get(key);
      if (edge === undefined) {
        edge = this.edgeOf(from, closure, passing, ahead, isWide);
        alike.set(key, edge);
      }
      edges.push(edge);
    }
    const { accepted } = closures.get(endSide) as Closure;
    return { behind: from.behind, edges, atEnd: finish(accepted === undefined ? from.held : slotsOf(accepted)) };
  }

  private edgeOf(from: Contents, closure: Closure, passing: Path[], ahead: Side, isWide: boolean): Edge {
    const { goal, full } = this.question;
    const accepted = full ? undefined : closure.accepted;
    const best = accepted === undefined ? from.held : slotsOf(accepted);
    const roams = from.roams && accepted === undefined;
    const mayWin = (path: Path): boolean => {
      if (accepted === undefined) return true;
      if (goal === Goal.Longest) return closure.startOf(path) <= closure.startOf(accepted);
      return goal === Goal.First && closure.beats(path, accepted);
    };
    const threads = this.threadsAfter(closure, passing.filter(mayWin), isWide);
    if (threads.length === 0 && !roams) return finish(best);
    // A match that the next step is sure to replace need not be remembered.
    const isHeld = !threads.some(({ state }) => this.outlook.accepts[state]);
    const held = isHeld ? best?.map((value) => aged(value, isWide, accepted === undefined)) : undefined;
    return this.stepTo({ behind: ahead, roams, threads, held });
  }

  /** The threads that the paths become by reading a character. */
  private threadsAfter(closure: Closure, passing: readonly Path[], isWide: boolean): Thread[] {
    const { nfa } = this;
    const { reads, saves } = this.outlook;
    const best = new Map<number, Path>();
    for (const path of passing) {
      const rival = best.get(nfa.next(path.state));
      if (rival === undefined || closure.beats(path, rival)) best.set(nfa.next(path.state), path);
    }
    const paths = [...best.values()].sort(
      (a, b) => closure.startOf(a) - closure.startOf(b) || nfa.next(a.state) - nfa.next(b.state),
    );
    const starts = paths.map((path) => closure.startOf(path));
    this.work += paths.length * (this.question.slotCount + (this.isRanked ? paths.length : 0));
    return paths.map((path, index) => {
      const state = nfa.next(path.state);
      const values = path.values.map((value, slot) => {
        if (!reads[slot][state]) return Value.Dead;
        if (value !== Value.Unset || saves[slot][state]) return aged(value, isWide, path.hasForked);
        this.hasSkippedGroup = true;
        return this.knowsSkipped ? value : value + Value.ToKeep;
      });
      const lows: number[] = [];
      const wins: boolean[] = [];
      for (let other = 0; this.isRanked && other < paths.length; other++) {
        const isRival = other !== index && starts[other] === starts[index];
        const standing = isRival ? closure.standing(path, paths[other]) : undefined;
        lows.push(standing?.low ?? 0);
        wins.push(standing?.wins ?? false);
      }
      return { state, start: starts.indexOf(starts[index]), depth: path.depth, values, lows, wins };
    });
  }

  private stepTo(contents: Contents): Edge {
    const { behind, roams, threads, held } = contents;
    const given = holdersOf(contents);
    this.work += STEP_WORK;
    let key = `${behind} ${roams} ${shapeOf(given).join()}`;
    for (const { state, start, lows, wins } of threads) key += ` ${state} ${start} ${lows} ${wins.map(Number)}`;
    let next = this.indexes.get(key);
    if (next === undefined) {
      const assigned = this.registers.assign(given);
      next = this.contents.length;
      this.indexes.set(key, next);
      this.contents.push({
        behind,
        roams,
        threads: threads.map((thread, index) => ({ ...thread, values: assigned[index] })),
        held: held && assigned[threads.length],
      });
    }
    return { way: Way.Step, next, moves: movesBetween(given, holdersOf(this.contents[next])) };
  }
}

function holdersOf({ threads, held }: Contents): (readonly number[])[] {
  const holders = threads.map(({ values }) => values);
  return held === undefined ? holders : [...holders, held];
}

function slotsOf(accepted: Path): number[] {
  return accepted.values.slice().fill(Value.Here, 1, 2);
}

function finish(slots: readonly number[] | undefined): Edge {
  if (slots === undefined) return NOT_FOUND;
  return { way: Way.Found, next: 0, moves: slots.map((value, slot) => moveOf(slot, value)) };
}

/**
 * A value one character later. A distance is known only over ASCII, and past a choice it would multiply the states.
 * A new position gets one step of grace, since most are dropped at the next character.
 */
function aged(value: number, isWide: boolean, isPastChoice: boolean): number {
  if (!isRecent(value)) return value;
  const isKept = isWide || value === Value.MaxBack || (isPastChoice && value !== Value.Here);
  return isKept ? value + Value.ToKeep : value + 1;
}
