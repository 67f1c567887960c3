// The reverse pass of the two-pass submatcher: a lazy DFA that reads a match from right to left and records, at every
// position, how each path would best go on.
//
// POSIX's tie-break (see `Rule` in syntax/ast.ts) depends only on the text to the right of a fork, and only on the order in
// which subexpressions end there, so reading backwards needs finitely many states. An NFA without brackets has one frame,
// and then the order of forks decides alone, which is Perl's rule.

import type { Alphabet } from "../../compile/alphabet.js";
import { ACCEPT, type Nfa, Op, type Predecessors, predecessorsOf, START } from "../../compile/nfa.js";
import type { Context } from "../../syntax/assertion.js";
import { IntStack, key, pending, reached, visited, withRoom } from "../scratch.js";
import { Flag, Head, Row, StateTable, type TableMemory } from "../state-table.js";
import { packActions, prependAction } from "../tag-actions.js";

/**
 * The fields of a link table. A link is two numbers: the thread that a path reaches at this position, by its index in
 * the state to the right, and the actions on the way there.
 */
export const enum Links {
  Marker,
  /** The link for a match that starts here. Its thread is -1 if none does. Those for the threads follow in order. */
  Start,
  Threads = 3,
}
export const LINKS_MARKER = -2;

/** One subexpression, bracketed in the NFA by `Open` and `Close`, with one end position. */
interface Frame {
  /** Its `Close` state, or -1 for the whole match. */
  readonly bracket: number;
  readonly parent: number;
  /** States that it has claimed but not yet looked behind. */
  readonly seeds: number[];
  /** What it holds after the character is read. */
  readonly threads: number[];
  readonly children: number[];
}

// By NFA state, for the step being worked out.
let owners: Int32Array = new Int32Array(64);
let targets: Int32Array = new Int32Array(64);
let actionLists: Int32Array = new Int32Array(64);
const newThreads = new IntStack();

/**
 * A state is a tree of frames. Among siblings the older ends later, and gets the first claim on every NFA state.
 * Its contents are its look-ahead context and then its frames, a parent before its children and the youngest child
 * first, each as: bracket, parent's index, number of threads, threads. The table's second plane holds link tables.
 */
export class ReversePass {
  readonly table: StateTable;
  private readonly predecessors: Predecessors;

  constructor(
    readonly nfa: Nfa,
    readonly alphabet: Alphabet,
    memory: TableMemory,
  ) {
    this.table = new StateTable(alphabet, 2, memory);
    this.predecessors = predecessorsOf(nfa);
  }

  /** The state at the end of a match. */
  startState(after: Context): number {
    let state = this.table.cells[Head.Starts + after];
    if (state === 0) {
      key.length = 0;
      for (const field of [after, -1, -1, 1, ACCEPT]) key.push(field);
      state = this.table.internState();
      this.table.cells[Head.Starts + after] = state;
    }
    return state;
  }

  /** Works out a step and returns its cell. The caller sees to it that the table has room. */
  fill(state: number, charClass: number): number {
    const { nfa, table } = this;
    const before = this.alphabet.classContexts[charClass];
    const after = table.lists.pool[table.cells[state + Row.Contents]];
    owners = withRoom(owners, nfa.stateCount);
    targets = withRoom(targets, nfa.stateCount);
    actionLists = withRoom(actionLists, nfa.stateCount);
    visited.reset(nfa.stateCount);
    reached.reset(nfa.stateCount);

    const frames = this.readFrames(state);
    const oldCount = frames.length;
    for (let index = oldCount - 1; index >= 0; index--) this.flood(frames, index, charClass, before, after);
    writeFrames(frames, oldCount, before);
    const next = newThreads.length === 0 ? 0 : table.internState();

    const starts = visited.has(START);
    if (starts) this.resolve(START);
    for (let i = 0; i < newThreads.length; i++) this.resolve(nfa.next(newThreads.items[i]));
    key.length = 0;
    key.push(LINKS_MARKER);
    key.push(starts ? targets[START] : -1);
    key.push(starts ? packActions(table.lists.pool, actionLists[START]) : 0);
    for (let i = 0; i < newThreads.length; i++) {
      const successor = nfa.next(newThreads.items[i]);
      key.push(targets[successor]);
      key.push(packActions(table.lists.pool, actionLists[successor]));
    }
    const links = table.internList();
    table.cells[state + charClass + table.width] = links;
    return table.store(state, charClass, next, next === 0 ? Flag.Dead : 0);
  }

