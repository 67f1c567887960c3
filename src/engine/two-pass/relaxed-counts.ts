// Read backwards, every optional copy of `x{1,1000}` is a thread, while `x+` has one. So the groups of a large pattern are
// first sought with `x+` and a tally of its iterations. If the best parse of that looser pattern happens to respect the
// maxima, it is also the best parse of the real one.

import { hasLooseMaximum } from "../../compile/long-counts.js";
import type { Nfa } from "../../compile/nfa.js";
import { buildNfa } from "../../compile/nfa-builder.js";
import type { Input } from "../../input/input.js";
import { forEachNode, type Node } from "../../syntax/ast.js";
import { Outcome } from "../outcome.js";
import type { TwoPass } from "./two-pass.js";

const MAX_RELAXATIONS = 8;

/** The pattern with some maxima replaced by tallies. */
interface Relaxation {
  /** The slot of each repetition's tally. The slot after it is set once the maximum is passed. */
  readonly tallied: ReadonlyMap<Node, number>;
  readonly engine: TwoPass;
  readonly slots: Int32Array;
  /** What to try next, by the repetition that passed its maximum. */
  readonly tighter: Map<Node, Relaxation | undefined>;
}

export class RelaxedTwoPass {
  private loosest: Relaxation | undefined;
  private relaxations = 0;

  /** Only counts with `minOptional` optional iterations or more lose their maximum. */
  constructor(
    private readonly root: Node,
    private readonly build: number,
    private readonly minOptional: number,
    private readonly engineFor: (nfa: Nfa) => TwoPass,
  ) {}

  /** As `TwoPass.run`. It gives up if every looser pattern has a best parse that passes a maximum. */
  run(input: Input, start: number, end: number, slots: Int32Array): Outcome {
    if (this.relaxations === 0) this.loosest = this.relax(this.longCounts(), slots.length);
    for (let relaxation = this.loosest; relaxation !== undefined; ) {
      const { tallied, engine, tighter, slots: found } = relaxation;
      const outcome = engine.run(input, start, end, found);
      if (outcome !== Outcome.Match) return outcome;
      const exceeded = [...tallied].find(([, slot]) => found[slot + 1] >= 0)?.[0];
      if (exceeded === undefined) {
        slots.set(found.subarray(0, slots.length));
        return Outcome.Match;
      }
      if (!tighter.has(exceeded)) {
        const others = [...tallied.keys()].filter((node) => node !== exceeded);
        tighter.set(exceeded, this.relax(others, slots.length));
      }
      relaxation = tighter.get(exceeded);
    }
    return Outcome.GaveUp;
  }

  private longCounts(): Node[] {
    const counts = new Set<Node>();
    forEachNode(this.root, (node) => {
      if (hasLooseMaximum(node, this.minOptional)) counts.add(node);
    });
    return [...counts];
  }

  private relax(counts: readonly Node[], slotCount: number): Relaxation | undefined {
    if (++this.relaxations > MAX_RELAXATIONS || counts.length === 0) return undefined;
    const tallied = new Map(counts.map((node, i) => [node, slotCount + 2 * i]));
    const engine = this.engineFor(buildNfa(this.root, this.build, tallied));
    return { tallied, engine, slots: new Int32Array(slotCount + 2 * counts.length), tighter: new Map() };
  }
}
