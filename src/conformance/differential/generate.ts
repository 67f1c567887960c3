import type { Atom, Choice, Piece, Sample } from "./sample.js";

/** The atoms that match one character, with some characters that each matches. */
const TEXTS: Readonly<Record<string, string>> = {
  a: "a",
  b: "b",
  c: "c",
  A: "Aa",
  ".": "ab\n",
  "\\.": ".",
  "\n": "\n",
  "[ab]": "ab",
  "[^a]": "bA\n",
  "[a-c]": "abc",
  "[[:upper:]]": "Aa",
  "[[:space:]]": "\n",
};
const ATOMS = [...Object.keys(TEXTS), ..."aaaaaabbb."];

/** The repetitions, with the counts that a subject tries. */
const REPEATS: Readonly<Record<string, [least: number, most: number]>> = {
  "*": [0, 2],
  "+": [1, 2],
  "?": [0, 1],
  "{0}": [0, 0],
  "{2}": [2, 2],
  "{0,2}": [0, 2],
  "{1,2}": [1, 2],
  "{2,3}": [2, 3],
  "{2,}": [2, 3],
};
const OPERATORS = [...Object.keys(REPEATS), ..."***+?"];

const SUBJECT_LETTERS = "aaaaaaabbbbbccA.\n";
/** Longer subjects find few more faults, and make backtracking libraries hang. */
const MAX_SUBJECT = 10;
const MAX_DEPTH = 3;

/** The same seed gives the same samples. A small alphabet makes most of them match, often in several ways. */
export class SampleGenerator {
  private state: number;

  constructor(seed: number) {
    this.state = seed >>> 0;
  }

  next(): Sample {
    const extended = this.chance(0.7);
    const pattern = extended ? this.choice(true, 0) : this.basicPattern();
    const near = this.chance(0.8) ? this.inputFor(pattern) : this.noise(6);
    return {
      extended,
      pattern,
      subject: (this.noise(1) + near + this.noise(2)).slice(0, MAX_SUBJECT),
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
      repeat: this.chance(0.4) ? this.pick(OPERATORS) : "",
    });
    return this.list(1, extended && this.chance(0.5) ? 3 : 1, () => this.list(1, depth === 0 ? 3 : 2, piece));
  }

  private atom(extended: boolean, depth: number): Atom {
    if (depth < MAX_DEPTH && this.chance(0.4 - 0.1 * depth))
      return { kind: "group", body: this.choice(extended, depth + 1) };
    if (!this.chance(0.1)) return { kind: "text", text: this.pick(ATOMS) };
    return extended
      ? { kind: "anchor", text: this.pick(["^", "$"] as const) }
      : { kind: "reference", back: this.below(3) };
  }

  /** A text that the pattern is likely to match: one chosen blindly seldom does. */
  private inputFor(choice: Choice): string {
    const once = (atom: Atom): string => {
      if (atom.kind === "group") return this.inputFor(atom.body);
      if (atom.kind === "anchor") return this.chance(0.2) ? "\n" : "";
      return this.pick([...(atom.kind === "text" && this.chance(0.95) ? TEXTS[atom.text] : SUBJECT_LETTERS)]);
    };
    const times = (repeat: string): [number, number] => REPEATS[repeat] ?? [1, 1];
    return this.pick(choice)
      .flatMap(({ atom, repeat }) => this.list(...times(repeat), () => once(atom)))
      .join("");
  }

  private noise(most: number): string {
    return this.list(0, most, () => this.pick([...SUBJECT_LETTERS])).join("");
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
