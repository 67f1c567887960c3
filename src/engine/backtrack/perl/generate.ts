// The backtracker's program as a generated JavaScript function. It does what the interpreter does, step for step, so both
// spend the same budget. It is two or three times as fast, since each instruction's operands are constants in the code.

import { ASCII_END } from "../../../charset/char-set.js";
import type { Units } from "../../../charset/encoding.js";
import { remember } from "../../../charset/once.js";
import { type Code, constant, ENDS_EARLY, evaluate, js, NO_CODE } from "../../../codegen/javascript.js";
import { Outcome } from "../../outcome.js";
import { matchRepeatedText } from "../repeated-text.js";
import { Ahead, afterCheck, type Instruction, Op, REFUTED, Role, UNBOUNDED } from "./instruction.js";
import { Anchoring, type MachineState } from "./machine-state.js";

/** Stands in for `Machine.run`. */
export type GeneratedRun = (units: Units, first: number, last: number) => Outcome;

/** V8 does not optimise larger functions. It also keeps a block's pushes within the room that one slice makes. */
const MAX_INSTRUCTIONS = 160;
const UNROLLED = 4;
/** For a set with more gaps than this, a look-up beats comparisons. */
const MAX_GAPS = 3;

/**
 * A function for strings or for arrays, so that V8 sees one type in it. `undefined` if the program has an instruction
 * that only the interpreter knows, or if the host refuses generated code.
 */
export function generateRun(machine: MachineState, isString: boolean): GeneratedRun | undefined {
  const { instructions } = machine.program;
  if (instructions.length > MAX_INSTRUCTIONS || instructions.some(({ op }) => op > Op.Match)) return undefined;
  // Asking for its buffer moves a small array out of the heap, to a fixed address.
  void machine.registers.buffer;
  return evaluate(new Generator(machine, isString).write());
}

/**
 * The function is one `switch` over labels. An entry of the stack is a label and two operands, `a` and `b`.
 * `break` fails, which pops an entry and goes to its label. Entries that undo a register are as in the interpreter.
 */
class Generator {
  private readonly blocks: (() => Code)[] = [];
  private readonly labels = new Map<Instruction, number>();
  /** How many instructions lead to each one. */
  private readonly uses = new Map<Instruction, number>();
  /** True while no choice has been pushed. Registers then need no undo entries: `resets` clears them after an attempt. */
  private isStackEmpty: boolean;
  private readonly resets: Code[] = [];

  constructor(
    private readonly machine: MachineState,
    private readonly isString: boolean,
  ) {
    const { instructions, entry } = machine.program;
    const targets = instructions.flatMap(({ next, alt, forced }) => [...new Set([next, alt, forced])]);
    for (const target of [entry, ...targets]) this.uses.set(target, (this.uses.get(target) ?? 0) + 1);
    this.isStackEmpty = this.uses.get(entry) === 1;
  }

  write(): Code {
    const { entry } = this.machine.program;
    const firstSet = constant(entry.firstSet);
    const assertionFilter = this.assertionFilter(entry);
    const start = this.label(entry);
    const cases: Code[] = [];
    for (let label = 0; label < this.blocks.length; label++) {
      cases.push(js`case ${label}: ${this.blocks[label]()}\n`);
      this.isStackEmpty = false;
    }
    return js`const machine = ${constant(this.machine)};
      const { search, registers, needsCleanup } = machine, { reader } = search, contexts = reader.asciiContexts;
      return function generated(units, first, until) {
        const { input: text } = reader, end = text.end | 0, last = until | 0;
        const isWhole = ${this.isString ? js`!(${ENDS_EARLY})` : js`false`};
        let stack = machine.stack, fuel = machine.fuel | 0;
        for (let start = first | 0; ; ) {
          ${this.skipToAnchor()}
          for (let before, unit = start > 0 && start <= end ? ${this.unit(js`start - 1`)} : 128; start <= last; start++) {
            before = unit; unit = start < end ? ${this.unit(js`start`)} : 128;
            if (unit > 127) { if (machine.canStart(start)) break; } else if (${firstSet}[unit] !== 0) { ${assertionFilter} break; }
          }
          search.start = start;
          if (start > last) { machine.fuel = fuel; return ${Outcome.NoMatch}; }
          registers[0] = start;
          let p = start, top = 0, scope = 0, nextStart = start + 1, label = ${start}, a = 0, b = 0, u = 0, v = 0;
          for (;;) {
            if (fuel < 0) {
              const verdict = machine.refuel(fuel, top, p);
              if (verdict !== undefined) return verdict;
              stack = machine.stack; fuel = machine.fuel | 0;
            }
            switch (label) { ${cases} default: registers[~label] = a; registers[~label + 1] = b; }
            if (top === 0) break;
            top -= 3; label = stack[top]; a = stack[top + 1]; b = stack[top + 2];
          }
          ${this.resets}
          if (needsCleanup) {
            const verdict = machine.endAttempt(false);
            if (verdict !== undefined) { machine.fuel = fuel; return verdict; }
          }
          start = nextStart;
        }
      };`;
  }

