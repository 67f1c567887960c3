import { once } from "../charset/once.js";
import { Alphabet } from "../compile/alphabet.js";
import { Build, buildCountingNfa, buildNfa, hasOnlyCountedWords } from "../compile/nfa-builder.js";
import { BoundedBacktracker } from "../engine/backtrack/bounded.js";
import { CountingSearch } from "../engine/counting/counting-dfa.js";
import { CountingGroups } from "../engine/counting/counting-groups.js";
import { Crowding } from "../engine/crowding.js";
import { Dfa } from "../engine/lazy-dfa/dfa.js";
import type { Dfas } from "../engine/lazy-dfa/search.js";
import { OnePass } from "../engine/one-pass/one-pass.js";
import { Prefilter } from "../engine/prefilter/prefilter.js";
import { TableMemory } from "../engine/state-table.js";
import { RelaxedTwoPass } from "../engine/two-pass/relaxed-counts.js";
import { TwoPass } from "../engine/two-pass/two-pass.js";
import { type Input, MatchKind } from "../input/input.js";
import { HAS_ADDONS } from "../native/addon.js";
import type { NativePattern } from "../native/pattern.js";
import { NativeEngine } from "./native-engine.js";
import type { Program } from "./program.js";
import { hasAddon } from "./regex.js";
import type { Request } from "./request.js";
import { type Costs, chooseStrategy, Strategy } from "./strategy.js";
import { CACHE_SHARE, CROWDING, SIZE, Work } from "./thresholds.js";
import { chargePromotion, WorkCounter } from "./tiers.js";
import type { StrategyLog } from "./trace.js";

/** All that searches write: the engines of one program with their tables. Each is built when it is first needed. */
export class Cache implements Dfas {
  /** Where engines leave a match: the start and end of each group, the whole match first. */
  readonly slots: Int32Array;
  readonly work: WorkCounter;
  /** The strategy that decided the last search. */
  decidedBy: Strategy = Strategy.LazyDfa;
  log: StrategyLog | undefined = undefined;
  private knownAlphabet: Alphabet | undefined = undefined;
  private knownMemory: TableMemory | undefined = undefined;
  private knownNative: NativeEngine | undefined = undefined;
  private bounded: BoundedBacktracker | undefined = undefined;
  /** By `MatchKind`. */
  private forward: (Dfa | undefined)[] | undefined = undefined;
  private reverse: Dfa | undefined = undefined;
  /** By `UnitEncoding`. */
  private prefilters: (Prefilter | null | undefined)[] | undefined = undefined;
  private knownOnePass: OnePass | undefined = undefined;
  private knownTwoPass: TwoPass | undefined = undefined;
  private relaxed: RelaxedTwoPass | undefined = undefined;
  private knownRelaxedDfas: Dfas | undefined = undefined;
  private knownCountingSearch: CountingSearch | undefined = undefined;
  private knownCountingGroups: CountingGroups | undefined = undefined;

  /** `size` bounds its memory, in bytes. `ruledOut` gains the strategies that turn out not to suit the pattern. */
  constructor(
    readonly program: Program,
    readonly size: number,
    public ruledOut: number,
  ) {
    this.slots = new Int32Array(2 * program.pattern.groupCount + 2);
    if (!hasAddon()) this.ruledOut |= Strategy.Native;
    this.work = new WorkCounter(program.thresholds);
  }

  /** The strategy for a request now, apart from those that `gaveUp` on it. */
  choose(request: Request, gaveUp: number, costs?: Costs): Strategy {
    const { tier } = this.work;
    const strategy = chooseStrategy(this.program, request, tier, this.ruledOut | gaveUp, costs);
    this.log?.note(request, tier, gaveUp, strategy);
    return strategy;
  }

  get alphabet(): Alphabet {
    this.knownAlphabet ??= new Alphabet(this.program.root, this.program.pattern, this.size * CACHE_SHARE.alphabet);
    return this.knownAlphabet;
  }

  get memory(): TableMemory {
    this.knownMemory ??= new TableMemory(Math.floor(this.size * CACHE_SHARE.tables));
    return this.knownMemory;
  }

  /** What its tables take now. */
  get bytes(): number {
    return (this.knownMemory?.capacity ?? 0) + (this.knownNative?.pattern.cachedBytes ?? 0);
  }

  /** `undefined` if the addon declines the pattern, which rules that strategy out. */
  native(): NativeEngine | undefined {
    if (HAS_ADDONS && this.knownNative === undefined) {
      const pattern = NativeEngine.compile(this.program, this.size);
      if (pattern === undefined) this.ruledOut |= Strategy.Native;
      else this.adopt(pattern);
    }
    return this.knownNative;
  }

