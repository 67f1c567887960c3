import { checkSequence } from "./pattern.js";

/** When two elements are the same. By default they are compared as `Map` compares its keys. */
export interface Equality<T> {
  /** Must be symmetric and transitive. */
  readonly equals?: (a: T, b: T) => boolean;
  /** Elements are the same if their keys are. Faster than `equals`, since keys can be looked up. */
  readonly key?: (element: T) => unknown;
}

/** A private copy of the elements to look for, with the way to compare others to them. */
export class Needle<T> {
  readonly length: number;
  /** The elements, or their keys. */
  private readonly values: readonly unknown[];
  private readonly equals: Equality<T>["equals"];
  private readonly key: Equality<T>["key"];
  private readonly content: string | undefined;

  /** `split` cuts a string into its elements. */
  constructor(source: ArrayLike<T>, equality: Equality<T>, split = (text: string): string[] => text.split("")) {
    checkSequence(source, "needle");
    if (typeof equality !== "object" || equality === null)
      throw new TypeError("equality must be { equals } or { key }");
    const { equals, key } = equality;
    for (const [name, option] of Object.entries({ equals, key })) {
      if (option !== undefined && typeof option !== "function") throw new TypeError(`${name} must be a function`);
    }
    if (equals && key) throw new TypeError("give equals or key, not both");
    const elements = typeof source === "string" ? (split(source) as T[]) : Array.from(source);
    this.length = elements.length;
    this.values = key ? elements.map((element) => key(element)) : elements;
    this.equals = equals;
    this.key = key;
    this.content = equals || key ? undefined : contentOf(source);
  }

  /** Whether `lookup` gives a function that takes constant time. */
  get isHashable(): boolean {
    return this.equals === undefined;
  }

  /** What stands for `element` in `hasAt` and `lookup`. */
  valueFor(element: T): unknown {
    const { key } = this;
    return key === undefined ? element : key(element);
  }

  hasAt(index: number, value: unknown): boolean {
    const { equals } = this;
    const own = this.values[index];
    if (equals !== undefined) return equals(own as T, value as T);
    return own === value || (Number.isNaN(own) && Number.isNaN(value));
  }

  repeats(index: number, other: number): boolean {
    return this.hasAt(index, this.values[other]);
  }

  /** A function from a value to the last index at which the needle has it, or -1. */
  lookup(): (value: unknown) => number {
    if (!this.isHashable) {
      const distinct: number[] = [];
      const find = (value: unknown): number => distinct.find((index) => this.hasAt(index, value)) ?? -1;
      for (let index = this.length - 1; index >= 0; index--) if (find(this.values[index]) < 0) distinct.push(index);
      return find;
    }
    const last = new Map(this.values.map((value, index) => [value, index]));
    // Bytes and Latin-1 characters, the usual elements, skip the hashing.
    const ofByte = new Int32Array(256).fill(-1);
    const ofCharacter = ofByte.slice();
    for (const [value, index] of last) {
      if (isByte(value)) ofByte[value] = index;
      else if (isLatin1(value)) ofCharacter[value.charCodeAt(0)] = index;
    }
    return (value) => {
      if (isByte(value)) return ofByte[value];
      return isLatin1(value) ? ofCharacter[value.charCodeAt(0)] : (last.get(value) ?? -1);
    };
  }

  /** For each element, the last index at which the needle has its like. */
  lastIndexes(lookup: (value: unknown) => number): number[] {
    return this.values.map(lookup);
  }

  /** Characters never equal numbers, so a search of one for the other is a mistake. */
  checkComparable(sequence: ArrayLike<T>): void {
    const content = contentOf(sequence);
    if (content === undefined || this.content === undefined || content === this.content) return;
    throw new TypeError(`the needle holds ${this.content}, but the sequence holds ${content}`);
  }
}

function contentOf(sequence: ArrayLike<unknown>): string | undefined {
  if (typeof sequence === "string") return "characters";
  return ArrayBuffer.isView(sequence) ? "numbers" : undefined;
}

function isByte(value: unknown): value is number {
  return typeof value === "number" && (value & 0xff) === value;
}

function isLatin1(value: unknown): value is string {
  return typeof value === "string" && value.length === 1 && value.charCodeAt(0) <= 0xff;
}
