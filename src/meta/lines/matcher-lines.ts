import { CharSet } from "../../charset/char-set.js";
import { remember } from "../../charset/once.js";
import { Anchor } from "../../compile/anchors.js";
import type { Outcome } from "../../engine/outcome.js";
import type { NativePattern } from "../../native/pattern.js";
import { chars, concat, repeat } from "../../syntax/ast.js";
import { nativeFor } from "../bulk.js";
import { Matcher } from "../matcher.js";
import { confinedToLines, isConfinedExactly } from "./confine.js";
import { LineMode, type LinePattern, type LineQuery, type Proposals, type Text } from "./query.js";

/** Until it has searched this many units, a second matcher would cost more to compile than it saves. */
const PROPOSE_AFTER = 4096;

let known: WeakMap<Matcher, Map<number, MatcherLines>> | undefined;

/** A compiled pattern, for lines with one kind of separator. */
export class MatcherLines implements LinePattern {
  /** The pattern and then the rest of its line, for a whole text, so that a line mostly matches once. */
  private proposer: Matcher | undefined = undefined;
  private unitsSearched = 0;

  private constructor(
    readonly matcher: Matcher,
    private readonly mode: number,
  ) {}

  static of(matcher: Matcher, lineMode: number): MatcherLines {
    const mode = lineMode & (LineMode.Nul | LineMode.Crlf);
    known ??= new WeakMap();
    const byMode = remember(known, matcher, () => new Map<number, MatcherLines>());
    return remember(
      byMode,
      mode,
      () => new MatcherLines(mode & LineMode.Nul ? matcher : matcher.withoutFinalNewline, mode),
    );
  }

  get slots(): Int32Array {
    return this.matcher.slots;
  }

  nativeFor(text: Text): NativePattern | undefined {
    return nativeFor(this.matcher, text);
  }

  isNativeExact(wanted: number): boolean {
    const { program } = this.matcher;
    return wanted === 0 ? !program.isIrregular : !program.backtracks;
  }

  propose(text: Text, { wanted }: LineQuery): Proposals | undefined {
    const { pattern, program, cacheSize } = this.matcher;
    this.unitsSearched += text.length;
    // Most lines that are taken apart do match, and an anchored search fails quickly on the others.
    if (this.unitsSearched < PROPOSE_AFTER || (wanted > 0 && program.anchors & Anchor.Start)) return undefined;
    if (this.proposer === undefined) {
      const root = concat([program.tree, repeat(chars(CharSet.ALL), 0, Infinity)]);
      const whole = confinedToLines({ ...pattern, root, groupCount: 0, rule: "posix" }, this.mode);
      this.proposer = new Matcher(whole, { cacheSize });
    }
    const spans = this.proposer.all(text, 1) as Int32Array;
    return { spans, areSure: !program.isIrregular && isConfinedExactly(pattern, this.mode) };
  }

  exec(line: Text, from: number, wanted: number, budget: number | undefined): Outcome {
    const { matcher } = this;
    return from === 0
      ? matcher.execWhole(line, line.length, wanted, budget)
      : matcher.exec(line, from, line.length, 0, wanted, budget);
  }
}
