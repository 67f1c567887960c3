/** Matchers that are forced down each of the engine's paths. */
import { Matcher, Outcome, SearchFlag } from "../../src/meta/matcher.js";
import { Strategy } from "../../src/meta/strategy.js";
import { THRESHOLDS } from "../../src/meta/thresholds.js";

const NEVER = Infinity;

/** Thresholds that keep a pattern in one tier. */
export const NEW = { promoteAfter: [NEVER, NEVER, NEVER], boundedSteps: 20_000 };
export const COLD = { promoteAfter: [0, NEVER, NEVER] };
export const WARM = { promoteAfter: [0, 0, NEVER], ignoresCosts: true, vectorFrom: 0 };
export const HOT = { promoteAfter: [0, 0, 0], ignoresCosts: true, samples: 1 };

/** The lazy DFAs and the two-pass submatcher, and nothing else. The reference matcher checks it on short subjects. */
export const PLAIN = { thresholds: { ...COLD, wasteFactor: NEVER, deadEndsAfter: NEVER }, without: Strategy.OnePass };

/** Every count is a loop, and only the counting engines run. */
export const COUNTING = {
  thresholds: { ...COLD, loopsFrom: 2, loopsShrinkBy: 0 },
  without:
    Strategy.LazyDfa |
    Strategy.RelaxedDfa |
    Strategy.OnePass |
    Strategy.TwoPass |
    Strategy.RelaxedTwoPass |
    Strategy.MemoizedBacktracker,
};

/** Spans and groups are first sought without any count's maximum. */
export const RELAXED = {
  thresholds: { ...COUNTING.thresholds, relaxAbove: 0, relaxCountsFrom: 1 },
  without: Strategy.LazyDfa | Strategy.OnePass,
};

/** Tests run on each back end in turn, and a variant belongs to one of them. */
export function ofThisBackEnd(variants) {
  const isNative = process.env.REGCOMP_BACKEND === "native";
  return Object.fromEntries(Object.entries(variants).filter(([, { native = false }]) => native === isNative));
}

export const VARIANTS = ofThisBackEnd({
  default: {},
  "the addon": { native: true },
  "the addon, hot": { native: true, thresholds: { promoteAfter: [0, 0, 0], samples: 1 } },
  plain: PLAIN,
  "bounded backtracker": { thresholds: NEW },
  warm: { thresholds: WARM },
  hot: { thresholds: HOT },
  "relaxed counts": { thresholds: { ...COLD, relaxAbove: 0, relaxCountsFrom: 1 }, without: Strategy.OnePass },
  "NFA simulation": { thresholds: COLD, without: Strategy.LazyDfa | Strategy.RelaxedDfa | Strategy.CountingDfa },
  "relaxed spans": RELAXED,
  counting: COUNTING,
  "minimal repetition in two passes": { thresholds: COLD, without: Strategy.MemoizedBacktracker },
  "counting, no cache": { ...COUNTING, cacheSize: 0 },
  "no cache": { cacheSize: 0, thresholds: WARM },
  "no cache, two passes": { ...PLAIN, cacheSize: 0 },
  "small cache": { cacheSize: 4000, thresholds: WARM },
  "dead ends": { thresholds: { ...COLD, deadEndsAfter: 0 } },
  "longest ends": { cacheSize: 1000, thresholds: COLD, without: Strategy.SearchLoop },
});

/** It runs in TypeScript, unless it is `native`. test/native forces the addon's own paths. */
export function matcherFor(pattern, { thresholds, native = false, without = 0, cacheSize } = {}) {
  const options = { cacheSize, without: native ? without : without | Strategy.Native };
  const matcher = new Matcher(pattern, { ...options, thresholds: { ...THRESHOLDS, ...thresholds } });
  matcher.cache.work.promote(0);
  return matcher;
}

/** Takes a search as the reference matcher does. Gives `wanted` groups, or `null`. */
export function run(matcher, units, wanted, search = {}) {
  const { from = 0, end = units.length, startFlags = 0, endFlags = 0, anchored, full } = search;
  const flags = startFlags | (endFlags << 3) | (anchored ? SearchFlag.Anchored : 0) | (full ? SearchFlag.Full : 0);
  const outcome = matcher.exec(units, from, end, flags, wanted);
  if (outcome === Outcome.Exhausted) return "exhausted";
  return outcome === Outcome.Match ? [...matcher.slots.subarray(0, 2 * wanted)] : null;
}
