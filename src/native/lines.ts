import { registers, slots } from "./addon.js";
import { Limit, LineRecord, Register, Status } from "./layout.js";
import type { NativePattern } from "./pattern.js";

export interface NativeLines {
  /** As `LineMode` describes them. */
  readonly records: Int32Array;
  readonly lineCount: number;
  readonly undecidedCount: number;
}

/** Searches each line of `text`, or gives `undefined` if the addon gave up. `mode` is a sum of `LineMode`s. */
export function nativeLines(
  pattern: NativePattern,
  text: string | Uint8Array,
  mode: number,
  wanted: number,
  threads: number,
): NativeLines | undefined {
  if (wanted > Limit.Slots) return undefined;
  let many: Int32Array | undefined;
  do {
    pattern.prepare(0, text.length, mode);
    registers[Register.Wanted] = wanted;
    registers[Register.Threads] = threads;
    many = pattern.calls.findLines(text, pattern.has);
  } while (pattern.wasMissing());
  return reportedLines(many, 0, wanted);
}

/** The answer of the last call. Its records are `many`, or else in the slots from `firstSlot` on. */
export function reportedLines(
  many: Int32Array | undefined,
  firstSlot: number,
  wanted: number,
): NativeLines | undefined {
  if (registers[Register.Status] !== Status.Match) return undefined;
  const length = (LineRecord.Groups + 2 * wanted) * registers[Register.Count];
  const records = many ?? slots.slice(firstSlot, firstSlot + length);
  return { records, lineCount: registers[Register.LineCount], undecidedCount: registers[Register.Undecided] };
}
