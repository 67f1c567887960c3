export const BYTE_COUNT = 256;

/** Prefilters see one byte for each unit. A unit up to 0xFF keeps its value, and a wider one gets the top bit. */
export function byteOf(unit: number): number {
  return unit <= 0xff ? unit : (unit & 0xff) | 0x80;
}

/** A set of bytes: entry `byte >> 4` has bit `byte & 15`. */
export type ByteSet = readonly number[];
/** A literal in a wide sense: the bytes that may stand at each of several consecutive units. */
export type ByteSequence = readonly ByteSet[];

export const NO_BYTES: ByteSet = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

export function byteSetOf(members: readonly number[]): ByteSet {
  const rows = NO_BYTES.slice();
  for (const byte of members) rows[byte >> 4] |= 1 << (byte & 15);
  return rows;
}

export function bytesWhere(test: (byte: number) => boolean): ByteSet {
  const rows = NO_BYTES.slice();
  for (let byte = 0; byte < BYTE_COUNT; byte++) if (test(byte)) rows[byte >> 4] |= 1 << (byte & 15);
  return rows;
}

export function membersOf(bytes: ByteSet): number[] {
  const members: number[] = [];
  for (let row = 0; row < 16; row++) {
    for (let bits = bytes[row]; bits !== 0; bits &= bits - 1) members.push(16 * row + 31 - Math.clz32(bits & -bits));
  }
  return members;
}

export function unionOfBytes(first: ByteSet, second: ByteSet): ByteSet {
  if (first === second || first === NO_BYTES) return second;
  const rows = first.slice();
  for (let row = 0; row < 16; row++) rows[row] |= second[row];
  return rows;
}

export function unionOfSequences(first: ByteSequence, second: ByteSequence): ByteSequence {
  return first.map((bytes, offset) => unionOfBytes(bytes, second[offset]));
}

/** Joins the sequences that have the same length, offset by offset. */
export function mergeByWidth(sequences: readonly ByteSequence[]): readonly ByteSequence[] {
  if (sequences.length === 1) return sequences;
  const byWidth = new Map<number, ByteSequence>();
  for (const sequence of sequences) {
    byWidth.set(sequence.length, unionOfSequences(byWidth.get(sequence.length) ?? sequence, sequence));
  }
  return [...byWidth.values()];
}
