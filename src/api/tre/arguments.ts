import type { Units } from "../../charset/encoding.js";
import { checkCount, checkSubject, checkWideSubject, isArrayOf, type Subject } from "../posix/arguments.js";

/** C's `wchar_t *`: UTF-16 in a string or a `Uint16Array`, or code points. */
export type WideText = string | Uint16Array | Uint32Array | Int32Array;

export function narrow(name: string, text: Subject): Subject {
  checkSubject(name, text);
  return text;
}

export function wide(name: string, text: WideText): Units {
  const signed = text as Int32Array;
  const units = isArrayOf(text, "Int32Array")
    ? new Uint32Array(signed.buffer, signed.byteOffset, signed.length)
    : (text as Exclude<WideText, Int32Array>);
  checkWideSubject(name, units);
  return units;
}

export function checkedLength(text: Subject | WideText, length: number): number {
  checkCount("length", length);
  if (length > text.length) throw new RangeError(`length is ${length}, but the text has only ${text.length} units`);
  return length;
}
