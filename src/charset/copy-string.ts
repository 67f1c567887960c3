/**
 * The same text in memory of its own. In V8 a slice of a string keeps the whole of that string alive, so whatever
 * outlives a call must be a copy. Joining two parts always writes a new, flat string.
 */
export function copyOf(text: string): string {
  return [text.slice(0, 1), text.slice(1)].join("");
}
