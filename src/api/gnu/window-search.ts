import { decodeBytes, Packed, startOfCharacter } from "../../charset/decode.js";
import { INVALID } from "../../charset/encoding.js";
import { isMultiByte } from "../../input/expanded.js";
import type { Input } from "../../input/input.js";
import { type Matcher, Outcome, SearchFlag } from "../../meta/matcher.js";
import { Context, isBoundary } from "../../syntax/assertion.js";
import type { Subject } from "../posix/arguments.js";
import { withNeighbours } from "./neighbours.js";

export const NO_MATCH = -1;
/** The budget ran out. */
export const FAILURE = -2;

/** Up to this many starts are tried one by one, since a free search could run far past them. */
const FEW_STARTS = 16;
/** The most units in a character. */
const MAX_WIDTH = 4;

const LINE_FEED = 0x0a;

/** Finds matches that start inside a window and end by `stop`. Unlike in `regexec`, the text after `stop` is context. */
export class WindowSearch {
  private readonly matcher: Matcher;
  private readonly input: Pick<Input, "charAt" | "charStartAt">;

  /** `boundaries` are the flags of the whole text's two ends. */
  constructor(
    matcher: Matcher,
    private readonly units: Subject,
    length: number,
    private readonly stop: number,
    private readonly boundaries: number,
    private readonly budget: number | undefined,
  ) {
    this.input = readerOf(matcher, units, length);
    this.matcher = stop < length ? followedBy(matcher, this.input.charAt(stop)) : matcher;
  }

  /** The groups of the match that `first` has just found. */
  get slots(): Int32Array {
    return this.matcher.slots;
  }

  /** The first start from `low` to `high`, or `NO_MATCH` or `FAILURE`. It fills `wanted` pairs of `slots`. */
  first(low: number, high: number, wanted: number): number {
    const { stop, input } = this;
    const last = Math.min(high, stop);
    for (let start = low; start <= last; start++) {
      if (input.charStartAt(start) !== start) continue;
      if (last - start >= FEW_STARTS) {
        const reach = last + MAX_WIDTH * (this.matcher.pattern.root.maxLength + 1);
        const found = this.exec(start, Math.min(stop, reach), 0, wanted);
        return found > last ? NO_MATCH : found;
      }
      const found = this.exec(start, stop, SearchFlag.Anchored, wanted);
      if (found !== NO_MATCH) return found;
    }
    return NO_MATCH;
  }

  /**
   * The last start from `low` to `high`. Trying each in turn would take quadratic time, so it searches forwards in
   * windows that double as they go back, and then halves the one that holds a start.
   */
  last(low: number, high: number, wanted: number): number {
    let top = Math.min(high, this.stop);
    let best = NO_MATCH;
    for (let width = 1; best === NO_MATCH && top >= low; width *= 2) {
      const bottom = Math.max(low, top - width + 1);
      best = this.first(bottom, top, 1);
      if (best === NO_MATCH) top = bottom - 1;
    }
    while (best >= 0 && best < top) {
      const middle = Math.ceil((best + top) / 2);
      const found = this.first(middle, top, 1);
      if (found === NO_MATCH) top = middle - 1;
      else best = found;
    }
    return best < 0 ? best : this.first(best, best, wanted);
  }

  private exec(from: number, end: number, flags: number, wanted: number): number {
    const outcome = this.matcher.exec(this.units, from, end, flags | this.boundaries, wanted, this.budget);
    if (outcome === Outcome.Match) return this.matcher.slots[0];
    return outcome === Outcome.NoMatch ? NO_MATCH : FAILURE;
  }
}

/** An `Input` would expand all of a text in a multi-byte codeset, for the sake of a few characters. */
function readerOf(matcher: Matcher, units: Subject, length: number): Pick<Input, "charAt" | "charStartAt"> {
  const { encoding } = matcher.pattern;
  if (!isMultiByte(encoding, units)) return matcher.inputFor(units, 0, length);
  return {
    charStartAt: (position) => (position < length ? startOfCharacter(encoding, units, position, length) : position),
    charAt(position) {
      const packed = decodeBytes(encoding, units, position, length);
      return packed < 0 ? INVALID : packed & Packed.CodePoint;
    },
  };
}

/** For each matcher, those that take the end of the text for a `Context` of character. */
const variants = new WeakMap<Matcher, Matcher[]>();

function followedBy(matcher: Matcher, codePoint: number): Matcher {
  const next =
    codePoint === LINE_FEED ? Context.LineFeed : matcher.pattern.word.has(codePoint) ? Context.Word : Context.Other;
  const known = variants.get(matcher) ?? [];
  variants.set(matcher, known);
  known[next] ??= withNeighbours(
    matcher,
    (before) => before,
    (after) => (isBoundary(after) ? next : after),
  );
  return known[next];
}
