import { costOf } from "../compile/literals/scalar-plan.js";
import { planPrefilter } from "../engine/prefilter/generate.js";
import type { Prefilter } from "../engine/prefilter/prefilter.js";
import { type GeneratedSearch, generateSearch, onlyExit } from "../engine/tdfa/generate.js";
import { Profile } from "../engine/tdfa/profile.js";
import type { Tdfa } from "../engine/tdfa/tdfa.js";
import { type Input, MatchKind } from "../input/input.js";
import type { Cache } from "./cache.js";
import type { Request } from "./request.js";
import { isAnchored, isSearchedFromEnd } from "./strategy.js";
import { buildTdfa } from "./tdfa.js";
import { COST, Work } from "./thresholds.js";

/** A way to search lines, with its estimated time for one. */
export interface LinePlan {
  readonly cost: number;
  /** The work that building it takes, if that is worth counting. */
  readonly price?: number;
  /** `undefined` if it cannot be built after all. */
  build(): GeneratedSearch | undefined;
}

export interface TdfaPlan extends LinePlan {
  /** How many units a search of a sample read, on average. */
  readonly read: number;
}

/** A tagged DFA on its way to becoming code. Samples show which runs it should skip, and whether a prefilter pays. */
export class LineTdfa {
  private readonly profile: Profile;
  /** How many of the samples the prefilter let through. */
  private passed = 0;

  private constructor(
    private readonly cache: Cache,
    private readonly tdfa: Tdfa,
    private readonly anchored: boolean,
    private readonly backward: boolean,
    private readonly prefilter: Prefilter | undefined,
  ) {
    this.profile = new Profile(tdfa, cache.alphabet, backward);
  }

  /** For subjects like `input`. `undefined` if the pattern has no tagged DFA for the request. */
  static of(cache: Cache, request: Request, input: Input): LineTdfa | undefined {
    const { program, slots } = cache;
    const { matchKind, full, wantsGroups } = request;
    const anchored = isAnchored(program, request);
    const backward = isSearchedFromEnd(program, request) && matchKind === MatchKind.Any;
    const unanchored = !anchored && !backward;
    const findsStart = unanchored && matchKind !== MatchKind.Any;
    const config = { matchKind, unanchored, full, findsStart, slotCount: wantsGroups ? slots.length : 2 };
    const { contexts } = cache.alphabet;
    const ends = [input.contextBefore(input.spanStart, contexts), input.contextAfter(input.end, contexts)];
    const [firstContext, lastContext] = backward ? ends.reverse() : ends;
    const tdfa = buildTdfa(cache, { ...config, firstContext, lastContext }, backward);
    const readsLittle = (anchored || backward) && COST.tdfaStringUnit * cache.work.typicalRead < COST.prefilterCall;
    const prefilter = readsLittle && !program.thresholds.alwaysPrefilters ? undefined : cache.prefilter(input);
    return tdfa && new LineTdfa(cache, tdfa, anchored, backward, prefilter);
  }

  /** Learns from one more line. Gives the plan once it has seen enough. */
  sample(input: Input): TdfaPlan | undefined {
    const { profile, prefilter } = this;
    profile.add(input, input.spanStart, input.end);
    if (prefilter?.holdsCandidate(input.units, input.spanStart, input.end)) this.passed++;
    return profile.samples < this.cache.program.thresholds.samples
      ? undefined
      : this.plan(typeof input.units === "string", input.spanStart > 0);
  }

  private plan(isString: boolean, hasOffset: boolean): TdfaPlan {
    const { cache, tdfa, profile, anchored, backward, prefilter } = this;
    const { alphabet, slots } = cache;
    const { ignoresCosts, alwaysPrefilters } = cache.program.thresholds;
    const { samples } = profile;
    const runs = isString && !backward ? profile.worthSkipping(COST.tdfaSkip) : [];
    const skipping = new Set(runs.filter((state) => onlyExit(tdfa, alphabet, state) !== undefined));
    const step = (isString ? COST.tdfaStringUnit : COST.tdfaByte) * (anchored ? 1 : COST.tdfaUnanchoredFactor);
    const stepping = step * profile.stepsWith(skipping, COST.tdfaSkip);
    const mispredicted = COST.tdfaRunEnd * profile.runs + (anchored ? 0 : COST.tdfaFalseStart * profile.falseStarts);
    const givingUp = isString && alphabet.uniformClass >= 0 ? 0 : COST.tdfaGivingUp * profile.wideSamples;
    const alone = (stepping + mispredicted + givingUp) / samples;
    const length = profile.length / samples;
    const filter = prefilter && planPrefilter(prefilter.literals, isString, length);
    const filtered = filter === undefined ? Infinity : costOf(filter, length) + (alone * this.passed) / samples;
    return {
      cost: ignoresCosts ? 0 : Math.min(filtered, alone),
      price: Work.GeneratedStatePair * tdfa.states.length ** 2,
      read: profile.steps / samples,
      build: () => {
        const prefilter = filtered < alone || alwaysPrefilters ? filter?.build() : undefined;
        return generateSearch(tdfa, alphabet, { isString, hasOffset, backward, skipping, slots, prefilter });
      },
    };
  }
}
