import { ASCII_END } from "../../charset/char-set.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { Effect, Fixed, type Move, type State, stays, type Tdfa, type Transition } from "./tdfa.js";

// A sealed automaton as numbers. native/sealed.h describes the same layout.

/** The words at the start of a table. After them come the rows, and then the lists of moves. */
export const enum Header {
  Width,
  StateCount,
  IsFindAll,
  /** For each side behind the start, its state or 0. */
  Starts,
  Size = 19,
}

/**
 * After the columns of the classes come three more: for the end of the text, for a character that has to be decoded
 * first, and for the units of a character after its first, which changes nothing.
 */
export const EXTRA_COLUMNS = 3;
/** After its cells, a row has a set of characters: bit `c >> 4` of byte `c & 15`. */
const RUN_WORDS = 4;

/**
 * A cell is two words. The first is `next | kind << 16 | emits << 24`, where a state is the offset of its row.
 * The second is the offset of a list of moves: `length << 16`, and then each as `target | source << 8 | back << 16`.
 */
export const enum Kind {
  /**
   * Its second word is `target | back << 8 | source << 16 | sourceBack << 24`. It stores the position less `back`.
   * If it `emits`, a match ends here first, which starts at `source - sourceBack`.
   */
  Plain,
  Moves,
  /** After the moves, skip what the next state stays on, which is the set in its row. */
  Skips,
  Found,
  NotFound,
  Undecided,
}
const NO_MOVE: Move = { target: Fixed.Spare, source: Fixed.Position, back: 0 };

/** For one search of a whole text. The states in `skipping` are left by a scan for the end of their run. */
export function tableForLines(tdfa: Tdfa, alphabet: Alphabet, skipping: ReadonlySet<number>): Int32Array {
  const packer = new Packer(tdfa);
  for (const index of skipping) packer.setRun(index, alphabet);
  return packer.pack(false, (transition) => packer.cellOf(transition, skipping.has(transition.next)));
}

/** For all the matches in a text, none of them empty: where one ends, the same step starts the search for the next. */
export function tableForFindAll(tdfa: Tdfa): Int32Array {
  const packer = new Packer(tdfa);
  return packer.pack(true, (transition, { behind }, charClass) => {
    const [start, end] = transition.moves;
    if (transition.effect !== Effect.Found || end.source !== Fixed.Position || end.back > 0)
      return packer.cellOf(transition, false);
    const again = tdfa.states[tdfa.starts.get(behind) as number].transitions[charClass];
    if (!isPlain(again)) return packer.cellOf(transition, false);
    const [first, second] = packer.cellOf(again, false);
    return [first | (1 << 24), second | (start.source << 16) | (start.back << 24)];
  });
}

function isPlain({ effect, moves }: Transition): boolean {
  return effect === Effect.Step && moves.length <= 1 && moves.every(({ source }) => source === Fixed.Position);
}

type Cell = readonly [number, number];

class Packer {
  private readonly width: number;
  private readonly words: Int32Array;
  private readonly lists: number[] = [];
  private readonly listOffsets = new Map<string, number>();

  constructor(private readonly tdfa: Tdfa) {
    this.width = tdfa.classCount + EXTRA_COLUMNS;
    this.words = new Int32Array(this.rowOf(tdfa.states.length));
  }

  pack(isFindAll: boolean, cellFor: (transition: Transition, state: State, charClass: number) => Cell): Int32Array {
    const { tdfa, width, words } = this;
    words[Header.Width] = width;
    words[Header.StateCount] = tdfa.states.length;
    words[Header.IsFindAll] = Number(isFindAll);
    for (const [context, start] of tdfa.starts) words[Header.Starts + context] = this.rowOf(start);
    tdfa.states.forEach((state, index) => {
      const cells = state.transitions.flatMap((transition, charClass) => cellFor(transition, state, charClass));
      cells.push(...this.cellOf(state.atEnd, false), Kind.Undecided << 16, 0);
      cells.push(...this.cellOf({ effect: Effect.Step, next: index, moves: [] }, false));
      words.set(cells, this.rowOf(index));
    });
    const table = new Int32Array(words.length + this.lists.length);
    table.set(words);
    table.set(this.lists, words.length);
    return table;
  }

  cellOf(transition: Transition, skips: boolean): Cell {
    const { effect, next, moves } = transition;
    if (effect === Effect.NotFound) return [Kind.NotFound << 16, 0];
    if (effect === Effect.Found) return [Kind.Found << 16, this.listOf(moves)];
    if (skips || !isPlain(transition))
      return [this.rowOf(next) | ((skips ? Kind.Skips : Kind.Moves) << 16), this.listOf(moves)];
    const [{ target, back } = NO_MOVE] = moves;
    return [this.rowOf(next), target | (back << 8)];
  }

  setRun(index: number, { asciiClasses }: Alphabet): void {
    const { transitions } = this.tdfa.states[index];
    const first = this.rowOf(index) + 2 * this.width;
    for (let char = 0; char < ASCII_END; char++) {
      if (stays(transitions[asciiClasses[char]], index))
        this.words[first + ((char & 15) >> 2)] |= 1 << (8 * (char & 3) + (char >> 4));
    }
  }

  private rowOf(index: number): number {
    return Header.Size + index * (2 * this.width + RUN_WORDS);
  }

  private listOf(moves: readonly Move[]): number {
    const list = moves.map(({ target, source, back }) => target | (source << 8) | (back << 16));
    const key = list.join();
    let offset = this.listOffsets.get(key);
    if (offset === undefined) {
      offset = this.words.length + this.lists.length;
      this.listOffsets.set(key, offset);
      this.lists.push(list.length << 16, ...list);
    }
    return offset;
  }
}
