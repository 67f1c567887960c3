import { unitsToString } from "../../charset/units.js";
import type { Subject } from "./arguments.js";

const MAX_SOURCE_LENGTH = 1024;

interface Entry<T> {
  readonly flags: number;
  readonly locale: object;
  readonly isBytes: boolean;
  readonly compiled: T;
  /** Another with the same text. */
  readonly next: Entry<T> | undefined;
}

/** Remembers the last short patterns that were compiled. When it is full, it forgets them all. */
export class RecentPatterns<T> {
  private entries = new Map<string, Entry<T>>();
  private count = 0;

  constructor(private readonly capacity: number) {}

  get(source: Subject, flags: number, locale: object): T | undefined {
    if (source.length > MAX_SOURCE_LENGTH) return undefined;
    const isBytes = typeof source !== "string";
    for (let entry = this.entries.get(isBytes ? unitsToString(source) : source); entry; entry = entry.next) {
      if (entry.flags === flags && entry.locale === locale && entry.isBytes === isBytes) return entry.compiled;
    }
    return undefined;
  }

  /** `source` must come from `ownCopy`. */
  add(source: Subject, flags: number, locale: object, compiled: T): void {
    if (source.length > MAX_SOURCE_LENGTH) return;
    if (this.count++ === this.capacity) {
      // A map that is cleared points to its next table, which keeps young patterns alive until a full collection.
      this.entries = new Map();
      this.count = 1;
    }
    const isBytes = typeof source !== "string";
    const key = isBytes ? unitsToString(source) : source;
    this.entries.set(key, { flags, locale, isBytes, compiled, next: this.entries.get(key) });
  }
}
