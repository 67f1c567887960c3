import type { Alphabet } from "../compile/alphabet.js";
import type { Nfa } from "../compile/nfa.js";
import { Build, buildNfa } from "../compile/nfa-builder.js";
import { OnePass, Pass } from "../engine/one-pass/one-pass.js";
import type { Cache } from "../engine/state-table.js";
import { unsetGroups } from "../engine/tag-actions.js";
import { ReversePass } from "../engine/two-pass/reverse-pass.js";
import { TwoPass } from "../engine/two-pass/two-pass.js";
import type { Input } from "../input/input.js";
import { forEachNode, type Node, type Pattern } from "../syntax/ast.js";

/** The log and the checkpoints each take at most this part of the cache's size. */
const LOG_SHARE = 16;
const MAX_RELAXATIONS = 8;

export interface SubmatchOptions {
  readonly onePass: boolean;
  /** One pass is kept for the start of an ambiguous pattern if it gets through this many units. */
  readonly minPrefix: number;
  /** Patterns larger than this are first tried without the maxima of their counts. */
  readonly relaxAbove: number;
  /** Only counts with at least this many optional iterations lose their maximum. */
  readonly relaxCountsFrom: number;
}

/** The pattern with some maxima replaced by tallies. */
interface Relaxation {
  readonly tallied: ReadonlyMap<Node, number>;
  readonly engine: TwoPass;
  readonly slots: Int32Array;
  /** What to try next, by the tally that was exceeded. */
  readonly tighter: Map<Node, Relaxation | undefined>;
}

/** Chooses the engine that finds a regular pattern's groups. */
export class Submatcher {
  /** Gone once it has met an ambiguity: the next text is likely to be ambiguous too. */
  onePass: OnePass | undefined = undefined;
  /** The one-pass engine again, if that ambiguity came late. It runs up to there, and `twoPass` does only the rest. */
  prefixPass: OnePass | undefined = undefined;
  twoPass: TwoPass | undefined = undefined;
  private nfa: Nfa | undefined;
  private loosest: Relaxation | undefined;
  private relaxations = 0;
  private readonly isLarge: boolean;

  constructor(
    private readonly pattern: Pattern,
    private readonly alphabet: Alphabet,
    private readonly cache: Cache,
    private readonly options: SubmatchOptions,
  ) {
    this.isLarge = pattern.root.size > options.relaxAbove;
    if (options.onePass) this.onePass = new OnePass(this.exactNfa(), alphabet, cache);
  }

  /** Tries for the longest match from `start` that ends by `limit`, in one pass. */
  tryOnePass(input: Input, start: number, limit: number, slots: Int32Array): Pass {
    if (this.onePass === undefined) return Pass.Ambiguous;
    const pass = this.onePass.run(input, start, limit, slots);
    // For a large pattern the other engine is so much slower that it is always worth another try.
    if (pass === Pass.Ambiguous && !this.isLarge) {
      const { thread, position } = this.onePass;
      if (thread !== 0 && position - start >= this.options.minPrefix) {
        this.prefixPass = this.onePass;
        this.twoPass = this.newTwoPass(this.exactNfa(), false, thread);
      } else this.onePass.table.release();
      this.onePass = undefined;
      this.cache.version++;
    }
    return pass;
  }

  /** Fills `slots`, or returns false if the pattern does not match exactly this span. */
  within(input: Input, start: number, end: number, slots: Int32Array): boolean {
    const pass = this.prefixPass?.run(input, start, end, slots) ?? this.tryOnePass(input, start, end, slots);
    if (pass !== Pass.Ambiguous) return pass === Pass.Match && slots[1] === end;
    slots[0] = start;
    slots[1] = end;
    const { prefixPass, twoPass } = this;
    if (prefixPass !== undefined && twoPass !== undefined) {
      if (prefixPass.thread === twoPass.dfa.entry) return twoPass.run(input, prefixPass.position, end, slots);
      // The ambiguity is not always in the same place.
      prefixPass.table.release();
      twoPass.dfa.table.release();
      this.prefixPass = undefined;
      this.twoPass = undefined;
    }
    unsetGroups(slots);
    if (this.isLarge) {
      const matched = this.tryRelaxed(input, start, end, slots);
      if (matched !== undefined) return matched;
    }
    this.twoPass ??= this.newTwoPass(this.exactNfa(), false, 0);
    return this.twoPass.run(input, start, end, slots);
  }

  /**
   * Read backwards, every optional copy of `x{1,1000}` is a thread, while `x+` has one. If the best parse of the looser
   * pattern happens to respect the maxima, it is also the best of the real one.
   */
  private tryRelaxed(input: Input, start: number, end: number, slots: Int32Array): boolean | undefined {
    if (this.relaxations === 0) this.loosest = this.relax(this.longCounts(), slots.length);
    for (let relaxation = this.loosest; relaxation !== undefined; ) {
      const { tallied, engine, tighter, slots: found } = relaxation;
      unsetGroups(found);
      if (!engine.run(input, start, end, found)) return false;
      const exceeded = [...tallied].find(([, slot]) => found[slot + 1] >= 0)?.[0];
      if (exceeded === undefined) {
        slots.set(found.subarray(2, slots.length), 2);
        return true;
      }
      if (!tighter.has(exceeded)) {
        const others = [...tallied.keys()].filter((node) => node !== exceeded);
        tighter.set(exceeded, this.relax(others, slots.length));
      }
      relaxation = tighter.get(exceeded);
    }
    return undefined;
  }

  private longCounts(): Node[] {
    const counts = new Set<Node>();
    forEachNode(this.pattern.root, (node) => {
      if (node.kind !== "repeat" || node.value.max === Infinity || node.value.max === 1) return;
      if (node.value.max - node.value.min >= this.options.relaxCountsFrom) counts.add(node);
    });
    return [...counts];
  }

  private relax(counts: readonly Node[], slotCount: number): Relaxation | undefined {
    if (++this.relaxations > MAX_RELAXATIONS || counts.length === 0) return undefined;
    const tallied = new Map(counts.map((node, i) => [node, slotCount + 2 * i]));
    const engine = this.newTwoPass(buildNfa(this.pattern.root, this.build, tallied), true, 0);
    return { tallied, engine, slots: new Int32Array(slotCount + 2 * counts.length), tighter: new Map() };
  }

  private newTwoPass(nfa: Nfa, tallies: boolean, entry: number): TwoPass {
    return new TwoPass(new ReversePass(nfa, this.alphabet, this.cache, entry), this.cache.limit / LOG_SHARE, tallies);
  }

  exactNfa(): Nfa {
    this.nfa ??= buildNfa(this.pattern.root, this.build);
    return this.nfa;
  }

  private get build(): number {
    return this.pattern.rule === "posix" ? Build.Posix : 0;
  }
}
