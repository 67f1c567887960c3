import { isArrayOf, typeName } from "./arguments.js";
import type { regoff_t } from "./regex-t.js";

/** Any object with a `regmatch_t`'s fields. */
export interface Offsets {
  rm_so: regoff_t;
  rm_eo: regoff_t;
}

/** Where `regexec` writes: objects, one object (C's `&match`), or two offsets for each entry. */
export type Pmatch = readonly Offsets[] | Offsets | Int32Array | null;

function isFlat(pmatch: Pmatch): pmatch is Int32Array {
  return pmatch instanceof Int32Array || isArrayOf(pmatch, "Int32Array");
}

/** Throws unless `pmatch` has `entries` entries. `reason` says who needs them. */
export function checkRoom(pmatch: Pmatch, entries: number, reason: string): void {
  const room = Array.isArray(pmatch) ? pmatch.length : pmatch instanceof Int32Array ? pmatch.length >> 1 : 0;
  if (entries > room) checkOtherRoom(pmatch, entries, reason);
}

function checkOtherRoom(pmatch: Pmatch, entries: number, reason: string): void {
  let room = 1;
  if (Array.isArray(pmatch)) room = pmatch.length;
  else if (isFlat(pmatch)) room = pmatch.length >> 1;
  else if (pmatch === null) room = 0;
  else if (typeof pmatch !== "object" || ArrayBuffer.isView(pmatch)) {
    throw new TypeError(
      `pmatch must be an array of regmatch_t, one regmatch_t or an Int32Array, not ${typeName(pmatch)}`,
    );
  }
  if (entries <= room) return;
  throw new RangeError(
    `${reason} needs ${entries} of pmatch's entries, but ${pmatch ? `it has ${room}` : "it is null"}`,
  );
}

export function startOfRange(pmatch: Pmatch): number {
  return isFlat(pmatch) ? pmatch[0] : firstEntry(pmatch).rm_so;
}

export function endOfRange(pmatch: Pmatch): number {
  return isFlat(pmatch) ? pmatch[1] : firstEntry(pmatch).rm_eo;
}

/** Takes the offsets while objects are filled: a setter may search again, and so overwrite the slots. */
const spare = new Int32Array(64);
let isSpareTaken = false;

/** `slots` holds the offsets of `groupCount` groups, after those of the whole match. */
export function fillPmatch(
  pmatch: Pmatch,
  nmatch: number,
  slots: Int32Array,
  groupCount = (slots.length >> 1) - 1,
): void {
  const known = Math.min(nmatch, groupCount + 1) | 0;
  if (Array.isArray(pmatch)) fillEntries(pmatch, known, nmatch, slots);
  else if (isFlat(pmatch)) {
    for (let at = (known << 1) - 1; at > 0; at -= 2) {
      pmatch[at] = slots[at];
      pmatch[at - 1] = slots[at - 1];
    }
    if (known < nmatch) pmatch.fill(-1, 2 * known, 2 * nmatch);
  } else {
    const end = slots[1];
    (pmatch as Offsets).rm_so = slots[0];
    (pmatch as Offsets).rm_eo = end;
  }
}

function fillEntries(entries: readonly Offsets[], known: number, nmatch: number, slots: Int32Array): void {
  if (isSpareTaken || known << 1 > spare.length) copyEntries(entries, known, slots.slice(0, known << 1));
  else {
    for (let at = (known << 1) - 1; at > 0; at -= 2) {
      spare[at] = slots[at];
      spare[at - 1] = slots[at - 1];
    }
    isSpareTaken = true;
    try {
      copyEntries(entries, known, spare);
    } finally {
      isSpareTaken = false;
    }
  }
  for (let i = known; i < nmatch; i++) {
    const entry = checkEntry(entries[i], i);
    entry.rm_so = -1;
    entry.rm_eo = -1;
  }
}

function copyEntries(entries: readonly Offsets[], count: number, offsets: Int32Array): void {
  for (let i = 0; i < count; i++) {
    const entry = entries[i];
    if (typeof entry !== "object" || entry === null) checkEntry(entry, i);
    entry.rm_so = offsets[i << 1];
    entry.rm_eo = offsets[(i << 1) | 1];
  }
}

function firstEntry(pmatch: Pmatch): Offsets {
  return Array.isArray(pmatch) ? checkEntry(pmatch[0], 0) : (pmatch as Offsets);
}

function checkEntry(entry: Offsets, index: number): Offsets {
  if (typeof entry === "object" && entry !== null) return entry;
  throw new TypeError(`pmatch[${index}] must be a regmatch_t, not ${typeName(entry)}: use regmatch_t.array(n)`);
}
