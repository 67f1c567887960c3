// A backtracking interpreter, for what automata cannot do in Perl's syntaxes: back-references, recursion, atomic groups
// and verbs. It follows one path at a time, in the pattern's order of preference, and keeps the other choices on an
// explicit stack. Time can be exponential, so it runs under a budget. See Cox, "Regular Expression Matching: the Virtual
// Machine Approach".

import { ASCII_END } from "../../../charset/char-set.js";
import { unitAt } from "../../../input/input.js";
import type { Assertion } from "../../../syntax/assertion.js";
import { Outcome } from "../../outcome.js";
import { matchRepeatedText } from "../repeated-text.js";
import { NO_FRAME } from "./calls.js";
import { Purpose } from "./compiler.js";
import { Ahead, afterCheck, type Instruction, Op, REFUTED, Role } from "./instruction.js";
import { Anchoring, Cut, ENTRY, MachineState } from "./machine-state.js";

/** What looking a state up in the memo costs, in steps, besides the length of its key. */
const MEMO_COST = 4;
/** What checking a script run costs, for each unit. */
const SPAN_COST = 32;

/**
 * Every choice and every change to a register leaves an entry of three words on one stack: the id of an instruction
 * and two operands, or the complement of a register and the old values of its pair.
 * The loop is one function so that its variables stay in the processor's registers.
 */