  /** As `MachineState.skipToAnchor`. */
  private skipToAnchor(): Code {
    if (this.machine.anchoring === Anchoring.Anywhere) return NO_CODE;
    if (this.machine.anchoring === Anchoring.TextStart) return js`if (start > 0) start = end + 1;`;
    const step = js`if (start > last || ${this.unit(js`start - 1`)} - 0x20 >>> 0 >= 0x60) break; start = start + 1 | 0;`;
    return js`if (start > 0) for (;;) { ${Array(UNROLLED).fill(step)} }`;
  }

  /** Skips a start at which an opening assertion fails, without the cost of an attempt. */
  private assertionFilter(entry: Instruction): Code {
    let steps = 1;
    let at = entry;
    for (; at.op === Op.Open; at = at.next) steps++;
    if (at.op !== Op.Assert || this.machine.anchoring !== Anchoring.Anywhere) return NO_CODE;
    return js`if (before < 128 && ${this.refutes(at, js`before`, js`unit`)}) { fuel -= ${steps}; continue; }`;
  }

  /** Whether an assertion fails between two ASCII characters. */
  private refutes({ assertion }: Instruction, before: Code, after: Code): Code {
    return js`(${constant(Int32Array.from(assertion?.table ?? []))}[contexts[${before}]] >> contexts[${after}] & 1) === 0`;
  }

  private unit(position: Code): Code {
    return this.isString ? js`String.prototype.charCodeAt.call(units, ${position})` : js`units[${position}]`;
  }

  /** Sets `u` to what lies ahead, as an index into a first set. */
  private ahead(): Code {
    return js`if (p >= end) u = ${Ahead.End}; else if ((u = ${this.unit(js`p`)}) > 127) u = ${Ahead.Wide};`;
  }

  /** The label of a block that is written later. */
  private block(write: () => Code): number {
    return this.blocks.push(write) - 1;
  }

  private label(at: Instruction): number {
    return remember(this.labels, at, () => this.block(() => this.code(at)));
  }

  private jump(at: Instruction): Code {
    return js`label = ${this.label(at)}; continue;`;
  }

  /** Ends a block with a jump, or falls through if that comes to the same. */
  private jumpFrom(block: number, at: Instruction): Code {
    return this.label(at) === block + 1 ? NO_CODE : this.jump(at);
  }

  /** Goes on with `at`, in line if nothing else leads there. */
  private follow(at: Instruction): Code {
    return this.uses.get(at) === 1 || at.op === Op.Fail ? this.code(at) : this.jump(at);
  }

  private push(label: number, a: Code, b: Code): Code {
    this.isStackEmpty = false;
    return js`stack[top] = ${label}; stack[top + 1] = ${a}; stack[top + 2] = ${b}; top += 3;`;
  }

  private pushUndo(pair: number): Code {
    if (this.isStackEmpty) {
      this.resets.push(js`registers[${pair}] = registers[${pair + 1}] = -1;`);
      return NO_CODE;
    }
    return js`stack[top] = ${~pair}; stack[top + 1] = registers[${pair}]; stack[top + 2] = registers[${pair + 1}]; top += 3;`;
  }

