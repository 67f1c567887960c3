// The addon's backtracking machine, as the first try for a pattern with look-around, atomic groups or back-references.
// It answers in linear time or gives up. It does not count steps as the work budget does, so it serves only under the
// default budget, which allows far more than it ever takes.

import type { Units } from "../charset/encoding.js";
import { Outcome } from "../engine/outcome.js";
import { slots as addonSlots } from "../native/addon.js";
import type { NativePattern } from "../native/pattern.js";
import { machineFromTree } from "../native/tree.js";
import type { Pattern } from "../syntax/ast.js";
import { hasAddon, modeFor } from "./regex.js";
import { MACHINE } from "./thresholds.js";

export class NativeMachine {
  /** `null` once it is known that the addon declines. */
  private known: NativePattern | null | undefined = undefined;
  /** How many more searches are left to the TypeScript engine, and how many will be after the next that it gives up. */
  private resting = 0;
  private nextRest: number = MACHINE.firstRest;

  private constructor(
    private readonly pattern: Pattern,
    private readonly cacheSize: number,
  ) {}

  static for(pattern: Pattern, cacheSize: number): NativeMachine | undefined {
    return hasAddon() && pattern.encoding.multiByte === undefined ? new NativeMachine(pattern, cacheSize) : undefined;
  }

  get cachedBytes(): number {
    return this.known?.cachedBytes ?? 0;
  }

  release(): void {
    this.known?.release();
  }

  /** As `Matcher.exec`, into `slots`. */
  exec(units: Units, from: number, end: number, flags: number, wanted: number, slots: Int32Array): Outcome {
    const native = this.nativeFor(units);
    if (native === undefined) return Outcome.GaveUp;
    const outcome = native.search(units as string | Uint8Array, from, end, flags | modeFor(wanted));
    if (outcome === Outcome.GaveUp) this.rest();
    if (outcome === Outcome.Match)
      for (let i = wanted > 1 ? slots.length - 1 : 1; i >= 0; i--) slots[i] = addonSlots[i];
    return outcome;
  }

  /** These two give `undefined` if it gives up. */
  count(units: Units): number | undefined {
    const count = this.nativeFor(units)?.count(units as string | Uint8Array, 0, units.length, 0);
    return count !== undefined && count < 0 ? this.rest() : count;
  }

  all(units: Units, from: number, end: number, boundaries: number, wanted: number): Int32Array | undefined {
    const native = this.nativeFor(units);
    return native && (native.all(units as string | Uint8Array, from, end, boundaries, wanted) ?? this.rest());
  }

  private nativeFor(units: Units): NativePattern | undefined {
    if (typeof units !== "string" && units.BYTES_PER_ELEMENT > 1) return undefined;
    if (this.resting > 0) {
      this.resting--;
      return undefined;
    }
    if (this.known === undefined) this.known = machineFromTree(this.pattern, this.cacheSize) ?? null;
    return this.known ?? undefined;
  }

  private rest(): undefined {
    this.resting = this.nextRest;
    this.nextRest = Math.min(2 * this.nextRest, MACHINE.maxRest);
  }
}
