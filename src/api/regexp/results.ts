/** Matches in the shapes that `RegExp` gives them. */
import type { GroupNames } from "../posix/internal-flags.js";
import type { Compiled } from "./compile-regexp.js";
import { successiveMatches } from "./successive.js";

export function groupText(subject: string, offsets: Int32Array, at: number): string | undefined {
  return offsets[at] < 0 ? undefined : subject.slice(offsets[at], offsets[at + 1]);
}

/** For each name, the value of the first group with that name that took part. */
export function byName<T>(
  names: GroupNames | undefined,
  values: readonly (T | undefined)[],
): Record<string, T> | undefined {
  if (names === undefined) return undefined;
  const groups = Object.create(null);
  for (const [name, numbers] of names)
    groups[name] = values[numbers.find((n) => values[n] !== undefined) ?? numbers[0]];
  return groups;
}

/** What `exec` returns for the match in `slots`. */
export function resultOf(
  subject: string,
  slots: Int32Array,
  names: GroupNames | undefined,
  hasIndices: boolean,
): RegExpExecArray {
  const texts: (string | undefined)[] = [];
  for (let slot = 0; slot < slots.length; slot += 2) texts.push(groupText(subject, slots, slot));
  const result = texts as RegExpExecArray;
  result.index = slots[0];
  result.input = subject;
  result.groups = byName(names, texts);
  if (hasIndices) {
    const spans = texts.map((text, i): [number, number] | undefined =>
      text === undefined ? text : [slots[2 * i], slots[2 * i + 1]],
    );
    result.indices = Object.assign(spans as RegExpIndicesArray, { groups: byName(names, spans) });
  }
  return result;
}

/** What a global `match` returns for these spans. */
export function textsOf(subject: string, spans: Int32Array): RegExpMatchArray | null {
  const texts: string[] = [];
  for (let at = 0; at < spans.length; at += 2) texts.push(subject.slice(spans[at], spans[at + 1]));
  return texts.length === 0 ? null : (texts as RegExpMatchArray);
}

export function matchAll(
  { matcher, flags, names, budget }: Compiled,
  subject: string,
  from: number,
): Iterator<RegExpExecArray> {
  const next = successiveMatches(matcher, subject, from, flags.includes("y"), budget);
  const hasIndices = flags.includes("d");
  let left = flags.includes("g") ? Infinity : 1;
  return new MatchIterator(() => (left-- > 0 && next() ? resultOf(subject, matcher.slots, names, hasIndices) : null));
}

/** It is no generator, since leaving a loop over one would end it. */
class MatchIterator {
  #find: (() => RegExpExecArray | null) | undefined;

  constructor(find: () => RegExpExecArray | null) {
    this.#find = find;
  }

  next(): IteratorResult<RegExpExecArray, undefined> {
    const value = this.#find?.();
    if (value) return { value, done: false };
    this.#find = undefined;
    return { value: undefined, done: true };
  }

  static {
    // This is `Iterator.prototype`, with the helpers that the host has.
    const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
    Object.setPrototypeOf(MatchIterator.prototype, iteratorPrototype);
    Object.defineProperty(MatchIterator.prototype, Symbol.toStringTag, { value: "RegExp String Iterator" });
  }
}
