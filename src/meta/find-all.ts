import type { MatchList } from "../engine/match-list.js";
import { Outcome } from "../engine/outcome.js";
import { FindAllScan } from "../engine/tdfa/find-all-scan.js";
import { Profile } from "../engine/tdfa/profile.js";
import type { Tdfa } from "../engine/tdfa/tdfa.js";
import { type Input, samplesOf } from "../input/input.js";
import type { Cache } from "./cache.js";
import type { Request } from "./request.js";
import { SpanCursor } from "./span-cursor.js";
import { Strategy } from "./strategy.js";
import { buildTdfa } from "./tdfa.js";
import { COST, FIND_ALL, Work } from "./thresholds.js";
import { Tier } from "./tiers.js";

/** Finds all the matches of a pattern that does not backtrack, with their spans or only their count. */
export class AllMatches {
  private scan: FindAllScan | undefined = undefined;
  private buildsLeft: number = FIND_ALL.maxBuilds;

  constructor(
    private readonly cache: Cache,
    private readonly request: Request,
    private readonly findsStarts: boolean,
  ) {}

  /** Fills the empty `list`. */
  find(input: Input, list: MatchList): void {
    const { cache } = this;
    let from = 0;
    while (this.choose(input) === Strategy.FindAllScan) {
      this.scan ??= this.build(input);
      if (this.scan === undefined) continue;
      if (this.scan.run(input, cache.program.thresholds.wasteFactor * input.end, list) !== Outcome.GaveUp) {
        cache.work.add(input.end + Work.Call);
        cache.decidedBy = Strategy.FindAllScan;
        return;
      }
      // An automaton that lacks a class is built again. One that reads too much twice would do so again.
      if (this.scan.lacksClass) list.clear();
      else {
        from = list.previousEnd;
        this.buildsLeft = 0;
      }
      this.scan = undefined;
    }
    new SpanCursor(cache, input, this.request.matchKind).drain(from, list);
  }

  private choose(input: Input): Strategy {
    const { cache, request } = this;
    const { anchors, thresholds } = cache.program;
    const isUnfit = !input.isCommon || (this.scan === undefined && this.buildsLeft === 0);
    const isTooShort = input.end < FIND_ALL.minLength && !thresholds.ignoresCosts;
    if (!(cache.ruledOut & Strategy.Native)) return cache.choose(request, 0);
    if (isUnfit || isTooShort) return cache.choose(request, Strategy.FindAllScan);
    if (cache.work.tier < Tier.Hot || anchors !== 0 || thresholds.ignoresCosts) return cache.choose(request, 0);
    const loopCost = cache.prefilter(input)?.literals.cost;
    return cache.choose(request, 0, { [Strategy.FindAllScan]: COST.findAllScan, [Strategy.SearchLoop]: loopCost });
  }

  private build(input: Input): FindAllScan | undefined {
    const { cache, findsStarts } = this;
    const { alphabet } = cache;
    const samples = samplesOf(input, FIND_ALL.sampleLength).map(([from, to]) => [input.charStartAt(from), to]);
    // The alphabet should know the text's common characters before an automaton is built on it.
    for (const [from, to] of samples) for (let at = from; at < to; at += input.width) input.classAfter(at, alphabet);
    const { matchKind } = this.request;
    const boundary = alphabet.contexts.ofBoundary(0);
    const config = { matchKind, unanchored: true, full: false, findsStart: findsStarts, slotCount: 2 };
    const tdfa = buildTdfa(cache, { ...config, firstContext: boundary, lastContext: boundary }, false);
    const pays =
      tdfa !== undefined && (cache.program.thresholds.ignoresCosts || !this.hasLongRuns(tdfa, input, samples));
    this.buildsLeft = pays ? this.buildsLeft - 1 : 0;
    return pays ? new FindAllScan(tdfa, alphabet) : undefined;
  }

  /** Whether the text is mostly runs that leave a state as it is. A search skips those, and a scan does not. */
  private hasLongRuns(tdfa: Tdfa, input: Input, samples: readonly number[][]): boolean {
    const profile = new Profile(tdfa, this.cache.alphabet, false);
    for (const [from, to] of samples) for (let at = from; at < to; ) at = profile.add(input, at, to);
    return profile.steps > FIND_ALL.longRun * (profile.changes + profile.samples + profile.wideSteps);
  }
}
