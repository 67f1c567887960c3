import { Outcome } from "../../engine/outcome.js";
import type { NativePattern } from "../../native/pattern.js";
import type { LinePattern, Text } from "../lines/query.js";
import type { LiteralList } from "./literal-list.js";

/** A list of literals as a pattern for lines. */
export class LiteralLines implements LinePattern {
  readonly slots: Int32Array = new Int32Array(2);

  constructor(private readonly list: LiteralList) {}

  nativeFor(text: Text): NativePattern | undefined {
    return this.list.nativeFor(text);
  }

  isNativeExact(wanted: number): boolean {
    return wanted === 0;
  }

  propose(): undefined {
    return undefined;
  }

  exec(line: Text, from: number, wanted: number): Outcome {
    const { list, slots } = this;
    const { automaton } = list;
    if (automaton.find(list.inputFor(line, from), from, list.bounds, wanted === 0) < 0) return Outcome.NoMatch;
    slots[0] = automaton.start;
    slots[1] = automaton.end;
    return Outcome.Match;
  }
}
