import type { Units } from "../../charset/encoding.js";
import type { Found } from "./scan.js";
import { sub_match } from "./sub-match.js";

export const PREFIX = -1;
export const SUFFIX = -2;
/** The number of a name that no group has. */
export const NO_GROUP = -20;

function isSet({ slots }: Found, group: number): boolean {
  return group >= 0 && slots[2 * group + 1] >= 0;
}

/** The first group of that name that took part, or else the first of that name. */
export function groupNamed(found: Found, name: string): number {
  const groups = found.scan.runner.parsed.names.get(name) ?? [];
  return groups.find((group) => isSet(found, group)) ?? groups[0] ?? NO_GROUP;
}

/** Boost puts a group that took no part at the end of the range, and one that does not exist at the end of the match. */
function absentAt(found: Found, group: number): number {
  const exists = group >= 0 && 2 * group < found.slots.length;
  return exists || !isSet(found, 0) ? found.scan.request.last : found.slots[1];
}

export function firstOf(found: Found, group: number): number {
  if (group === PREFIX) return found.from;
  return isSet(found, group) ? found.slots[2 * group] : absentAt(found, group);
}

export function secondOf(found: Found, group: number): number {
  if (group === PREFIX) return firstOf(found, 0);
  if (group === SUFFIX) return found.scan.request.last;
  return isSet(found, group) ? found.slots[2 * group + 1] : absentAt(found, group);
}

export function isMatched(found: Found, group: number): boolean {
  if (group === PREFIX || group === SUFFIX) return isSet(found, 0) && firstOf(found, group) < secondOf(found, group);
  return isSet(found, group) && !(group === 0 && found.isPartial);
}

export function part<T extends Units>(
  found: Found<T>,
  first: number,
  second: number,
  matched: boolean,
  captures?: () => sub_match<T>[],
): sub_match<T> {
  const { request, runner } = found.scan;
  return new sub_match(first, second, matched, request.subject, runner.locale.encoding, captures);
}

export function subMatchOf<T extends Units>(found: Found<T>, group: number): sub_match<T> {
  const captures = found.history && (() => capturesOf(found, group));
  return part(found, firstOf(found, group), secondOf(found, group), isMatched(found, group), captures);
}

function capturesOf<T extends Units>(found: Found<T>, group: number): sub_match<T>[] {
  if (group === 0) return [part(found, found.slots[0], found.slots[1], true)];
  const own = found.history?.filter(([index]) => index === group) ?? [];
  return own.map(([, first, second]) => part(found, first, second, true));
}
