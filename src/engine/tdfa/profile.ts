import type { Alphabet } from "../../compile/alphabet.js";
import type { Input } from "../../input/input.js";
import { Effect, stays, type Tdfa, type Transition } from "./tdfa.js";

/** Where a TDFA spends its steps on some samples. It decides how to run it, never what it answers. */
export class Profile {
  samples = 0;
  // Sums over all the samples.
  length = 0;
  steps = 0;
  /** The steps over characters above ASCII, and the samples that have any. */
  wideSteps = 0;
  wideSamples = 0;
  /** The steps that do not leave a state as it was. */
  changes = 0;
  /** The steps back to an earlier state. */
  falseStarts = 0;
  /** By state: how often it was entered, and how often an ASCII character then left it as it was. */
  private readonly entries: number[];
  private readonly stayed: number[];

  constructor(
    private readonly tdfa: Tdfa,
    private readonly alphabet: Alphabet,
    private readonly backward: boolean,
  ) {
    this.entries = tdfa.states.map(() => 0);
    this.stayed = tdfa.states.map(() => 0);
  }

  /** Follows one search between two positions of the text, and returns where it stopped. */
  add(input: Input, from: number, to: number): number {
    const { alphabet, backward, wideSteps } = this;
    let position = backward ? to : from;
    this.entries[0]++;
    for (let state = 0; backward ? position > from : position < to; ) {
      const charClass = backward ? input.classBefore(position, alphabet) : input.classAfter(position, alphabet);
      const isWide = charClass >= alphabet.asciiClassCount;
      const transition: Transition | undefined = this.tdfa.states[state].transitions[charClass];
      position += backward ? -input.width : input.width;
      this.steps++;
      if (isWide) this.wideSteps++;
      if (transition?.effect !== Effect.Step) break;
      if (!stays(transition, state)) this.noteChange(transition, state);
      else if (!isWide) this.stayed[state]++;
      state = transition.next;
    }
    this.samples++;
    this.length += to - from;
    if (this.wideSteps > wideSteps) this.wideSamples++;
    return position;
  }

  /** How often it entered a state that it may stay in. */
  get runs(): number {
    return this.entries.reduce((sum, entries, state) => sum + (this.stayed[state] > 0 ? entries : 0), 0);
  }

  /** The states where one scan, which costs as much as `scanCost` steps, beats stepping through a run. */
  worthSkipping(scanCost: number): number[] {
    return [...this.entries.keys()].filter((state) => this.stayed[state] > scanCost * this.entries[state]);
  }

  /** What all the samples cost, in steps, with such scans. */
  stepsWith(scanned: Iterable<number>, scanCost: number): number {
    let { steps } = this;
    for (const state of scanned) steps += scanCost * this.entries[state] - this.stayed[state];
    return steps;
  }

  private noteChange({ next }: Transition, state: number): void {
    this.entries[next]++;
    this.changes++;
    if (next < state) this.falseStarts++;
  }
}
