import type { Subject } from "./arguments.js";

/** The type of a part of a subject: the subject's own, but never a string literal's. */
export type TextOf<S extends Subject> = S extends string ? string : S;

/** A match, or one of its groups. */
export interface Capture<T extends Subject = Subject> {
  readonly start: number;
  readonly end: number;
  readonly text: T;
}

/** Room for `length` bytes, all of which the caller must write: a `Buffer` if `model` is one. */
export function bytesLike(model: Uint8Array, length: number): Uint8Array {
  const { Buffer } = globalThis;
  return Buffer?.isBuffer(model) ? Buffer.allocUnsafe(length) : new Uint8Array(length);
}

/** A part of `subject`. Bytes share their memory with it. */
export function viewOf<S extends Subject>(subject: S, start: number, end: number = subject.length): S {
  return (typeof subject === "string" ? subject.slice(start, end) : subject.subarray(start, end)) as S;
}

/** Fewer bytes than this are copied faster by a loop than by way of a view. */
const SHORT_COPY = 48;

/** Copies `source` from `start` to `end` into `target`, and returns the position after the copy. */
export function copyBytes(source: Uint8Array, start: number, end: number, target: Uint8Array, at: number): number {
  if (end - start >= SHORT_COPY) target.set(source.subarray(start, end), at);
  else for (let i = start; i < end; i++) target[at + i - start] = source[i];
  return at + end - start;
}

/** The `count` groups whose offsets begin at `at`. `capture` makes each that took part. */
export function capturesOf<T>(
  offsets: Int32Array,
  at: number,
  count: number,
  capture: (start: number, end: number) => T,
): (T | undefined)[] {
  const captures: (T | undefined)[] = [];
  for (let slot = at; slot < at + 2 * count; slot += 2) {
    captures.push(offsets[slot] < 0 ? undefined : capture(offsets[slot], offsets[slot + 1]));
  }
  return captures;
}
