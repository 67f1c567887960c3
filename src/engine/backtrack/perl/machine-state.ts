import { unitAt } from "../../../input/input.js";
import { BoundaryFlag, Context } from "../../../syntax/assertion.js";
import type { Node } from "../../../syntax/ast.js";
import { anchor } from "../../../syntax/perl/anchors.js";
import { constructOf } from "../../../syntax/perl/constructs.js";
import type { Parsed } from "../../../syntax/perl/parser.js";
import { Outcome } from "../../outcome.js";
import { IntStack, withRoom } from "../../scratch.js";
import { Calls } from "./calls.js";
import { compileProgram, type Program, Purpose } from "./compiler.js";
import { type Features, leadingNode } from "./features.js";
import { type Instruction, Op, REFUTED, Role } from "./instruction.js";
import { isBetter } from "./longest.js";
import { Memo } from "./memo.js";
import { Demand, type Search, type StepLimit } from "./search.js";

/** The words in an entry of the stack. */
export const ENTRY = 3;
/** The steps between two looks at the budget. A step adds at most one entry, so room is made for that many at once. */
const SLICE = 512;
/** In words. Anything larger is dropped when a search ends. */
const MAX_KEPT = 1 << 16;

/** What one of Boost's verbs gives up when backtracking reaches it. */
export const enum Cut {
  None,
  /** Every choice up to and including the last one between alternatives. */
  Branch,
  Attempt,
}

/** Where an attempt can get past the assertion that the pattern opens with. */
export const enum Anchoring {
  Anywhere,
  LineStart,
  TextStart,
}

function anchoringOf(entry: Instruction): Anchoring {
  let at = entry;
  while (at.op === Op.Open) at = at.next;
  const { assertion } = at;
  if (assertion === undefined || assertion.table[Context.Other] || assertion.table[Context.Word])
    return Anchoring.Anywhere;
  return assertion.onlyAtStart ? Anchoring.TextStart : Anchoring.LineStart;
}

/** One capture of a group. */
export type Capture = [group: number, start: number, end: number];

const NO_STACK = new Int32Array(0);
/** One search at a time uses this. A traits class can start a search inside another, which then gets its own. */
let spareStack: Int32Array | undefined;

/** The state of a backtracking search, shared by the interpreter and by generated code. */
export class MachineState {
  readonly program: Program;
  protected readonly instructions: readonly Instruction[];
  protected readonly entry: Instruction;
  protected readonly historyRegister: number;
  readonly registers: Int32Array;
  protected calls: Calls;
  protected memo: Memo;
  stack: Int32Array = NO_STACK;
  fuel = 0;
  readonly matchesUnset: boolean;
  readonly anchoring: Anchoring;
  protected readonly copiesBoost: boolean;
  /** Whether it has one of Boost's verbs that drop choices. */
  protected readonly cuts: boolean;
  /** Whether there is anything to do when an attempt has failed. */
  readonly needsCleanup: boolean;
  private readonly groupCount: number;
  private readonly keyedGroups: readonly number[];
  private readonly leading: Node;
  /** Records of four words: the record before, a group's register, and its span. */
  private log = new IntStack();
  /** The last record of the match that was reported. */
  private reportedRecord = -1;
  private limit: StepLimit | undefined = undefined;
  private hasBest = false;
  private steps = 0;
  private first = 0;
  private reach = 0;

  constructor(
    parsed: Parsed,
    features: Features,
    protected readonly purpose: number,
    readonly search: Search,
  ) {
    this.program = compileProgram(parsed, features, purpose);
    ({ instructions: this.instructions, entry: this.entry, historyRegister: this.historyRegister } = this.program);
    this.registers = new Int32Array(this.program.registerCount);
    this.groupCount = parsed.pattern.groupCount;
    this.leading = leadingNode(parsed.pattern.root, false);
    this.matchesUnset = (purpose & Purpose.UnsetMatches) !== 0;
    this.anchoring = anchoringOf(this.entry);
    this.copiesBoost = parsed.copiesBoost;
    this.cuts = features.cuts && parsed.copiesBoost;
    const leavesRegistersSet = features.hasScopedGroups || features.hasKeep || features.called.size > 0;
    this.needsCleanup = leavesRegistersSet || (purpose & ~(Purpose.UnsetMatches | Purpose.NoGroups)) !== 0;
    // The longest rule compares every group, so each of their values makes another state.
    const matters = (group: number): boolean =>
      group === 0 ? features.hasKeep : (purpose & Purpose.Longest) !== 0 || features.consulted.has(group);
    const groups = Array.from({ length: this.groupCount + 1 }, (_, group) => group).filter(matters);
    const openGroups = this.instructions.filter(({ op }) => op === Op.Capture).map(({ source }) => source >> 1);
    this.keyedGroups = [...groups, ...new Set(openGroups)];
    this.calls = new Calls(this.instructions);
    this.memo = new Memo(this.keyedGroups);
  }

