/**
 * For each kind of element, where the needle has it: pairs of a word's index and its 32 bits, ended by -1.
 * Empty words are left out, so a long needle of distinct elements takes linear space.
 */
export type Masks = readonly (readonly number[] | undefined)[];

const NOWHERE: readonly number[] = [-1];

export function masksOf(kinds: readonly number[]): Masks {
  const masks = new Array<number[] | undefined>(kinds.length).fill(undefined);
  kinds.forEach((kind, index) => {
    const pairs = masks[kind] ?? [];
    masks[kind] = pairs;
    if (pairs.at(-2) !== index >> 5) pairs.push(index >> 5, 0);
    pairs[pairs.length - 1] |= 1 << (index & 31);
  });
  for (const pairs of masks) pairs?.push(-1);
  return masks;
}

/**
 * One column of the edit-distance table, kept as the differences between neighbouring rows, 32 to a word
 * (Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic programming", 1999).
 */
export class EditColumn {
  /** The fewest edits that turn the needle into a stretch that ends after the last element read. */
  distance: number;
  private readonly rises: Int32Array;
  private readonly falls: Int32Array;
  private readonly lastBit: number;

  /** If `anchored`, the stretch starts at the first element read; otherwise it may start anywhere. */
  constructor(
    private readonly masks: Masks,
    private readonly anchored: boolean,
  ) {
    const { length } = masks;
    this.distance = length;
    this.rises = new Int32Array((length + 31) >> 5).fill(-1);
    this.falls = new Int32Array(this.rises.length);
    this.lastBit = (length - 1) & 31;
  }

  /** Reads an element of this kind; -1 is one that the needle lacks. Returns the new distance. */
  advance(kind: number): number {
    const { rises, falls } = this;
    const pairs = kind < 0 ? NOWHERE : (this.masks[kind] as readonly number[]);
    // How the row above the current word changed from the last column to this one.
    let grew = this.anchored ? 1 : 0;
    let shrank = 0;
    for (let word = 0, next = 0; word < rises.length; word++) {
      let equal = 0;
      if (pairs[next] === word) {
        equal = pairs[next + 1];
        next += 2;
      }
      const rise = rises[word];
      const vertical = equal | falls[word];
      equal |= shrank;
      const horizontal = (((equal & rise) + rise) ^ rise) | equal;
      const growing = falls[word] | ~(horizontal | rise);
      const shrinking = rise & horizontal;
      const grewAbove = (growing << 1) | grew;
      rises[word] = (shrinking << 1) | shrank | ~(vertical | grewAbove);
      falls[word] = grewAbove & vertical;
      const top = word === rises.length - 1 ? this.lastBit : 31;
      grew = (growing >>> top) & 1;
      shrank = (shrinking >>> top) & 1;
    }
    this.distance += grew - shrank;
    return this.distance;
  }
}
