// A trie of many keys that is built as it is walked (Giegerich and Kurtz's write-only top-down construction, 1995). A node
// is a range of the keys, which is sorted by the next character only when the node is first left.

import { withRoom } from "../scratch.js";

export interface Keys {
  /** The characters of all the keys, each with one entry after it that counts for nothing. */
  readonly characters: Uint8Array | Int32Array;
  /** Where each starts, and where one more would. */
  readonly starts: Int32Array;
  /** No character is higher. */
  readonly highest: number;
}

/** The fields of a node, which is its offset in `nodes`. The last two are for the trie's user. */
export const enum Field {
  Character,
  Depth,
  /** Its range of `order`. The keys that end here come first, by their number, up to `Ended`. */
  First,
  End,
  Ended,
  /** Its children lie side by side, by their character. 0 until it is expanded. */
  Children,
  ChildrenEnd,
  Failure,
  Output,
  Count,
}

export const enum TrieNode {
  None = 0,
  /** It is `Field.Count`. */
  Root = 9,
}

export class KeyTrie {
  nodes: Int32Array = new Int32Array(64 * Field.Count);
  /** The keys' numbers. */
  readonly order: Int32Array;
  private size: number = TrieNode.Root;
  private readonly sorted: Int32Array;
  /** By character, and all 0 between expansions. */
  private readonly counts: Int32Array;

  constructor(private readonly keys: Keys) {
    const count = keys.starts.length - 1;
    this.order = new Int32Array(count);
    for (let key = 0; key < count; key++) this.order[key] = key;
    this.sorted = new Int32Array(count);
    this.counts = new Int32Array(keys.highest + 1);
    this.add(0, 0, 0, count);
    this.expand(TrieNode.Root);
  }

  /** The child for a character, or `TrieNode.None`. `node` must be expanded, and the child is. */
  child(node: number, character: number): number {
    const { nodes } = this;
    let low = nodes[node + Field.Children] / Field.Count;
    let high = nodes[node + Field.ChildrenEnd] / Field.Count;
    while (low < high) {
      const middle = (low + high) >> 1;
      const child = middle * Field.Count;
      if (nodes[child + Field.Character] === character) {
        if (nodes[child + Field.Children] === 0) this.expand(child);
        return child;
      }
      if (nodes[child + Field.Character] < character) low = middle + 1;
      else high = middle;
    }
    return TrieNode.None;
  }

  /** A stable counting sort. */
  private expand(node: number): void {
    const { nodes, order, sorted, counts } = this;
    const { characters, starts } = this.keys;
    const depth = nodes[node + Field.Depth];
    const end = nodes[node + Field.End];
    const present: number[] = [];
    let next = nodes[node + Field.First];
    let longer = 0;
    for (let at = next; at < end; at++) {
      const key = order[at];
      if (starts[key + 1] - starts[key] - 1 === depth) order[next++] = key;
      else {
        sorted[longer++] = key;
        const character = characters[starts[key] + depth];
        if (counts[character]++ === 0) present.push(character);
      }
    }
    nodes[node + Field.Ended] = next;
    nodes[node + Field.Children] = this.size;
    nodes[node + Field.ChildrenEnd] = this.size + present.length * Field.Count;
    if (present.length > 1) present.sort((a, b) => a - b);
    for (const character of present) {
      const first = next;
      next += counts[character];
      counts[character] = first;
      this.add(character, depth + 1, first, next);
    }
    for (let at = 0; at < longer; at++) order[counts[characters[starts[sorted[at]] + depth]]++] = sorted[at];
    for (const character of present) counts[character] = 0;
  }

  private add(character: number, depth: number, first: number, end: number): void {
    const node = this.size;
    this.size += Field.Count;
    this.nodes = withRoom(this.nodes, this.size);
    this.nodes[node + Field.Character] = character;
    this.nodes[node + Field.Depth] = depth;
    this.nodes[node + Field.First] = first;
    this.nodes[node + Field.End] = end;
  }
}
