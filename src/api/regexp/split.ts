import type { Compiled } from "./compile-regexp.js";
import { groupText } from "./results.js";
import { globalMatches, successiveMatches } from "./successive.js";

/** `String.prototype.split`, for a subject that is not empty. With a `limit` it searches no further than it needs to. */
export function split({ matcher, budget }: Compiled, subject: string, limit: number): string[] {
  const size = matcher.slots.length;
  const parts: (string | undefined)[] = [];
  let copied = 0;
  const cutAt = (offsets: Int32Array, at: number): void => {
    if (offsets[at + 1] === copied || offsets[at] === subject.length) return;
    parts.push(subject.slice(copied, offsets[at]));
    for (let slot = 2; slot < size; slot += 2) parts.push(groupText(subject, offsets, at + slot));
    copied = offsets[at + 1];
  };
  if (limit <= subject.length) {
    const next = successiveMatches(matcher, subject, 0, false, budget);
    while (parts.length < limit && next()) cutAt(matcher.slots, 0);
  } else {
    const offsets = globalMatches(matcher, subject, false, size / 2, budget);
    for (let at = 0; at < offsets.length; at += size) cutAt(offsets, at);
  }
  parts.push(subject.slice(copied));
  if (parts.length > limit) parts.length = limit;
  return parts as string[];
}
