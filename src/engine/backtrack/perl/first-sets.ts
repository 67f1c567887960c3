// First sets, as in an LL(1) parser: for each instruction, what the next character can be on a path that succeeds from
// there. The backtracker uses them to skip starts, and to avoid pushing choices that cannot succeed.

import { ASCII_END, CharSet } from "../../../charset/char-set.js";
import { remember } from "../../../charset/once.js";
import { type Assertion, Context } from "../../../syntax/assertion.js";
import type { Pattern } from "../../../syntax/ast.js";
import { anchor } from "../../../syntax/perl/anchors.js";
import { Ahead, type Instruction, Op, REFUTED, Role } from "./instruction.js";

// A first set is worked out as a number with one bit for each index of its table.
const ASCII = (1n << BigInt(ASCII_END)) - 1n;
const WIDE = 1n << BigInt(Ahead.Wide);
const END = 1n << BigInt(Ahead.End);
const CHARACTERS = ASCII | WIDE;
const ANYTHING = CHARACTERS | END;
const LINE_FEED = CharSet.of(0x0a);
const CARRIAGE_RETURN = CharSet.of(0x0d);

function bitsOf(set: CharSet): bigint {
  const ascii = set.ascii.reduceRight((bits, word) => (bits << 32n) | BigInt(word >>> 0), 0n);
  return set.isAscii ? ascii : ascii | WIDE;
}

function tableOf(bits: bigint): Uint8Array {
  const table = new Uint8Array(Ahead.Count);
  for (let base = 0; base < Ahead.Count; base += 32) {
    const word = Number(BigInt.asIntN(32, bits >> BigInt(base)));
    for (let bit = 0; bit < 32 && word !== 0; bit++) if (word & (1 << bit)) table[base + bit] = 1;
  }
  return table;
}

/** The characters that can follow a position where `assertion` holds. */
function followersOf({ table }: Assertion, { word, separators }: Pattern): bigint {
  const contexts = table.reduce((all, row) => all | row);
  let bits = 0n;
  let others = ASCII;
  for (const [context, set] of [
    [Context.LineFeed, LINE_FEED],
    [Context.CarriageReturn, CARRIAGE_RETURN],
    [Context.Word, word],
    [Context.Separator, separators],
  ] as const) {
    if (contexts & (1 << context)) bits |= bitsOf(set);
    others &= ~bitsOf(set);
  }
  return contexts & (1 << Context.Other) ? bits | others | WIDE : bits;
}

/**
 * Gives each instruction its first set. `order` has each after those that follow it, but for loops.
 * With `visitsFailingPaths` they are as wide as Boost's start maps, which look through every repetition and into no look-around.
 */
export function setFirstSets(
  order: readonly Instruction[],
  pattern: Pattern,
  visitsFailingPaths: boolean,
  cuts: boolean,
): void {
  const firstSets: bigint[] = new Array(order.length).fill(0n);
  const known = new Map<CharSet | Assertion, bigint>();
  const members = (set: CharSet): bigint => remember(known, set, () => bitsOf(set));
  const compute = ({ id, op, next, alt, forced, set, min, role, assertion, place }: Instruction): bigint => {
    const after = firstSets[next.id];
    switch (op) {
      case Op.Char:
        return members(set);
      case Op.Run:
      case Op.LazyRun:
        return min === 0 || visitsFailingPaths ? members(set) | after : members(set);
      case Op.Split:
      case Op.Branch:
      case Op.CheckLoop:
      case Op.IfMatched:
      case Op.IfCalled:
        return after | firstSets[alt.id];
      case Op.Assert: {
        const test = assertion as Assertion;
        if (visitsFailingPaths && test === anchor("textEnd").value) return END;
        return after & (END | remember(known, test, () => followersOf(test, pattern)));
      }
      case Op.Enter:
        if (role === Role.Atomic) return after;
        // A verb inside a look-around acts even if what follows cannot match.
        return visitsFailingPaths || cuts ? ANYTHING : (after & firstSets[forced.id]) | firstSets[alt.id];
      case Op.Place:
        if (place !== "final-line-ends") return after;
        return bitsOf(CharSet.union([LINE_FEED, CARRIAGE_RETURN, pattern.separators])) | END;
      case Op.Commit:
      case Op.Prune:
      case Op.Skip:
        return after | CHARACTERS;
      case Op.Fail:
        return id === REFUTED ? 0n : after;
      // A scope keeps the first way through it, whatever comes next.
      case Op.Leave:
      case Op.Rewind:
      case Op.Restore:
      case Op.Verb:
      case Op.Back:
      case Op.Reference:
      case Op.Call:
      case Op.Return:
      case Op.Match:
        return ANYTHING;
      default:
        return after;
    }
  };
  for (let changed = true; changed; ) {
    changed = false;
    for (const instruction of order) {
      const firstSet = compute(instruction);
      changed ||= firstSet !== firstSets[instruction.id];
      firstSets[instruction.id] = firstSet;
    }
  }
  const tables = new Tables();
  for (const instruction of order) {
    instruction.firstSet = tables.of(firstSets[instruction.id]);
    if (instruction.op > Op.LazyRun) continue;
    const bits = members(instruction.set);
    instruction.members = tables.of(bits);
    if (instruction.op === Op.Run) instruction.keepsAscii = (bits & firstSets[instruction.next.id] & ASCII) === 0n;
  }
}

/** One table for each distinct first set. */
class Tables {
  // V8 hashes only the low 64 bits of a big integer, so the rest makes a key of its own.
  private readonly byHighBits = new Map<bigint, Map<bigint, Uint8Array>>();

  of(bits: bigint): Uint8Array {
    const tables = remember(this.byHighBits, bits >> 64n, () => new Map<bigint, Uint8Array>());
    return remember(tables, bits, () => tableOf(bits));
  }
}
