import { ASCII_END } from "../../charset/char-set.js";
import type { Units } from "../../charset/encoding.js";
import { ENDS_EARLY, evaluate, readUnit } from "../../codegen/evaluate.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { Phase } from "../lazy-dfa/search.js";
import type { ScreenFunction } from "../prefilter/generate.js";
import { Effect, Fixed, type Move, stays, type Tdfa, type Transition } from "./tdfa.js";

/**
 * Searches a whole text with no edge flags. Gives `Phase.Found` with the slots filled, `Phase.NotFound`, or
 * `Phase.Prefilter` if a slower engine has to decide.
 */
export type QuickSearch = (units: Units, end: number) => Phase;

export interface Target {
  readonly isString: boolean;
  /** It reads from the end of the text, and only says whether there is a match. */
  readonly backward: boolean;
  /** States whose runs `indexOf` skips. Each must have an `onlyExit`. */
  readonly skipping: ReadonlySet<number>;
  readonly slots: Int32Array;
  /** It is asked first. */
  readonly screen: ScreenFunction | undefined;
}

/** V8 does not optimise a function that is much larger. */
const MAX_STATES = 160;
const FIRST_SURROGATE = 0xd800;
/** Ruling out this many characters one by one beats a look-up. */
const FEW_EXITS = 4;
const NO_EXIT = -1;

/** The one character that leaves a state, -1 if none does, or `undefined` if there are more. */
export function onlyExit(tdfa: Tdfa, { asciiClasses, uniformClass }: Alphabet, state: number): number | undefined {
  const { transitions } = tdfa.states[state];
  if (uniformClass < 0 || !stays(transitions[uniformClass], state)) return undefined;
  const exits = [...asciiClasses.keys()].filter((char) => !stays(transitions[asciiClasses[char]], state));
  return exits.length > 1 ? undefined : (exits[0] ?? NO_EXIT);
}

/**
 * Turns an automaton into a JavaScript function, in which a state is a place in the code and a register is a variable.
 * That takes a fraction of the instructions of a loop over tables. `undefined` if it is too large, or where
 * generating code is forbidden.
 */
export function generate(tdfa: Tdfa, alphabet: Alphabet, target: Target): QuickSearch | undefined {
  const writer = new Writer(tdfa, alphabet, target);
  if (writer.order.length > MAX_STATES) return undefined;
  const { slots, screen } = target;
  const screened = `(units, end) => (screen(units, end) ? search(units, end) : ${Phase.NotFound})`;
  const source = `const search = function generated(units, end) { ${writer.body()} }; return ${screen ? screened : "search"};`;
  return evaluate({ slots, sets: Uint8Array.from(writer.sets), screen }, source);
}

/** The characters that take one edge. */
interface Branch {
  readonly transition: Transition;
  readonly chars: number[];
  /** Those above ASCII that are one unit long take it too. */
  isWide: boolean;
}

class Writer {
  /** For each set that is tested by look-up, whether it holds each ASCII character. */
  readonly sets: number[] = [];
  /** The states that it can reach, each before those that it leads to, but for loops. */
  readonly order: number[] = [];
  private readonly branches = new Map<number, Branch[]>();
  private readonly setOffsets = new Map<string, number>();
  /** The code of each way to fill the slots. Many edges share one. */
  private readonly endings: string[] = [];
  private readonly loopHeads = new Set<number>();

  constructor(
    private readonly tdfa: Tdfa,
    private readonly alphabet: Alphabet,
    private readonly target: Target,
  ) {
    this.visit(0);
    this.order.reverse();
  }

  /**
   * JavaScript has no goto. Each state's code follows the end of a block with its label, so a jump forward is a `break`.
   * A jump back goes round an outer loop and through a switch.
   */
  body(): string {
    const { order, endings, target } = this;
    const places = [...order.map((state) => this.state(state)), ...endings];
    const labels = [...order.map((state) => `s${state}: {`), ...endings.map((_, at) => `e${at}: {`)].reverse();
    const dispatch = [...this.loopHeads].map((state) => `case ${state}: break s${state};`);
    let variables = `let i = ${target.backward ? "end" : 0}, c = 0, state = 0`;
    for (let register = Fixed.Spare; register < this.tdfa.registerCount; register++) variables += `, r${register} = 0`;
    const guard = target.skipping.size > 0 ? `if (${ENDS_EARLY}) return ${Phase.Prefilter};` : "";
    return `${guard} ${variables};
      again: for (;;) { ${labels.join(" ")} switch (state) { ${dispatch.join(" ")} } } ${places.join("\n} ")} }`;
  }

  /** Recursion is at most `MAX_STATES` deep, since no more are looked at. */
  private visit(state: number): void {
    if (this.branches.has(state)) return;
    const branches = this.branches.size < MAX_STATES ? this.branchesOf(state) : [];
    this.branches.set(state, branches);
    for (const { transition } of branches) if (transition.effect === Effect.Step) this.visit(transition.next);
    this.order.push(state);
  }

