// Memoized backtracker for POSIX's back-references and minimal repetition. It tries both branches of every fork and keeps
// the better path. It remembers the best way on from a fork, by position and by the groups that a back-reference may still
// read. That is polynomial but not linear, so it runs under a budget. Without back-references it only has the first try,
// before two-pass/minimal-two-pass.ts.

import type { Alphabet } from "../../../compile/alphabet.js";
import { type Nfa, Op } from "../../../compile/nfa.js";
import { Build, buildNfa } from "../../../compile/nfa-builder.js";
import type { Input } from "../../../input/input.js";
import type { Node } from "../../../syntax/ast.js";
import { Interner } from "../../interner.js";
import { Outcome } from "../../outcome.js";
import { IntStack, key } from "../../scratch.js";
import { unsetGroups } from "../../tag-actions.js";
import type { Attempt, Backtracker, Propose } from "../backtracker.js";
import { matchRepeatedText } from "../repeated-text.js";
import { liveSlots, TRACKED_SLOTS, writtenSlots } from "./live-slots.js";
import { FAILED, Paths } from "./paths.js";

/** What to do with the path that comes back. It lies on the stack above its fields. */
const enum Frame {
  /** State, position: put that step before the path. */
  Step,
  /** Slot, value: undo a write that a back-reference could see. */
  Restore,
  /** Memo entry: remember the path. */
  Remember,
  /** Fork, position, open iterations: try the fork's other branch. */
  Other,
  /** Path: keep the better of the two. */
  Compare,
}

const EXHAUSTED = -2;
/** A look-up in the memo costs about this many simple steps, and the second figure for each number in its key. */
const MEMO_COST = 20;
const MEMO_COST_PER_FIELD = 4;
/** A fork with only one viable branch is remembered at one position in this many, so that no run is read over and over. */
const MEMO_SPACING = 32;
const LOOKAHEAD_STEPS = 12;
/** Between two starts a memo is dropped if it has grown past this many numbers: it has left the processor's cache. */
const MEMO_KEPT = 1 << 20;
const IDLE_BYTES = 1 << 18;

export class MemoSearch implements Backtracker {
  private readonly nfa: Nfa;
  private readonly live: Int32Array;
  private readonly referenced: number;
  private readonly captures = new Int32Array(TRACKED_SLOTS);
  private stack = new IntStack();
  private memo = new Interner();
  private paths: Paths;
  /**
   * Lists of the open iterations that have consumed nothing yet, innermost first: each is the state that began it and
   * the rest of the list. They live in `memo`, and 0 is the empty one.
   */
  private open = 0;
  private state = 0;
  private position = 0;

  constructor(
    root: Node,
    private readonly alphabet: Alphabet,
  ) {
    this.nfa = buildNfa(root, Build.Posix | Build.Backtracking);
    this.live = liveSlots(this.nfa);
    this.referenced = this.live.reduce((all, slots) => all | slots);
    this.paths = new Paths(this.nfa);
  }

  search(attempt: Attempt, from: number, propose: Propose): Outcome {
    this.forget();
    for (let start = propose(from); start >= 0; start = propose(attempt.input.after(start))) {
      const outcome = this.matchAt(attempt, start);
      if (outcome !== Outcome.NoMatch) return outcome;
      if (this.memo.size > MEMO_KEPT) this.forget();
    }
    return Outcome.NoMatch;
  }

  finish(): void {
    if (4 * (this.stack.items.length + this.memo.pool.length + this.paths.size) < IDLE_BYTES) return;
    this.stack = new IntStack();
    this.memo = new Interner();
    this.paths = new Paths(this.nfa);
  }

  private forget(): void {
    this.memo.clear();
    this.paths.size = 0;
  }