  private code(at: Instruction): Code {
    return js`fuel = fuel - 1 | 0; ${this.operation(at)}`;
  }

  private operation(at: Instruction): Code {
    const { next, alt, register } = at;
    switch (at.op) {
      case Op.Char:
        return js`${this.step(at, js`break`)} ${this.follow(next)}`;
      case Op.Run:
        return this.run(at);
      case Op.LazyRun:
        return this.lazyRun(at);
      case Op.Split: {
        const other: number = this.block(() => js`p = a; ${this.jumpFrom(other, alt)}`);
        const hasAlt = js`${constant(alt.firstSet)}[u] !== 0`;
        return js`${this.ahead()}
          if (${constant(next.firstSet)}[u] === 0) { if (${hasAlt}) { ${this.jump(alt)} } break; }
          if (${hasAlt}) { ${this.push(other, js`p`, js`0`)} } ${this.follow(next)}`;
      }
      case Op.Assert: {
        const isAscii = js`p > 0 && p < end && ((u = ${this.unit(js`p - 1`)}) | (v = ${this.unit(js`p`)})) >>> 7 === 0`;
        return js`if (${isAscii} ? ${this.refutes(at, js`u`, js`v`)} : !reader.holds(${constant(at.assertion as object)}, p)) break;
          ${this.follow(next)}`;
      }
      case Op.Open:
        return js`${this.pushUndo(register)} registers[${register}] = p; ${this.follow(next)}`;
      case Op.Close:
        return js`registers[${register}] = p; ${this.follow(next)}`;
      case Op.Capture:
        return js`${this.pushUndo(register)} registers[${register}] = registers[${at.source}];
          registers[${register + 1}] = p; ${this.follow(next)}`;
      case Op.StartLoop:
        return js`${this.pushUndo(register)} registers[${register}] = 0; registers[${register + 1}] = -1; ${this.follow(next)}`;
      case Op.CheckLoop: {
        const check = constant(at);
        return js`{ const to = ${constant(afterCheck)}(${check}, registers, p);
          if (to === ${check}.alt) { ${this.jump(alt)} } if (to === ${check}.forced) { ${this.jump(at.forced)} } }
          ${this.follow(next)}`;
      }
      case Op.Iterate:
        return js`${this.pushUndo(register)} if (registers[${register}] < ${at.max}) registers[${register}]++;
          registers[${register + 1}] = p; ${this.follow(next)}`;
      case Op.Enter: {
        const failed = this.block(
          () => js`scope = b; ${alt.id === REFUTED ? js`break;` : js`p = a; ${this.jump(alt)}`}`,
        );
        return js`${this.push(failed, js`p`, js`scope`)} scope = top; ${this.follow(next)}`;
      }
      case Op.Leave:
      case Op.Rewind:
        return js`u = scope; scope = stack[u - 1]; ${at.op === Op.Rewind ? js`p = stack[u - 2];` : NO_CODE}
          ${at.keepsUndo ? js`fuel -= top - u >> 3; top = machine.keepUndoEntries(u, top) | 0;` : js`top = u - 3;`}
          ${this.follow(next)}`;
      case Op.Restore:
        return js`p = registers[${register}]; ${this.follow(next)}`;
      case Op.Back:
        return js`fuel -= ${at.min >> 1}; if ((u = reader.back(${constant(at)}, p) | 0) < 0) break; p = u; ${this.follow(next)}`;
      case Op.Reference:
        return js`${this.reference(at)} ${this.follow(next)}`;
      case Op.IfMatched:
        return js`if (machine.firstMatched(${constant(at.groups)}) < 0) { ${this.jump(alt)} } ${this.follow(next)}`;
      case Op.Place:
        return js`if (!machine.isAt(${constant(at)}, p)) break; ${this.follow(next)}`;
      case Op.Match:
        return js`if (!machine.accept(p)) break; machine.fuel = fuel; return ${Outcome.Match};`;
      default:
        return js`break;`;
    }
  }

