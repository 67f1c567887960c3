import type { UnitEncoding } from "../charset/encoding.js";
import type { Alphabet } from "../compile/alphabet.js";
import { Anchor } from "../compile/anchors.js";
import type { RequiredLiterals } from "../compile/literals/required-literals.js";
import type { Automata } from "../engine/lazy-dfa/automata.js";
import type { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { Searcher } from "../engine/lazy-dfa/searcher.js";
import { Prefilter } from "../engine/prefilter/prefilter.js";
import type { Cache } from "../engine/state-table.js";
import type { Input } from "../input/input.js";
import { type Addon, addon } from "../native/addon.js";
import type { Tables } from "../native/describe.js";
import { NativeProgram, type TableSource } from "../native/native-program.js";
import { NativeSealed } from "../native/native-sealed.js";
import type { Pattern } from "../syntax/ast.js";
import { Submatcher } from "./submatcher.js";
import type { Tuning } from "./tuning.js";

/** The shortcuts for one form of subject. */
export interface Shortcuts {
  readonly prefilter: Prefilter | undefined;
  readonly native: NativeProgram | undefined;
}

/** A call counts as this many units of reading. */
const CALL_COST = 16;
const enum Read {
  Long = 1 << 20,
}

/** All that one pattern has built. Each part is built when it is first needed. */
export class Engines implements TableSource {
  readonly alphabet: Alphabet;
  readonly cache: Cache;
  readonly byteChars: Int32Array | undefined;
  /** By form. Absent while the pattern is cold. */
  readonly shortcuts: (Shortcuts | undefined)[] = [undefined, undefined, undefined, undefined];
  /** How many more units the pattern must read to earn its shortcuts. */
  coldUnits: number;
  /** A running average of how far a search reads. */
  typicalRead = 0;
  private lent: NativeSealed[] = [];
  private readonly searchers: (Searcher | undefined)[] = [undefined, undefined, undefined, undefined, undefined];
  private submatcher: Submatcher | undefined = undefined;
  private native: NativeProgram | undefined = undefined;

  constructor(
    private readonly pattern: Pattern,
    readonly automata: Automata,
    readonly anchors: number,
    readonly slots: Int32Array,
    readonly tuning: Tuning,
  ) {
    this.alphabet = automata.alphabet;
    this.cache = automata.cache;
    this.byteChars = pattern.encoding.byteChars;
    this.coldUnits = tuning.warmAfter;
  }

  searcher(matchKind: MatchKind): Searcher {
    this.searchers[matchKind] ??= new Searcher(this.automata, matchKind);
    return this.searchers[matchKind];
  }

  groups(): Submatcher {
    this.submatcher ??= new Submatcher(this.pattern, this.alphabet, this.cache, this.tuning);
    return this.submatcher;
  }

  noteRead(units: number): void {
    this.typicalRead += (Math.min(units, Read.Long) - this.typicalRead + 2) >> 2;
  }

  /** Notes that a cold pattern has read some of `input`, and builds its shortcuts once that has added up. */
  warm(input: Input, units: number): void {
    this.coldUnits -= units + CALL_COST;
    if (this.coldUnits > 0) return;
    this.coldUnits = this.tuning.warmAfter;
    const { automata } = this;
    const unanchored = (this.anchors & (Anchor.Start | Anchor.End)) === 0;
    const prefilter = unanchored ? Prefilter.choose(automata.tree, automata.nfa(0), input, this.tuning) : undefined;
    const loaded = addon();
    if (loaded !== null) this.native ??= new NativeProgram(loaded, this);
    this.shortcuts[input.unitEncoding] = { prefilter, native: this.native };
    this.cache.version++;
  }

  /** Hands a sealed automaton's table to the addon, which must be there. */
  lend(
    slots: Int32Array,
    table: Int32Array,
    unitEncoding: UnitEncoding,
    literals: RequiredLiterals | undefined,
  ): NativeSealed {
    const { alphabet, byteChars } = this;
    const native = new NativeSealed(addon() as Addon, { alphabet, byteChars, slots }, table, unitEncoding, literals);
    this.lent.push(native);
    this.cache.tdfaBytes += native.derivedBytes;
    return native;
  }

  /** Gives back the memory of the tables. They are built again if they are needed. */
  release(): void {
    this.cache.release();
    this.native?.release();
    for (const native of this.lent) native.release();
    this.lent = [];
  }

  tables(): Tables {
    return {
      forward: this.searchers.map((searcher) => searcher?.dfa.table),
      reverse: this.automata.reverse?.table,
      onePass: (this.submatcher?.onePass ?? this.submatcher?.prefixPass)?.table,
      linkedEntry: this.submatcher?.twoPass?.dfa.entry,
      linked: this.submatcher?.twoPass?.dfa.table,
      literalSets: this.shortcuts.map((shortcuts) => shortcuts?.prefilter?.literals),
    };
  }
}