  private matchAt(attempt: Attempt, start: number): Outcome {
    unsetGroups(this.captures);
    this.stack.length = 0;
    this.state = 0;
    this.position = start;
    this.open = 0;
    for (;;) {
      const found = this.descend(attempt);
      if (found === EXHAUSTED) return Outcome.Exhausted;
      if (found !== FAILED && attempt.wanted === 0) return Outcome.Match;
      const path = this.unwind(found, attempt.input);
      if (path === undefined) continue;
      if (path === FAILED) return Outcome.NoMatch;
      unsetGroups(attempt.slots);
      attempt.slots[0] = start;
      this.paths.replay(path, attempt.slots);
      return Outcome.Match;
    }
  }

  /** Goes on from the current point until it fails, matches, or meets a fork whose answer is known. */
  private descend({ input, budget, full }: Attempt): number {
    const { nfa, stack, captures, alphabet } = this;
    let { state, position, open } = this;
    for (;;) {
      if (--budget.remaining < 0) return EXHAUSTED;
      const op = nfa.op(state);
      let next = nfa.next(state);
      switch (op) {
        case Op.Literal:
        case Op.Set:
          if (!nfa.consumes(state, input.classAfter(position, alphabet), alphabet)) return FAILED;
          position += input.width;
          open = 0;
          break;
        case Op.Accept:
          return full && position !== input.end ? FAILED : this.paths.prepend(state, position, FAILED);
        case Op.Assert:
          if (!this.passes(state, input, position)) return FAILED;
          break;
        case Op.Backref: {
          const { group, foldCase } = nfa.references[nfa.arg(state)];
          if (captures[2 * group + 1] < 0) return FAILED;
          const end = matchRepeatedText(input, captures[2 * group], captures[2 * group + 1], position, foldCase);
          budget.remaining -= (end < 0 ? ~end : end - position) * (foldCase === undefined ? 1 : 2);
          if (end < 0) return FAILED;
          if (end > position) open = 0;
          position = end;
          break;
        }
        case Op.Save:
        case Op.Clear:
        case Op.Open:
        case Op.Close:
          for (let bits = writtenSlots(nfa, state) & this.referenced; bits !== 0; bits &= bits - 1) {
            const slot = 31 - Math.clz32(bits & -bits);
            this.pushFrame(slot, captures[slot], Frame.Restore);
            captures[slot] = op === Op.Save ? position : -1;
          }
          this.pushFrame(state, position, Frame.Step);
          if (this.bytes > budget.maxBytes) return EXHAUSTED;
          break;
        case Op.MustConsume:
        case Op.MayBeLast:
          key.length = 0;
          key.push(state);
          key.push(open);
          open = this.memo.intern(key);
          budget.remaining -= MEMO_COST;
          break;
        case Op.IterationEnd: {
          const opener = this.memo.pool[open];
          if (open === 0 || nfa.arg(opener) !== state) break;
          if (nfa.op(opener) === Op.MustConsume) return FAILED;
          open = this.memo.pool[open + 1];
          next = nfa.arg(state);
          break;
        }
        case Op.Fork:
        case Op.MinimalFork:
        case Op.EagerFork: {
          budget.remaining -= 2;
          const charClass = input.classAfter(position, alphabet);
          const firstViable = this.isViable(next, input, position, charClass);
          const isChoice =
            firstViable && this.isViable(nfa.arg(state), input, position, charClass) && !this.isFinalLoop(state);
          if (isChoice || position % MEMO_SPACING === 0) {
            const entry = this.memoEntry(state, position, open);
            budget.remaining -= MEMO_COST + MEMO_COST_PER_FIELD * key.length;
            const known = this.memo.valueOf(entry);
            if (known !== 0) return known < 0 ? FAILED : known - 1;
            stack.push(entry);
            stack.push(Frame.Remember);
            if (this.bytes > budget.maxBytes) return EXHAUSTED;
          }
          if (isChoice) {
            stack.push(state);
            this.pushFrame(position, open, Frame.Other);
          } else if (!firstViable) next = nfa.arg(state);
          break;
        }
      }
      state = next;
    }
  }