  /** Starts a search. It gives up if it goes over `limit`. */
  begin(first: number, limit: StepLimit | undefined): void {
    this.stack = spareStack ?? new Int32Array(2 * ENTRY * SLICE);
    spareStack = undefined;
    this.fuel = SLICE;
    this.limit = limit;
    this.hasBest = false;
    this.steps = 0;
    this.first = first;
    this.reach = first;
    this.clear();
  }

  /** Ends a search, and lets go of what it made large. */
  finish(): void {
    this.search.budget.remaining -= SLICE - this.fuel;
    if (this.stack.length <= MAX_KEPT) spareStack = this.stack;
    this.stack = NO_STACK;
    if (!this.needsCleanup) return;
    if (this.memo.words > 0) this.memo = new Memo(this.keyedGroups);
    if (this.calls.memory.items.length > MAX_KEPT) this.calls = new Calls(this.instructions);
  }

  /** The captures on the path that matched, oldest first. They can be taken once. */
  takeHistory(): Capture[] {
    const { items } = this.log;
    const captures: Capture[] = [];
    for (let at = this.reportedRecord; at >= 0; at = items[at]) {
      captures.push([items[at + 1] >> 1, items[at + 2], items[at + 3]]);
    }
    if (items.length > MAX_KEPT) this.log = new IntStack();
    return captures.reverse();
  }

  private clear(): void {
    const { registers } = this;
    for (let i = 0; i < registers.length; i++) registers[i] = -1;
    if (!this.needsCleanup) return;
    this.calls.memory.length = 0;
    this.log.length = 0;
  }

  /** Pays for the steps taken, and makes room for the next slice. Gives a result if the search must stop. */
  refuel(fuel: number, top: number, position: number): Outcome | undefined {
    const { limit } = this;
    const { budget } = this.search;
    budget.remaining -= SLICE - fuel;
    this.steps += SLICE - fuel;
    this.fuel = SLICE;
    this.reach = Math.max(this.reach, position);
    if (budget.remaining < 0) return Outcome.Exhausted;
    if (limit !== undefined && this.steps > limit.base + limit.perUnit * (this.reach - this.first))
      return Outcome.GaveUp;
    if (4 * (top + this.calls.memory.length + this.log.length + this.memo.words) > budget.maxBytes / 2) {
      return Outcome.Overflow;
    }
    this.stack = withRoom(this.stack, top + 2 * ENTRY * SLICE);
    return undefined;
  }

  /** Passes over the starts that an opening anchor rules out. The result may be above `last`. */
  skipToAnchor(first: number, last: number): number {
    if (first === 0) return first;
    const { units, end } = this.search.reader.input;
    if (this.anchoring === Anchoring.TextStart) return end + 1;
    let start = first;
    // No printable ASCII character ends a line.
    if (typeof units === "string") while (start <= last && (unitAt(units, start - 1) - 0x20) >>> 0 < 0x60) start++;
    else while (start <= last && (units[start - 1] - 0x20) >>> 0 < 0x60) start++;
    return start;
  }

  /** Whether to try a start that is at the end of the text, or before a unit above ASCII. */
  canStart(start: number): boolean {
    const { reader, from } = this.search;
    if (this.entry.firstSet[reader.ahead(start)] === 0) return false;
    if (start < reader.input.end) return reader.input.charStartAt(start) === start;
    if (!(this.purpose & Purpose.Partial) || start === from) return true;
    // To fail here is a partial match. But Boost tries a pattern that opens with an anchor only where that holds.
    const { leading } = this;
    if (leading === anchor("lineStart")) return leading.kind === "assert" && reader.holds(leading.value, start);
    const value = constructOf(leading);
    if (value?.type === "place") return value.place === "final-line-ends";
    return leading !== anchor("wordStart") && !(leading.kind === "assert" && leading.value.onlyAtStart);
  }

  isAt({ place }: Instruction, position: number): boolean {
    const { reader, from } = this.search;
    const { boundaries } = reader.input;
    if (place === "final-line-ends")
      return !((boundaries >> 3) & BoundaryFlag.NotText) && reader.hasOnlyLineEnds(position);
    if (place === "search-start") return position === from;
    return position === reader.rangeStart && !(place === "buffer-start" && boundaries & BoundaryFlag.NotText);
  }

