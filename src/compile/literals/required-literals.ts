// Chooses what a prefilter scans for. Each part of the pattern's outermost concatenation begins with a few literals, one of
// which every match must contain. They are priced by how common their bytes are in a sample of the subject, and the cheapest
// wins. What the pattern can match before them is the inner prefix, over which a search steps back.

import { ASCII_END, CharSet } from "../../charset/char-set.js";
import { concat, forEachNode, type Node, repeat } from "../../syntax/ast.js";
import type { Nfa } from "../nfa.js";
import { buildNfa } from "../nfa-builder.js";
import { itemsOf } from "../simplify.js";
import type { ByteEncoder } from "./byte-encoder.js";
import { BYTE_COUNT, type ByteSequence, membersOf, NO_BYTES, unionOfBytes } from "./byte-sets.js";
import type { Frequencies } from "./frequencies.js";
import { prefixesFrom } from "./prefixes.js";
import { type QGramFilter, qGramFilterOf } from "./q-grams.js";
import {
  chooseSkipping,
  chooseStriding,
  type Looks,
  type Needles,
  needleChoices,
  rarestOffset,
  type Skipping,
  type Striding,
} from "./scalar-plan.js";
import {
  bytesAtOffset,
  chooseVectorPlan,
  commonBits,
  intoBuckets,
  MAX_PROBES,
  rateOf,
  type VectorPlan,
} from "./vector-plan.js";

/** Offsets in `RequiredLiterals.table`. The WebAssembly scan reads the same layout. */
export const enum Layout {
  Length = 0,
  ProbeCount = 1,
  IsPackedPair = 2,
  /** 1 if the inner prefix may hold characters above ASCII. */
  InnerPrefixIsWide = 3,
  /** Three of each. A packed pair's probe passes where `byte & mask` is its value. Spare probes repeat the first. */
  ProbeOffsets = 4,
  PairMasks = 8,
  PairValues = 12,
  /** The ASCII characters of the inner prefix, or with a q-gram filter those of the pattern: bit `c >> 4` of byte `c & 15`. */
  InnerPrefixChars = 16,
  /** For each of Teddy's probes, the buckets by low nibble and then by high nibble. */
  TeddyMasks = 32,
  /** For each offset, the buckets by byte. */
  Offsets = 128,
}

