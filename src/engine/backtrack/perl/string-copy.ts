import type { Input } from "../../../input/input.js";
import type { Budget } from "../../budget.js";

/** Below this length a copy costs more than it can save. */
const MIN_LENGTH = 16;
/** Up to this length, every copy is in the same array. */
export const SHORT_LENGTH = 512;
const MAX_LENGTH = 1 << 24;
/** A longer string is copied once attempts have covered this part of it, so the copy adds only a fixed factor. */
const EARNING_SHARE = 32;

/** What `Buffer`'s `write` calls for UTF-16, after checks that take as long as copying a line does. */
interface Writable {
  ucs2Write(text: string, offset: number, byteCount: number): number;
}

interface Copy {
  readonly units: Uint16Array;
  readonly bytes: Writable;
  /** That of the text that it holds. */
  serial: number;
}

function newCopy(length: number): Copy {
  const units = new Uint16Array(length);
  return { units, bytes: Buffer.from(units.buffer) as Buffer & Writable, serial: 0 };
}

/** Only Node has a way to fill an array from a string that is faster than reading the string. */
function canCopy(): boolean {
  return (
    typeof Buffer === "function" && "ucs2Write" in Buffer.prototype && new Uint8Array(Uint16Array.of(1).buffer)[0] === 1
  );
}

/** Copies strings into arrays, which V8 reads about three times as fast. */
export class StringCopier {
  private readonly short: Copy | undefined = canCopy() ? newCopy(SHORT_LENGTH) : undefined;
  /** A budget lasts as long as the searches of its subject do, and so does the copy. */
  private readonly long = new WeakMap<Budget, Copy>();
  private covered = 0;

  /** Another subject follows. */
  reset(): void {
    this.covered = 0;
  }

  /** Notes that attempts have gone over this many units. */
  noteCovered(units: number): void {
    this.covered += units;
  }

  /** The units of a text that is a string, up to its end, or `undefined` if it is better read as it is. */
  unitsOf(input: Input, budget: Budget): Uint16Array | undefined {
    const { end } = input;
    let copy = this.short;
    if (copy === undefined || end < MIN_LENGTH || end > MAX_LENGTH) return undefined;
    if (end > SHORT_LENGTH) {
      if (this.covered * EARNING_SHARE < end) return undefined;
      copy = this.long.get(budget);
      if (copy === undefined || copy.units.length < end) {
        copy = newCopy(end);
        this.long.set(budget, copy);
      }
    }
    if (copy.serial !== input.serial) {
      copy.bytes.ucs2Write(input.units as string, 0, 2 * end);
      copy.serial = input.serial;
    }
    return copy.units;
  }
}
