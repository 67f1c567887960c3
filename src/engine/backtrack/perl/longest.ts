// Finds groups by Boost's leftmost-longest rule, which compares the groups' spans and nothing else. It is a Pike VM: all
// paths advance together, one character at a time, and a thread is dropped once another in its state is sure to beat it.

import { remember } from "../../../charset/once.js";
import type { Assertion } from "../../../syntax/assertion.js";
import type { Budget } from "../../budget.js";
import { IntStack } from "../../scratch.js";
import type { Program } from "./compiler.js";
import { afterCheck, type Instruction, Op } from "./instruction.js";
import { pushLoops } from "./memo.js";
import type { Reader } from "./reader.js";

/** Boost's order on one group: one that took part is better, then one that starts earlier, then a longer one. */
function compareGroup(a: Int32Array, b: Int32Array, group: number): number {
  const start = 2 * group;
  if (a[start] === b[start]) return a[start + 1] - b[start + 1];
  // As an unsigned number, -1 is the latest start of all.
  return (b[start] >>> 0) - (a[start] >>> 0);
}

/** Whether the spans `a` beat `b`. The first group that differs decides. */
export function isBetter(a: Int32Array, b: Int32Array, groupCount: number): boolean {
  for (let group = 0; group <= groupCount; group++) {
    const order = compareGroup(a, b, group);
    if (order !== 0) return order > 0;
  }
  return false;
}

/** Above this many groups, copying and comparing them outweighs the rest. */
const MAX_FREE_GROUPS = 30;

/** Whether a `LongestSearch` takes a time in proportion to the text and the pattern, and so needs no budget. */
export function isLinear(groupCount: number, repeated: ReadonlySet<number>): boolean {
  return repeated.size === 0 && groupCount <= MAX_FREE_GROUPS;
}

interface Thread {
  readonly at: Instruction;
  /** Shared between threads, and so never changed. */
  readonly registers: Int32Array;
  isBeaten: boolean;
}

/** What following a thread costs, in steps of the budget, besides its registers. */
const THREAD_COST = 10;

/**
 * Finds the groups of a known match by Boost's rule, following all paths side by side. Of the threads in one state it
 * keeps those that some future could make the best. That is one, unless groups repeat: a later iteration can then
 * wipe out the lead that a thread has.
 */
export class LongestSearch {
  private readonly states = new Map<number | string, Thread[]>();
  private readonly key = new IntStack();
  private queue: Thread[] = [];
  private position = 0;
  private work = 0;

  constructor(
    private readonly program: Program,
    private readonly reader: Reader,
    private readonly groupCount: number,
    private readonly repeated: ReadonlySet<number>,
  ) {}

  /** The best registers of a match from `start` to `end`, or `undefined` if the budget runs out first. */
  find(start: number, end: number, budget: Budget): Int32Array | undefined {
    const { reader } = this;
    let threads: Omit<Thread, "isBeaten">[] = [
      { at: this.program.entry, registers: new Int32Array(this.program.registerCount).fill(-1) },
    ];
    for (this.position = start; ; this.position = reader.input.after(this.position)) {
      this.states.clear();
      this.queue = [];
      for (const { at, registers } of threads) this.add(at, registers);
      for (const thread of this.queue) {
        if (!thread.isBeaten) this.follow(thread);
        if (!isLinear(this.groupCount, this.repeated)) budget.remaining -= this.work;
        this.work = 0;
        if (budget.remaining < 0) return undefined;
      }
      const live = this.queue.filter((thread) => !thread.isBeaten);
      if (this.position >= end) return this.bestOf(live.filter(({ at }) => at.op === Op.Match));
      threads = live
        .filter(({ at }) => at.op === Op.Char && reader.step(at, this.position) >= 0)
        .map(({ at, registers }) => ({ at: at.next, registers }));
    }
  }

  private bestOf(threads: readonly Thread[]): Int32Array {
    return threads.reduce((a, b) => (isBetter(b.registers, a.registers, this.groupCount) ? b : a)).registers;
  }

  private follow({ at, registers }: Thread): void {
    const { position } = this;
    const { register } = at;
    switch (at.op) {
      case Op.Split:
        this.add(at.next, registers);
        this.add(at.alt, registers);
        break;
      case Op.Assert:
        if (this.reader.holds(at.assertion as Assertion, position)) this.add(at.next, registers);
        break;
      case Op.Open:
        this.addChanged(at.next, registers, register, position, -1);
        break;
      case Op.Save:
        this.addChanged(at.next, registers, register - 1, registers[register - 1], position);
        break;
      case Op.StartLoop:
        this.addChanged(at.next, registers, register, 0, -1);
        break;
      case Op.Iterate:
        this.addChanged(at.next, registers, register, Math.min(registers[register] + 1, at.max), position);
        break;
      case Op.CheckLoop:
        this.add(afterCheck(at, registers, position), registers);
        break;
      case Op.Memo:
        this.add(at.next, registers);
    }
  }

  private addChanged(at: Instruction, old: Int32Array, register: number, first: number, second: number): void {
    const registers = old.slice();
    registers[register] = first;
    registers[register + 1] = second;
    this.add(at, registers);
  }

  private add(at: Instruction, registers: Int32Array): void {
    if (at.firstSet[this.reader.ahead(this.position)] === 0) return;
    const competitors = remember(this.states, this.stateOf(at, registers), () => []);
    this.work += THREAD_COST + (((competitors.length + 1) * registers.length) >> 2);
    if (competitors.some((other) => !other.isBeaten && this.alwaysWins(other.registers, registers))) return;
    for (const other of competitors) other.isBeaten ||= this.alwaysWins(registers, other.registers);
    const thread = { at, registers, isBeaten: false };
    while (competitors.at(-1)?.isBeaten) competitors.pop();
    competitors.push(thread);
    this.queue.push(thread);
  }

  private stateOf(at: Instruction, registers: Int32Array): number | string {
    const { key } = this;
    if (at.loops === undefined) return at.id;
    key.length = 0;
    key.push(at.id);
    pushLoops(key, at, registers, this.position);
    return key.items.subarray(0, key.length).join();
  }

  /** Whether `a` ends up at least as good as `b`, whichever repeated groups are set again. */
  private alwaysWins(a: Int32Array, b: Int32Array): boolean {
    for (let group = 1; group <= this.groupCount; group++) {
      const order = compareGroup(a, b, group);
      if (order < 0) return false;
      if (order > 0 && !this.repeated.has(group)) return true;
    }
    return true;
  }
}
