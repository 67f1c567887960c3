import type { Units } from "../charset/encoding.js";
import type { Alphabet } from "../compile/alphabet.js";
import type { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { Phase, type Search } from "../engine/lazy-dfa/search.js";
import type { MatchList } from "../engine/match-list.js";
import type { Cache } from "../engine/state-table.js";
import { type Input, lengthOf } from "../input/input.js";
import type { Addon, Tenant } from "./addon.js";
import { describe, type Lender, type Tables } from "./describe.js";
import { MAX_INT, Mode, Register, Status, Window } from "./registers.js";
import { admit, evict } from "./tenancy.js";

export interface TableSource extends Lender {
  readonly cache: Cache;
  tables(): Tables;
}

/** One pattern as the addon sees it. The addon reads the engine's own tables in place, and never adds to them. */
export class NativeProgram {
  private readonly tenant: Tenant = { index: -1, bytes: 0 };
  private readonly calls: Addon["calls"];
  private readonly registers: Int32Array;
  private readonly alphabet: Alphabet;
  private readonly cache: Cache;
  /** The versions that the addon has. */
  private boundTables = -1;
  private boundAlphabet = -1;

  constructor(
    private readonly addon: Addon,
    private readonly source: TableSource,
  ) {
    this.calls = addon.calls;
    this.registers = addon.registers;
    this.alphabet = source.alphabet;
    this.cache = source.cache;
  }

  /** How far the last call read. */
  get reach(): number {
    return this.registers[Register.Position];
  }

  /**
   * A whole search in one call, which sees no more of a string than `window` units from `spanStart`. Gives `Phase.Found`
   * with the slots filled, `Phase.NotFound`, or `Phase.Prefilter` if that was not enough or a step is missing.
   */
  exec(units: Units, spanStart: number, end: number, window: number, mode: number): Phase {
    const base = spanStart > Window.Context ? spanStart - Window.Context : 0;
    const { calls } = this;
    this.prepare(mode, base, spanStart, end);
    if (typeof units !== "string") calls.execBytes(units as Uint8Array);
    else if (base === 0 && lengthOf(units) <= spanStart + window) calls.execString(units);
    else calls.execString(String.prototype.slice.call(units, base, Math.min(end, spanStart + window)));
    const { registers } = this;
    return registers[Register.Status] === Status.Done ? registers[Register.Phase] : Phase.Prefilter;
  }

  /** `exec` from the start of a short text, with the least work in JavaScript. */
  execWhole(units: Units, end: number, mode: number): Phase {
    const { registers } = this;
    // An eviction, or an alphabet that has grown, can only leave the addon stuck. Then `exec` binds again.
    if (this.boundTables !== this.cache.version) return Phase.Prefilter;
    registers[Register.Program] = this.tenant.index;
    registers[Register.Mode] = mode;
    registers[Register.Base] = 0;
    registers[Register.Floor] = 0;
    registers[Register.End] = end;
    if (typeof units === "string") this.calls.execString(units);
    else this.calls.execBytes(units as Uint8Array);
    return registers[Register.Status] === Status.Done ? registers[Register.Phase] : Phase.Prefilter;
  }

  /** Goes on with a search up to `limit`, which must be within one window. With `list`, it also gathers matches. */
  advance(input: Input, matchKind: MatchKind, search: Search, limit: number, list: MatchList | undefined): Status {
    const { registers } = this;
    const { units } = input;
    const startOfInnerPrefix = typeof units === "string" ? Window.LookBack : Window.MaxBytes >> 2;
    const base = Math.max(Math.max(search.position - startOfInnerPrefix, search.origin) - Window.Context, 0);
    const mode = (input.boundaries & 63) | (search.anchored ? Mode.Anchored : 0);
    this.prepare(
      mode | (input.unitEncoding << Mode.FormShift) | (matchKind << Mode.GoalShift),
      base,
      input.spanStart,
      input.end,
    );
    registers[Register.Limit] = limit;
    writeSearch(registers, search);
    const allowance = Math.min(search.allowance, MAX_INT);
    registers[Register.Allowance] = allowance;
    registers[Register.Wanted] = list === undefined ? -1 : Math.min(list.wanted, MAX_INT);
    registers[Register.PreviousEnd] = list?.previousEnd ?? -1;
    registers[Register.Count] = 0;
    if (typeof units !== "string") this.calls.advanceBytes(units as Uint8Array);
    else
      this.calls.advanceString(String.prototype.slice.call(units, base, Math.min(limit + Window.Lookahead, input.end)));
    readSearch(registers, search);
    const count = registers[Register.Count];
    if (list !== undefined) {
      search.allowance -= allowance - registers[Register.Allowance];
      if (count > 0) list.addAll(count, registers, Register.Offsets, registers[Register.PreviousEnd]);
    }
    return registers[Register.Status];
  }

  release(): void {
    evict(this.addon, this.tenant);
  }

  private prepare(mode: number, base: number, spanStart: number, end: number): void {
    const { registers, tenant } = this;
    if (tenant.index < 0 || this.boundTables !== this.cache.version || this.boundAlphabet !== this.alphabet.version)
      this.bind();
    registers[Register.Program] = tenant.index;
    registers[Register.Mode] = mode;
    registers[Register.Base] = base;
    registers[Register.Floor] = spanStart;
    registers[Register.End] = end;
  }

  private bind(): void {
    admit(this.addon, this.tenant, describe(this.source, this.source.tables()));
    this.boundTables = this.cache.version;
    this.boundAlphabet = this.alphabet.version;
  }
}

function writeSearch(registers: Int32Array, search: Search): void {
  registers[Register.Phase] = search.phase;
  registers[Register.Position] = search.position;
  registers[Register.State] = search.state;
  registers[Register.Matched] = search.matched;
  registers[Register.Origin] = search.origin;
  registers[Register.Start] = search.start;
  registers[Register.Candidate] = search.candidate;
  registers[Register.Hold] = search.hold;
  registers[Register.Credit] = search.credit;
}

function readSearch(registers: Int32Array, search: Search): void {
  search.phase = registers[Register.Phase];
  search.position = registers[Register.Position];
  search.state = registers[Register.State];
  search.matched = registers[Register.Matched];
  search.origin = registers[Register.Origin];
  search.start = registers[Register.Start];
  search.candidate = registers[Register.Candidate];
  search.hold = registers[Register.Hold];
  search.credit = registers[Register.Credit];
}
