import { ASCII_END, CharSet } from "../../charset/char-set.js";
import { concat, forEachNode, type Node, repeat } from "../../syntax/ast.js";
import type { Nfa } from "../nfa.js";
import { buildNfa } from "../nfa-builder.js";
import { itemsOf } from "../simplify.js";
import type { Frequencies } from "./frequencies.js";
import { type Grams, gramsOf } from "./grams.js";
import { KEY_COUNT, membersOf, NO_KEYS, type Spelling, unionOfKeys } from "./keys.js";
import { openingsFrom } from "./openings.js";
import { chooseProbes, commonBits, intoBuckets, keysInColumn, MAX_PROBES, type Probes, rateOf } from "./probes.js";
import {
  chooseSkipping,
  chooseStriding,
  type Looks,
  type Needles,
  needleChoices,
  rarestColumn,
  type Skipping,
  type Striding,
} from "./scalar-plan.js";
import type { Speller } from "./speller.js";

/** Offsets in `Fingerprint.table`. native/tables.h and the WebAssembly scan read the same layout. */
export const enum Layout {
  Length = 0,
  ProbeCount = 1,
  IsPair = 2,
  /** 1 if the lead-in may hold characters above ASCII. */
  LeadInIsWide = 3,
  /** Three of each. A pair's probe passes where `key & mask` is its value. Spare probes repeat the first. */
  ProbeColumns = 4,
  PairMasks = 8,
  PairValues = 12,
  /** The ASCII characters of the lead-in, or with grams those of the pattern: bit `c >> 4` of byte `c & 15`. */
  LeadInChars = 16,
  /** For each probe, the buckets by low nibble and then by high nibble. */
  Nibbles = 32,
  /** For each column, the buckets by key. */
  Columns = 128,
}

/** A few consecutive units that every match holds, at its start or after a lead-in. */
export interface Fingerprint {
  readonly length: number;
  readonly table: Uint8Array;
  /** If set, it decides where candidates are, in place of the table's columns. */
  readonly grams: Grams | undefined;
  /** The most units that a match may have before its fingerprint. */
  readonly maxLeadIn: number;
  /** The share of positions that are candidates. */
  readonly rate: number;
  /** Roughly what a search with it costs for each unit, in nanoseconds. */
  readonly cost: number;
  /** How JavaScript can look for it without vectors. */
  readonly skipping: Skipping;
  readonly striding: Striding;
  readonly rarest: Looks;
  readonly needleChoices: readonly Needles[];
}

/** Bounds the time spent choosing, in openings looked at. */
const MAX_EFFORT = 160;
const UNBOUNDED = 0x7fffffff;
/** Rough times in nanoseconds, as in probes.ts. */
const CANDIDATE = 20;
const LEAD_IN_PER_UNIT = 5;
const DFA_PER_UNIT = 2;
const PROBES_TOO_LOOSE = 1.5;
const GOOD_ENOUGH = 0.032;
const GRAM_SCAN = 0.7;
/** An inner fingerprint must be clearly better than an earlier one. */
const INNER_PENALTY = 1.2;
/** Not even a lead-in of `.*` is reckoned longer than this: most subjects are lines. */
const LONGEST_LEAD_IN = 200;

interface Choice {
  readonly buckets: readonly Spelling[];
  readonly probes: Probes;
  readonly leadIn: CharSet;
  readonly maxLeadIn: number;
  readonly rate: number;
  readonly cost: number;
}

