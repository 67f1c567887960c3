import { encodeCharacter } from "../../charset/decode.js";
import type { Encoding, Units } from "../../charset/encoding.js";
import { Input } from "../../input/input.js";
import { checkSubject, checkWideSubject, isArrayOf, typeName } from "../posix/arguments.js";

type UnitArray = Exclude<Units, string>;

/** Stands for a C++ output iterator: an array to push to, or a function to call. */
export type output_iterator<T> = T[] | ((piece: T) => unknown);

/** The type of a part of a text: any string, and not just the one that was written. */
export type Widened<T extends Units> = T extends string ? string : T;

const REPLACEMENT = 0xfffd;

export function isBytes(text: Units): text is Uint8Array {
  return typeof text !== "string" && text.BYTES_PER_ELEMENT === 1;
}

export function checkText(name: string, value: unknown): asserts value is Units {
  if (typeof value === "string") return;
  if (value instanceof Uint8Array || isArrayOf(value, "Uint8Array")) checkSubject(name, value as Uint8Array);
  else if (isArrayOf(value, "Uint16Array") || isArrayOf(value, "Uint32Array"))
    checkWideSubject(name, value as Uint16Array);
  else
    throw new TypeError(
      `${name} must be a string, or a Uint8Array, Uint16Array or Uint32Array, not ${typeName(value)}`,
    );
}

export function isOutput(value: unknown): value is output_iterator<never> {
  return typeof value === "function" || Array.isArray(value);
}

export function put<T>(out: output_iterator<T>, piece: T): void {
  if (typeof out === "function") out(piece);
  else out.push(piece);
}

/** A part of a text, of the same type. An array is copied, as `std::string` would be. */
export function copyOf<T extends Units>(text: T, first: number, last: number): T {
  // A Buffer's own `slice` does not copy.
  return (typeof text === "string" ? text.slice(first, last) : Uint8Array.prototype.slice.call(text, first, last)) as T;
}

/** A part of a text as a string. */
export function decode(units: Units, first: number, last: number, encoding: Encoding): string {
  if (typeof units === "string") return units.slice(first, last);
  const input = new Input(encoding);
  input.set(units.subarray(first, last), 0, last - first, 0);
  let result = "";
  for (let position = 0; position < last - first; position += input.width) {
    const codePoint = input.charAt(position);
    result += String.fromCodePoint(codePoint < 0 ? REPLACEMENT : codePoint);
  }
  return result;
}

/** Below, at or above zero as `a` sorts before, with or after `b`. */
export function compareTexts(a: Units, b: Units, encoding: Encoding): number {
  const [x, y] = [a, b].map((text) => decode(text, 0, text.length, encoding));
  return x < y ? -1 : x > y ? 1 : 0;
}

/** Gathers a result of the same type as a subject. */
export interface Builder<T extends Units> {
  /** Adds a part of the subject. */
  copy(first: number, last: number): void;
  write(text: Units): void;
  finish(): T;
}

export function builderFor<T extends Units>(subject: T, encoding: Encoding): Builder<T> {
  const builder =
    typeof subject === "string" ? new StringBuilder(subject, encoding) : new ArrayBuilder(subject, encoding);
  return builder as Builder<Units> as Builder<T>;
}

class StringBuilder implements Builder<string> {
  private result = "";

  constructor(
    private readonly subject: string,
    private readonly encoding: Encoding,
  ) {}

  copy(first: number, last: number): void {
    this.result += this.subject.slice(first, last);
  }

  write(text: Units): void {
    this.result += typeof text === "string" ? text : decode(text, 0, text.length, this.encoding);
  }

  finish(): string {
    return this.result;
  }
}

let utf8: InstanceType<typeof TextEncoder> | undefined;

class ArrayBuilder implements Builder<UnitArray> {
  private units: UnitArray;
  private length = 0;

  constructor(
    private readonly subject: UnitArray,
    private readonly encoding: Encoding,
  ) {
    this.units = this.allocate(64);
  }

  copy(first: number, last: number): void {
    this.reserve(last - first);
    const { units, subject } = this;
    // A view costs more than a short loop.
    if (last - first > 64) units.set(subject.subarray(first, last), this.length);
    else for (let i = first; i < last; i++) units[this.length + i - first] = subject[i];
    this.length += last - first;
  }

  write(text: Units): void {
    const width = this.subject.BYTES_PER_ELEMENT;
    if (typeof text !== "string" && text.BYTES_PER_ELEMENT === width) {
      this.append(text);
      return;
    }
    for (const character of decode(text, 0, text.length, this.encoding)) {
      const codePoint = character.codePointAt(0) as number;
      if (width === 1) {
        utf8 ??= new TextEncoder();
        this.append(encodeCharacter(this.encoding, codePoint) ?? utf8.encode(character));
      } else {
        this.append(
          width === 2 && character.length === 2 ? [character.charCodeAt(0), character.charCodeAt(1)] : [codePoint],
        );
      }
    }
  }

  finish(): UnitArray {
    // A Buffer stays a Buffer.
    return Object.setPrototypeOf(this.units.slice(0, this.length), Object.getPrototypeOf(this.subject));
  }

  private append(units: ArrayLike<number>): void {
    this.reserve(units.length);
    for (let i = 0; i < units.length; i++) this.units[this.length++] = units[i];
  }

  private reserve(more: number): void {
    if (this.length + more <= this.units.length) return;
    const grown = this.allocate(Math.max(this.length + more, 2 * this.units.length));
    grown.set(this.units);
    this.units = grown;
  }

  private allocate(length: number): UnitArray {
    const width = this.subject.BYTES_PER_ELEMENT;
    return width === 1 ? new Uint8Array(length) : width === 2 ? new Uint16Array(length) : new Uint32Array(length);
  }
}
