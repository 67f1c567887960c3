import { ASCII_END, type CharSet } from "../../charset/char-set.js";
import type { Node } from "../../syntax/ast.js";
import { constructOf } from "../../syntax/perl/constructs.js";
import type { Reading } from "./reading.js";

/** Characters on which POSIX and JavaScript tend to differ. */
export const ORDINARY_PROBES: readonly string[] = ["a", "A", "0", "_", " ", "-"];
const RARE_PROBES: readonly string[] = ["\n", "\r", "é", "É", "\u00a0", "😀"];

const SAMPLES = 400;
const PROBED_SAMPLES = 3;
const PROBED_PLACES = 20;
const MAX_SAMPLE_LENGTH = 300;
const MAX_SAMPLE_STEPS = 3000;

/** Subjects that exercise a pattern: texts that it matches, with some joined, padded or damaged. Always the same ones. */
export function* subjectsFor(reading: Reading): Generator<string> {
  const sampler = new Sampler(reading.source);
  const { root } = reading.pattern;
  yield "";
  yield reading.source.slice(0, MAX_SAMPLE_LENGTH);
  for (let i = 0; i < SAMPLES; i++) {
    // Ordinary characters come first, since they make the plainest examples.
    sampler.usesRare = i >= SAMPLES / 2;
    const sample = sampler.sample(root);
    yield sample;
    yield sample + sampler.sample(root);
    yield sampler.character() + sample + sampler.character();
    const characters = [...sample];
    characters.splice(sampler.below(characters.length + 1), sampler.below(2), sampler.character());
    yield characters.join("");
  }
  sampler.usesRare = false;
  for (let i = 0; i < PROBED_SAMPLES; i++) yield* withRareProbes(sampler.sample(root));
}

/** Each rare character at each place. Chance alone would often miss a dot that refuses a newline. */
function* withRareProbes(sample: string): Generator<string> {
  const characters = [...sample];
  for (let at = 0; at <= Math.min(characters.length, PROBED_PLACES); at++) {
    for (const probe of RARE_PROBES) yield [...characters.slice(0, at), probe, ...characters.slice(at + 1)].join("");
  }
}

/** Walks a tree at random. It ignores anchors, so a sample need not match. */
class Sampler {
  usesRare = false;
  private seed = 1;
  private readonly own: readonly string[];

  constructor(source: string) {
    this.own = [...new Set(source)].slice(0, 64);
  }

  below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  character(): string {
    return this.pick(this.candidates());
  }

  sample(root: Node): string {
    const captured = new Map<number, string>();
    const pending: (Node | { kind: "end"; group: number; start: number })[] = [root];
    let text = "";
    for (let steps = 0; steps < MAX_SAMPLE_STEPS && text.length < MAX_SAMPLE_LENGTH; steps++) {
      const node = pending.pop();
      if (node === undefined) break;
      if (node.kind === "chars") text += this.memberOf(node.value);
      else if (node.kind === "backref") text += captured.get(node.value.group) ?? "";
      else if (node.kind === "end") captured.set(node.group, text.slice(node.start));
      else if (node.kind === "extension" && this.skipsContents(node)) pending.push(node.value.overApproximation);
      else if (node.kind === "alternation") pending.push(this.pick(node.children));
      else if (node.kind === "group")
        pending.push({ kind: "end", group: node.value, start: text.length }, node.children[0]);
      else if (node.kind === "repeat") {
        const count = Math.min(node.value.min + this.below(3), node.value.max, MAX_SAMPLE_LENGTH);
        for (let i = 0; i < count; i++) pending.push(node.children[0]);
      } else {
        for (let i = Math.min(node.children.length, MAX_SAMPLE_STEPS) - 1; i >= 0; i--) pending.push(node.children[i]);
      }
    }
    return text;
  }

  /** What a negative look-around holds must stay out of the text. What another holds may be there already. */
  private skipsContents(node: Node): boolean {
    const construct = constructOf(node);
    if (construct?.type === "look") return construct.negative || this.below(2) === 0;
    return node.children.length === 0 || construct?.type === "conditional";
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  private candidates(): readonly string[] {
    if (this.below(2) === 0 && this.own.length > 0) return this.own;
    return this.usesRare && this.below(2) === 0 ? RARE_PROBES : ORDINARY_PROBES;
  }

  private memberOf(set: CharSet): string {
    if (set.single >= 0) return String.fromCodePoint(set.single);
    const members = this.candidates().filter((character) => set.has(character.codePointAt(0) as number));
    // The probes alone would make every digit a 0, which the pattern may rule out.
    const isFree = this.usesRare && this.below(4) === 0;
    if (members.length > 0 && !isFree) return this.pick(members);
    // Otherwise the first member from "a" on, wrapping round to the controls.
    const first = isFree ? this.below(ASCII_END) : 0x61;
    for (let i = 0; i < ASCII_END; i++) {
      const codePoint = (i + first) % ASCII_END;
      if (set.has(codePoint)) return String.fromCodePoint(codePoint);
    }
    return String.fromCodePoint(set.ranges?.[0] ?? ASCII_END);
  }
}
