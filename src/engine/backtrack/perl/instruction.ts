import { CharSet } from "../../../charset/char-set.js";
import type { Assertion } from "../../../syntax/assertion.js";
import type { Place, Verb } from "../../../syntax/perl/constructs.js";

export const enum Op {
  /** One character of `set`. */
  Char,
  /** From `min` to `max` characters of `set`, as many as possible first. */
  Run,
  /** The same, as few as possible first. */
  LazyRun,
  /** Tries `next`, then `alt`. */
  Split,
  Assert,
  /** Notes the position as the start of the group whose registers begin at `register`. */
  Open,
  /** Notes its end. Undoing the `Open` undoes this too. */
  Close,
  /** Notes the position in `register`, and can be undone by itself. */
  Save,
  /** Sets a group's span, from the start that an `Open` noted in `source` to the position. */
  Capture,
  /** A counted loop has two registers: how often it has gone round, and where its last iteration began. */
  StartLoop,
  /** Leaves by `alt` after an empty iteration or the last, goes to `forced` below the minimum, and else to `next`. */
  CheckLoop,
  Iterate,
  /** Starts a scope, whose choices are dropped when it is left. If it fails, `alt` follows. */
  Enter,
  Leave,
  /** Leaves a scope, and goes back to where it was entered. */
  Rewind,
  /** Goes back to the position in `register`. */
  Restore,
  /** Steps back over `min` characters. */
  Back,
  Reference,
  /** Goes to `next` if one of `groups` has matched, and else to `alt`. */
  IfMatched,
  Place,
  Fail,
  Match,

  // The rest are rare, and only the interpreter runs them.
  /** Goes to `next` if the innermost call is of one of `groups`, and else to `alt`. */
  IfCalled,
  /** Runs the group that starts at `alt`. */
  Call,
  /** Ends the innermost call, if it was of this group. */
  Return,
  /** Adds a group's span to the history of captures. */
  Record,
  /** Fails at once if this state has failed before. */
  Memo,
  /** Fails unless the text from the position in `register` to here passes `accepts`. */
  CheckSpan,
  /** A `Split` that always leaves an entry, for `(*THEN)` to find. */
  Branch,
  /** A verb as PCRE2 has it: it acts when backtracking reaches it. For `(*THEN)`, `alt` is its `Branch`. */
  Verb,
  // The verbs as Boost has them.
  Commit,
  Prune,
  Skip,
  Then,
}

/** What an instruction stands for. For a `Split` or an `Enter`, that decides how far the verbs reach. */
export const enum Role {
  None,
  /** A choice between branches, or of a greedy repetition. */
  Alternative,
  LookAround,
  Atomic,
  Condition,
  /** A `Run` at the front of the pattern. If it fails, so would an attempt from anywhere inside it. */
  Leading,
  /** A `CheckLoop` that goes on after an empty iteration until its minimum, or its maximum if it has one, as in PCRE2. */
  Counting,
}

/** Indexes of a first set besides the ASCII characters. */
export const enum Ahead {
  Wide = 128,
  End = 129,
  Count = 130,
}

/** Stands for "no limit", and is still a small integer. */
export const UNBOUNDED = 0x3fffffff;

/** The id of the `Fail` that ends a path through a scope that should not have matched, or should have. */
export const REFUTED = 0;

/** A counted loop, and those around it in the same scope. */
export interface Loops {
  readonly register: number;
  readonly outer: Loops | undefined;
}

const NO_TABLE = new Uint8Array(Ahead.Count);
const NO_GROUPS: readonly number[] = [];

/** All instructions have the same fields, which keeps the interpreter monomorphic. */
export class Instruction {
  next: Instruction;
  alt: Instruction;
  forced: Instruction;
  /** 1 for each thing that can lie ahead when a path through this instruction succeeds. */
  firstSet: Uint8Array = NO_TABLE;
  set: CharSet = CharSet.EMPTY;
  /** `set` as a table like `first set`. */
  members: Uint8Array = NO_TABLE;
  min = 0;
  max = 0;
  register = 0;
  source = 0;
  role = Role.None;
  /**
   * For a run: no ASCII character that it takes can begin what follows, so none is worth giving back.
   * For `Back`: the look-behind can match only ASCII.
   */
  keepsAscii = false;
  /** For `Leave` and `Rewind`: the scope sets groups, which later backtracking must be able to unset. */
  keepsUndo = false;
  groups: readonly number[] = NO_GROUPS;
  accepts: ((codePoints: readonly number[]) => boolean) | undefined = undefined;
  verb: Verb | undefined = undefined;
  /** The name of a mark, or of the mark that a `(*SKIP)` goes to. */
  name: string | undefined = undefined;
  assertion: Assertion | undefined = undefined;
  place: Place | undefined = undefined;
  foldCase: ((codePoint: number) => number) | undefined = undefined;

  constructor(
    readonly id: number,
    readonly op: Op,
    next: Instruction | undefined,
    /** The loops whose registers matter here. */
    readonly loops: Loops | undefined,
  ) {
    this.next = next ?? this;
    this.alt = this.next;
    this.forced = this.next;
  }
}

/** Where a `CheckLoop` goes. In Boost an empty iteration ends any loop, even below its minimum. */
export function afterCheck(check: Instruction, registers: Int32Array, position: number): Instruction {
  const count = registers[check.register];
  const wasEmpty = registers[check.register + 1] === position;
  const mayEnd = check.role !== Role.Counting || (check.max === UNBOUNDED && count >= check.min);
  if ((wasEmpty && mayEnd) || count >= check.max) return check.alt;
  return count < check.min ? check.forced : check.next;
}
