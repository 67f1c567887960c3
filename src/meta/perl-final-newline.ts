// PCRE2's `$`, and `\Z`, hold at the end of the text and also before an LF that ends it. That is a look-ahead, which
// would send as plain a pattern as `^\d+$` to the backtracker. Two regular patterns give the same answers in linear time:
// - in a text that does not end in LF, `$` is the end of the text;
// - in one that does, a `$` that nothing follows is `(\n)?` and then the end, if the match gives that LF back afterwards.

import { CharSet } from "../charset/char-set.js";
import type { Units } from "../charset/encoding.js";
import type { Attempt, Backtracker, Propose } from "../engine/backtrack/backtracker.js";
import { Outcome } from "../engine/outcome.js";
import { SearchFlag, unitAt } from "../input/input.js";
import { chars, concat, fold, group, Holds, type Node, type Pattern, repeat, withChildren } from "../syntax/ast.js";
import { constructOf } from "../syntax/perl/constructs.js";
import { DEFAULT_CACHE_SIZE, Matcher, type MatcherOptions, needsBacktracker } from "./matcher.js";

const LINE_FEED = 0x0a;

/** `pattern` with each such `$` replaced. `end` is the assertion for the end of the text. */
function replaced(pattern: Pattern, replace: (end: Node) => Node): Pattern {
  const root = fold<Node>(pattern.root, (node, children) => {
    const value = constructOf(node);
    return value?.type === "look" && value.withoutFinalNewline
      ? replace(value.withoutFinalNewline)
      : withChildren(node, children);
  });
  return { ...pattern, root };
}

/** `pattern` as it reads a text that does not end in LF. */
export function withoutFinalNewline(pattern: Pattern): Pattern {
  return replaced(pattern, (end) => end);
}

/** Whether nothing can follow any construct in `root`. */
function hasConstructsOnlyLast(root: Node): boolean {
  const holdsConstruct = (node: Node): boolean => (node.holds & Holds.Extension) !== 0;
  return fold<boolean>(root, (node, inner) => {
    if (inner.includes(false)) return false;
    if (node.kind === "repeat") return node.value.max <= 1 || !holdsConstruct(node);
    return node.kind !== "concat" || !node.children.slice(0, -1).some(holdsConstruct);
  });
}

function endsInLineFeed(units: Units, from: number, end: number): boolean {
  return end > from && unitAt(units, end - 1) === LINE_FEED;
}

/** The regular patterns. Each has half of the cache. */
class Regular {
  readonly plain: Matcher;
  /** For texts that end in LF, once there has been one. */
  consuming: Matcher | undefined = undefined;
  readonly coversAllTexts: boolean;

  constructor(
    private readonly pattern: Pattern,
    plain: Pattern,
    private readonly options: MatcherOptions,
  ) {
    this.plain = new Matcher(plain, options);
    this.coversAllTexts = hasConstructsOnlyLast(pattern.root);
  }

  /** As `Matcher.exec`, into `slots`. Gives up on a text that ends in LF, unless it covers all. */
  exec(units: Units, from: number, end: number, flags: number, wanted: number, slots: Int32Array): Outcome {
    const isPlain = !endsInLineFeed(units, from, end);
    if (!isPlain && !this.coversAllTexts) return Outcome.GaveUp;
    // A match that covers the text cannot give its LF back.
    if (isPlain || flags & SearchFlag.Full)
      return copied(this.plain, this.plain.exec(units, from, end, flags, wanted), wanted, slots);
    this.consuming ??= this.makeConsuming();
    const found = this.consuming.slots;
    const outcome = this.consuming.exec(units, from, end, flags, wanted === 0 ? 0 : found.length >> 1);
    if (outcome !== Outcome.Match || wanted === 0) return outcome;
    let limit = end;
    for (let i = slots.length; i < found.length; i++) if (found[i] >= 0) limit = end - 1;
    for (let i = 0; i < slots.length; i++) slots[i] = Math.min(found[i], limit);
    return outcome;
  }

