import type { UnitEncoding, Units } from "../charset/encoding.js";
import type { RequiredLiterals } from "../compile/literals/required-literals.js";
import type { Phase } from "../engine/lazy-dfa/search.js";
import type { MatchList } from "../engine/match-list.js";
import type { FindAllScan } from "../engine/tdfa/find-all-scan.js";
import { Header } from "../engine/tdfa/table.js";
import type { Input } from "../input/input.js";
import type { Addon, Tenant } from "./addon.js";
import { describe, type Lender } from "./describe.js";
import { MAX_INT, Mode, Register, type Status, Window } from "./registers.js";
import { admit, evict } from "./tenancy.js";

const GOALS = 5;
const FORMS = 4;
/** native/sealed.cc has the same figures. */
const SWEEP_BYTES = 1 << 17;
const MAX_PAIRS = 1 << 15;
const BYTES_PER_PAIR = 8;

/** A sealed automaton as the addon sees it, for subjects of one form. */
export class NativeSealed {
  private readonly tenant: Tenant = { index: -1, bytes: 0 };
  private readonly calls: Addon["calls"];
  private readonly registers: Int32Array;
  private boundAlphabet = -1;

  /** With a `literals`, a line is first scanned for it. */
  constructor(
    private readonly addon: Addon,
    private readonly lender: Lender,
    private readonly table: Int32Array,
    private readonly unitEncoding: UnitEncoding,
    private readonly literals: RequiredLiterals | undefined,
  ) {
    this.calls = addon.calls;
    this.registers = addon.registers;
  }

  /** About what the addon allocates for it. */
  get derivedBytes(): number {
    const { table } = this;
    const pairs = table[Header.StateCount] * table[Header.Width] ** 2;
    return table.byteLength + (table[Header.IsFindAll] ? SWEEP_BYTES : BYTES_PER_PAIR * Math.min(pairs, MAX_PAIRS));
  }

  /** A `QuickSearch`. It leaves every text undecided unless `refresh` has been called since the last eviction. */
  line(units: Units, end: number): Phase {
    const { registers } = this;
    registers[Register.Program] = this.tenant.index;
    registers[Register.End] = end;
    if (typeof units === "string") this.calls.lineString(units);
    else this.calls.lineBytes(units as Uint8Array);
    return registers[Register.Phase];
  }

  /** Goes on with `sweep`, whose registers are the lender's slots, up to `limit` at most. */
  sweep(input: Input, sweep: FindAllScan, limit: number, list: MatchList): Status {
    const { registers } = this;
    const { units } = input;
    const base = Math.max(sweep.position - Window.LookBack, 0);
    const allowance = Math.min(sweep.allowance, MAX_INT);
    this.refresh();
    registers[Register.Program] = this.tenant.index;
    registers[Register.Mode] = this.unitEncoding << Mode.FormShift;
    registers[Register.Base] = base;
    registers[Register.Floor] = 0;
    registers[Register.End] = input.end;
    registers[Register.Position] = sweep.position;
    registers[Register.Limit] = limit;
    registers[Register.State] = sweep.state;
    registers[Register.Allowance] = allowance;
    registers[Register.Wanted] = list.wanted;
    registers[Register.Count] = 0;
    if (typeof units !== "string") this.calls.sweepBytes(units as Uint8Array);
    else
      this.calls.sweepString(String.prototype.slice.call(units, base, Math.min(limit + Window.Lookahead, input.end)));
    sweep.position = registers[Register.Position];
    sweep.state = registers[Register.State];
    sweep.allowance -= allowance - registers[Register.Allowance];
    list.addAll(registers[Register.Count], registers, Register.Offsets, -1);
    return registers[Register.Status];
  }

  refresh(): void {
    const { lender, unitEncoding, literals } = this;
    if (this.tenant.index >= 0 && this.boundAlphabet === lender.alphabet.version) return;
    const tables = describe(lender, {
      forward: Array.from({ length: GOALS }),
      reverse: undefined,
      onePass: undefined,
      linked: undefined,
      literalSets: Array.from({ length: FORMS }, (_, each) => (each === unitEncoding ? literals : undefined)),
      sealed: this.table,
      sealedForm: unitEncoding,
    });
    admit(this.addon, this.tenant, tables, this.derivedBytes);
    this.boundAlphabet = lender.alphabet.version;
  }

  release(): void {
    evict(this.addon, this.tenant);
  }
}