  private readFrames(state: number): Frame[] {
    const { lists, cells } = this.table;
    const { pool } = lists;
    const contents = cells[state + Row.Contents];
    const end = contents + lists.lengthOf(contents);
    const frames: Frame[] = [];
    let threadIndex = 0;
    for (let at = contents + 1; at < end; at += 3 + pool[at + 2]) {
      const frame = newFrame(pool[at], pool[at + 1]);
      for (let i = 0; i < pool[at + 2]; i++) {
        const thread = pool[at + 3 + i];
        visited.add(thread);
        reached.add(thread);
        owners[thread] = frames.length;
        targets[thread] = threadIndex++;
        actionLists[thread] = 0;
        frame.seeds.push(thread);
      }
      frames.push(frame);
    }
    return frames;
  }

  /** Claims for a frame, and for the new frames inside it, every unclaimed state that leads to one of its seeds. */
  private flood(frames: Frame[], index: number, charClass: number, before: Context, after: Context): void {
    const { nfa, alphabet } = this;
    const { offsets, sources } = this.predecessors;
    const work = frames[index].seeds;
    for (let state = work.pop(); state !== undefined; state = work.pop()) {
      const owner = owners[state];
      for (let edge = offsets[state]; edge < offsets[state + 1]; edge++) {
        const source = sources[edge];
        const op = nfa.op(source);
        if (op <= Op.Set) {
          if (nfa.consumes(source, charClass, alphabet)) frames[owner].threads.push(source);
          continue;
        }
        if ((op === Op.Assert && !nfa.passes(source, before, after)) || !visited.add(source)) continue;
        if (op === Op.Close) owners[source] = frames.push(newFrame(source, owner)) - 1;
        else owners[source] = op === Op.Open ? frames[owner].parent : owner;
        // The parent goes on from here only after its younger children have had their turn.
        if (op === Op.Open && owner === index) frames[owners[source]].seeds.push(source);
        else work.push(source);
      }
    }
  }

  /** Walks forward from a claimed state to a thread, and notes that thread and the actions for every state passed. */
  private resolve(from: number): void {
    const { nfa } = this;
    pending.length = 0;
    let state = from;
    while (!reached.has(state)) {
      pending.push(state);
      const next = nfa.next(state);
      const lost = nfa.op(state) === Op.Fork && !(visited.has(next) && owners[next] === owners[state]);
      state = lost ? nfa.arg(state) : next;
    }
    const target = targets[state];
    let actions = actionLists[state];
    while (pending.length > 0) {
      const passed = pending.pop();
      actions = prependAction(this.table, nfa, passed, actions);
      reached.add(passed);
      targets[passed] = target;
      actionLists[passed] = actions;
    }
  }
}

function newFrame(bracket: number, parent: number): Frame {
  return { bracket, parent, seeds: [], threads: [], children: [] };
}

/** Leaves the next state's contents in `key`, and its threads in `newThreads`. Frames without threads are dropped. */
function writeFrames(frames: readonly Frame[], oldCount: number, context: Context): void {
  for (let index = frames.length - 1; index > 0; index--) {
    const frame = frames[index];
    if (frame.threads.length > 0 || frame.children.length > 0) frames[frame.parent].children.push(index);
  }
  const youth = (index: number): number => (index < oldCount ? -index : index);
  const oldestFirst = (a: number, b: number): number => frames[a].bracket - frames[b].bracket || youth(a) - youth(b);
  key.length = 0;
  key.push(context);
  newThreads.length = 0;
  pending.length = 0;
  pending.push(0);
  pending.push(-1);
  for (let written = 0; pending.length > 0; written++) {
    const parent = pending.pop();
    const { bracket, threads, children } = frames[pending.pop()];
    key.push(bracket);
    key.push(parent);
    key.push(threads.length);
    const first = key.length;
    for (const thread of threads) key.push(thread);
    key.sortFrom(first);
    for (let i = first; i < key.length; i++) newThreads.push(key.items[i]);
    if (children.length > 1) children.sort(oldestFirst);
    for (const child of children) {
      pending.push(child);
      pending.push(written);
    }
  }
}