  /** Moves over one character of the set, or does `otherwise`. */
  private step(at: Instruction, otherwise: Code): Code {
    const { single, isAscii } = at.set;
    if (single >= 0 && isAscii) return js`if (p >= end || ${this.unit(js`p`)} !== ${single}) ${otherwise}; p++;`;
    const wide = isAscii ? otherwise : js`if ((u = reader.step(${constant(at)}, p) | 0) < 0) ${otherwise}; else p = u`;
    return js`if (p >= end) ${otherwise};
      if ((u = ${this.unit(js`p`)}) > 127) { ${wide}; } else if (${constant(at.members)}[u] === 0) ${otherwise}; else p++;`;
  }

  /** Moves over the ASCII members of `table`, up to `stop`. `u` is then the unit that it read last. */
  private pass(table: Uint8Array, stop: Code): Code {
    const comparison = comparisonFor(table);
    const test = comparison ?? js`u < 128 && ${constant(table)}[u] !== 0`;
    const step = js`if (p >= ${stop}) break; u = ${this.unit(js`p`)}; if (!(${test})) break; p = p + 1 | 0;`;
    // V8 checks the subject and the call stack on each turn. Sets that make long runs tend to have few gaps.
    return js`for (;;) { ${Array(comparison === undefined ? 1 : UNROLLED).fill(step)} }`;
  }

  private run(at: Instruction): Code {
    const { min, max, next } = at;
    const giveBack: number = this.block(
      () => js`p = a;
        ${next.op === Op.Reference ? this.skipToCopy(next) : NO_CODE}
        do if ((u = ${this.unit(js`--p`)}) > 127) { p = reader.before(p + 1) | 0; u = ${Ahead.Wide}; }
        while (p > b && ${constant(next.firstSet)}[u] === 0);
        fuel -= a - p >> 1;
        if (p > b) { ${this.push(giveBack, js`p`, js`b`)} } ${this.jumpFrom(giveBack, next)}`,
    );
    const wide = js`if (u > 127) {
        p = reader.run(${constant(at)}, a, ${max}) | 0; b = reader.shortestEnd < 0 ? p + 1 : reader.shortestEnd | 0; v |= ${next.firstSet[Ahead.Wide]};
      }`;
    const canGiveBack = min < max && !(at.keepsAscii && (at.set.isAscii || !next.firstSet[Ahead.Wide]));
    const read = js`b = p + ${min}; u = 0; v = ${max} < end - p ? p + ${max} : end;
      ${this.pass(at.members, js`v`)}
      v = ${at.keepsAscii ? 0 : 1}; ${at.set.isAscii ? NO_CODE : wide}`;
    const skip = this.skipRun(at);
    return js`a = p; ${skip === undefined ? read : js`if (isWhole) { ${skip} } else { ${read} }`}
      fuel -= p - a >> 2;
      if (p < b) break;
      ${at.role === Role.Leading ? js`if (p - a < ${max} && p > nextStart) nextStart = p;` : NO_CODE}
      ${canGiveBack ? js`if (v === 1 && p > b) { ${this.push(giveBack, js`p`, js`b`)} } ${this.jump(next)}` : this.follow(next)}`;
  }

  /** For `.*`, `[^"]+` and the like in a string: finds the end of the run without reading it. */
  private skipRun(at: Instruction): Code | undefined {
    const { min, max, set, members, keepsAscii, next } = at;
    // Otherwise it would have to know whether the run holds a character above ASCII.
    const isUniform = set.hasAllAboveAscii && !(keepsAscii && next.firstSet[Ahead.Wide]);
    const gaps = rangesOf(members, 0);
    if (!this.isString || !isUniform || max !== UNBOUNDED || gaps.length > 1 || gaps[0]?.[1] > 1) return undefined;
    const stop =
      gaps.length === 0 ? js`end` : js`String.prototype.indexOf.call(units, String.fromCharCode(${gaps[0][0]}), a)`;
    const shortest = js`reader.run(${constant(at)}, a, ${min}); b = reader.shortestEnd < 0 ? p + 1 : reader.shortestEnd | 0;`;
    return js`p = ${stop}; if (p < 0) p = end; b = a; ${min > 0 ? shortest : NO_CODE} v = ${keepsAscii ? 0 : 1};`;
  }