  private branchesOf(state: number): Branch[] {
    const { asciiClasses, asciiClassCount, uniformClass } = this.alphabet;
    const { transitions } = this.tdfa.states[state];
    const alike = new Map<string, Branch>();
    const branchOf = (transition: Transition): Branch => {
      const key = `${transition.effect} ${transition.next} ${assignments(transition.moves)}`;
      if (!alike.has(key)) alike.set(key, { transition, chars: [], isWide: false });
      return alike.get(key) as Branch;
    };
    const byClass = transitions.slice(0, asciiClassCount).map(branchOf);
    for (let char = 0; char < ASCII_END; char++) byClass[asciiClasses[char]].chars.push(char);
    if (this.target.isString && uniformClass >= 0) branchOf(transitions[uniformClass]).isWide = true;
    return [...alike.values()];
  }

  private state(state: number): string {
    const { isString, backward, skipping } = this.target;
    // A loop is tested first, then the other ways on. The last test only has to rule out what no branch takes.
    const rank = ({ transition, chars }: Branch): number =>
      transition.effect !== Effect.Step ? chars.length : transition.next === state ? -2 * ASCII_END : -chars.length;
    const branches = (this.branches.get(state) as Branch[]).sort((a, b) => rank(a) - rank(b));
    const known = branches.some(({ isWide }) => isWide) ? FIRST_SURROGATE : ASCII_END;
    const tests = branches.map((branch, at) => {
      const test = at === branches.length - 1 ? `c < ${known}` : this.test(branch);
      return `if (${test}) { ${this.follow(branch.transition, state)} }`;
    });
    const read = readUnit(isString, backward ? "i - 1" : "i");
    const atEnd = `if (${backward ? "i <= 0" : "i >= end"}) { ${this.follow(this.tdfa.states[state].atEnd, state)} }`;
    const skip = skipping.has(state) ? this.skip(onlyExit(this.tdfa, this.alphabet, state) as number) : "";
    return `for (;;) { ${skip} ${atEnd} c = ${read}; ${tests.join(" ")} return ${Phase.Prefilter}; }`;
  }

  private skip(exit: number): string {
    if (exit === NO_EXIT) return "i = end;";
    return `i = String.prototype.indexOf.call(units, String.fromCharCode(${exit}), i); if (i < 0) i = end;`;
  }

  private follow({ effect, next, moves }: Transition, state: number): string {
    if (effect === Effect.NotFound) return `return ${Phase.NotFound};`;
    if (effect === Effect.Found) {
      const writes = moves.map((move) => `slots[${move.target}] = ${expressionOf(move)};`).join(" ");
      const ending = `${this.target.backward ? "slots[1] = end;" : writes} return ${Phase.Found};`;
      if (!this.endings.includes(ending)) this.endings.push(ending);
      return `break e${this.endings.indexOf(ending)};`;
    }
    let jump = `break s${next};`;
    if (next === state) jump = "continue;";
    else if (this.order.indexOf(next) < this.order.indexOf(state)) {
      this.loopHeads.add(next);
      jump = `state = ${next}; continue again;`;
    }
    return `${assignments(moves)} i = (i ${this.target.backward ? "-" : "+"} 1) | 0; ${jump}`;
  }

  private test({ chars, isWide }: Branch): string {
    const others = [...this.alphabet.asciiClasses.keys()].filter((char) => !chars.includes(char));
    if (others.length <= FEW_EXITS)
      return [...others.map((char) => `c !== ${char}`), `c < ${isWide ? FIRST_SURROGATE : ASCII_END}`].join(" && ");
    const tests = chars.length <= 2 ? chars.map((char) => `c === ${char}`) : [this.setTest(chars)];
    if (isWide) tests.push(`c >= ${ASCII_END} && c < ${FIRST_SURROGATE}`);
    return tests.join(" || ");
  }

  private setTest(chars: readonly number[]): string {
    const low = chars[0];
    const high = chars[chars.length - 1];
    if (high - low + 1 === chars.length) return `c >= ${low} && c <= ${high}`;
    const key = chars.join();
    if (!this.setOffsets.has(key)) {
      this.setOffsets.set(key, this.sets.length);
      for (let char = 0; char < ASCII_END; char++) this.sets.push(Number(chars.includes(char)));
    }
    return `c < ${ASCII_END} && sets[${this.setOffsets.get(key)} + c] !== 0`;
  }
}

function assignments(moves: readonly Move[]): string {
  return moves.map((move) => `r${move.target} = ${expressionOf(move)};`).join(" ");
}

function expressionOf({ source, back }: Move): string {
  if (source === Fixed.Position) return back === 0 ? "i" : `(i - ${back}) | 0`;
  if (source === Fixed.Unset) return "-1";
  return source === Fixed.Origin ? "0" : `r${source}`;
}
