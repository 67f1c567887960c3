import type { UnitEncoding } from "../charset/encoding.js";
import { costOf } from "../compile/literals/scalar-plan.js";
import { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { planScreen } from "../engine/prefilter/generate.js";
import type { Prefilter } from "../engine/prefilter/prefilter.js";
import { generate, onlyExit, type QuickSearch } from "../engine/tdfa/generate.js";
import { Profile } from "../engine/tdfa/profile.js";
import { tableForLines } from "../engine/tdfa/table.js";
import type { Tdfa } from "../engine/tdfa/tdfa.js";
import type { Input } from "../input/input.js";
import type { NativeSealed } from "../native/native-sealed.js";
import { Plan } from "../native/registers.js";
import type { Engines } from "./engines.js";
import type { Request } from "./quick-search.js";
import { sealedFor } from "./sealing.js";

// Rough times in nanoseconds, except that a scan for the end of a run is priced in steps. Only their ratios matter.
const NATIVE = { call: 39, copy: 0.04, step: 0.6, wideStep: 7, moves: 4, screen: 6, candidate: 12, scan: 14 };
const GENERATED = { byte: 1.2, stringUnit: 1.6, roamingFactor: 1.5, run: 3, retreat: 8, undecided: 200, scan: 7 };
/** The addon on the lazy tables, which are quicker over wide characters and can read from the end. */
const LAZY = { call: 60, step: 2.5, groupsFactor: 2, fromEnd: 120 };
/** A search that starts near a candidate has this part of the steps left. */
const AFTER_CANDIDATE = 0.7;
/** The lane in use stays unless another is clearly cheaper, since a new one starts slowly. */
const KEEPING = 0.8;

export type Lane = QuickSearch | NativeSealed;

/** A way to search that is built only if it is the cheapest. */
interface Option {
  readonly cost: number;
  /** What `build` gave before. */
  readonly built: Lane | null | undefined;
  build(): Lane | undefined;
}

/** Searches of whole short texts by a sealed automaton: in the addon or as generated code, as samples show is faster. */
export class HotSearch {
  /** `undefined` while it gathers its first samples, or if the lazy tables do better. */
  lane: Lane | undefined = undefined;
  isSampling = true;
  private profile: Profile;
  /** One that may turn down whole texts, and how many of the samples it did not. */
  private readonly prefilter: Prefilter | undefined;
  private passed = 0;
  private native: NativeSealed | undefined = undefined;
  /** `null` if it cannot be had. */
  private generated: QuickSearch | null | undefined = undefined;

  private constructor(
    private readonly engines: Engines,
    private readonly request: Request,
    private readonly tdfa: Tdfa,
    private readonly unitEncoding: UnitEncoding,
    private readonly isFromEnd: boolean,
    private readonly backward: boolean,
  ) {
    this.profile = new Profile(tdfa, engines.alphabet, backward);
    this.prefilter = request.anchored ? undefined : engines.shortcuts[unitEncoding]?.prefilter;
  }

  /** `undefined` if the pattern has no sealed automaton for the request. */
  static of(engines: Engines, request: Request, plan: Plan, unitEncoding: UnitEncoding): HotSearch | undefined {
    const { matchKind, anchored, full, withGroups } = request;
    const isFromEnd = plan === Plan.SpanFromEnd;
    const backward = isFromEnd && matchKind === MatchKind.Any;
    const unanchored = !anchored && !backward;
    const slotCount = withGroups ? engines.slots.length : 2;
    const config = { matchKind, unanchored, full, findsStart: unanchored && matchKind !== MatchKind.Any, slotCount };
    const tdfa = sealedFor(engines, config, backward);
    return tdfa && new HotSearch(engines, request, tdfa, unitEncoding, isFromEnd, backward);
  }

  /** Learns from one more text, and chooses again when it has seen enough. */
  sample(input: Input): void {
    const { engines, profile, prefilter } = this;
    profile.add(input, 0, input.end);
    if (prefilter === undefined || prefilter.holdsCandidate(input.units, input.end)) this.passed++;
    if (profile.samples >= engines.tuning.samples) {
      this.lane = this.choose();
      this.isSampling = false;
      this.profile = new Profile(this.tdfa, engines.alphabet, this.backward);
      this.passed = 0;
    }
    if (this.lane === this.native) this.native?.refresh();
  }

  private choose(): Lane | undefined {
    const { shortcuts, tuning } = this.engines;
    const hasAddon = shortcuts[this.unitEncoding]?.native !== undefined;
    const options = [this.generatedOption()];
    if (hasAddon && !this.backward && tuning.sealedBy !== "javascript") options.push(this.nativeOption());
    const most = tuning.sealedBy === "cheapest" ? this.lazyCost(hasAddon) : Infinity;
    const weighed = ({ cost, built }: Option): number => (built && built === this.lane ? cost * KEEPING : cost);
    for (const { cost, build } of options.sort((a, b) => weighed(a) - weighed(b))) {
      const lane = cost > most ? undefined : build();
      if (lane !== undefined) return lane;
    }
    return undefined;
  }

  private lazyCost(hasAddon: boolean): number {
    if (this.isFromEnd) return LAZY.fromEnd;
    const { steps, samples } = this.profile;
    const share = this.prefilter === undefined ? 1 : (AFTER_CANDIDATE * this.passed) / samples;
    const cost = LAZY.call + (LAZY.step * steps * share) / samples;
    return hasAddon ? cost * (this.request.withGroups ? LAZY.groupsFactor : 1) : Infinity;
  }

  private nativeOption(): Option {
    const { engines, tdfa, profile } = this;
    const { slots, alphabet, tuning } = engines;
    const { samples, wideSteps, moves } = profile;
    const skipping = new Set(profile.worthScanning(NATIVE.scan));
    const steps = profile.stepsWith(skipping, NATIVE.scan);
    const unscreened = (NATIVE.step * steps + NATIVE.wideStep * wideSteps + NATIVE.moves * moves) / samples;
    const screened = NATIVE.screen + (this.passed / samples) * (NATIVE.candidate + AFTER_CANDIDATE * unscreened);
    const literals = screened < unscreened || tuning.alwaysScreens ? this.prefilter?.literals : undefined;
    const call = NATIVE.call + (NATIVE.copy * profile.length) / samples;
    return {
      cost: tuning.sealedBy === "addon" ? -1 : call + (literals === undefined ? unscreened : screened),
      built: this.native,
      build: () => {
        this.native ??= engines.lend(slots, tableForLines(tdfa, alphabet, skipping), this.unitEncoding, literals);
        return this.native;
      },
    };
  }

  private generatedOption(): Option {
    const { engines, tdfa, profile, backward, prefilter } = this;
    const { alphabet, slots, tuning } = engines;
    const { isString, anchored } = this.request;
    const { samples, retreats, wideSamples } = profile;
    const runs = isString && !backward ? profile.worthScanning(GENERATED.scan) : [];
    const skipping = new Set(runs.filter((state) => onlyExit(tdfa, alphabet, state) !== undefined));
    // While it roams, nearly every step looks its character up in a set.
    const step = (isString ? GENERATED.stringUnit : GENERATED.byte) * (anchored ? 1 : GENERATED.roamingFactor);
    const stepping = step * profile.stepsWith(skipping, GENERATED.scan);
    const falseStarts = anchored ? 0 : retreats;
    const undecided = isString && alphabet.uniformClass >= 0 ? 0 : GENERATED.undecided * wideSamples;
    // The end of a run and a false start are branches that the processor guesses wrong.
    const guesses = GENERATED.run * profile.runs + GENERATED.retreat * falseStarts;
    const unscreened = (stepping + guesses + undecided) / samples;
    const length = profile.length / samples;
    const plan = prefilter && planScreen(prefilter.literals, isString, length);
    const screened = plan === undefined ? Infinity : costOf(plan, length) + (unscreened * this.passed) / samples;
    return {
      cost: Math.min(screened, unscreened),
      built: this.generated,
      build: () => {
        if (this.generated === undefined) {
          const screen = screened < unscreened || tuning.alwaysScreens ? plan?.build() : undefined;
          this.generated = generate(tdfa, alphabet, { isString, backward, skipping, slots, screen }) ?? null;
        }
        return this.generated ?? undefined;
      },
    };
  }
}