/** Picks the part of the pattern that is cheapest to scan for. `treeNfa` is that of the simplified `tree`. */
export function chooseFingerprint(
  tree: Node,
  treeNfa: Nfa,
  speller: Speller,
  frequencies: Frequencies,
): Fingerprint | undefined {
  const items = itemsOf(tree).flatMap(withLastIterationApart);
  const nfa = items.length === itemsOf(tree).length ? treeNfa : buildNfa(concat(items), 0);
  let best: Choice | undefined;
  let leadIn = CharSet.EMPTY;
  let maxLeadIn = 0;
  for (let i = 0, effort = 0; i < items.length && effort < MAX_EFFORT && (best?.cost ?? Infinity) > GOOD_ENOUGH; i++) {
    const openings = openingsFrom(nfa, nfa.milestones[i] ?? 0, speller);
    if (openings.length === 0 || openings[0].length === 0) break;
    effort += 4 + openings.length;
    const buckets = intoBuckets(openings, frequencies);
    const probes = chooseProbes(buckets, frequencies);
    const rate = Math.min(
      buckets.reduce((sum, bucket) => sum + rateOf(bucket, frequencies), 0),
      1,
    );
    const share = frequencies.of(speller.spell(leadIn).reduce((keys, [first]) => unionOfKeys(keys, first), NO_KEYS));
    const reach = Math.min(maxLeadIn, 1 / Math.max(1 - share, 1 / LONGEST_LEAD_IN));
    const cost = (probes.cost + rate * (CANDIDATE + LEAD_IN_PER_UNIT * reach)) * (maxLeadIn > 0 ? INNER_PENALTY : 1);
    // One at the start is worth having however often it fires: it saves the reverse scan.
    if (best === undefined || cost < Math.min(best.cost, DFA_PER_UNIT))
      best = { buckets, probes, leadIn, maxLeadIn, rate, cost };
    const chars = charsOf(items[i]);
    leadIn = CharSet.union([leadIn, chars]);
    maxLeadIn = Math.min(maxLeadIn + items[i].maxLength * speller.maxWidth(chars), UNBOUNDED);
  }
  if (best === undefined) return undefined;
  const grams = best.cost > GRAM_SCAN ? gramsOf(nfa, tree.minLength, speller) : undefined;
  if (grams === undefined && best.cost > DFA_PER_UNIT && best.probes.cost > PROBES_TOO_LOOSE) {
    // Checking more columns at nearly every position would cost more than the DFA does.
    const buckets = [[keysInColumn(best.buckets, 0)]];
    best = { ...best, buckets, probes: chooseProbes(buckets, frequencies), rate: rateOf(buckets[0], frequencies) };
  }
  return describe(grams === undefined ? best : { ...best, leadIn: charsOf(tree), maxLeadIn: 0 }, grams, frequencies);
}

/** `[0-9]+` as `[0-9]*[0-9]`, so that a fingerprint can start at the last digit. */
function withLastIterationApart(item: Node): Node[] {
  if (item.kind !== "repeat" || item.children[0].kind !== "chars") return [item];
  const { min, max } = item.value;
  return min > 0 && max > min ? [repeat(item.children[0], min - 1, max - 1), item.children[0]] : [item];
}

function charsOf(root: Node): CharSet {
  const sets = new Set<CharSet>();
  forEachNode(root, (node) => {
    if (node.kind === "chars") sets.add(node.value);
  });
  return CharSet.union([...sets]);
}

function describe(choice: Choice, grams: Grams | undefined, frequencies: Frequencies): Fingerprint {
  const { buckets, maxLeadIn, rate } = choice;
  return {
    length: grams?.length ?? buckets[0].length,
    table: tabulate(choice),
    grams,
    maxLeadIn,
    rate,
    cost: grams === undefined ? choice.cost : GRAM_SCAN,
    skipping: chooseSkipping(buckets, frequencies),
    striding: chooseStriding(buckets, frequencies),
    rarest: rarestColumn(buckets, frequencies),
    needleChoices: grams === undefined ? needleChoices(buckets, frequencies) : [],
  };
}

function tabulate({ buckets, probes, leadIn }: Choice): Uint8Array {
  const { length } = buckets[0];
  const table = new Uint8Array(Layout.Columns + length * KEY_COUNT);
  table[Layout.Length] = length;
  table[Layout.ProbeCount] = probes.columns.length;
  table[Layout.IsPair] = Number(probes.isPair);
  table[Layout.LeadInIsWide] = Number(!leadIn.isAscii);
  for (let char = 0; char < ASCII_END; char++) {
    if (leadIn.has(char)) table[Layout.LeadInChars + (char & 15)] |= 1 << (char >> 4);
  }
  buckets.forEach((spelling, bucket) => {
    spelling.forEach((keys, column) => {
      for (const key of membersOf(keys)) table[Layout.Columns + column * KEY_COUNT + key] |= 1 << bucket;
    });
  });
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const column = probes.columns[probe] ?? probes.columns[0];
    const keys = keysInColumn(buckets, column);
    table[Layout.ProbeColumns + probe] = column;
    table[Layout.PairMasks + probe] = commonBits(keys);
    table[Layout.PairValues + probe] = membersOf(keys)[0] & commonBits(keys);
    for (const key of membersOf(keys)) {
      const holders = table[Layout.Columns + column * KEY_COUNT + key];
      table[Layout.Nibbles + 32 * probe + (key & 15)] |= holders;
      table[Layout.Nibbles + 32 * probe + 16 + (key >> 4)] |= holders;
    }
  }
  return table;
}
