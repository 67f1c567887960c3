export const KEY_COUNT = 256;

/** Prefilters see one byte for each unit, its key. ASCII and bytes keep their value; a wider unit gets the top bit. */
export function keyOf(unit: number): number {
  return unit <= 0xff ? unit : (unit & 0xff) | 0x80;
}

/** A set of keys: entry `key >> 4` has bit `key & 15`. */
export type Keys = readonly number[];
/** The keys that may stand at each of several consecutive units. */
export type Spelling = readonly Keys[];

export const NO_KEYS: Keys = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

export function keysOf(members: readonly number[]): Keys {
  const rows = NO_KEYS.slice();
  for (const key of members) rows[key >> 4] |= 1 << (key & 15);
  return rows;
}

export function keysWhere(test: (key: number) => boolean): Keys {
  const rows = NO_KEYS.slice();
  for (let key = 0; key < KEY_COUNT; key++) if (test(key)) rows[key >> 4] |= 1 << (key & 15);
  return rows;
}

export function membersOf(keys: Keys): number[] {
  const members: number[] = [];
  for (let row = 0; row < 16; row++) {
    for (let bits = keys[row]; bits !== 0; bits &= bits - 1) members.push(16 * row + 31 - Math.clz32(bits & -bits));
  }
  return members;
}

export function unionOfKeys(first: Keys, second: Keys): Keys {
  if (first === second || first === NO_KEYS) return second;
  const rows = first.slice();
  for (let row = 0; row < 16; row++) rows[row] |= second[row];
  return rows;
}

export function unionOfSpellings(first: Spelling, second: Spelling): Spelling {
  return first.map((keys, column) => unionOfKeys(keys, second[column]));
}

/** Joins the spellings that have the same length, column by column. */
export function mergeByWidth(spellings: readonly Spelling[]): readonly Spelling[] {
  if (spellings.length === 1) return spellings;
  const byWidth = new Map<number, Spelling>();
  for (const spelling of spellings) {
    byWidth.set(spelling.length, unionOfSpellings(byWidth.get(spelling.length) ?? spelling, spelling));
  }
  return [...byWidth.values()];
}
