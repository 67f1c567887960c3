import { Ascii, type Units } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { unitAt } from "../text.js";
import { type Sealed, stays, Way } from "./automaton.js";

/** Where a sealed automaton spends its steps on some sample texts. It decides how to run it, never what it answers. */
export class Profile {
  texts = 0;
  /** The length of them all. */
  length = 0;
  /** The characters read in them all. */
  private steps = 0;
  private moves = 0;
  private retreats = 0;
  /** By state: how often it was entered, and how often a character then left it as it was. */
  private readonly entries: number[];
  private readonly stayed: number[];

  constructor(
    private readonly sealed: Sealed,
    private readonly alphabet: Alphabet,
    private readonly backward: boolean,
  ) {
    this.entries = sealed.states.map(() => 0);
    this.stayed = sealed.states.map(() => 0);
  }

  add(units: Units, end: number): void {
    const { states } = this.sealed;
    this.texts++;
    this.length += end;
    this.entries[0]++;
    for (let state = 0, read = 0; read < end; read++) {
      const unit = unitAt(units, this.backward ? end - 1 - read : read);
      this.steps++;
      if (!(unit < Ascii.End)) continue;
      const edge = states[state].edges[this.alphabet.asciiClasses[unit]];
      if (edge.way !== Way.Step) return;
      if (edge.moves.length > 0) this.moves++;
      if (edge.next < state) this.retreats++;
      if (stays(edge, state)) this.stayed[state]++;
      else this.entries[edge.next]++;
      state = edge.next;
    }
  }

  /** How many steps of the average text change registers. */
  get meanMoves(): number {
    return this.moves / this.texts;
  }

  /** How many go back to an earlier state, as after a false start. In generated code each is a wrong guess or two. */
  get meanRetreats(): number {
    return this.retreats / this.texts;
  }

  /** The states where one scan, which costs as much as `scanCost` steps, beats stepping through a run. */
  worthScanning(scanCost: number): Set<number> {
    const states = this.entries.map((_, state) => state);
    return new Set(states.filter((state) => this.stayed[state] > scanCost * this.entries[state]));
  }

  /** What the average text costs, in steps, with such scans. */
  meanSteps(scanned: ReadonlySet<number>, scanCost: number): number {
    let { steps } = this;
    for (const state of scanned) steps += scanCost * this.entries[state] - this.stayed[state];
    return steps / this.texts;
  }
}
