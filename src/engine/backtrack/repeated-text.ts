import { type Input, unitAt } from "../../input/input.js";

/**
 * Compares the text at `position` with that from `start` to `end`. Returns where the copy ends, or, if there is none,
 * `~n` after comparing `n` units. With `foldCase`, the copy may differ in length.
 */
export function matchRepeatedText(
  input: Input,
  start: number,
  end: number,
  position: number,
  foldCase: ((codePoint: number) => number) | undefined,
): number {
  if (foldCase === undefined) {
    const length = end - start;
    if (length > input.end - position) return pastEnd(input, 0);
    for (let i = 0; i < length; i++)
      if (unitAt(input.units, start + i) !== unitAt(input.units, position + i)) return ~i;
    // A lone surrogate is not the first half of a pair.
    return input.charStartAt(position + length) === position + length ? position + length : ~length;
  }
  let at = position;
  for (let from = start; from < end; at += input.width) {
    if (at === input.end) return pastEnd(input, at - position);
    const wanted = input.charAt(from);
    from += input.width;
    const found = input.charAt(at);
    if (found !== wanted && (found < 0 || wanted < 0 || foldCase(found) !== foldCase(wanted))) return ~(at - position);
  }
  return at;
}

function pastEnd(input: Input, compared: number): number {
  input.sawEnd = true;
  return ~compared;
}
