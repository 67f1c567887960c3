import { type Nfa, Op } from "../nfa.js";
import type { ByteEncoder } from "./byte-encoder.js";
import { type ByteSequence, mergeByWidth, unionOfSequences } from "./byte-sets.js";

export const MAX_PREFIX = 16;
const MAX_PATHS = 48;
/** Many paths are followed only this far. */
const LONG_ENOUGH = 6;
const FEW_PATHS = 12;
/** With more ways on than this at once, reading further tells too little to be worth the time. */
const MAX_WAYS = 512;

/** The states that consume a character and can be reached from `from`, or `undefined` if a match can end first. */
export function nextCharStates(nfa: Nfa, from: Iterable<number>): number[] | undefined {
  const seen = new Set(from);
  const found: number[] = [];
  for (const state of seen) {
    const op = nfa.op(state);
    if (op === Op.Accept) return undefined;
    if (op <= Op.Set) found.push(state);
    else seen.add(nfa.next(state));
    if (op === Op.Fork) seen.add(nfa.arg(state));
  }
  return found;
}

export function encodeState(nfa: Nfa, state: number, encoder: ByteEncoder): readonly ByteSequence[] {
  return encoder.encode(nfa.op(state) === Op.Literal ? nfa.arg(state) : nfa.sets[nfa.arg(state)]);
}

interface Path {
  readonly sequence: ByteSequence;
  readonly states: readonly number[];
}

/**
 * Byte sequences of equal length, one of which fits the start of whatever the NFA reads from `state` to a match.
 * Their length is 0 if it can read nothing.
 */
export function prefixesFrom(nfa: Nfa, state: number, encoder: ByteEncoder): ByteSequence[] {
  let paths: Path[] = [{ sequence: [], states: [state] }];
  let length = 0;
  for (; length < MAX_PREFIX; length++) {
    if (length >= LONG_ENOUGH && paths.length > FEW_PATHS) break;
    // Paths with wide characters run ahead, and wait here for the others.
    const due = paths.filter((path) => path.sequence.length === length);
    const ways = due.map((path) => nextCharStates(nfa, path.states));
    if (!ways.every((states) => states !== undefined)) break;
    if (length > 0 && ways.reduce((count, states) => count + states.length, 0) > MAX_WAYS) break;
    const ahead = paths.filter((path) => path.sequence.length > length);
    const extend = (path: Path, states: readonly number[]): Path[] =>
      mergeByWidth(states.flatMap((way) => encodeState(nfa, way, encoder))).map((sequence) => ({
        sequence: [...path.sequence, ...sequence],
        states: states.map((way) => nfa.next(way)),
      }));
    const wayCount = ways.reduce((count, states) => count + states.length, ahead.length);
    const extended = due.flatMap((path, i) =>
      wayCount > MAX_PATHS ? extend(path, ways[i]) : ways[i].flatMap((way) => extend(path, [way])),
    );
    paths = [...ahead, ...extended];
    if (paths.length > MAX_PATHS) paths = mergePaths(paths, (path) => `${path.sequence.length} ${path.states}`);
    if (paths.length > MAX_PATHS) paths = mergePaths(paths, (path) => `${path.sequence.length}`);
  }
  return paths.map((path) => path.sequence.slice(0, length));
}

function mergePaths(paths: readonly Path[], kindOf: (path: Path) => string): Path[] {
  const merged = new Map<string, Path>();
  for (const path of paths) {
    const kind = kindOf(path);
    const twin = merged.get(kind) ?? path;
    merged.set(kind, {
      sequence: unionOfSequences(twin.sequence, path.sequence),
      states: [...new Set([...twin.states, ...path.states])],
    });
  }
  return [...merged.values()];
}
