import type { Units } from "../../charset/encoding.js";
import { unitAt } from "../../input/input.js";
import { checkCount, typeName } from "../posix/arguments.js";
import { formatterFor } from "./format.js";
import { firstOf, groupNamed, isMatched, PREFIX, SUFFIX, secondOf, subMatchOf } from "./found.js";
import type { match_flag_type } from "./match-flags.js";
import type { Found } from "./scan.js";
import type { sub_match } from "./sub-match.js";
import { builderFor, copyOf, isOutput, type output_iterator, put } from "./texts.js";

/** Shared by the copies that `import` and `require` load. */
export const FOUND: unique symbol = Symbol.for("regcomp.match_results");

/** A format string, or a function that gives the text for a match. */
export type format_type<T extends Units = string> = Units | ((what: match_results<T>) => Units | sub_match<T>);

export function isResults(value: unknown): value is match_results<Units> {
  return typeof value === "object" && value !== null && FOUND in value;
}

export function resultsOf<T extends Units>(found: Found<T>): match_results<T> {
  const results = new match_results<T>();
  results[FOUND] = found;
  return results;
}

/** A match and its groups. A group is given by its number or its name: -1 is the prefix, and -2 the suffix. */
export class match_results<T extends Units = string> {
  #found: Found<T> | undefined;
  readonly [group: number]: sub_match<T>;

  /** With `that`, a copy of it. */
  constructor(that?: match_results<T>) {
    this.#found = that?.[FOUND];
  }

  /** @internal */
  get [FOUND](): Found<T> | undefined {
    return this.#found;
  }

  /** @internal */
  set [FOUND](found: Found<T> | undefined) {
    this.#found = found;
  }

  /** Whether a search has filled it. */
  ready(): boolean {
    return this.#found !== undefined;
  }

  /** The number of groups, with the whole match. */
  size(): number {
    return (this.#found?.slots.length ?? 0) >> 1;
  }

  empty(): boolean {
    return this.size() === 0;
  }

  /** The same as `what[group]`, also for a name that a member of this class has. */
  get(group: number | string): sub_match<T> {
    return subMatchOf(this.#filled(), this.#numberOf(group));
  }

  /** Where a group starts, counted from the start of the searched range, or -1 if it took no part. */
  position(group: number | string = 0): number {
    const found = this.#filled();
    const number = this.#numberOf(group);
    return number === 0 || isMatched(found, number) ? firstOf(found, number) - found.scan.request.origin : -1;
  }

  length(group: number | string = 0): number {
    const found = this.#filled();
    const number = this.#numberOf(group);
    return isMatched(found, number) ? secondOf(found, number) - firstOf(found, number) : 0;
  }

  /** A group's text, of the subject's type. */
  str(group: number | string = 0): T {
    const found = this.#filled();
    const number = this.#numberOf(group);
    const first = firstOf(found, number);
    return copyOf(found.scan.request.subject, first, isMatched(found, number) ? secondOf(found, number) : first);
  }

  /** The text from the start of the search to the match. */
  prefix(): sub_match<T> {
    return this.get(PREFIX);
  }

  suffix(): sub_match<T> {
    return this.get(SUFFIX);
  }

  /** Everything that a group captured on the way to the match, oldest first. It needs `match_extra`. */
  captures(group: number | string): sub_match<T>[] {
    return this.get(group).captures();
  }

  /** Ours: the marked groups that took part, in order. */
  matched_groups(): { index: number; name: string | undefined }[] {
    const found = this.#filled();
    const groups: { index: number; name: string | undefined }[] = [];
    for (let index = 1; index < this.size(); index++) {
      if (isMatched(found, index)) groups.push({ index, name: found.scan.runner.nameOf(index) });
    }
    return groups;
  }

  /** The line on which the match starts, counted from 1 at the start of the range. */
  line(): number {
    const { request } = this.#filled().scan;
    let line = 1;
    for (let at = request.origin + this.position() - 1; at >= request.first; at--) {
      if (unitAt(request.subject, at) === 0x0a) line++;
    }
    return line;
  }

  /** The offset at which that line starts. */
  line_start(): number {
    const { request } = this.#filled().scan;
    let start = request.origin + this.position();
    while (start > request.first && unitAt(request.subject, start - 1) !== 0x0a) start--;
    return start;
  }

  /** The format with the match filled in. */
  format(format: format_type<T>, flags?: match_flag_type): T;
  format<Out extends output_iterator<T>>(out: Out, format: format_type<T>, flags?: match_flag_type): Out;
  format(...args: unknown[]): unknown {
    const found = this.#filled();
    const out = isOutput(args[0]) && args[1] !== undefined && typeof args[1] !== "number" ? args.shift() : undefined;
    const [format, flags = 0] = args as [format_type<T>, number?];
    checkCount("flags", flags);
    const builder = builderFor(found.scan.request.subject, found.scan.runner.locale.encoding);
    formatterFor(format, flags, found.scan.runner, resultsOf<T>)(found, builder);
    if (out !== undefined) put(out as output_iterator<T>, builder.finish());
    return out ?? builder.finish();
  }

  swap(that: match_results<T>): void {
    if (!isResults(that)) throw new TypeError(`the other results must be match_results, not ${typeName(that)}`);
    [this[FOUND], that[FOUND]] = [that[FOUND], this[FOUND]];
  }

  /** C++'s `==`: the ranges start at the same offset, and the prefixes, suffixes and groups have the same text. */
  equals(that: match_results<T>): boolean {
    if (!isResults(that) || this.size() !== that.size()) return false;
    if (this.empty()) return true;
    for (let group = SUFFIX; group < this.size(); group++)
      if (this.get(group).compare(that.get(group)) !== 0) return false;
    return this.#filled().scan.request.first === that[FOUND]?.scan.request.first;
  }

  *[Symbol.iterator](): IterableIterator<sub_match<T>> {
    for (let group = 0; group < this.size(); group++) yield this.get(group);
  }

  toString(): string {
    return this.ready() ? this.get(0).toString() : "";
  }

  #filled(): Found<T> {
    if (this.#found === undefined) throw new TypeError("these match_results are not ready: no search has filled them");
    return this.#found;
  }

  #numberOf(group: number | string): number {
    if (typeof group === "string") return groupNamed(this.#filled(), group);
    if (!Number.isInteger(group)) throw new TypeError(`a group is a whole number or a name, not ${typeName(group)}`);
    return group;
  }
}

// Any number and any name can be an index. Only what the class lacks gets this far up the chain, so methods stay fast.
Object.setPrototypeOf(
  match_results.prototype,
  new Proxy(
    {},
    {
      get(target, key, results) {
        if (typeof key === "symbol" || key in target) return Reflect.get(target, key, results);
        const number = Number(key);
        const isIndex = Number.isInteger(number) && key !== "";
        if (!Object.hasOwn(results, "constructor") && (isIndex || results.ready()))
          return results.get(isIndex ? number : key);
        return undefined;
      },
    },
  ),
);
