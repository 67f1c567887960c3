// A tagged DFA as generated JavaScript, the way re2c emits one as C: a state is a place in the code, and a register is a
// variable. That takes a fraction of the instructions of a loop over tables. See Trofimovich, "Tagged Deterministic
// Finite Automata with Lookahead".

import { ASCII_END } from "../../charset/char-set.js";
import type { Units } from "../../charset/encoding.js";
import { remember } from "../../charset/once.js";
import { type Code, constant, ENDS_EARLY, evaluate, join, js, NO_CODE, readUnit } from "../../codegen/javascript.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { Outcome } from "../outcome.js";
import type { PrefilterFunction } from "../prefilter/generate.js";
import { Effect, Fixed, type Move, stays, type Tdfa, type Transition } from "./tdfa.js";

/** Searches from `from` to `end`, between the contexts that it was built for. Answers `Match` with the slots filled, `NoMatch` or `GaveUp`. */
export type GeneratedSearch = (units: Units, from: number, end: number) => Outcome;

export interface Target {
  readonly isString: boolean;
  /** If not, `from` is always 0, which makes for faster code. */
  readonly hasOffset: boolean;
  /** The search reads from the end of the text, and only says whether there is a match. */
  readonly backward: boolean;
  /** States whose loops `indexOf` skips. Each must have an `onlyExit`. */
  readonly skipping: ReadonlySet<number>;
  readonly slots: Int32Array;
  /** Runs first, and can rule a text out. */
  readonly prefilter: PrefilterFunction | undefined;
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

/** `undefined` if the automaton is too large, or if the host refuses generated code. */
export function generateSearch(tdfa: Tdfa, alphabet: Alphabet, target: Target): GeneratedSearch | undefined {
  const generator = new Generator(tdfa, alphabet, target);
  if (generator.order.length > MAX_STATES) return undefined;
  const { slots, prefilter } = target;
  const body = generator.body();
  const filtered = js`(units, from, end) => (${constant(prefilter)}(units, from, end) ? search(units, from, end) : ${Outcome.NoMatch})`;
  return evaluate(js`const slots = ${constant(slots)}, sets = ${constant(Uint8Array.from(generator.sets))};
    const search = function generated(units, start, end) { const from = ${target.hasOffset ? js`start | 0` : 0}; ${body} };
    return ${prefilter ? filtered : js`search`};`);
}

/** The characters that take one transition. */
interface Branch {
  readonly transition: Transition;
  readonly chars: number[];
  /** Characters above ASCII that are one unit long take it too. */
  isWide: boolean;
}

class Generator {
  /** For each set that is tested by look-up, whether it holds each ASCII character. */
  readonly sets: number[] = [];
  /** The reachable states, in reverse postorder. */
  readonly order: number[] = [];
  private readonly branches = new Map<number, Branch[]>();
  private readonly setOffsets = new Map<string, number>();
  /** The code of each way to fill the slots. Many transitions share one. */
  private readonly endings = new Map<string, { readonly label: number; readonly code: Code }>();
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
  body(): Code {
    const { order, target } = this;
    const states = order.map((state) => this.state(state));
    const endings = [...this.endings.values()];
    const places = [...states, ...endings.map(({ code }) => code)];
    const labels = [...order.map((state) => js`s${state}: {`), ...endings.map(({ label }) => js`e${label}: {`)];
    const dispatch = [...this.loopHeads].map((state) => js`case ${state}: break s${state};`);
    const registers: Code[] = [];
    for (let register = Fixed.Spare; register < this.tdfa.registerCount; register++)
      registers.push(js`, r${register} = 0`);
    return js`${target.skipping.size > 0 ? js`if (${ENDS_EARLY}) return ${Outcome.GaveUp};` : NO_CODE}
      let i = ${target.backward ? js`end` : js`from`}, c = 0, state = 0 ${registers};
      again: for (;;) { ${labels.reverse()} switch (state) { ${dispatch} } } ${join(places, js`\n} `)} }`;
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
      const key = `${transition.effect} ${transition.next} ${keyOf(transition.moves)}`;
      if (!alike.has(key)) alike.set(key, { transition, chars: [], isWide: false });
      return alike.get(key) as Branch;
    };
    const byClass = transitions.slice(0, asciiClassCount).map(branchOf);
    for (let char = 0; char < ASCII_END; char++) byClass[asciiClasses[char]].chars.push(char);
    if (this.target.isString && uniformClass >= 0) branchOf(transitions[uniformClass]).isWide = true;
    return [...alike.values()];
  }

  private state(state: number): Code {
    const { isString, backward, skipping } = this.target;
    // A loop is tested first, then the other ways on. The last test only has to rule out what no branch takes.
    const rank = ({ transition, chars }: Branch): number =>
      transition.effect !== Effect.Step ? chars.length : transition.next === state ? -2 * ASCII_END : -chars.length;
    const branches = (this.branches.get(state) as Branch[]).sort((a, b) => rank(a) - rank(b));
    const known = branches.some(({ isWide }) => isWide) ? FIRST_SURROGATE : ASCII_END;
    const tests = branches.map((branch, at) => {
      const test = at === branches.length - 1 ? js`c < ${known}` : this.test(branch);
      return js`if (${test}) { ${this.follow(branch.transition, state)} }`;
    });
    const skip = skipping.has(state) ? this.skip(onlyExit(this.tdfa, this.alphabet, state) as number) : NO_CODE;
    return js`for (;;) { ${skip}
      if (${backward ? js`i <= from` : js`i >= end`}) { ${this.follow(this.tdfa.states[state].atEnd, state)} }
      c = ${readUnit(isString, backward ? js`i - 1` : js`i`)}; ${tests} return ${Outcome.GaveUp}; }`;
  }

  private skip(exit: number): Code {
    if (exit === NO_EXIT) return js`i = end;`;
    return js`i = String.prototype.indexOf.call(units, String.fromCharCode(${exit}), i); if (i < 0) i = end;`;
  }

  private follow({ effect, next, moves }: Transition, state: number): Code {
    const { backward } = this.target;
    if (effect === Effect.NotFound) return js`return ${Outcome.NoMatch};`;
    if (effect === Effect.Found) {
      const { label } = remember(this.endings, backward ? "" : keyOf(moves), () => {
        const writes = moves.map((move) => js`slots[${move.target}] = ${expressionOf(move)};`);
        const code = js`${backward ? js`slots[1] = end;` : writes} return ${Outcome.Match};`;
        return { label: this.endings.size, code };
      });
      return js`break e${label};`;
    }
    let jump = js`break s${next};`;
    if (next === state) jump = js`continue;`;
    else if (this.order.indexOf(next) < this.order.indexOf(state)) {
      this.loopHeads.add(next);
      jump = js`state = ${next}; continue again;`;
    }
    const assignments = moves.map((move) => js`r${move.target} = ${expressionOf(move)};`);
    return js`${assignments} i = (i ${backward ? js`-` : js`+`} 1) | 0; ${jump}`;
  }

  private test({ chars, isWide }: Branch): Code {
    const others = [...this.alphabet.asciiClasses.keys()].filter((char) => !chars.includes(char));
    if (others.length <= FEW_EXITS)
      return js`${others.map((char) => js`c !== ${char} &&`)} c < ${isWide ? FIRST_SURROGATE : ASCII_END}`;
    const tests = chars.length <= 2 ? chars.map((char) => js`c === ${char}`) : [this.setTest(chars)];
    if (isWide) tests.push(js`c >= ${ASCII_END} && c < ${FIRST_SURROGATE}`);
    return join(tests, js`||`);
  }

  private setTest(chars: readonly number[]): Code {
    const low = chars[0];
    const high = chars[chars.length - 1];
    if (high - low + 1 === chars.length) return js`c >= ${low} && c <= ${high}`;
    const offset = remember(this.setOffsets, chars.join(), () => {
      for (let char = 0; char < ASCII_END; char++) this.sets.push(Number(chars.includes(char)));
      return this.sets.length - ASCII_END;
    });
    return js`c < ${ASCII_END} && sets[${offset} + c] !== 0`;
  }
}

function keyOf(moves: readonly Move[]): string {
  return moves.map(({ target, source, back }) => `${target} ${source} ${source === Fixed.Position ? back : 0}`).join();
}

function expressionOf({ source, back }: Move): Code {
  if (source === Fixed.Position) return back === 0 ? js`i` : js`(i - ${back}) | 0`;
  if (source === Fixed.Unset) return js`-1`;
  return source === Fixed.Origin ? js`from` : js`r${source}`;
}
