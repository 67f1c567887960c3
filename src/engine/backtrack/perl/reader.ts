import { ASCII_END } from "../../../charset/char-set.js";
import { UNICODE } from "../../../charset/encoding.js";
import { Contexts } from "../../../compile/contexts.js";
import { Input, unitAt } from "../../../input/input.js";
import { type Assertion, type Context, holds } from "../../../syntax/assertion.js";
import type { Pattern } from "../../../syntax/ast.js";
import { matchRepeatedText } from "../repeated-text.js";
import { Ahead, type Instruction } from "./instruction.js";

const NO_INPUT = new Input(UNICODE);

/** The questions that instructions ask about a subject. Those that move give the new position, or -1. */
export class Reader {
  input: Input = NO_INPUT;
  /** Where the searched range starts. Look-behind stops there. */
  rangeStart = 0;
  /** Where `run` could stop at the earliest, or -1 if it took too few characters. */
  shortestEnd = 0;
  private finalLineEnds = -1;
  private readonly contexts: Contexts;
  readonly asciiContexts = new Uint8Array(ASCII_END);

  constructor(
    private readonly pattern: Pattern,
    assertions: readonly Assertion[],
  ) {
    this.contexts = new Contexts(pattern, assertions);
    if (assertions.length > 0) for (let c = 0; c < ASCII_END; c++) this.asciiContexts[c] = this.contexts.ofChar(c);
  }

  /** With `isNew`, it forgets what it knew of the last subject. */
  turnTo(input: Input, rangeStart: number, isNew: boolean): void {
    this.input = input;
    this.rangeStart = rangeStart;
    if (isNew) this.finalLineEnds = -1;
  }

  /** Lets go of the subject, which may be large. */
  release(): void {
    this.input = NO_INPUT;
  }

  /** What lies ahead, as an index into a first set. */
  ahead(position: number): number {
    const { input } = this;
    if (position >= input.end) return Ahead.End;
    const unit = unitAt(input.units, position);
    return unit < ASCII_END ? unit : Ahead.Wide;
  }

  holds(assertion: Assertion, position: number): boolean {
    const { input, contexts, asciiContexts } = this;
    const previous = position > 0 ? unitAt(input.units, position - 1) : ASCII_END;
    const next = this.ahead(position);
    const before: Context = previous < ASCII_END ? asciiContexts[previous] : input.contextBefore(position, contexts);
    return holds(assertion, before, next < ASCII_END ? asciiContexts[next] : input.contextAfter(position, contexts));
  }

  /** Over one character of the instruction's set. */
  step({ members, set }: Instruction, position: number): number {
    const next = this.ahead(position);
    if (members[next] === 0) return -1;
    if (next < ASCII_END) return position + 1;
    return set.has(this.input.charAt(position)) ? position + this.input.width : -1;
  }

  /** Over as many characters of the set as there are, up to `max`. Never -1. Sets `shortestEnd`. */
  run(instruction: Instruction, start: number, max: number): number {
    let position = start;
    this.shortestEnd = instruction.min === 0 ? start : -1;
    for (let count = 1; count <= max; count++) {
      const next = this.step(instruction, position);
      if (next < 0) break;
      position = next;
      if (count === instruction.min) this.shortestEnd = position;
    }
    return position;
  }

  before(position: number): number {
    const { input } = this;
    if (unitAt(input.units, position - 1) < ASCII_END) return position - 1;
    input.charBefore(position);
    return position - input.width;
  }

  /** Back over `min` characters. If they must be ASCII, it need not look at them. */
  back({ min: count, keepsAscii }: Instruction, start: number): number {
    if (start - count < this.rangeStart) return -1;
    if (keepsAscii) return start - count;
    let position = start;
    for (let left = count; left > 0; left--) {
      if (position <= this.rangeStart) return -1;
      position = this.before(position);
    }
    return position;
  }

  /** Whether the text ends in the middle of a copy, from `start` on, of the text from `first` to `last`. */
  endsInCopy(first: number, last: number, start: number, foldCase: Instruction["foldCase"]): boolean {
    const { input } = this;
    const room = input.end - start;
    return room < last - first && matchRepeatedText(input, first, first + room, start, foldCase) === input.end;
  }

  codePoints(start: number, end: number): number[] {
    const { input } = this;
    const codePoints: number[] = [];
    for (let at = start; at < end; at += input.width) codePoints.push(input.charAt(at));
    return codePoints;
  }

  /** Whether only line ends follow. */
  hasOnlyLineEnds(position: number): boolean {
    const { input } = this;
    const endsLine = (c: number): boolean => c === 0x0a || c === 0x0d || this.pattern.separators.has(c);
    if (this.finalLineEnds < 0) {
      this.finalLineEnds = input.end;
      while (this.finalLineEnds > this.rangeStart && endsLine(input.charBefore(this.finalLineEnds))) {
        this.finalLineEnds -= input.width;
      }
    }
    return position >= this.finalLineEnds;
  }
}
