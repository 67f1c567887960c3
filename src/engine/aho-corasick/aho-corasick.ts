// Aho and Corasick's automaton (CACM 18:6, 1975) for any number of literal keys. A node gets its failure link when a
// text first leads to it, so a million keys cost little more than the part of their trie that is used.

import { Ascii } from "../../charset/encoding.js";
import { type Input, unitAt } from "../../input/input.js";
import { Field, type Keys, KeyTrie, TrieNode } from "./key-trie.js";

const enum Steps {
  /** Recent steps are kept in a table of two to this power. */
  CachedLog = 14,
}

/** Says of a position whether a key may start there, and whether one may end there. */
export interface Bounds {
  mayStart(input: Input, position: number): boolean;
  mayEnd(input: Input, position: number): boolean;
  /** Keys start only at the start of the text. */
  readonly isAnchored: boolean;
}

export class AhoCorasick {
  /** The span of the last key that `find` gave. */
  start = 0;
  end = 0;
  private readonly trie: KeyTrie;
  /** A node, a character and the next node, for each entry. */
  private readonly steps = new Int32Array(3 << Steps.CachedLog);
  private readonly asciiFolded: Int32Array;
  /** Where the last characters started, by their count. It is longer than any key. */
  private readonly positions: Int32Array;

  /** The keys' characters have been through `fold`. */
  constructor(
    keys: Keys,
    private readonly fold: (codePoint: number) => number,
  ) {
    this.trie = new KeyTrie(keys);
    this.asciiFolded = Int32Array.from({ length: Ascii.End }, (_, ascii) => fold(ascii));
    let longest = 0;
    for (let key = 1; key < keys.starts.length; key++)
      longest = Math.max(longest, keys.starts[key] - keys.starts[key - 1]);
    this.positions = new Int32Array(2 ** (32 - Math.clz32(longest)));
    this.link(TrieNode.Root, TrieNode.None);
  }

  /** The lowest number of a key with the leftmost-longest match from `from` on, or -1. With `takesAny`, the first that ends. */
  find(input: Input, from: number, bounds: Bounds | undefined, takesAny: boolean): number {
    const { trie, positions } = this;
    const mask = positions.length - 1;
    let found = -1;
    let foundAt = Infinity;
    for (let position = from, count = 0, node: number = TrieNode.Root; ; position += input.width, count++) {
      const { nodes } = trie;
      const earliest = count - nodes[node + Field.Depth];
      if (earliest > foundAt || (bounds?.isAnchored && earliest > 0)) return found;
      positions[count & mask] = position;
      let output = nodes[node + Field.Output];
      if (output !== TrieNode.None && bounds !== undefined && !bounds.mayEnd(input, position)) output = TrieNode.None;
      for (; output !== TrieNode.None; output = nodes[nodes[output + Field.Failure] + Field.Output]) {
        const at = count - nodes[output + Field.Depth];
        if (at > foundAt) break;
        if (bounds !== undefined && !bounds.mayStart(input, positions[at & mask])) continue;
        found = trie.order[nodes[output + Field.First]];
        foundAt = at;
        this.start = positions[at & mask];
        this.end = position;
        if (takesAny) return found;
        break;
      }
      if (position >= input.end) return found;
      node = this.step(node, input, position);
    }
  }

  /** The numbers of all the keys in the input, in no order. */
  findEach(input: Input): number[] {
    const { trie } = this;
    const found: number[] = [];
    const seen = new Set<number>();
    for (let position = input.spanStart, node: number = TrieNode.Root; ; position += input.width) {
      const { nodes } = trie;
      let output = nodes[node + Field.Output];
      for (
        ;
        output !== TrieNode.None && !seen.has(output);
        output = nodes[nodes[output + Field.Failure] + Field.Output]
      ) {
        seen.add(output);
        for (let at = nodes[output + Field.First]; at < nodes[output + Field.Ended]; at++) found.push(trie.order[at]);
      }
      if (position >= input.end) return found;
      node = this.step(node, input, position);
    }
  }

  /** Over the character at `position`, whose width it leaves in `input`. */
  private step(node: number, input: Input, position: number): number {
    let character = unitAt(input.units, position);
    input.width = 1;
    if (character < Ascii.End) character = this.asciiFolded[character];
    else {
      character = input.charAt(position);
      if (character >= 0) character = this.fold(character);
    }
    const { steps } = this;
    const entry = 3 * (Math.imul((node << 7) ^ character, 0x9e3779b1) >>> (32 - Steps.CachedLog));
    if (steps[entry] !== node || steps[entry + 1] !== character) {
      steps[entry] = node;
      steps[entry + 1] = character;
      steps[entry + 2] = this.follow(node, character);
    }
    return steps[entry + 2];
  }

  /** The failure links of the nodes that it meets lead to each other, so it makes those that are missing in one pass. */
  private follow(from: number, character: number): number {
    const { trie } = this;
    const unlinked: number[] = [];
    let linked: number = TrieNode.Root;
    for (let node = from; node !== TrieNode.None; node = trie.nodes[node + Field.Failure]) {
      const child = trie.child(node, character);
      if (child === TrieNode.None) continue;
      if (trie.nodes[child + Field.Failure] !== TrieNode.None) {
        linked = child;
        break;
      }
      unlinked.push(child);
    }
    for (let node = unlinked.pop(); node !== undefined; node = unlinked.pop()) {
      this.link(node, linked);
      linked = node;
    }
    return linked;
  }

  /** A node's output is the longest key that ends there. */
  private link(node: number, failure: number): void {
    const { nodes } = this.trie;
    nodes[node + Field.Failure] = failure;
    nodes[node + Field.Output] =
      nodes[node + Field.Ended] > nodes[node + Field.First] ? node : nodes[failure + Field.Output];
  }
}
