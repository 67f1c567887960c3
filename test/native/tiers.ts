/** Runs the addon's patterns on each tier, and compares their answers with those of a reference. */
import { deepStrictEqual } from "node:assert";
import { Outcome } from "../../src/engine/outcome.js";
import { addon, slots } from "../../src/native/addon.js";
import { Mode, Tier } from "../../src/native/layout.js";
import { NativePattern } from "../../src/native/pattern.js";
import { lastNativeStrategy } from "../../src/native/strategy.js";
import { nativeFromTree } from "../../src/native/tree.js";

process.env.REGCOMP_BACKEND = "native";

export const calls = addon();
export const CACHE_SIZE = 32 * 2 ** 20;

export const TIERS = {
  adaptive: Tier.Adaptive,
  backtracker: Tier.Backtracker,
  "lazy DFA": Tier.LazyDfa,
  prefilter: Tier.Prefilter,
  TDFA: Tier.Tdfa,
  "accelerated TDFA": Tier.AcceleratedTdfa,
};

/** The pattern as a tree on every tier and with a tiny cache, and the same from `text` if that is given. */
export function variantsOf(pattern, text) {
  const ways = [["tree", (cacheSize, tier) => nativeFromTree(pattern, cacheSize, tier)]];
  if (text !== undefined) {
    const { source, cflags, locale = "C.UTF-8" } = text;
    ways.push(["text", (cacheSize, tier) => NativePattern.fromText(source, cflags, locale !== "C", cacheSize, tier)]);
  }
  return ways.flatMap(([way, make]) => [
    ...Object.entries(TIERS).map(([name, tier]) => ({ name: `${way}, ${name}`, native: make(CACHE_SIZE, tier) })),
    { name: `${way}, no cache`, native: make(0, Tier.Prefilter), mayGiveUp: true },
  ]);
}

/** The slots of each match. */
export function matchesOf(matcher, subject) {
  const width = matcher.slots.length;
  const offsets = matcher.all(subject, width / 2);
  return Array.from({ length: offsets.length / width }, (_, i) => [...offsets.subarray(i * width, (i + 1) * width)]);
}

export function flagsOf({ startFlags = 0, endFlags = 0, anchored, full }) {
  return startFlags | (endFlags << 3) | (anchored ? Mode.Anchored : 0) | (full ? Mode.Full : 0);
}

/** Compares answers, and notes which engines gave them and how many were no answer. */
export class Checker {
  engines = new Set();
  answered = 0;
  gaveUp = 0;

  /** `expected` is the slots of the first match, or `null`. */
  search({ name, native, mayGiveUp, isIrregular }, subject, search, expected) {
    const { from = 0, end = subject.length } = search;
    const outcomeAs = (outcome, count) =>
      outcome === Outcome.GaveUp ? undefined : outcome === Outcome.Match ? [...slots.subarray(0, count)] : null;
    const all = 2 * native.groupCount + 2;
    for (const [mode, count] of [
      [Mode.Exists, 0],
      [Mode.Span, 2],
      [Mode.Groups, all],
    ]) {
      const outcome = native.search(subject, from, end, flagsOf(search) | mode);
      this.compare([name, mode], outcomeAs(outcome, count), expected?.slice(0, count) ?? null, mayGiveUp);
    }
    if (expected === null || isIrregular) return;
    const outcome = native.groupsWithin(
      subject,
      from,
      end,
      flagsOf(search) & Mode.Boundaries,
      expected[0],
      expected[1],
    );
    this.compare([name, "within"], outcomeAs(outcome, all), expected, mayGiveUp);
  }

  /** `expected` is the slots of each match. */
  all({ name, native, mayGiveUp }, subject, search, expected) {
    const { from = 0, end = subject.length } = search;
    const count = native.count(subject, from, end, flagsOf(search));
    this.compare([name, "count"], count < 0 ? undefined : count, expected.length, mayGiveUp);
    for (const wanted of [1, native.groupCount + 2]) {
      const offsets = native.all(subject, from, end, flagsOf(search), wanted);
      const padded = expected.flatMap((match) => [...match, -1, -1].slice(0, 2 * wanted));
      this.compare([name, "all", wanted], offsets && [...offsets], padded, mayGiveUp);
    }
  }

  compare(label, actual, expected, mayGiveUp) {
    if (actual === undefined) {
      if (!mayGiveUp) this.gaveUp++;
      return;
    }
    this.answered++;
    const strategy = lastNativeStrategy();
    for (const engine of strategy.split("+")) this.engines.add(engine);
    deepStrictEqual([...label, strategy, actual], [...label, strategy, expected]);
  }
}
