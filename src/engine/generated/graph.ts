import { ASCII_END } from "../../charset/char-set.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { Cell, Flag, type StateTable } from "../automata/state-table.js";
import { listActions, type SlotWrite } from "../submatch/actions.js";
import { Plane } from "../submatch/one-pass.js";

/** A `Dfa` or a `OnePass`. */
export interface Steppable {
  readonly table: StateTable;
  fill(state: number, charClass: number): number;
}

export interface Edge {
  /** The ASCII characters that take it. */
  readonly chars: number[];
  /** `Match`, `Dead` and `Action`. */
  readonly flags: number;
  /** An index into the graph. Unused if the edge is `Dead`. */
  target: number;
  readonly stepWrites: readonly SlotWrite[];
  readonly matchWrites: readonly SlotWrite[];
}

export interface Vertex {
  readonly edges: readonly Edge[];
  /** What happens at the end of the text. */
  readonly atEnd: Edge;
}

/**
 * Works out every state that ASCII text can reach, the start first and each before those that it leads to, but for
 * loops. `undefined` if there are more than `maxStates`, or the table has no room for them.
 */
export function graphOf(
  automaton: Steppable,
  alphabet: Alphabet,
  start: number,
  maxStates: number,
): Vertex[] | undefined {
  const { table } = automaton;
  const found = new Map<number, Vertex | undefined>();
  const finished: number[] = [];

  const edgeOf = (state: number, charClass: number): Edge | undefined => {
    let cell = table.cell(state, charClass);
    if (cell === Cell.Unknown) {
      if (!table.hasRoomFor(charClass)) return undefined;
      cell = automaton.fill(state, charClass);
    }
    const code = cell < 0 ? ~cell : cell << Cell.FlagBits;
    const writes = (plane: Plane): SlotWrite[] =>
      plane < table.planes ? listActions(table.lists.pool, table.cells[state + charClass + plane * table.width]) : [];
    const flags = code & Flag.All & ~Flag.Loop;
    return {
      chars: [],
      flags,
      target: code >> Cell.FlagBits,
      stepWrites: writes(Plane.StepActions),
      matchWrites: writes(Plane.MatchActions),
    };
  };

  // Recursion is at most `maxStates` deep.
  const visit = (state: number): boolean => {
    if (found.has(state)) return true;
    if (found.size === maxStates) return false;
    found.set(state, undefined);
    const alike = new Map<string, Edge>();
    const byClass: Edge[] = [];
    for (let charClass = 0; charClass < alphabet.asciiClassCount; charClass++) {
      const edge = edgeOf(state, charClass);
      if (edge === undefined) return false;
      const key = JSON.stringify(edge);
      if (!alike.has(key)) alike.set(key, edge);
      byClass.push(alike.get(key) as Edge);
    }
    for (let char = 0; char < ASCII_END; char++) byClass[alphabet.asciiClasses[char]].chars.push(char);
    const edges = [...alike.values()];
    const atEnd = edgeOf(state, alphabet.edgeClasses[0]);
    if (atEnd === undefined || !edges.every((edge) => edge.flags & Flag.Dead || visit(edge.target))) return false;
    found.set(state, { edges, atEnd });
    finished.push(state);
    return true;
  };

  if (!visit(start)) return undefined;
  const order = finished.reverse();
  const graph = order.map((state) => found.get(state) as Vertex);
  for (const { edges } of graph) for (const edge of edges) edge.target = order.indexOf(edge.target);
  return graph;
}
