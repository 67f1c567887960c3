import type { Atom, Choice, Piece, Sample } from "./sample.js";

const TEXTS = [..."aaaaaabbbbcA..", "[ab]", "[^a]", "[a-c]", "[^b-c]", "[[:upper:]]", "[[:space:]]", "\\.", "\n"];
const REPEATS = ["*", "*", "*", "+", "+", "?", "?", "{2}", "{0,1}", "{1,2}", "{0,2}", "{2,}", "{2,3}", "{0}"];
const SUBJECT_LETTERS = [..."aaaaaaabbbbbccA.\n"];
const MAX_DEPTH = 3;

/** The same seed gives the same samples. A small alphabet makes most of them match, often in several ways. */
export class SampleGenerator {
  private state: number;

  constructor(seed: number) {
    this.state = seed >>> 0;
  }

  next(): Sample {
    const extended = this.chance(0.7);
    return {
      extended,
      pattern: extended ? this.choice(true, 0) : this.basicPattern(),
      subject: this.list(0, 8, () => this.pick(SUBJECT_LETTERS)).join(""),
      cflags: ["REG_ICASE", "REG_NEWLINE"].filter(() => this.chance(0.15)),
      eflags: ["REG_NOTBOL", "REG_NOTEOL"].filter(() => this.chance(0.08)),
    };
  }

  /** In a BRE, `^` and `$` are sure to be anchors only at the pattern's two ends. */
  private basicPattern(): Choice {
    const anchor = (text: "^" | "$"): Piece[] =>
      this.chance(0.15) ? [{ atom: { kind: "anchor", text }, repeat: "" }] : [];
    return [[...anchor("^"), ...this.choice(false, 0)[0], ...anchor("$")]];
  }

  private choice(extended: boolean, depth: number): Choice {
    const piece = (): Piece => ({
      atom: this.atom(extended, depth),
      repeat: this.chance(0.4) ? this.pick(REPEATS) : "",
    });
    return this.list(1, extended && this.chance(0.5) ? 3 : 1, () => this.list(1, depth === 0 ? 4 : 2, piece));
  }

  private atom(extended: boolean, depth: number): Atom {
    if (depth < MAX_DEPTH && this.chance(0.4 - 0.1 * depth))
      return { kind: "group", body: this.choice(extended, depth + 1) };
    if (!this.chance(0.1)) return { kind: "text", text: this.pick(TEXTS) };
    return extended
      ? { kind: "anchor", text: this.pick(["^", "$"] as const) }
      : { kind: "reference", back: this.below(3) };
  }

  private list<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  private chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  /** A counter, scrambled so that neighbouring seeds give unrelated samples. */
  private below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  }
}