  /** Takes the same pattern as the addon has compiled it. */
  adopt(pattern: NativePattern): void {
    if (HAS_ADDONS) this.knownNative = new NativeEngine(pattern, this.slots, this.log);
  }

  boundedBacktracker(): BoundedBacktracker {
    const { pattern, thresholds } = this.program;
    this.bounded ??= new BoundedBacktracker(
      pattern,
      thresholds.boundedSteps + SIZE.boundedStepsPerUnit * pattern.root.size,
    );
    return this.bounded;
  }

  forwardDfa(matchKind: MatchKind): Dfa {
    this.forward ??= [];
    this.forward[matchKind] ??= new Dfa(
      this.program.forwardNfa(matchKind),
      this.alphabet,
      matchKind,
      this.memory,
      this.crowding(CROWDING.dfa),
    );
    return this.forward[matchKind];
  }

  reverseDfa(): Dfa {
    this.reverse ??= new Dfa(
      this.program.nfa(Build.Backward),
      this.alphabet,
      MatchKind.Longest,
      this.memory,
      this.crowding(CROWDING.dfa),
    );
    return this.reverse;
  }

  /** For subjects in the encoding of `input`, which also shows which bytes are rare. Not every pattern has one. */
  prefilter(input: Input): Prefilter | undefined {
    const { program } = this;
    this.prefilters ??= [];
    let prefilter = this.prefilters[input.unitEncoding];
    if (prefilter === undefined) {
      prefilter = Prefilter.choose(program.tree, program.nfa(0), input, program.thresholds.vectorFrom) ?? null;
      this.prefilters[input.unitEncoding] = prefilter;
      if (!program.thresholds.ignoresCosts) chargePromotion(Work.Prefilter);
      if (prefilter === null) this.ruledOut |= Strategy.Prefilter;
    }
    return prefilter ?? undefined;
  }

  onePass(): OnePass {
    this.knownOnePass ??= new OnePass(this.program.taggedNfa, this.alphabet, this.memory);
    return this.knownOnePass;
  }

  twoPass(): TwoPass {
    this.knownTwoPass ??= new TwoPass(
      this.program.taggedNfa,
      this.alphabet,
      this.memory,
      this.logBytes,
      false,
      this.crowding(CROWDING.twoPass),
    );
    return this.knownTwoPass;
  }

  relaxedDfas(): Dfas {
    const dfaFor = (build: number): (() => Dfa) =>
      once(() => new Dfa(buildNfa(this.program.relaxedTree, build), this.alphabet, MatchKind.Longest, this.memory));
    this.knownRelaxedDfas ??= { forwardDfa: dfaFor(0), reverseDfa: dfaFor(Build.Backward) };
    return this.knownRelaxedDfas;
  }

  relaxedTwoPass(): RelaxedTwoPass {
    const { root, taggedBuild, thresholds, longCounts } = this.program;
    const allowance = CROWDING.twoPass + CROWDING.relaxedPerPair * longCounts.size ** 2;
    this.relaxed ??= new RelaxedTwoPass(
      root,
      taggedBuild,
      thresholds.relaxCountsFrom,
      (nfa) => new TwoPass(nfa, this.alphabet, this.memory, this.logBytes, true, this.crowding(allowance)),
    );
    return this.relaxed;
  }

  countingSearch(): CountingSearch {
    if (this.knownCountingSearch === undefined) {
      const nfa = this.program.countingNfa();
      // Irregular sets of counts are slow, and the NFA simulation needs none for counts of fixed words.
      const crowding = hasOnlyCountedWords(this.program.tree) ? this.crowding(CROWDING.dfa) : undefined;
      this.knownCountingSearch = new CountingSearch(nfa, this.alphabet, this.memory, crowding);
    }
    return this.knownCountingSearch;
  }

  countingGroups(): CountingGroups {
    const { root, taggedBuild, longCounts } = this.program;
    this.knownCountingGroups ??= new CountingGroups(
      buildCountingNfa(root, taggedBuild, longCounts),
      this.alphabet,
      this.memory,
      this.logBytes,
    );
    return this.knownCountingGroups;
  }

  /** Gives back the memory of the tables. They fill again if the pattern is used. */
  release(): void {
    this.knownMemory?.release();
    this.knownNative?.pattern.release();
  }

  get logBytes(): number {
    return this.memory.limit * CACHE_SHARE.twoPassLog;
  }

  private crowding(allowance: number): Crowding | undefined {
    const { program } = this;
    if (!program.hasLongCounts) return undefined;
    return new Crowding(CROWDING.base + CROWDING.perLeaf * program.longCounts.size, allowance);
  }
}
