import { copyOf } from "../../charset/copy-string.js";
import type { Units } from "../../charset/encoding.js";

/** A pattern or a subject: a string, with offsets in UTF-16 units, or bytes. */
export type Subject = string | Uint8Array;
/** A pattern or a subject of the `W` calls. */
export type WideSubject = string | Uint16Array | Uint32Array;

const enum Length {
  Max = 0x7fffffff,
}

/** Unlike `instanceof`, this also knows the arrays of another realm. */
export function isArrayOf(value: unknown, type: string): boolean {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === type;
}

/** Names the type of a wrong argument. */
export function typeName(value: unknown): string {
  if (value === null) return "null";
  return typeof value === "object" ? (value.constructor?.name ?? "object") : typeof value;
}

export function checkSubject(name: string, value: Subject): void {
  if (typeof value === "string" || (value instanceof Uint8Array && value.length <= Length.Max)) return;
  if (!isArrayOf(value, "Uint8Array")) {
    throw new TypeError(`${name} must be a string or a Uint8Array, not ${typeName(value)}`);
  }
  checkLength(name, value);
}

export function checkWideSubject(name: string, value: WideSubject): void {
  if (typeof value === "string") return;
  if (!isArrayOf(value, "Uint16Array") && !isArrayOf(value, "Uint32Array")) {
    throw new TypeError(`${name} must be a string, a Uint16Array or a Uint32Array, not ${typeName(value)}`);
  }
  checkLength(name, value);
}

export function checkCount(name: string, value: number): void {
  if (typeof value === "number" && value >>> 0 === value) return;
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${typeName(value)}`);
  throw new RangeError(`${name} must be a whole number from 0 to 2^32 - 1, not ${value}`);
}

export function checkFlags(name: string, value: number): void {
  if (!Number.isInteger(value)) throw new TypeError(`${name} must be REG_* flags joined by |, not ${typeName(value)}`);
}

/** For a pattern that outlives its call. The caller may reuse an array, and a slice would keep its whole string alive. */
export function ownCopy<T extends Units>(units: T): T {
  return (typeof units === "string" ? copyOf(units) : Uint8Array.prototype.slice.call(units)) as T;
}

/** C's `strlen`. */
export function lengthToNul(units: Units): number {
  let nul: number;
  if (typeof units === "string") nul = units.indexOf("\0");
  // On a long array, a Buffer's `indexOf` is many times faster than the language's own.
  else if (units.length > 256 && units.BYTES_PER_ELEMENT === 1 && globalThis.Buffer) {
    nul = globalThis.Buffer.prototype.indexOf.call(units, 0);
  } else nul = units.indexOf(0);
  return nul < 0 ? units.length : nul;
}

function checkLength(name: string, units: Units): void {
  if (units.length > Length.Max) {
    throw new RangeError(`${name} is too long: ${units.length} units, and offsets reach only 2^31 - 1`);
  }
}
