// An array with a buffer of its own costs about as much as parsing a short pattern, and compiling one makes a dozen.
// So small arrays are cut from a shared buffer, which is freed with the last of them.
const SLAB_BYTES = 1 << 15;
const MAX_SHARED_BYTES = 1 << 13;

let slab = new ArrayBuffer(0);
let used = SLAB_BYTES;

function cut(bytes: number): number {
  if (used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

/** Like `new Int32Array(length)`. */
export function newIntegers(length: number): Int32Array {
  if (4 * length > MAX_SHARED_BYTES) return new Int32Array(length);
  const offset = cut(4 * length);
  return new Int32Array(slab, offset, length);
}

/** Like `new Uint8Array(length)`, for a small length. */
export function newBytes(length: number): Uint8Array {
  const offset = cut(length);
  return new Uint8Array(slab, offset, length);
}

/** `array`, or a longer copy of it that holds at least `length` numbers. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const grown = newIntegers(Math.max(length, 2 * array.length));
  grown.set(array);
  return grown;
}
