import { loadTable } from "#platform/unicode";
import { ASCII_END, CharSet, type Ranges } from "./char-set.js";
import { once, remember } from "./once.js";
import { countBelow, signed, unpack } from "./unicode/packed.js";
import { DOTLESS_I, LONG_S } from "./unicode/table-set.js";

/** Characters that differ only in case. The first stands for them all. */
export type CaseGroup = readonly number[];

/** A listed set with more cased members above ASCII than this is closed lazily: it is of no use to a prefilter. */
const MAX_LISTED = 256;
const DOTTED_CAPITAL_I = 0x130;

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
      const first = countBelow(members, ranges[i]);
      const end = countBelow(members, ranges[i + 1] + 1);
      if (groups.length + end - first > MAX_LISTED) return undefined;
      for (let k = first; k < end; k++) groups.push(this.groupOf.get(members[k]) as CaseGroup);
    }
    return groups;
  }
}

/** A locale's idea of case. The groups that reach into ASCII are kept apart, so that ASCII needs no table. */
export class Casing {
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
    const closed = setOfGroups([group]);
    for (const c of group) this.ofSingle.set(c, closed);
    return closed;
  }

  private close(set: CharSet): CharSet {
    const has = (c: number): boolean => set.has(c);
    const near = this.near().groups.filter((group) => group.some(has));
    const widened = CharSet.union([set, setOfGroups(near)]);
    if (this.far === undefined || set.isAscii || set.hasAllAboveAscii) return widened;
    const far = set.ranges && this.far().meeting(set.ranges);
    if (far !== undefined) return CharSet.union([widened, setOfGroups(far)]);
    return CharSet.lazy(widened, (c) => has(c) || (this.groupOf(c)?.some(has) ?? false));
  }
}

function setOfGroups(groups: readonly CaseGroup[]): CharSet {
  const bounds: number[] = [];
  for (const group of groups) for (const c of group) bounds.push(c, c);
  return CharSet.fromRanges(bounds);
}

/** A to Z, with the groups in `special` for the capitals that they name. */
function alphabet(special: Readonly<Record<string, readonly CaseGroup[]>>): CaseGroup[] {
  const groups: CaseGroup[] = [];
  for (let c = 0x41; c <= 0x5a; c++) groups.push(...(special[String.fromCharCode(c)] ?? [[c, c + 0x20]]));
  return groups;
}

/** As in glibc, characters are the same but for case when they have the same capital: σ and ς are, ß and ẞ are not. */
const groupsAboveAscii = once(() => {
  const steps = unpack(loadTable("capitals").steps);
  const groups = new Map<number, number[]>();
  for (let i = 0, c = 0, distance = 0; i < steps.length; i += 2) {
    c += steps[i];
    distance += signed(steps[i + 1]);
    const capital = c + distance;
    if (capital >= ASCII_END) remember(groups, capital, () => [capital]).push(c);
  }
  return [...groups.values()];
});

export const ASCII_CASING: Casing = new Casing(() => alphabet({}));

export const UNICODE_CASING: Casing = new Casing(
  () => alphabet({ I: [[0x49, 0x69, DOTLESS_I]], S: [[0x53, 0x73, LONG_S]] }),
  groupsAboveAscii,
);

/** The dot is kept: i goes with İ, and ı with I. */
export const TURKIC_CASING: Casing = new Casing(
  () =>
    alphabet({
      I: [
        [0x49, DOTLESS_I],
        [0x69, DOTTED_CAPITAL_I],
      ],
      S: [[0x53, 0x73, LONG_S]],
    }),
  groupsAboveAscii,
);
