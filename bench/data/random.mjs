/** A seeded generator (a 32-bit xorshift), so that every machine makes the same texts. */
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  /** In [0, 1). */
  fraction() {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  /** From `low` to `high`, both included. */
  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** Picks early items far more often than late ones: each doubling of rank is equally likely, as in Zipf's law. */
  pickByRank(items) {
    for (;;) {
      const scale = 2 ** this.between(1, 32 - Math.clz32(items.length + 1) - 1);
      const rank = this.between(scale, 2 * scale - 1) - 2;
      if (rank < items.length) return items[rank];
    }
  }

  /** Between `low` and `high` results of `make`, joined. */
  several(low, high, make, separator = "") {
    return Array.from({ length: this.between(low, high) }, make).join(separator);
  }

  digits(length, alphabet = "0123456789") {
    return this.several(length, length, () => this.pick(alphabet));
  }
}
