// All the members of a set. Members can share automata only if they read text alike, so they are sorted into parts, and
// the parts' answers are merged. Most sets have one part.

import { DEFAULT_CACHE_SIZE } from "../thresholds.js";
import { MergedCursor, type SetCursor } from "./cursor.js";
import { Leftmost } from "./leftmost.js";
import type { LiteralMembers } from "./literal-members.js";
import { type Member, sortedByReading } from "./member.js";
import { SET } from "./thresholds.js";
import { WhichMatch } from "./which-match.js";

export interface SetPart {
  /**
   * The indexes of its members that match, in ascending order, or `undefined` if a budget ran out. With `needsOnlyOne`
   * the array says only whether there are any.
   */
  matching(subject: string | Uint8Array, needsOnlyOne: boolean): number[] | undefined;
  /** Together they find its matches in `subject` from `from` on. */
  cursors(subject: string | Uint8Array, from: number): SetCursor[];
}

class PatternMembers implements SetPart {
  private which: WhichMatch | undefined = undefined;
  private leftmost: Leftmost | undefined = undefined;

  constructor(
    private readonly members: readonly Member[],
    private readonly model: Member,
    private readonly cacheSize: number,
  ) {}

  matching(subject: string | Uint8Array, needsOnlyOne: boolean): number[] | undefined {
    this.which ??= new WhichMatch(this.members, this.model, this.cacheSize);
    return this.which.in(subject, needsOnlyOne);
  }

  cursors(subject: string | Uint8Array, from: number): SetCursor[] {
    this.leftmost ??= new Leftmost(this.members, this.model, this.cacheSize);
    return this.leftmost.cursors(subject, from);
  }
}

export class MemberSet {
  readonly size: number;
  private readonly parts: readonly SetPart[];

  constructor(members: readonly Member[], literals: readonly LiteralMembers[], cacheSize: number | undefined) {
    const ample = SET.cachePerNode * members.reduce((size, { tree }) => size + tree.size, 0);
    const bound = cacheSize ?? Math.min(Math.max(ample, DEFAULT_CACHE_SIZE), SET.maxDefaultCacheSize);
    this.parts = [
      ...literals,
      ...sortedByReading(members).map((alike) => new PatternMembers(alike.members, alike.model, bound)),
    ];
    this.size = literals.reduce((size, { indexes }) => size + indexes.length, members.length);
  }

  /** As a part's. */
  matching(subject: string | Uint8Array, needsOnlyOne: boolean): number[] | undefined {
    if (this.parts.length === 1) return this.parts[0].matching(subject, needsOnlyOne);
    let indexes: number[] = [];
    for (const part of this.parts) {
      const more = part.matching(subject, needsOnlyOne);
      if (more === undefined || (needsOnlyOne && more.length > 0)) return more;
      indexes = indexes.concat(more);
    }
    return indexes.sort((a, b) => a - b);
  }

  /** `undefined` for an empty set. */
  cursor(subject: string | Uint8Array, from: number): SetCursor | undefined {
    const { parts } = this;
    const cursors =
      parts.length === 1 ? parts[0].cursors(subject, from) : parts.flatMap((part) => part.cursors(subject, from));
    return cursors.length > 1 ? new MergedCursor(cursors) : cursors[0];
  }
}
