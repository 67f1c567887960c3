import type { Units } from "../charset/encoding.js";
import { Ascii, MAX_CHAR_UNITS } from "../charset/encoding.js";
import type { Search } from "../engine/lazy-dfa/search.js";
import type { MatchList } from "../engine/match-list.js";
import { Outcome } from "../engine/outcome.js";
import { type Input, MatchKind, SearchFlag, unitAt } from "../input/input.js";
import { slots as addonSlots } from "../native/addon.js";
import { Mode } from "../native/layout.js";
import type { NativePattern } from "../native/pattern.js";
import { lastNativeStrategy } from "../native/strategy.js";
import { nativeFromTree } from "../native/tree.js";
import type { Program } from "./program.js";
import type { Request } from "./request.js";
import type { StrategyLog } from "./trace.js";

type Subject = string | Uint8Array;

/** The addon as one more engine: it takes an `Input`, leaves a match in the slots, and gives up on wide arrays. */
export class NativeEngine {
  constructor(
    readonly pattern: NativePattern,
    private readonly slots: Int32Array,
    private readonly log: StrategyLog | undefined,
  ) {}

  /** The program as the addon's pattern, unless the addon declines it. */
  static compile(program: Program, cacheSize: number): NativePattern | undefined {
    const { pattern, backtracks } = program;
    // For a pattern that backtracks, it only says where a match may be.
    return nativeFromTree(
      backtracks ? { ...pattern, root: program.tree, groupCount: 0, rule: "posix" } : pattern,
      cacheSize,
    );
  }

  /** For the first match from `search.origin` on. */
  find(request: Request, input: Input, search: Search): Outcome {
    if (!canStartAt(input, search.origin)) return Outcome.GaveUp;
    const outcome = this.search(request, input.units, search.origin, input.end, modeOf(request) | input.boundaries);
    if (outcome !== Outcome.GaveUp) search.position = this.pattern.reach;
    return outcome;
  }

  /** The same for a line, with the least work in JavaScript. */
  lineSearch(request: Request, boundaries: number): (units: Units, from: number, end: number) => Outcome {
    const mode = modeOf(request) | boundaries;
    return (units, from, end) => this.search(request, units, from, end, mode);
  }

  findGroups(request: Request, input: Input, start: number, end: number): Outcome {
    if (!input.isCommon) return Outcome.GaveUp;
    const outcome = this.pattern.groupsWithin(
      input.units as Subject,
      input.spanStart,
      input.end,
      input.boundaries,
      start,
      end,
    );
    return this.report(request, outcome);
  }

  /** Adds the pattern's matches from `from` on to `list`, or nothing if it gives up. */
  findAll(request: Request, input: Input, from: number, list: MatchList): Outcome {
    const { pattern } = this;
    const { units, end, boundaries } = input;
    // Without their spans, there is no telling whether the first is an empty one that touches the match before it.
    if (!canStartAt(input, from) || (list.wanted === 0 && list.previousEnd === from)) return Outcome.GaveUp;
    if (list.wanted === 0) {
      const count = pattern.count(units as Subject, from, end, boundaries);
      if (count < 0) return Outcome.GaveUp;
      list.count += count;
    } else {
      const offsets = pattern.all(units as Subject, from, end, boundaries, list.wanted);
      if (offsets === undefined) return Outcome.GaveUp;
      list.take(offsets[1] === list.previousEnd ? offsets.subarray(2 * list.wanted) : offsets);
    }
    this.log?.noteEngines(request, lastNativeStrategy());
    return list.count > 0 ? Outcome.Match : Outcome.NoMatch;
  }

  /** For the union of a set: the members that match. If `impatient`, it gives up when its cache is full. */
  members(units: Units, impatient: boolean): number[] | undefined {
    return this.pattern.members(units as Subject, 0, units.length, impatient ? Mode.Impatient : 0);
  }

  private search(request: Request, units: Units, from: number, end: number, mode: number): Outcome {
    return this.report(request, this.pattern.search(units as Subject, from, end, mode));
  }

  private report(request: Request, outcome: Outcome): Outcome {
    if (outcome === Outcome.Match) {
      const { slots } = this;
      for (let i = request.wantsGroups ? slots.length - 1 : 1; i >= 0; i--) slots[i] = addonSlots[i];
    }
    this.log?.noteEngines(request, lastNativeStrategy());
    return outcome;
  }
}

function modeOf({ matchKind, anchored, full, wantsSpan, wantsGroups }: Request): number {
  const anchoring = full ? SearchFlag.Full : anchored ? SearchFlag.Anchored : 0;
  if (!wantsSpan) return anchoring | Mode.Exists;
  const kind =
    matchKind === MatchKind.Shortest
      ? Mode.Shortest
      : matchKind === MatchKind.Longest && !wantsGroups
        ? Mode.Longest
        : 0;
  return anchoring | kind | (wantsGroups ? Mode.Groups : Mode.Span);
}

/** The addon lets no character reach across where it starts. It cannot know of one that the span's start has cut. */
function canStartAt(input: Input, from: number): boolean {
  const { units, spanStart } = input;
  const mayFollowCut = spanStart > 0 && from > spanStart && from < spanStart + MAX_CHAR_UNITS;
  return input.isCommon && !(mayFollowCut && unitAt(units, spanStart) >= Ascii.End);
}