  /** Gives back, without trying it, each ASCII character but the last that cannot start a copy of the group. */
  private skipToCopy({ groups, foldCase }: Instruction): Code {
    if (groups.length > 1 || foldCase !== undefined) return NO_CODE;
    const [open, close] = [0, 1].map((end) => js`registers[${2 * groups[0] + end}]`);
    return js`if (${open} >= 0 && ${open} < ${close}) {
        for (v = ${this.unit(open)}; p > b + 1 && (u = ${this.unit(js`p - 1`)}) < 128 && u !== v; ) p--;
        fuel -= a - p; a = p;
      }`;
  }

  private lazyRun(at: Instruction): Code {
    const { min, max, next } = at;
    const passed = at.members.map((isMember, unit) => isMember & ~next.firstSet[unit]);
    const takeMore: number = this.block(
      () => js`p = a; v = b;
        taking: { for (;;) {
          v--; ${this.step(at, js`break`)}
          const from = p, stop = v < end - p ? p + v : end;
          ${this.pass(passed, js`stop`)} v -= p - from;
          ${this.ahead()}
          if (v === 0 || p >= end || ${constant(next.firstSet)}[u] !== 0) break taking;
        } fuel -= b - v >> 1; break; }
        fuel -= b - v >> 1;
        if (p < end && v > 0) { ${this.push(takeMore, js`p`, js`v`)} } ${this.jumpFrom(takeMore, next)}`,
    );
    const least = js`p = reader.run(${constant(at)}, p, ${min}) | 0; fuel -= ${min}; if (reader.shortestEnd < 0) break;`;
    return js`${min > 0 ? least : NO_CODE} ${this.push(takeMore, js`p`, js`${max - min}`)} ${this.jump(next)}`;
  }

  private reference({ groups, foldCase }: Instruction): Code {
    const group =
      groups.length === 1
        ? js`registers[${2 * groups[0] + 1}] < 0 ? -1 : ${groups[0]}`
        : js`machine.firstMatched(${constant(groups)})`;
    // Most copies fail at their first unit.
    const firstUnit = js`if (a < b && (p >= end || (u = ${this.unit(js`a`)}) !== ${this.unit(js`p`)})) break;
      if (b - a === 1 && u < 128) u = p + 1; else`;
    return js`if ((v = ${group}) >= 0) {
        a = registers[2 * v]; b = Math.max(a, registers[2 * v + 1]); ${foldCase ? NO_CODE : firstUnit}
        u = ${constant(matchRepeatedText)}(text, a, b, p, ${constant(foldCase)}) | 0;
        fuel -= (u < 0 ? ~u : u - p) >> 1;
        if (u < 0) break;
        p = u;
      } ${this.machine.matchesUnset ? NO_CODE : js`else break;`}`;
  }
}

function rangesOf(table: Uint8Array, value: number): [first: number, length: number][] {
  const ranges: [number, number][] = [];
  for (let unit = 0; unit < ASCII_END; unit++) {
    if (table[unit] !== value) continue;
    if (table[unit - 1] === value) ranges[ranges.length - 1][1]++;
    else ranges.push([unit, 1]);
  }
  return ranges;
}

/** Tells by comparisons whether `u` is an ASCII member of `table`, or is `undefined` if that would be slow. */
function comparisonFor(table: Uint8Array): Code | undefined {
  const members = rangesOf(table, 1);
  if (members.length === 1) return js`u - ${members[0][0]} >>> 0 < ${members[0][1]}`;
  const gaps = rangesOf(table, 0);
  if (gaps.length > MAX_GAPS) return undefined;
  const tests = gaps.map(([first, length]) =>
    length === 1 ? js`&& u !== ${first}` : js`&& u - ${first} >>> 0 >= ${length}`,
  );
  return js`u < ${ASCII_END} ${tests}`;
}
