// A tagged DFA as one array of numbers, for the find-all scan. The rows come first, and then the lists of moves.
// A row has a cell for each class, and one more for the end of the input. A state is the offset of its row.

import { Effect, Fixed, type Move, type Tdfa, type Transition } from "./tdfa.js";

/**
 * A cell is two words. The first is `next | kind << 16 | endsMatch << 24`. The second is the offset of a list of moves:
 * its length, and then each as `target | source << 8 | back << 16`.
 */
export const enum CellKind {
  /**
   * Its second word is `target | back << 8 | source << 16 | sourceBack << 24`. It stores the position less `back`.
   * If it `endsMatch`, a match ends here first, which starts at `source - sourceBack`.
   */
  Plain,
  Moves,
  Match,
  NoMatch,
}

const NO_MOVE: Move = { target: Fixed.Spare, source: Fixed.Position, back: 0 };

export function rowOf({ classCount }: Tdfa, state: number): number {
  return 2 * (classCount + 1) * state;
}

/** No match may be empty. Where one ends, the same step starts the search for the next. */
export function findAllTable(tdfa: Tdfa): Int32Array {
  const lists: number[] = [];
  const listOffsets = new Map<string, number>();
  const listOf = (moves: readonly Move[]): number => {
    const list = moves.map(({ target, source, back }) => target | (source << 8) | (back << 16));
    const key = list.join();
    if (!listOffsets.has(key)) {
      listOffsets.set(key, rowOf(tdfa, tdfa.states.length) + lists.length);
      lists.push(list.length, ...list);
    }
    return listOffsets.get(key) as number;
  };
  const cellOf = (transition: Transition): number[] => {
    const { effect, next, moves } = transition;
    if (effect === Effect.NotFound) return [CellKind.NoMatch << 16, 0];
    if (effect === Effect.Found) return [CellKind.Match << 16, listOf(moves)];
    if (!isPlain(transition)) return [rowOf(tdfa, next) | (CellKind.Moves << 16), listOf(moves)];
    const [{ target, back } = NO_MOVE] = moves;
    return [rowOf(tdfa, next), target | (back << 8)];
  };
  const rows = tdfa.states.flatMap(({ behind, transitions, atEnd }) => {
    const cells = transitions.flatMap((transition, charClass) => {
      const [start, end] = transition.moves;
      const endsHere = transition.effect === Effect.Found && end.source === Fixed.Position && end.back === 0;
      const again = endsHere ? tdfa.states[tdfa.starts.get(behind) as number].transitions[charClass] : undefined;
      if (again === undefined || !isPlain(again)) return cellOf(transition);
      const [first, second] = cellOf(again);
      return [first | (1 << 24), second | (start.source << 16) | (start.back << 24)];
    });
    return [...cells, ...cellOf(atEnd)];
  });
  return Int32Array.from(rows.concat(lists));
}

function isPlain({ effect, moves }: Transition): boolean {
  return effect === Effect.Step && moves.length <= 1 && moves.every(({ source }) => source === Fixed.Position);
}
