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

export function fillPmatch(pmatch: Pmatch, nmatch: number, slots: Int32Array): void {
  const known = Math.min(2 * nmatch, slots.length);
  if (Array.isArray(pmatch)) {
    for (let i = 0; i < nmatch; i++) {
      const entry = checkEntry(pmatch[i], i);
      const isKnown = 2 * i < known;
      entry.rm_so = isKnown ? slots[2 * i] : -1;
      entry.rm_eo = isKnown ? slots[2 * i + 1] : -1;
    }
  } else if (isFlat(pmatch)) {
    for (let i = 0; i < known; i++) pmatch[i] = slots[i];
    if (known < 2 * nmatch) pmatch.fill(-1, known, 2 * nmatch);
  } else {
    (pmatch as Offsets).rm_so = slots[0];
    (pmatch as Offsets).rm_eo = slots[1];
  }
}

function firstEntry(pmatch: Pmatch): Offsets {
  return Array.isArray(pmatch) ? checkEntry(pmatch[0], 0) : (pmatch as Offsets);
}

function checkEntry(entry: Offsets, index: number): Offsets {
  if (typeof entry === "object" && entry !== null) return entry;
  throw new TypeError(`pmatch[${index}] must be a regmatch_t, not ${typeName(entry)}: use regmatch_t.array(n)`);
}
