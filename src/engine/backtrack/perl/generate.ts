import type { Units } from "../../../charset/encoding.js";
import { matchRepeatedText } from "../repeated-text.js";
import type { Program } from "./compiler.js";
import { Ahead, afterCheck, type Instruction, Op, REFUTED, Role } from "./instruction.js";
import { Anchoring, type MachineState } from "./machine-state.js";
import { Result } from "./search.js";
import { comparisonFor } from "./table-test.js";

/** What a specialized function reads. Each kind has its own, so that V8 sees one type in it. */
export const enum Source {
  String,
  Array,
  LongCopy,
  /** Always the same array, whose address V8 can then write into the code. */
  ShortCopy,
}

/** Does what `Machine.run` does, step for step. `units` are those of the text, or a copy of them. */
export type Specialized = (units: Units, first: number, last: number) => Result;

/** V8 does not optimise larger functions. It also keeps a block's pushes within the room that one slice makes. */
const MAX_INSTRUCTIONS = 160;
const UNROLLED = 4;

/**
 * Writes a program out as a JavaScript function for one kind of subject, or gives `undefined` if it has an instruction
 * that only the interpreter knows, or if the host forbids `Function`. Only numbers go into the source: sets and tables
 * are passed as values.
 */
export function specialize(machine: MachineState, source: Source, units: Units): Specialized | undefined {
  const { program } = machine;
  if (program.instructions.length > MAX_INSTRUCTIONS || program.instructions.some(({ op }) => op > Op.Match))
    return undefined;
  const writer = new Writer(program, source, machine.matchesUnset, machine.anchoring);
  // V8 shares what it has learnt between functions that have the same text.
  const code = `${writer.write()} // ${source}`;
  // Asking for its buffer moves a small array out of the heap, to a fixed address.
  void machine.registers.buffer;
  const helpers = { units: source === Source.ShortCopy ? units : undefined, machine, afterCheck, matchRepeatedText };
  try {
    return new Function("helpers", "values", code)(helpers, [...writer.values.keys()]);
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

/**
 * The function is one `switch` over labels. An entry of the stack is a label and two operands, `a` and `b`.
 * `break` fails, which pops an entry and goes to its label.
 */
class Writer {
  readonly values = new Map<object, string>();
  private readonly blocks: (() => string)[] = [];
  private readonly labels = new Map<Instruction, number>();
  /** How many instructions lead to each one. */
  private readonly uses = new Map<Instruction, number>();
  /** While the opening of an attempt is written. With no choice to go back to, nothing needs undoing before it ends. */
  private isStackEmpty: boolean;
  private resets = "";

  constructor(
    private readonly program: Program,
    private readonly source: Source,
    private readonly matchesUnset: boolean,
    private readonly anchoring: Anchoring,
  ) {
    const targets = program.instructions.flatMap(({ next, alt, forced }) => [...new Set([next, alt, forced])]);
    for (const target of [program.entry, ...targets]) this.uses.set(target, (this.uses.get(target) ?? 0) + 1);
    this.isStackEmpty = this.uses.get(program.entry) === 1;
  }

  write(): string {
    const { entry } = this.program;
    const guard = this.value(entry.guard);
    const screening = this.screening(entry);
    const start = this.label(entry);
    let cases = "";
    for (let label = 0; label < this.blocks.length; label++) {
      cases += `case ${label}: ${this.blocks[label]()}\n`;
      this.isStackEmpty = false;
    }
    return `"use strict";
      const { units, machine, afterCheck, matchRepeatedText } = helpers;
      const [${[...this.values.values()]}] = values;
      const { search, registers, isEventful } = machine, { reader } = search, sides = reader.asciiContexts;
      return function specialized(${this.source === Source.ShortCopy ? "_" : "units"}, first, until) {
        const { input: text } = reader, end = text.end | 0, last = until | 0;
        let stack = machine.stack, fuel = machine.fuel | 0;
        for (let start = first | 0; ; ) {
          ${this.skipToAnchor()}
          for (let before, unit = start > 0 && start <= end ? ${this.unit("start - 1")} : 128; start <= last; start++) {
            before = unit; unit = start < end ? ${this.unit("start")} : 128;
            if (unit > 127) { if (machine.canStart(start)) break; } else if (${guard}[unit] !== 0) { ${screening} break; }
          }
          search.start = start;
          if (start > last) { machine.fuel = fuel; return ${Result.NoMatch}; }
          registers[0] = start;
          let p = start, top = 0, scope = 0, nextStart = start + 1, label = ${start}, a = 0, b = 0, u = 0, v = 0;
          for (;;) {
            if (fuel < 0) {
              const verdict = machine.refuel(fuel, top, p);
              if (verdict !== undefined) return verdict;
              stack = machine.stack; fuel = machine.fuel | 0;
            }
            switch (label) { ${cases} }
            if (top === 0) break;
            top -= 3; label = stack[top]; a = stack[top + 1]; b = stack[top + 2];
          }
          ${this.resets}
          if (isEventful) {
            const verdict = machine.endAttempt(false);
            if (verdict !== undefined) { machine.fuel = fuel; return verdict; }
          }
          start = nextStart;
        }
      };`;
  }

  /** As `MachineState.skipToAnchor`. */
  private skipToAnchor(): string {
    if (this.anchoring === Anchoring.Anywhere) return "";
    if (this.anchoring === Anchoring.TextStart) return "if (start > 0) start = end + 1;";
    const step = `if (start > last || ${this.unit("start - 1")} - 0x20 >>> 0 >= 0x60) break; start = start + 1 | 0;`;
    return `if (start > 0) for (;;) { ${step.repeat(UNROLLED)} }`;
  }

  /** Turns down a start at which an opening assertion fails, without the cost of an attempt. */
  private screening(entry: Instruction): string {
    let steps = 1;
    let at = entry;
    for (; at.op === Op.Open; at = at.next) steps++;
    if (at.op !== Op.Assert || this.anchoring !== Anchoring.Anywhere) return "";
    return `if (before < 128 && ${this.refutes(at, "before", "unit")}) { fuel -= ${steps}; continue; }`;
  }

  /** Whether an assertion fails between two ASCII characters. */
  private refutes({ assertion }: Instruction, before: string, after: string): string {
    return `(${this.value(Int32Array.from(assertion?.table ?? []))}[sides[${before}]] >> sides[${after}] & 1) === 0`;
  }

  private value(value: object): string {
    if (!this.values.has(value)) this.values.set(value, `value${this.values.size}`);
    return this.values.get(value) as string;
  }

  private unit(position: string): string {
    return this.source === Source.String
      ? `String.prototype.charCodeAt.call(units, ${position})`
      : `units[${position}]`;
  }

  /** Sets `u` to what lies ahead, as an index into a guard. */
  private ahead(): string {
    return `if (p >= end) u = ${Ahead.End}; else if ((u = ${this.unit("p")}) > 127) u = ${Ahead.Wide};`;
  }

  /** The label of a block that is written later. */
  private block(write: () => string): number {
    return this.blocks.push(write) - 1;
  }

  private label(at: Instruction): number {
    if (!this.labels.has(at))
      this.labels.set(
        at,
        this.block(() => this.code(at)),
      );
    return this.labels.get(at) as number;
  }

  private jump(at: Instruction): string {
    return `label = ${this.label(at)}; continue;`;
  }

  /** Ends a block with a jump, or falls through if that comes to the same. */
  private jumpFrom(block: number, at: Instruction): string {
    return this.label(at) === block + 1 ? "" : this.jump(at);
  }

  /** Goes on with `at`, in line if nothing else leads there. */
  private follow(at: Instruction): string {
    return this.uses.get(at) === 1 || at.op === Op.Fail ? this.code(at) : this.jump(at);
  }

  private push(label: number, a: string, b: string): string {
    this.isStackEmpty = false;
    return `stack[top] = ${label}; stack[top + 1] = ${a}; stack[top + 2] = ${b}; top += 3;`;
  }

  private pushUndo(pair: number): string {
    if (this.isStackEmpty) {
      this.resets += `registers[${pair}] = registers[${pair + 1}] = -1;`;
      return "";
    }
    const [one, two] = [`registers[${pair}]`, `registers[${pair + 1}]`];
    return this.push(
      this.block(() => `${one} = a; ${two} = b; break;`),
      one,
      two,
    );
  }

  private code(at: Instruction): string {
    return `fuel = fuel - 1 | 0; ${this.operation(at)}`;
  }

  private operation(at: Instruction): string {
    const { next, alt, register } = at;
    switch (at.op) {
      case Op.Char:
        return `${this.step(at, "break")} ${this.follow(next)}`;
      case Op.Run:
        return this.run(at);
      case Op.LazyRun:
        return this.lazyRun(at);
      case Op.Split: {
        const other: number = this.block(() => `p = a; ${this.jumpFrom(other, alt)}`);
        const hasAlt = `${this.value(alt.guard)}[u] !== 0`;
        return `${this.ahead()}
          if (${this.value(next.guard)}[u] === 0) { if (${hasAlt}) { ${this.jump(alt)} } break; }
          if (${hasAlt}) { ${this.push(other, "p", "0")} } ${this.follow(next)}`;
      }
      case Op.Assert: {
        const isAscii = `p > 0 && p < end && ((u = ${this.unit("p - 1")}) | (v = ${this.unit("p")})) >>> 7 === 0`;
        return `if (${isAscii} ? ${this.refutes(at, "u", "v")} : !reader.holds(${this.value(at.assertion as object)}, p)) break;
          ${this.follow(next)}`;
      }
      case Op.Open:
        return `${this.pushUndo(register)} registers[${register}] = p; ${this.follow(next)}`;
      case Op.Close:
        return `registers[${register}] = p; ${this.follow(next)}`;
      case Op.StartLoop:
        return `${this.pushUndo(register)} registers[${register}] = 0; registers[${register + 1}] = -1; ${this.follow(next)}`;
      case Op.CheckLoop: {
        const check = this.value(at);
        return `{ const to = afterCheck(${check}, registers, p);
          if (to === ${check}.alt) { ${this.jump(alt)} } if (to === ${check}.forced) { ${this.jump(at.forced)} } }
          ${this.follow(next)}`;
      }
      case Op.Iterate:
        return `${this.pushUndo(register)} if (registers[${register}] < ${at.max}) registers[${register}]++;
          registers[${register + 1}] = p; ${this.follow(next)}`;
      case Op.Enter: {
        const failed = this.block(() => `scope = b; ${alt.id === REFUTED ? "break;" : `p = a; ${this.jump(alt)}`}`);
        return `${this.push(failed, "p", "scope")} scope = top; ${this.follow(next)}`;
      }
      case Op.Leave:
      case Op.Rewind:
        return `top = scope - 3; scope = stack[top + 2]; ${at.op === Op.Rewind ? "p = stack[top + 1];" : ""} ${this.follow(next)}`;
      case Op.Back:
        return `fuel -= ${at.min >> 1}; if ((u = reader.back(${this.value(at)}, p) | 0) < 0) break; p = u; ${this.follow(next)}`;
      case Op.Reference:
        return `${this.reference(at)} ${this.follow(next)}`;
      case Op.IfMatched:
        return `if (machine.firstMatched(${this.value(at.groups)}) < 0) { ${this.jump(alt)} } ${this.follow(next)}`;
      case Op.Place:
        return `if (!machine.isAt(${this.value(at)}, p)) break; ${this.follow(next)}`;
      case Op.Match:
        return `if (!machine.accept(p)) break; machine.fuel = fuel; return ${Result.Match};`;
      default:
        return "break;";
    }
  }

  /** Moves over one character of the set, or does `otherwise`. */
  private step(at: Instruction, otherwise: string): string {
    const { single, isAscii } = at.set;
    if (single >= 0 && isAscii) return `if (p >= end || ${this.unit("p")} !== ${single}) ${otherwise}; p++;`;
    const wide = isAscii ? otherwise : `if ((u = reader.step(${this.value(at)}, p) | 0) < 0) ${otherwise}; else p = u`;
    return `if (p >= end) ${otherwise};
      if ((u = ${this.unit("p")}) > 127) { ${wide}; } else if (${this.value(at.members)}[u] === 0) ${otherwise}; else p++;`;
  }

  /** Moves over the ASCII members of `table`, up to `stop`. `u` is then the unit that it read last. */
  private pass(table: Uint8Array, stop: string): string {
    const comparison = comparisonFor(table);
    const test = comparison ?? `u < 128 && ${this.value(table)}[u] !== 0`;
    const step = `if (p >= ${stop}) break; u = ${this.unit("p")}; if (!(${test})) break; p = p + 1 | 0;`;
    // V8 checks the subject and the call stack on each turn. Sets that make long runs tend to have few gaps.
    return `for (;;) { ${step.repeat(comparison === undefined ? 1 : UNROLLED)} }`;
  }

  private run(at: Instruction): string {
    const { min, max, next } = at;
    const giveBack: number = this.block(
      () => `p = a;
        ${next.op === Op.Reference ? this.skipToCopy(next) : ""}
        do if ((u = ${this.unit("--p")}) > 127) { p = reader.before(p + 1) | 0; u = ${Ahead.Wide}; }
        while (p > b && ${this.value(next.guard)}[u] === 0);
        fuel -= a - p >> 1;
        if (p > b) { ${this.push(giveBack, "p", "b")} } ${this.jumpFrom(giveBack, next)}`,
    );
    const wide = `if (u > 127) {
        p = reader.run(${this.value(at)}, a, ${max}) | 0; b = reader.shortestEnd < 0 ? p + 1 : reader.shortestEnd | 0; v |= ${next.guard[Ahead.Wide]};
      }`;
    const canGiveBack = min < max && !(at.keepsAscii && (at.set.isAscii || !next.guard[Ahead.Wide]));
    return `a = p; b = p + ${min}; u = 0; v = ${max} < end - p ? p + ${max} : end;
      ${this.pass(at.members, "v")}
      v = ${at.keepsAscii ? 0 : 1}; ${at.set.isAscii ? "" : wide}
      fuel -= p - a >> 2;
      if (p < b) break;
      ${at.role === Role.Leading ? `if (p - a < ${max} && p > nextStart) nextStart = p;` : ""}
      ${canGiveBack ? `if (v === 1 && p > b) { ${this.push(giveBack, "p", "b")} } ${this.jump(next)}` : this.follow(next)}`;
  }

  /** Gives back, without trying it, each ASCII character but the last that cannot start a copy of the group. */
  private skipToCopy({ groups, foldCase }: Instruction): string {
    if (groups.length > 1 || foldCase !== undefined) return "";
    const [open, close] = [0, 1].map((context) => `registers[${2 * groups[0] + context}]`);
    return `if (${open} >= 0 && ${open} < ${close}) {
        for (v = ${this.unit(open)}; p > b + 1 && (u = ${this.unit("p - 1")}) < 128 && u !== v; ) p--;
        fuel -= a - p; a = p;
      }`;
  }

  private lazyRun(at: Instruction): string {
    const { min, max, next } = at;
    const passed = at.members.map((isMember, unit) => isMember & ~next.guard[unit]);
    const takeMore: number = this.block(
      () => `p = a; v = b;
        taking: { for (;;) {
          v--; ${this.step(at, "break")}
          const from = p, stop = v < end - p ? p + v : end;
          ${this.pass(passed, "stop")} v -= p - from;
          ${this.ahead()}
          if (v === 0 || p >= end || ${this.value(next.guard)}[u] !== 0) break taking;
        } fuel -= b - v >> 1; break; }
        fuel -= b - v >> 1;
        if (p < end && v > 0) { ${this.push(takeMore, "p", "v")} } ${this.jumpFrom(takeMore, next)}`,
    );
    const least = `p = reader.run(${this.value(at)}, p, ${min}) | 0; fuel -= ${min}; if (reader.shortestEnd < 0) break;`;
    return `${min > 0 ? least : ""} ${this.push(takeMore, "p", `${max - min}`)} ${this.jump(next)}`;
  }

  private reference({ groups, foldCase }: Instruction): string {
    const group =
      groups.length === 1
        ? `registers[${2 * groups[0] + 1}] < 0 ? -1 : ${groups[0]}`
        : `machine.firstMatched(${this.value(groups)})`;
    // Most copies fail at their first unit.
    const glance = `if (a < b && (p >= end || (u = ${this.unit("a")}) !== ${this.unit("p")})) break;
      if (b - a === 1 && u < 128) u = p + 1; else`;
    return `if ((v = ${group}) >= 0) {
        a = registers[2 * v]; b = Math.max(a, registers[2 * v + 1]); ${foldCase ? "" : glance}
        u = matchRepeatedText(text, a, b, p, ${foldCase && this.value(foldCase)}) | 0;
        fuel -= (u < 0 ? ~u : u - p) >> 1;
        if (u < 0) break;
        p = u;
      } ${this.matchesUnset ? "" : "else break;"}`;
  }
}
