import { ASCII_END } from "../../../charset/char-set.js";

/** With more gaps than this, a look-up beats comparisons. */
const MAX_GAPS = 3;

type Range = [first: number, length: number];

function rangesOf(table: Uint8Array, value: number): Range[] {
  const ranges: Range[] = [];
  for (let unit = 0; unit < ASCII_END; unit++) {
    if (table[unit] !== value) continue;
    if (table[unit - 1] === value) ranges[ranges.length - 1][1]++;
    else ranges.push([unit, 1]);
  }
  return ranges;
}

/** Source that compares the variable `u` to tell if it is an ASCII member of `table`, or `undefined` if that is slow. */
export function comparisonFor(table: Uint8Array): string | undefined {
  const members = rangesOf(table, 1);
  if (members.length === 1) return `u - ${members[0][0]} >>> 0 < ${members[0][1]}`;
  const gaps = rangesOf(table, 0);
  if (gaps.length > MAX_GAPS) return undefined;
  const tests = gaps.map(([first, length]) => (length === 1 ? `u !== ${first}` : `u - ${first} >>> 0 >= ${length}`));
  return [`u < ${ASCII_END}`, ...tests].join(" && ");
}
