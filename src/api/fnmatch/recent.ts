import { copyOf } from "../../charset/copy-string.js";
import type { Locale } from "../../charset/locale.js";
import { unitsToString } from "../../charset/units-to-string.js";
import type { Matcher } from "../../meta/matcher.js";
import type { Subject } from "../posix/arguments.js";
import { compileWildcard } from "./compile.js";

/** Enough for a long ignore file that is tried on each name in turn. */
const CAPACITY = 512;
const MAX_SOURCE_LENGTH = 1024;
const CACHE_SIZE = 1 << 17;

interface Entry {
  readonly flags: number;
  readonly locale: Locale;
  readonly fromBytes: boolean;
  readonly matcher: Matcher;
  /** Another with the same text. */
  readonly next: Entry | undefined;
}

const recent = new Map<string, Entry>();
let count = 0;

/** `compileWildcard` with a memory, since `fnmatch` has no compiled form that its caller could keep. */
export function recentWildcard(source: Subject, flags: number, locale: Locale): Matcher {
  if (source.length > MAX_SOURCE_LENGTH) return compileWildcard(source, flags, locale);
  const fromBytes = typeof source !== "string";
  const key = fromBytes ? unitsToString(source) : source;
  for (let entry = recent.get(key); entry !== undefined; entry = entry.next) {
    if (entry.flags === flags && entry.locale === locale && entry.fromBytes === fromBytes) return entry.matcher;
  }
  const kept = copyOf(key);
  const matcher = compileWildcard(fromBytes ? source : kept, flags, locale, CACHE_SIZE);
  if (count === CAPACITY) {
    recent.clear();
    count = 0;
  }
  recent.set(kept, { flags, locale, fromBytes, matcher, next: recent.get(key) });
  count++;
  return matcher;
}