/** Literals of one length, one of which every match holds, at its start or after an inner prefix. */
export interface RequiredLiterals {
  readonly length: number;
  readonly table: Uint8Array;
  /** If set, it decides where candidates are, in place of the table's offsets. */
  readonly qGrams: QGramFilter | undefined;
  /** The most units that a match may have before its literal. */
  readonly maxInnerPrefix: number;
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

/** Bounds the time spent choosing, in prefixes looked at. */
const MAX_EFFORT = 160;
const UNBOUNDED = 0x7fffffff;
/** Rough times in nanoseconds, as in vector-plan.ts. */
const CANDIDATE = 20;
const INNER_PREFIX_PER_UNIT = 5;
const DFA_PER_UNIT = 2;
const PROBES_TOO_LOOSE = 1.5;
const GOOD_ENOUGH = 0.032;
const Q_GRAM_SCAN = 0.7;
/** Literals inside the pattern must be clearly better than earlier ones. */
const INNER_PENALTY = 1.2;
/** Not even an inner prefix of `.*` is reckoned longer than this: most subjects are lines. */
const LONGEST_INNER_PREFIX = 200;

interface Choice {
  readonly buckets: readonly ByteSequence[];
  readonly vectorPlan: VectorPlan;
  readonly innerPrefix: CharSet;
  readonly maxInnerPrefix: number;
  readonly rate: number;
  readonly cost: number;
}

/** Picks the part of the pattern that is cheapest to scan for. `treeNfa` is that of the simplified `tree`. */
export function chooseLiterals(
  tree: Node,
  treeNfa: Nfa,
  encoder: ByteEncoder,
  frequencies: Frequencies,
): RequiredLiterals | undefined {
  const items = itemsOf(tree).flatMap(withLastIterationApart);
  const nfa = items.length === itemsOf(tree).length ? treeNfa : buildNfa(concat(items), 0);
  let best: Choice | undefined;
  let innerPrefix = CharSet.EMPTY;
  let maxInnerPrefix = 0;
  for (let i = 0, effort = 0; i < items.length && effort < MAX_EFFORT && (best?.cost ?? Infinity) > GOOD_ENOUGH; i++) {
    const prefixes = prefixesFrom(nfa, nfa.partStarts[i] ?? 0, encoder);
    if (prefixes.length === 0 || prefixes[0].length === 0) break;
    effort += 4 + prefixes.length;
    const buckets = intoBuckets(prefixes, frequencies);
    const vectorPlan = chooseVectorPlan(buckets, frequencies);
    const rate = Math.min(
      buckets.reduce((sum, bucket) => sum + rateOf(bucket, frequencies), 0),
      1,
    );
    const share = frequencies.of(
      encoder.encode(innerPrefix).reduce((bytes, [first]) => unionOfBytes(bytes, first), NO_BYTES),
    );
    const reach = Math.min(maxInnerPrefix, 1 / Math.max(1 - share, 1 / LONGEST_INNER_PREFIX));
    const cost =
      (vectorPlan.cost + rate * (CANDIDATE + INNER_PREFIX_PER_UNIT * reach)) * (maxInnerPrefix > 0 ? INNER_PENALTY : 1);
    // Literals at the start are worth having however often they occur: they save the reverse scan.
    if (best === undefined || cost < Math.min(best.cost, DFA_PER_UNIT))
      best = { buckets, vectorPlan, innerPrefix, maxInnerPrefix, rate, cost };
    const chars = charsOf(items[i]);
    innerPrefix = CharSet.union([innerPrefix, chars]);
    maxInnerPrefix = Math.min(maxInnerPrefix + items[i].maxLength * encoder.maxWidth(chars), UNBOUNDED);
  }
  if (best === undefined) return undefined;
  const qGrams = best.cost > Q_GRAM_SCAN ? qGramFilterOf(nfa, tree.minLength, encoder) : undefined;
  if (qGrams === undefined && best.cost > DFA_PER_UNIT && best.vectorPlan.cost > PROBES_TOO_LOOSE) {
    // Checking more offsets at nearly every position would cost more than the DFA does.
    const buckets = [[bytesAtOffset(best.buckets, 0)]];
    best = {
      ...best,
      buckets,
      vectorPlan: chooseVectorPlan(buckets, frequencies),
      rate: rateOf(buckets[0], frequencies),
    };
  }
  return describe(
    qGrams === undefined ? best : { ...best, innerPrefix: charsOf(tree), maxInnerPrefix: 0 },
    qGrams,
    frequencies,
  );
}

/** `[0-9]+` as `[0-9]*[0-9]`, so that the literals can start at the last digit. */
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

function describe(choice: Choice, qGrams: QGramFilter | undefined, frequencies: Frequencies): RequiredLiterals {
  const { buckets, maxInnerPrefix, rate } = choice;
  return {
    length: qGrams?.length ?? buckets[0].length,
    table: tabulate(choice),
    qGrams,
    maxInnerPrefix,
    rate,
    cost: qGrams === undefined ? choice.cost : Q_GRAM_SCAN,
    skipping: chooseSkipping(buckets, frequencies),
    striding: chooseStriding(buckets, frequencies),
    rarest: rarestOffset(buckets, frequencies),
    needleChoices: qGrams === undefined ? needleChoices(buckets, frequencies) : [],
  };
}

function tabulate({ buckets, vectorPlan, innerPrefix }: Choice): Uint8Array {
  const { length } = buckets[0];
  const table = new Uint8Array(Layout.Offsets + length * BYTE_COUNT);
  table[Layout.Length] = length;
  table[Layout.ProbeCount] = vectorPlan.offsets.length;
  table[Layout.IsPackedPair] = Number(vectorPlan.isPackedPair);
  table[Layout.InnerPrefixIsWide] = Number(!innerPrefix.isAscii);
  for (let char = 0; char < ASCII_END; char++) {
    if (innerPrefix.has(char)) table[Layout.InnerPrefixChars + (char & 15)] |= 1 << (char >> 4);
  }
  buckets.forEach((sequence, bucket) => {
    sequence.forEach((bytes, offset) => {
      for (const byte of membersOf(bytes)) table[Layout.Offsets + offset * BYTE_COUNT + byte] |= 1 << bucket;
    });
  });
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const offset = vectorPlan.offsets[probe] ?? vectorPlan.offsets[0];
    const bytes = bytesAtOffset(buckets, offset);
    table[Layout.ProbeOffsets + probe] = offset;
    table[Layout.PairMasks + probe] = commonBits(bytes);
    table[Layout.PairValues + probe] = membersOf(bytes)[0] & commonBits(bytes);
    for (const byte of membersOf(bytes)) {
      const holders = table[Layout.Offsets + offset * BYTE_COUNT + byte];
      table[Layout.TeddyMasks + 32 * probe + (byte & 15)] |= holders;
      table[Layout.TeddyMasks + 32 * probe + 16 + (byte >> 4)] |= holders;
    }
  }
  return table;
}
