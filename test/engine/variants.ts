/** Matchers that are forced down each of the engine's paths. */
import { Matcher, Outcome, SearchFlag } from "../../src/meta/matcher.js";
import { DEFAULT_TUNING } from "../../src/meta/tuning.js";

export const EAGER = { minPrefix: 0, warmAfter: 0, nativeFrom: 0, vectorFrom: 0, maxWindow: 5 };
/** Every whole text and every loop goes to a sealed automaton, in the addon if there is one. */
export const SEALED = { warmAfter: 0, sealAfter: 0, samples: 1, sweepAfter: 0, sealedBy: "addon" };

export const VARIANTS = {
  default: {},
  "first look": { tuning: { firstLookSteps: 20000 } },
  eager: { tuning: EAGER },
  sealed: { tuning: SEALED },
  generated: { tuning: { ...SEALED, sealedBy: "javascript" } },
  "two passes": { tuning: { ...EAGER, onePass: false } },
  "relaxed counts": { tuning: { onePass: false, relaxAbove: 0, relaxCountsFrom: 1 } },
  "no cache": { cacheSize: 0, tuning: EAGER },
  "no cache, two passes": { cacheSize: 0, tuning: { onePass: false } },
  "small cache": { cacheSize: 4000, tuning: EAGER },
  "longest ends": { cacheSize: 1000, tuning: { wasteFactor: 0 } },
};

export function matcherFor(pattern, { cacheSize, tuning } = {}) {
  return new Matcher(pattern, { cacheSize, tuning: { ...DEFAULT_TUNING, firstLookSteps: 0, ...tuning } });
}

/** Takes a search as the reference matcher does. Gives `wanted` groups, or `null`. */
export function run(matcher, units, wanted, search = {}) {
  const { from = 0, end = units.length, startFlags = 0, endFlags = 0, anchored, full } = search;
  const flags = startFlags | (endFlags << 3) | (anchored ? SearchFlag.Anchored : 0) | (full ? SearchFlag.Full : 0);
  const outcome = matcher.exec(units, from, end, flags, wanted);
  if (outcome === Outcome.Exhausted) return "exhausted";
  return outcome === Outcome.Match ? [...matcher.slots.subarray(0, 2 * wanted)] : null;
}
