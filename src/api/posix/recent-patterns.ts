import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { unitsToString } from "../../charset/units-to-string.js";
import type { Matcher } from "../../meta/matcher.js";
import type { Subject } from "./arguments.js";
import { compile } from "./compile.js";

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

const recent = new RecentPatterns<Matcher>(32);

export function compileRecent(source: Units, cflags: number, locale: Locale): Matcher {
  if (typeof source !== "string" && source.BYTES_PER_ELEMENT > 1) return compile(source, cflags, locale);
  let matcher = recent.get(source as Subject, cflags, locale);
  if (matcher === undefined) {
    matcher = compile(source, cflags, locale);
    if (matcher.pattern.root.size <= 4096) recent.add(matcher.origin?.source as Subject, cflags, locale, matcher);
  }
  return matcher;
}