export class Machine extends MachineState {
  /** Tries each start from `first` to `last`. */
  run(first: number, last: number): Outcome {
    const { search, registers, calls, instructions, entry } = this;
    const { reader } = search;
    const { units, end } = reader.input;
    let { stack, fuel } = this;
    let start = first;
    attempts: for (;;) {
      if (this.anchoring !== Anchoring.Anywhere) start = this.skipToAnchor(start, last);
      for (const { firstSet } = entry; start <= last; start++) {
        const unit = start < end ? unitAt(units, start) : ASCII_END;
        if (unit < ASCII_END ? firstSet[unit] !== 0 : this.canStart(start)) break;
      }
      search.start = start;
      if (start > last) {
        this.fuel = fuel;
        return Outcome.NoMatch;
      }
      registers[0] = start;
      let at: Instruction = entry;
      let position = start;
      let top = 0;
      /** The top of the stack when the innermost scope was entered. */
      let scope = 0;
      let frame = NO_FRAME;
      let nextStart = start + 1;
      let touchedEnd = false;
      execution: for (;;) {
        if (fuel < 0) {
          const verdict = this.refuel(fuel, top, position);
          if (verdict !== undefined) return verdict;
          ({ stack, fuel } = this);
        }
        fuel--;
        // A case that succeeds continues, and one that fails breaks.
        switch (at.op) {
          case Op.Char: {
            if (position >= end) break;
            const unit = unitAt(units, position);
            if (unit < ASCII_END) {
              if (at.members[unit] === 0) break;
              position++;
            } else {
              const next = reader.step(at, position);
              if (next < 0) break;
              position = next;
            }
            at = at.next;
            continue;
          }
          case Op.Run: {
            const { members, max } = at;
            const begin = position;
            const stop = max < end - begin ? begin + max : end;
            let shortest = begin + at.min;
            let unit = 0;
            for (; position < stop; position++) {
              unit = unitAt(units, position);
              if (unit >= ASCII_END || members[unit] === 0) break;
            }
            let givesBack = !at.keepsAscii;
            if (unit >= ASCII_END && members[Ahead.Wide] !== 0) {
              position = reader.run(at, begin, max);
              shortest = reader.shortestEnd < 0 ? position + 1 : reader.shortestEnd;
              givesBack ||= at.next.firstSet[Ahead.Wide] !== 0;
            }
            fuel -= (position - begin) >> 2;
            if (position < shortest) break;
            if (at.role === Role.Leading && position - begin < max && position > nextStart) nextStart = position;
            if (givesBack && position > shortest) top = push(stack, top, at.id, position, shortest);
            at = at.next;
            continue;
          }
          case Op.LazyRun:
            position = reader.run(at, position, at.min);
            fuel -= at.min;
            if (reader.shortestEnd < 0) break;
            top = push(stack, top, at.id, position, at.max - at.min);
            at = at.next;
            continue;
          case Op.Split: {
            const ahead = reader.ahead(position);
            const hasAlt = at.alt.firstSet[ahead] !== 0;
            if (at.next.firstSet[ahead] !== 0) {
              if (hasAlt) top = push(stack, top, at.id, position, 0);
              at = at.next;
              continue;
            }
            if (!hasAlt) break;
            at = at.alt;
            continue;
          }
          case Op.Assert:
            if (!reader.holds(at.assertion as Assertion, position)) break;
            at = at.next;
            continue;
          case Op.Open:
          case Op.Save:
            top = pushUndo(stack, top, registers, at.register & ~1);
            registers[at.register] = position;
            at = at.next;
            continue;
          case Op.Close:
            registers[at.register] = position;
            at = at.next;
            continue;
          case Op.Capture:
            top = pushUndo(stack, top, registers, at.register);
            registers[at.register] = registers[at.source];
            registers[at.register + 1] = position;
            at = at.next;
            continue;
          case Op.StartLoop:
            top = pushUndo(stack, top, registers, at.register);
            registers[at.register] = 0;
            registers[at.register + 1] = -1;
            at = at.next;
            continue;
          case Op.CheckLoop:
            at = afterCheck(at, registers, position);
            continue;
          case Op.Iterate:
            top = pushUndo(stack, top, registers, at.register);
            if (registers[at.register] < at.max) registers[at.register]++;
            registers[at.register + 1] = position;
            at = at.next;
            continue;
          case Op.Enter:
            top = push(stack, top, at.id, position, scope);
            scope = top;
            at = at.next;
            continue;
          case Op.Leave:
          case Op.Rewind: {
            const verb = this.cuts && at.role === Role.LookAround ? this.pruningVerbIn(scope, top) : -1;
            const bottom = scope;
            scope = stack[bottom - 1];
            if (at.op === Op.Rewind) position = stack[bottom - 2];
            if (at.keepsUndo) fuel -= (top - bottom) >> 3;
            top = at.keepsUndo ? this.keepUndoEntries(bottom, top) : bottom - ENTRY;
            if (verb >= 0) top = push(stack, top, verb, 0, 0);
            at = at.next;
            continue;
          }
          case Op.Restore:
            position = registers[at.register];
            at = at.next;
            continue;
          case Op.Back: {
            const before = reader.back(at, position);
            fuel -= at.min >> 1;
            if (before < 0) break;
            position = before;
            at = at.next;
            continue;
          }
          case Op.Reference: {
            const group = this.firstMatched(at.groups);
            if (group >= 0) {
              const open = registers[2 * group];
              const close = Math.max(open, registers[2 * group + 1]);
              const next = matchRepeatedText(reader.input, open, close, position, at.foldCase);
              fuel -= (next < 0 ? ~next : next - position) >> 1;
              if (next < 0) {
                if (this.purpose & Purpose.Partial)
                  touchedEnd ||= reader.endsInCopy(open, close, position, at.foldCase);
                break;
              }
              position = next;
            } else if (!this.matchesUnset) {
              break;
            }
            at = at.next;
            continue;
          }
          case Op.IfMatched:
            at = this.firstMatched(at.groups) >= 0 ? at.next : at.alt;
            continue;
          case Op.IfCalled:
            at = at.groups.includes(calls.groupOf(frame)) ? at.next : at.alt;
            continue;
          case Op.Call:
            if (calls.isLeftRecursive(frame, at.groups[0], position)) {
              if (this.copiesBoost) break;
              // It would never end, and to fail just this path could lose a match without a word.
              this.fuel = fuel;
              return Outcome.Overflow;
            }
            fuel -= registers.length;
            frame = calls.push(frame, at, position, registers);
            top = push(stack, top, at.id, frame, 0);
            at = at.alt;
            continue;
          case Op.Return:
            if (calls.groupOf(frame) === at.groups[0]) {
              fuel -= registers.length;
              top = push(stack, top, at.id, calls.push(frame, at, position, registers), 0);
              const kept = registers[0];
              calls.load(frame, registers);
              // In PCRE2, `\K` outlasts the call that it is in.
              if (!this.copiesBoost) registers[0] = kept;
              at = calls.callOf(frame);
              frame = calls.callerOf(frame);
            }
            at = at.next;
            continue;
          case Op.Record:
            top = pushUndo(stack, top, registers, this.historyRegister);
            this.record(at.register);
            at = at.next;
            continue;
          case Op.Memo: {
            // Inside a call, what follows depends on the caller.
            const state = frame === NO_FRAME ? this.memo.entryFor(at, position, registers) : 0;
            if (state !== 0) {
              fuel -= MEMO_COST + this.memo.key.length;
              if (this.memo.hasFailed(state, position)) break;
              top = push(stack, top, at.id, position, state);
            }
            at = at.next;
            continue;
          }
          case Op.CheckSpan:
            fuel -= SPAN_COST * (position - registers[at.register]);
            if (!at.accepts?.(reader.codePoints(registers[at.register], position))) break;
            at = at.next;
            continue;
          case Op.Place:
            if (!this.isAt(at, position)) break;
            at = at.next;
            continue;
          case Op.Branch:
          case Op.Verb:
            top = push(stack, top, at.id, position, 0);
            at = at.next;
            continue;
          case Op.Commit:
          case Op.Prune:
          case Op.Skip:
          case Op.Then:
            if (at.op === Op.Commit) nextStart = end + 1;
            if (at.op === Op.Skip) nextStart = Math.max(position, start + 1);
            top = push(stack, top, at.id, 0, 0);
            at = at.next;
            continue;
          case Op.Fail:
            break;
          case Op.Match:
            if (!this.accept(position)) break;
            this.fuel = fuel;
            return Outcome.Match;
        }

        // More text would not save a path on which a negative look-around has matched, or one that was counted before.
        const counts = at.id !== REFUTED && at.op !== Op.Memo;
        if (position === end && counts) touchedEnd = true;
        let cut = Cut.None;
        let verb = -1;
        /** One of PCRE2's verbs has dropped the choices above this entry. */
        let reach = top;
        while (top > 0) {
          top -= ENTRY;
          const tag = stack[top];
          const one = stack[top + 1];
          const two = stack[top + 2];
          if (tag < 0) {
            registers[~tag] = one;
            registers[~tag + 1] = two;
            continue;
          }
          const choice = instructions[tag];
          if (top > reach && choice.op !== Op.Call && choice.op !== Op.Return) {
            if (choice.op === Op.Enter) scope = two;
            continue;
          }
          if (cut !== Cut.None && choice.op <= Op.Enter) {
            const isPassedOver = !this.stops(cut, choice);
            if (choice.op === Op.Enter) scope = two;
            if (!isPassedOver || (cut === Cut.Branch && choice.role === Role.Alternative)) cut = Cut.None;
            if (isPassedOver) continue;
            if (choice.role !== Role.LookAround) verb = -1;
          }
          switch (choice.op) {
            case Op.Split:
            case Op.Branch:
              position = one;
              at = choice.alt;
              break;
            case Op.Run: {
              const { firstSet } = choice.next;
              if (position === end) touchedEnd = true;
              position = reader.before(one);
              while (position > two && firstSet[reader.ahead(position)] === 0) position = reader.before(position);
              fuel -= (one - position) >> 1;
              if (position > two) top = push(stack, top, tag, position, two);
              at = choice.next;
              break;
            }
            case Op.LazyRun: {
              const { firstSet } = choice.next;
              let left = two;
              position = one;
              do position = reader.step(choice, position);
              while (--left > 0 && position >= 0 && position < end && firstSet[reader.ahead(position)] === 0);
              fuel -= (two - left) >> 1;
              if (position < 0) continue;
              if (position === end) touchedEnd = true;
              else if (left > 0) top = push(stack, top, tag, position, left);
              at = choice.next;
              break;
            }
            case Op.Enter:
              scope = two;
              if (choice.role !== Role.Atomic) position = one;
              if (choice.alt.id === REFUTED) continue;
              at = choice.alt;
              break;
            case Op.Memo:
              this.memo.setFailed(two, one);
              continue;
            case Op.Call:
            case Op.Return:
              frame = calls.pop(one, registers);
              continue;
            case Op.Verb: {
              if (choice.verb === "mark") continue;
              const from = choice.name === undefined ? top : this.markNamed(choice.name, top);
              fuel -= (top - from) >> 2;
              if (from < 0) continue;
              reach = this.reachOf(choice, from);
              if (reach < 0 && choice.verb === "commit") nextStart = end + 1;
              if (reach < 0 && choice.verb === "skip") nextStart = Math.max(stack[from + 1], nextStart);
              continue;
            }
            case Op.Then:
              if (cut === Cut.None) cut = Cut.Branch;
              continue;
            default:
              cut = Cut.Attempt;
              verb = tag;
              continue;
          }
          // A verb that has stopped at a look-around holds again beyond it.
          if (verb >= 0) top = push(stack, top, verb, 0, 0);
          if (position === end && counts) touchedEnd = true;
          continue execution;
        }
        if (this.needsCleanup) {
          const verdict = this.endAttempt(touchedEnd || (position === end && counts));
          this.fuel = fuel;
          if (verdict !== undefined) return verdict;
        }
        start = nextStart;
        continue attempts;
      }
    }
  }
}

function push(stack: Int32Array, top: number, tag: number, one: number, two: number): number {
  stack[top] = tag;
  stack[top + 1] = one;
  stack[top + 2] = two;
  return top + ENTRY;
}

function pushUndo(stack: Int32Array, top: number, registers: Int32Array, pair: number): number {
  return push(stack, top, ~pair, registers[pair], registers[pair + 1]);
}
