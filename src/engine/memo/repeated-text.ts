import { type Text, unitAt } from "../text.js";

/**
 * Compares the text at `position` with that from `start` to `end`. Returns where the copy ends, or, if there is none,
 * `~n` after comparing `n` units. With `foldCase`, the copy may differ in length.
 */
export function matchRepeatedText(
  text: Text,
  start: number,
  end: number,
  position: number,
  foldCase: ((codePoint: number) => number) | undefined,
): number {
  if (foldCase === undefined) {
    const length = end - start;
    if (length > text.end - position) return pastEnd(text, 0);
    for (let i = 0; i < length; i++) if (unitAt(text.units, start + i) !== unitAt(text.units, position + i)) return ~i;
    // A lone surrogate is not the first half of a pair.
    return text.boundaryAt(position + length) === position + length ? position + length : ~length;
  }
  let at = position;
  for (let from = start; from < end; at += text.width) {
    if (at === text.end) return pastEnd(text, at - position);
    const wanted = text.charAt(from);
    from += text.width;
    const found = text.charAt(at);
    if (found !== wanted && (found < 0 || wanted < 0 || foldCase(found) !== foldCase(wanted))) return ~(at - position);
  }
  return at;
}

function pastEnd(text: Text, compared: number): number {
  text.sawEnd = true;
  return ~compared;
}