  firstMatched(groups: readonly number[]): number {
    for (let i = 0; i < groups.length; i++) if (this.registers[2 * groups[i] + 1] >= 0) return groups[i];
    return -1;
  }

  protected record(register: number): void {
    const { log, registers, historyRegister } = this;
    const at = log.length;
    log.push(registers[historyRegister]);
    log.push(register);
    log.push(registers[register]);
    log.push(registers[register + 1]);
    registers[historyRegister] = at;
  }

  /** The id of a `(*COMMIT)`, `(*PRUNE)` or `(*SKIP)` that has an entry in this part of the stack, or -1. */
  protected pruningVerbIn(bottom: number, top: number): number {
    for (let at = bottom; at < top; at += ENTRY) {
      const op = this.stack[at] < 0 ? Op.Open : this.instructions[this.stack[at]].op;
      if (op === Op.Commit || op === Op.Prune || op === Op.Skip) return this.stack[at];
    }
    return -1;
  }

  /** Moves the undo entries from `bottom` to `top` down over the entry below them, and drops the rest. Gives the new top. */
  keepUndoEntries(bottom: number, top: number): number {
    const { stack } = this;
    let kept = bottom - ENTRY;
    for (let at = bottom; at < top; at += ENTRY) {
      if (stack[at] >= 0) continue;
      for (let word = 0; word < ENTRY; word++) stack[kept++] = stack[at + word];
    }
    return kept;
  }

  /** The entry of the last `(*MARK)` with this name below `top`, or -1. */
  protected markNamed(name: string, top: number): number {
    for (let at = top - ENTRY; at >= 0; at -= ENTRY) {
      const mark = this.stack[at] < 0 ? undefined : this.instructions[this.stack[at]];
      if (mark?.verb === "mark" && mark.name === name) return at;
    }
    return -1;
  }

  /**
   * The entry below `top` at which ordinary backtracking takes over from one of PCRE2's verbs, or -1 if the attempt ends.
   * A verb reaches no further than the call, the condition or the negative look-around that it is in, and `(*THEN)` no
   * further than its alternative or any look-around.
   */
  protected reachOf({ verb, alt }: Instruction, top: number): number {
    /** How many calls that have returned lie around an entry. */
    let depth = 0;
    for (let at = top - ENTRY; at >= 0; at -= ENTRY) {
      if (this.stack[at] < 0) continue;
      const choice = this.instructions[this.stack[at]];
      if (choice.op === Op.Return) depth++;
      else if (choice.op === Op.Call && --depth < 0) return at;
      else if (verb === "then" && choice === alt && depth === 0) return at;
      else if (choice.op === Op.Enter && choice.role !== Role.Atomic) {
        if (verb === "then" || choice.alt.id !== REFUTED) return at;
      }
    }
    return -1;
  }

  /** Whether ordinary backtracking takes over from one of Boost's verbs at this entry. */
  protected stops(cut: Cut, { op, role }: Instruction): boolean {
    return op === Op.Enter && role !== (cut === Cut.Branch ? Role.LookAround : Role.Atomic);
  }

  /** Takes a match that ends at `position`, if it is one that is wanted. Tells whether the search is over. */
  accept(position: number): boolean {
    const { registers, search } = this;
    const { demands, from } = search;
    if (search.end >= 0 && position !== search.end) return false;
    if (demands & Demand.NotEmpty && position === registers[0]) return false;
    if (demands & Demand.PastStart && position === from) return false;
    registers[1] = position;
    const isLongest = (this.purpose & Purpose.Longest) !== 0;
    if (!isLongest || !this.hasBest || isBetter(registers, search.slots, this.groupCount)) this.report();
    this.hasBest = true;
    registers[1] = -1;
    return !isLongest;
  }

  /** Gives a result if the attempt that has just run out of paths ends the search. */
  endAttempt(touchedEnd: boolean): Outcome | undefined {
    const { search } = this;
    const { end } = search.reader.input;
    if (this.hasBest) return Outcome.Match;
    if (this.purpose & Purpose.Partial && touchedEnd && end !== search.from) {
      this.registers[0] = search.start;
      this.registers[1] = end;
      this.report();
      return Outcome.Partial;
    }
    this.clear();
    this.memo.tidy();
    return undefined;
  }

  private report(): void {
    const { registers } = this;
    const { slots, from } = this.search;
    for (let i = 0; i < slots.length; i++) slots[i] = registers[i];
    this.reportedRecord = registers[this.historyRegister];
    // `\K` in a look-around could put the start outside the match, or before the search.
    slots[0] = Math.min(Math.max(slots[0], from), slots[1]);
  }
}
