import { checkSubject, type Subject } from "../posix/arguments.js";

export function checkInteger(name: string, value: number): void {
  if (!Number.isInteger(value)) throw new TypeError(`${name} must be an integer, not ${String(value)}`);
}

/** Checks a text and the length that comes with it. A negative length is left for the caller to answer as glibc does. */
export function checkText(name: string, text: Subject, length: number): void {
  checkSubject(name, text);
  checkInteger(`the length of ${name}`, length);
  if (length > text.length) throw new RangeError(`the length of ${name} is given as ${length}, but is ${text.length}`);
}

export function prefixOf(text: Subject, length: number): Subject {
  if (length === text.length) return text;
  return typeof text === "string" ? text.slice(0, length) : text.subarray(0, length);
}
