import { type Answer, answerOfOffsets } from "../../src/api/explain/answer.js";

/** All of one engine's matches, laid out as `regexecAll` gives them. */
export interface Matches {
  readonly offsets: Int32Array;
  /** How many groups each match has, counting the match itself. */
  readonly groups: number;
  /** How many empty matches are left out because they touch the match before. */
  readonly uncounted?: number;
}

export const NO_MATCHES: Matches = { offsets: new Int32Array(), groups: 1 };

export function countOf({ offsets, groups }: Matches): number {
  return offsets.length / (2 * groups);
}

export function answerAt({ offsets, groups }: Matches, index: number): Answer {
  return answerOfOffsets(offsets, 2 * groups * index, groups);
}

function startOf({ offsets, groups }: Matches, index: number): number {
  return offsets[2 * groups * index] ?? Infinity;
}

/** Two engines' matches, paired by where they start, so that one extra match does not put all later ones out of step. */
export class Pairing {
  /** Where each pair starts in the text. */
  readonly starts: number[] = [];
  /** For each engine, the index of its match in each pair, or -1 if it has none there. */
  readonly indexes: readonly [number[], number[]] = [[], []];
  /** The pairs in which the engines differ. */
  readonly differences: number[] = [];

  constructor(readonly sides: readonly [Matches, Matches]) {
    const [left, right] = sides;
    for (let i = 0, j = 0; ; ) {
      const start = Math.min(startOf(left, i), startOf(right, j));
      if (start === Infinity) break;
      const inLeft = startOf(left, i) === start ? i++ : -1;
      const inRight = startOf(right, j) === start ? j++ : -1;
      if (!this.agree(inLeft, inRight)) this.differences.push(this.starts.length);
      this.starts.push(start);
      this.indexes[0].push(inLeft);
      this.indexes[1].push(inRight);
    }
  }

  private agree(i: number, j: number): boolean {
    const [left, right] = this.sides;
    if (i < 0 || j < 0 || left.groups !== right.groups) return false;
    const width = 2 * left.groups;
    for (let k = 0; k < width; k++) if (left.offsets[i * width + k] !== right.offsets[j * width + k]) return false;
    return true;
  }
}
