import type { Outcome } from "../../engine/outcome.js";
import type { NativePattern } from "../../native/pattern.js";
import type { Regex } from "../regex.js";
import { MatcherLines } from "./matcher-lines.js";
import type { LinePattern, LineQuery, Proposals, Text } from "./query.js";

/** What `regcomp` has compiled. If the addon parsed it, the TypeScript engine is needed only for what that leaves open. */
export class RegexLines implements LinePattern {
  private known: MatcherLines | undefined = undefined;

  /** `mode` is a sum of `LineMode`s. */
  constructor(
    private readonly regex: Regex,
    private readonly mode: number,
  ) {}

  get lines(): MatcherLines {
    this.known ??= MatcherLines.of(this.regex.matcher, this.mode);
    return this.known;
  }

  get slots(): Int32Array {
    return this.lines.slots;
  }

  nativeFor(text: Text): NativePattern | undefined {
    return this.regex.native ?? this.lines.nativeFor(text);
  }

  isNativeExact(wanted: number): boolean {
    return this.regex.native !== undefined || this.lines.isNativeExact(wanted);
  }

  propose(text: Text, query: LineQuery): Proposals | undefined {
    return this.lines.propose(text, query);
  }

  exec(line: Text, from: number, wanted: number, budget: number | undefined): Outcome {
    return this.lines.exec(line, from, wanted, budget);
  }
}
