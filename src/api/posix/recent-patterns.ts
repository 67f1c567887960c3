import { copyOf } from "../../charset/copy-string.js";
import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import type { Matcher } from "../../meta/matcher.js";
import { compile } from "./compile.js";

const CAPACITY = 32;
const MAX_SOURCE_LENGTH = 1024;
const MAX_SIZE = 4096;
/** A remembered pattern that nobody uses keeps its tables only while they are this small. */
const MAX_IDLE_BYTES = 1 << 17;

interface Entry {
  readonly cflags: number;
  readonly locale: Locale;
  readonly fromBytes: boolean;
  readonly matcher: Matcher;
}

let recent = new Map<string, Entry>();

/** `compile`, remembering the last few small patterns: much C code compiles the same one on every call. */
export function compileRecent(source: Units, cflags: number, locale: Locale): Matcher {
  const fromBytes = typeof source !== "string";
  if (source.length > MAX_SOURCE_LENGTH || (fromBytes && source.BYTES_PER_ELEMENT > 1)) {
    return compile(source, cflags, locale);
  }
  const key = fromBytes ? String.fromCharCode.apply(null, source as unknown as number[]) : source;
  const entry = recent.get(key);
  if (entry?.cflags === cflags && entry.locale === locale && entry.fromBytes === fromBytes) return entry.matcher;
  const matcher = compile(source, cflags, locale);
  if (matcher.pattern.root.size <= MAX_SIZE) {
    // A map that is cleared points to its next table, which keeps young patterns alive until a full collection.
    if (recent.size === CAPACITY) recent = new Map();
    recent.set(fromBytes ? key : copyOf(key), { cflags, locale, fromBytes, matcher });
  }
  return matcher;
}

/** Another `regex_t` may share the matcher. That one then builds its tables again. */
export function releaseLargeCaches(matcher: Matcher): void {
  if (matcher.cachedBytes > MAX_IDLE_BYTES) matcher.release();
}
