// Two-pass submatcher. It finds the groups of a known span however ambiguous the pattern is, in linear time: backwards
// through a DFA, logging each step's links, then forwards along the links. See Frisch and Cardelli, "Greedy Regular
// Expression Matching", for the two passes. A long match is done in blocks from checkpoints, so memory stays bounded.

import { Ascii, type Units } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import type { Nfa } from "../../compile/nfa.js";
import { type Input, unitAt } from "../../input/input.js";
import type { Crowding } from "../crowding.js";
import { Outcome } from "../outcome.js";
import { withRoom } from "../scratch.js";
import { Cell, Flag, Row, type TableMemory } from "../state-table.js";
import { applyActions, unsetGroups } from "../tag-actions.js";
import { Links, ReversePass } from "./reverse-pass.js";

/** A log entry: a link table, and the first and last position where it applies. */
const enum Log {
  Entry = 3,
}
const MIN_CHECKPOINTS = 16;

interface Checkpoint {
  readonly position: number;
  readonly state: Int32Array;
}

const enum Block {
  /** The log reaches back to where it should. */
  Complete,
  /** The log or the table is full. */
  Full,
  NoMatch,
  Crowded,
}

export class TwoPass {
  private log: Int32Array = new Int32Array(5 * Log.Entry);
  private logLength = 0;
  private position = 0;
  private state = 0;
  /** Where the next link is in a link table. */
  private link: number = Links.Start;
  private hasOverflowed = false;
  private readonly dfa: ReversePass;

  /** `logBytes` bounds the log, and the checkpoints. With `tallies`, no action may be skipped. */
  constructor(
    nfa: Nfa,
    alphabet: Alphabet,
    memory: TableMemory,
    private readonly logBytes: number,
    private readonly tallies: boolean,
    private readonly crowding: Crowding | undefined,
  ) {
    this.dfa = new ReversePass(nfa, alphabet, memory);
  }

  /** Fills `slots` if the pattern matches exactly this span. It gives up only for `crowding`. */
  run(input: Input, start: number, end: number, slots: Int32Array): Outcome {
    unsetGroups(slots);
    slots[0] = start;
    slots[1] = end;
    this.position = end;
    this.state = this.dfa.startState(input.contextAfter(end, this.dfa.alphabet.contexts));
    this.link = Links.Start;
    let block = this.readBlock(input, start);
    if (block === Block.Full) block = this.runInBlocks(input, start, end, slots);
    else if (block === Block.Complete && !this.walk(slots)) block = Block.NoMatch;
    if (block !== Block.Crowded) return block === Block.Complete ? Outcome.Match : Outcome.NoMatch;
    // A pattern in constant use earns the rest of its table bit by bit, unless that has proved too large.
    if (!this.hasOverflowed) this.crowding?.grant(end - start);
    return Outcome.GaveUp;
  }

  private runInBlocks(input: Input, start: number, end: number, slots: Int32Array): Block {
    const { table, alphabet } = this.dfa;
    const atEnd = table.save(this.dfa.startState(input.contextAfter(end, alphabet.contexts)));
    const waiting: Checkpoint[] = [{ position: end, state: atEnd }];
    // The positions from `lowest` up are still to be walked.
    let lowest = start;
    for (let current = waiting.pop(); current !== undefined; current = waiting.pop()) {
      let taken: Checkpoint[] = [];
      let size = 0;
      let spacing = 1;
      for (let blocks = 0; ; blocks++) {
        table.clear();
        this.position = current.position;
        this.state = table.restore(current.state);
        const block = this.readBlock(input, lowest);
        if (block === Block.NoMatch || block === Block.Crowded) return block;
        if (block === Block.Complete) break;
        if (blocks % spacing === 0) {
          taken.push(current);
          size += current.state.byteLength;
        }
        if (size > this.logBytes && taken.length >= MIN_CHECKPOINTS) {
          taken = taken.filter((_, i) => i % 2 === 0);
          size /= 2;
          spacing *= 2;
        }
        current = { position: this.position, state: table.save(this.state) };
      }
      if (!this.walk(slots)) return Block.NoMatch;
      for (const checkpoint of taken) waiting.push(checkpoint);
      lowest = input.after(current.position);
    }
    return Block.Complete;
  }

  /** Logs the steps from `position` back to `lowest`. It takes at least one. */
  private readBlock(input: Input, lowest: number): Block {
    const { dfa } = this;
    const { table, alphabet } = dfa;
    this.logLength = 0;
    for (;;) {
      this.logKnownSteps(input.units, lowest);
      const { position, logLength } = this;
      if (logLength + Log.Entry > this.log.length) {
        if (8 * logLength > this.logBytes) return Block.Full;
        this.log = withRoom(this.log, 16 * Log.Entry + logLength);
      }
      const charClass = input.classBefore(position, alphabet);
      let cell = table.cell(this.state, charClass);
      if (cell === Cell.Unknown) {
        const size = table.lists.lengthOf(table.cells[this.state + Row.Contents]);
        if (this.crowding?.refuses(size)) return Block.Crowded;
        this.crowding?.charge(size);
        if (!table.hasRoomFor(charClass)) {
          this.hasOverflowed ||= charClass < table.width;
          if (logLength > 0) return Block.Full;
          this.state = table.clearKeeping(this.state);
        }
        cell = dfa.fill(this.state, charClass);
      }
      this.log[logLength] = table.cells[this.state + charClass + table.width];
      this.log[logLength + 1] = position;
      this.log[logLength + 2] = position;
      this.logLength += Log.Entry;
      if (position <= lowest) return Block.Complete;
      if (cell < 0 && ~cell & Flag.Dead) return Block.NoMatch;
      this.state = cell < 0 ? ~cell >> Cell.FlagBits : cell;
      this.position -= input.width;
    }
  }

  /** Logs the steps over ASCII that are in the table and lead on, stopping short of `lowest`. A loop takes one entry. */
  private logKnownSteps(units: Units, lowest: number): void {
    const { log } = this;
    const { cells, width } = this.dfa.table;
    const classes = this.dfa.alphabet.asciiClasses;
    let { position, state, logLength } = this;
    let loop = 0;
    for (; position > lowest; position--) {
      const unit = unitAt(units, position - 1);
      if (!(unit < Ascii.End)) break;
      const at = state + classes[unit];
      const cell = cells[at];
      if (cell === loop) {
        log[logLength - 2] = position;
        continue;
      }
      if (logLength + Log.Entry > log.length || (cell < 0 && (~cell & Flag.All) !== Flag.Loop)) break;
      log[logLength] = cells[at + width];
      log[logLength + 1] = position;
      log[logLength + 2] = position;
      logLength += Log.Entry;
      loop = Math.min(cell, 0);
      if (cell >= 0) state = cell;
    }
    this.position = position;
    this.state = state;
    this.logLength = logLength;
  }

  private walk(slots: Int32Array): boolean {
    const { log } = this;
    const { pool } = this.dfa.table.lists;
    let { link } = this;
    for (let at = this.logLength - Log.Entry; at >= 0; at -= Log.Entry) {
      const links = log[at];
      const last = log[at + 2];
      for (let position = log[at + 1]; position <= last; position++) {
        const thread = pool[links + link];
        if (thread < 0) return false;
        const actions = pool[links + link + 1];
        const next = Links.Threads + 2 * thread;
        // A link to itself does the same at every position of the run, and only the last time counts.
        if (next === link && !this.tallies) position = last;
        if (actions !== 0) applyActions(pool, actions, position, slots);
        link = next;
      }
    }
    this.link = link;
    return true;
  }
}
