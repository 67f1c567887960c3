/** A seeded source of choices, and of damage to texts. */
export class Random {
  private state: number;

  constructor(...seeds: number[]) {
    this.state = seeds.reduce((state, seed) => Math.imul(state ^ seed, 0x9e3779b1) + 0x7f4a7c15, 1);
  }

  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % bound;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** Each flag is set once in `rarity` times. */
  flags(flags: readonly number[], rarity = 5): number {
    return flags.reduce((all, flag) => (this.oneIn(rarity) ? all | flag : all), 0);
  }

  /** Up to `most` tokens in a row. */
  join(tokens: readonly string[], most: number): string {
    return Array.from({ length: this.below(most + 1) }, () => this.pick(tokens)).join("");
  }

  /** Cuts, repeats, moves and replaces up to `most` stretches of the text. */
  damage(text: string, tokens: readonly string[], most: number): string {
    let result = text;
    for (let count = this.below(most + 1); count > 0; count--) {
      const at = this.below(result.length + 1);
      const from = this.below(result.length + 1);
      const inserted = this.pick([
        "",
        this.pick(tokens),
        this.pick(tokens),
        result.slice(from, from + this.below(12)),
        String.fromCharCode(this.below(256)),
      ]);
      result = result.slice(0, at) + inserted + (this.oneIn(12) ? "" : result.slice(at + this.below(3)));
    }
    return result;
  }

  /** The text as it is, in UTF-8, or as bytes that are seldom valid UTF-8. */
  encode(text: string): string | Uint8Array {
    return this.oneIn(3) ? Uint8Array.from(Buffer.from(text, this.oneIn(3) ? "latin1" : "utf8")) : text;
  }
}