  private makeConsuming(): Matcher {
    let { groupCount } = this.pattern;
    const lineFeed = chars(CharSet.of(LINE_FEED));
    const pattern = replaced(this.pattern, (end) => concat([repeat(group(++groupCount, lineFeed), 0, 1), end]));
    return new Matcher({ ...pattern, groupCount }, this.options);
  }
}

function copied({ slots: found }: Matcher, outcome: Outcome, wanted: number, slots: Int32Array): Outcome {
  if (outcome === Outcome.Match) for (let i = Math.min(2 * wanted, slots.length) - 1; i >= 0; i--) slots[i] = found[i];
  return outcome;
}

/** Stands in for the backtracker, which is left only the texts that the regular patterns give up on. */
class RegularFirst implements Backtracker {
  private backtracker: Backtracker | undefined = undefined;

  constructor(
    private readonly regular: Regular,
    private readonly makeBacktracker: () => Backtracker,
  ) {}

  search(attempt: Attempt, from: number, propose: Propose): Outcome {
    const { input, anchored, full, wanted, slots } = attempt;
    const flags = input.boundaries | (full ? SearchFlag.Full : anchored ? SearchFlag.Anchored : 0);
    const outcome = this.regular.exec(input.units, from, input.end, flags, wanted, slots);
    if (outcome !== Outcome.GaveUp) return outcome;
    this.backtracker ??= this.makeBacktracker();
    return this.backtracker.search(attempt, from, propose);
  }

  finish(): void {
    this.backtracker?.finish();
  }
}

type MakeBacktracker = NonNullable<MatcherOptions["backtracker"]>;

/** To sets, streams and storage it is a pattern with a look-ahead. Plain searches go straight to the regular patterns. */
export class FinalNewlineMatcher extends Matcher {
  private constructor(
    pattern: Pattern,
    private readonly regular: Regular,
    private readonly makeBacktracker: MakeBacktracker,
    cacheSize: number | undefined,
  ) {
    super(pattern, { cacheSize, backtracker: (cache) => new RegularFirst(regular, () => makeBacktracker(cache)) });
  }

  /** `undefined` unless `$` or `\Z` is all that keeps automata from running the pattern. */
  static for(pattern: Pattern, makeBacktracker: MakeBacktracker, cacheSize?: number): Matcher | undefined {
    const plain = withoutFinalNewline(pattern);
    if (needsBacktracker(plain)) return undefined;
    const regular = new Regular(pattern, plain, { cacheSize: (cacheSize ?? DEFAULT_CACHE_SIZE) / 2 });
    return new FinalNewlineMatcher(pattern, regular, makeBacktracker, cacheSize);
  }

  override get isLinear(): boolean {
    return this.regular.coversAllTexts;
  }

  override get cachedBytes(): number {
    const { plain, consuming } = this.regular;
    return super.cachedBytes + plain.cachedBytes + (consuming?.cachedBytes ?? 0);
  }

  override resized(cacheSize: number): Matcher {
    const resized = FinalNewlineMatcher.for(this.pattern, this.makeBacktracker, cacheSize) as Matcher;
    resized.origin = this.origin;
    return resized;
  }

  override release(): void {
    super.release();
    this.regular.plain.release();
    this.regular.consuming?.release();
  }

  override exec(units: Units, from: number, end: number, flags: number, wanted: number, budget?: number): Outcome {
    const outcome = this.regular.exec(units, from, end, flags, wanted, this.slots);
    return outcome === Outcome.GaveUp ? super.exec(units, from, end, flags, wanted, budget) : outcome;
  }

  override execWhole(units: string | Uint8Array, end: number, wanted: number, budget?: number): Outcome {
    if (endsInLineFeed(units, 0, end)) return this.exec(units, 0, end, 0, wanted, budget);
    const { plain } = this.regular;
    return copied(plain, plain.execWhole(units, end, wanted), wanted, this.slots);
  }

  override count(units: Units, budget?: number): number {
    return endsInLineFeed(units, 0, units.length) ? super.count(units, budget) : this.regular.plain.count(units);
  }

  override all(units: Units, wanted: number, budget?: number): Int32Array | undefined {
    return endsInLineFeed(units, 0, units.length)
      ? super.all(units, wanted, budget)
      : this.regular.plain.all(units, wanted);
  }
}
