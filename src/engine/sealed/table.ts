import { ASCII_END } from "../../charset/char-set.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { type Edge, Fixed, type Move, type Sealed, type State, stays, Way } from "./automaton.js";

// A sealed automaton as numbers. native/sealed.h describes the same layout.

/** The words at the start of a table. After them come the rows, and then the lists of moves. */
export const enum Header {
  Width,
  StateCount,
  IsSweep,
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
export function tableForLines(sealed: Sealed, alphabet: Alphabet, skipping: ReadonlySet<number>): Int32Array {
  const packer = new Packer(sealed);
  for (const index of skipping) packer.setRun(index, alphabet);
  return packer.pack(false, (edge) => packer.cellOf(edge, skipping.has(edge.next)));
}

/** For all the matches in a text, none of them empty: where one ends, the same step starts the search for the next. */
export function tableForSweeps(sealed: Sealed): Int32Array {
  const packer = new Packer(sealed);
  return packer.pack(true, (edge, { behind }, charClass) => {
    const [start, end] = edge.moves;
    if (edge.way !== Way.Found || end.source !== Fixed.Position || end.back > 0) return packer.cellOf(edge, false);
    const again = sealed.states[sealed.starts.get(behind) as number].edges[charClass];
    if (!isPlain(again)) return packer.cellOf(edge, false);
    const [first, second] = packer.cellOf(again, false);
    return [first | (1 << 24), second | (start.source << 16) | (start.back << 24)];
  });
}

function isPlain({ way, moves }: Edge): boolean {
  return way === Way.Step && moves.length <= 1 && moves.every(({ source }) => source === Fixed.Position);
}

type Cell = readonly [number, number];

class Packer {
  private readonly width: number;
  private readonly words: Int32Array;
  private readonly lists: number[] = [];
  private readonly listOffsets = new Map<string, number>();

  constructor(private readonly sealed: Sealed) {
    this.width = sealed.classCount + EXTRA_COLUMNS;
    this.words = new Int32Array(this.rowOf(sealed.states.length));
  }

  pack(isSweep: boolean, cellFor: (edge: Edge, state: State, charClass: number) => Cell): Int32Array {
    const { sealed, width, words } = this;
    words[Header.Width] = width;
    words[Header.StateCount] = sealed.states.length;
    words[Header.IsSweep] = Number(isSweep);
    for (const [side, start] of sealed.starts) words[Header.Starts + side] = this.rowOf(start);
    sealed.states.forEach((state, index) => {
      const cells = state.edges.flatMap((edge, charClass) => cellFor(edge, state, charClass));
      cells.push(...this.cellOf(state.atEnd, false), Kind.Undecided << 16, 0);
      cells.push(...this.cellOf({ way: Way.Step, next: index, moves: [] }, false));
      words.set(cells, this.rowOf(index));
    });
    const table = new Int32Array(words.length + this.lists.length);
    table.set(words);
    table.set(this.lists, words.length);
    return table;
  }

  cellOf(edge: Edge, skips: boolean): Cell {
    const { way, next, moves } = edge;
    if (way === Way.NotFound) return [Kind.NotFound << 16, 0];
    if (way === Way.Found) return [Kind.Found << 16, this.listOf(moves)];
    if (skips || !isPlain(edge))
      return [this.rowOf(next) | ((skips ? Kind.Skips : Kind.Moves) << 16), this.listOf(moves)];
    const [{ target, back } = NO_MOVE] = moves;
    return [this.rowOf(next), target | (back << 8)];
  }

  setRun(index: number, { asciiClasses }: Alphabet): void {
    const { edges } = this.sealed.states[index];
    const first = this.rowOf(index) + 2 * this.width;
    for (let char = 0; char < ASCII_END; char++) {
      if (stays(edges[asciiClasses[char]], index))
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
