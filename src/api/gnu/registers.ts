import type { regoff_t } from "../posix/regex-t.js";
import { type Compiled, re_registers } from "./buffer.js";
import { REGS_FIXED, REGS_REALLOCATE, REGS_UNALLOCATED } from "./constants.js";

type Offsets = regoff_t[] | Int32Array;

/** Makes searches with `buffer` write to these arrays, or with `num_regs` 0 to new ones. */
export function re_set_registers(
  buffer: Compiled,
  regs: re_registers,
  num_regs: number,
  starts: Offsets | null,
  ends: Offsets | null,
): void {
  if (num_regs === 0) {
    Object.assign(regs, new re_registers());
    buffer.regs_allocated = REGS_UNALLOCATED;
    return;
  }
  if (!starts || !ends) throw new TypeError("starts and ends must be arrays unless num_regs is 0");
  Object.assign(regs, { num_regs, start: starts, end: ends });
  buffer.regs_allocated = REGS_REALLOCATE;
}

/** Copies `count` pairs of `slots`. Registers that we allocate have one more, which is -1. */
export function fillRegisters(buffer: Compiled, regs: re_registers, slots: Int32Array, count: number): void {
  if (buffer.regs_allocated !== REGS_FIXED) {
    if (!buffer.regs_allocated || !(regs.num_regs > count)) {
      regs.num_regs = count + 1;
      regs.start = [];
      regs.end = [];
    }
    buffer.regs_allocated = REGS_REALLOCATE;
  }
  const { num_regs, start, end } = regs;
  for (const offsets of [start, end]) {
    if (!Array.isArray(offsets) && !(offsets?.length >= num_regs)) {
      throw new RangeError(`regs.num_regs is ${num_regs}, but regs.start or regs.end has no room for as many`);
    }
  }
  for (let i = 0; i < num_regs; i++) {
    start[i] = i < count ? slots[2 * i] : -1;
    end[i] = i < count ? slots[2 * i + 1] : -1;
  }
}