  /** Carries a result back to the start, or returns `undefined` on stopping at a fork whose other branch is next. */
  private unwind(found: number, input: Input): number | undefined {
    const { stack, paths } = this;
    let path = found;
    while (stack.length > 0) {
      const frame: Frame = stack.pop();
      const top = stack.pop();
      if (frame === Frame.Remember) this.memo.setValue(top, path === FAILED ? FAILED : path + 1);
      else if (frame === Frame.Compare) path = paths.better(top, path);
      else if (frame === Frame.Restore) this.captures[stack.pop()] = top;
      else if (frame === Frame.Step) {
        const state = stack.pop();
        if (path !== FAILED) path = paths.prepend(state, top, path);
      } else {
        const position = stack.pop();
        const fork = stack.pop();
        if (path !== FAILED) {
          if (this.isUnbeatable(fork, path, input)) continue;
          stack.push(path);
          stack.push(Frame.Compare);
        }
        this.state = this.nfa.arg(fork);
        this.position = position;
        this.open = top;
        return undefined;
      }
    }
    return path;
  }

  /** Counts the paths that the stack may yet turn into. */
  private get bytes(): number {
    return 4 * (3 * this.stack.length + 2 * this.memo.size + 2 * this.paths.size);
  }

  private pushFrame(first: number, second: number, frame: Frame): void {
    this.stack.push(first);
    this.stack.push(second);
    this.stack.push(frame);
  }

  private memoEntry(state: number, position: number, open: number): number {
    key.length = 0;
    key.push(state);
    key.push(position);
    key.push(open);
    for (let bits = this.live[state]; bits !== 0; bits &= bits - 1)
      key.push(this.captures[31 - Math.clz32(bits & -bits)]);
    return this.memo.intern(key);
  }

  private passes(state: number, input: Input, position: number): boolean {
    const { contexts, classContexts } = this.alphabet;
    const before = classContexts[input.classBefore(position, this.alphabet)];
    return this.nfa.passes(state, before, input.contextAfter(position, contexts));
  }

  /** False if the states up to the next fork show that the character ahead cannot be read. */
  private isViable(from: number, input: Input, position: number, charClass: number): boolean {
    const { nfa } = this;
    let state = from;
    for (let steps = 0; steps < LOOKAHEAD_STEPS; steps++, state = nfa.next(state)) {
      const op = nfa.op(state);
      if (op <= Op.Set) return nfa.consumes(state, charClass, this.alphabet);
      if (op === Op.Assert && !this.passes(state, input, position)) return false;
      if (op !== Op.Assert && !isBookkeeping(op) && op !== Op.Open) break;
    }
    return true;
  }

  /** A loop over one character that ends the pattern: going on always beats leaving. */
  private isFinalLoop(fork: number): boolean {
    const { nfa } = this;
    const body = nfa.next(fork);
    if (nfa.op(fork) !== Op.Fork || nfa.op(body) > Op.Set || nfa.next(body) !== fork) return false;
    let state = nfa.arg(fork);
    for (let steps = 0; steps < LOOKAHEAD_STEPS && isBookkeeping(nfa.op(state)); steps++) state = nfa.next(state);
    return nfa.op(state) === Op.Accept;
  }

  /** Whether the fork's other branch cannot beat `path`: every bracket that it leaves open already ends last. */
  private isUnbeatable(fork: number, path: number, input: Input): boolean {
    const { nfa } = this;
    if (nfa.op(fork) !== Op.Fork) return nfa.op(fork) === Op.EagerFork;
    let closed = 0;
    for (let state = nfa.arg(fork); isBookkeeping(nfa.op(state)); state = nfa.next(state)) {
      if (nfa.op(state) === Op.Close) closed++;
    }
    const endsLast = this.paths.endAt(path, closed) === input.end;
    input.sawEnd ||= endsLast;
    return endsLast;
  }
}

function isBookkeeping(op: Op): boolean {
  return op === Op.Save || op === Op.Clear || op === Op.Close || op === Op.Skip;
}
