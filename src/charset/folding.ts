import { countLeading } from "./bisect.js";
import { ASCII_END, CharSet, type Ranges } from "./char-set.js";
import { once, remember } from "./once.js";

/** Characters that differ only in case. The first stands for them all. */
export type CaseGroup = readonly number[];

/** A listed set with more cased members above ASCII than this is closed lazily: it is of no use to a prefilter. */
const MAX_LISTED = 256;

/** Groups, found by any member. */
class GroupIndex {
  readonly groupOf = new Map<number, CaseGroup>();
  private readonly sorted = once(() => Int32Array.from(this.groupOf.keys()).sort());

  constructor(readonly groups: readonly CaseGroup[]) {
    for (const group of groups) for (const c of group) this.groupOf.set(c, group);
  }

  /** The groups that have a member in `ranges`, or `undefined` if there are too many. */
  meeting(ranges: Ranges): CaseGroup[] | undefined {
    const members = this.sorted();
    const groups: CaseGroup[] = [];
    for (let i = 0; i < ranges.length; i += 2) {
      const first = countLeading(members, (c) => c < ranges[i]);
      const end = countLeading(members, (c) => c <= ranges[i + 1]);
      if (groups.length + end - first > MAX_LISTED) return undefined;
      for (let k = first; k < end; k++) groups.push(this.groupOf.get(members[k]) as CaseGroup);
    }
    return groups;
  }
}

/** Closes sets over case. The groups that reach into ASCII are kept apart, so that ASCII needs no table. */
export class Folding {
  private readonly near: () => GroupIndex;
  private readonly far: (() => GroupIndex) | undefined;
  private readonly ofSingle = new Map<number, CharSet>();
  private readonly ofUnlisted = new WeakMap<CharSet, CharSet>();

  /** `near` gives the groups with an ASCII member, and `far` the rest. */
  constructor(near: () => readonly CaseGroup[], far?: () => readonly CaseGroup[]) {
    this.near = once(() => new GroupIndex(near()));
    this.far = far && once(() => new GroupIndex(far()));
  }

  readonly foldCase = (codePoint: number): number => this.groupOf(codePoint)?.[0] ?? codePoint;

  readonly ignoreCase = (set: CharSet): CharSet => {
    if (set.single >= 0) return this.ofSingle.get(set.single) ?? this.closeSingle(set);
    return set.ranges === undefined ? remember(this.ofUnlisted, set, () => this.close(set)) : this.close(set);
  };

  private groupOf(c: number): CaseGroup | undefined {
    return this.near().groupOf.get(c) ?? (c < ASCII_END ? undefined : this.far?.().groupOf.get(c));
  }

  private closeSingle(set: CharSet): CharSet {
    const group = this.groupOf(set.single);
    if (group === undefined) return set;
    const closed = widen(set, [group]);
    for (const c of group) this.ofSingle.set(c, closed);
    return closed;
  }

  private close(set: CharSet): CharSet {
    const has = (c: number): boolean => set.has(c);
    const near = this.near().groups.filter((group) => group.some(has));
    if (this.far === undefined || set.isAscii || set.hasAllAboveAscii) return widen(set, near);
    const far = set.ranges && this.far().meeting(set.ranges);
    if (far !== undefined) return widen(set, near.concat(far));
    return CharSet.lazy(widen(set, near), (c) => has(c) || (this.groupOf(c)?.some(has) ?? false));
  }
}

/** `set` with every member of `groups`. */
function widen(set: CharSet, groups: readonly CaseGroup[]): CharSet {
  const missing: number[] = [];
  for (const group of groups) for (const c of group) if (!set.has(c)) missing.push(c, c);
  return missing.length === 0 ? set : CharSet.union([set, CharSet.fromRanges(missing)]);
}
