import type { NativeSealed } from "../backend/native-sealed.js";
import { Plan } from "../backend/registers.js";
import type { Form, Units } from "../charset/encoding.js";
import { costOf } from "../compile/prefilter/scalar-plan.js";
import { Goal } from "../engine/automata/dfa.js";
import { planScreen } from "../engine/prefilter/generated-screen.js";
import type { Prefilter } from "../engine/prefilter/prefilter.js";
import type { Sealed } from "../engine/sealed/automaton.js";
import { generate, onlyExit, type QuickSearch } from "../engine/sealed/generate.js";
import { Profile } from "../engine/sealed/profile.js";
import { tableForLines } from "../engine/sealed/table.js";
import type { Engines } from "./engines.js";
import type { Request } from "./quick-search.js";
import { sealedFor } from "./sealing.js";

/** Rough times in nanoseconds. */
const NATIVE_CALL = 38;
const NATIVE_STEP = 0.6;
const NATIVE_MOVES = 4;
const NATIVE_SCREEN = 6;
const NATIVE_CANDIDATE = 12;
const GENERATED_BYTE = 1.5;
const GENERATED_STRING_UNIT = 2;
const GENERATED_RETREAT = 8;
/** A search from the end of the text, by the lazy tables. */
const FROM_END = 120;
/** What a scan for the end of a run costs, in steps. */
const NATIVE_SCAN = 14;
const INDEX_OF = 7;

/** A way to search that is built only if it is the cheapest. */
interface Option<Search = QuickSearch | NativeSealed> {
  readonly cost: number;
  build(): Search | undefined;
}

/** Searches of whole short texts by a sealed automaton: in the addon or as generated code, as samples show is faster. */
export class HotSearch {
  /** `undefined` while it gathers its first samples, or if the lazy tables do better. */
  search: QuickSearch | NativeSealed | undefined = undefined;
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
    private readonly sealed: Sealed,
    private readonly form: Form,
    private readonly isFromEnd: boolean,
    private readonly backward: boolean,
  ) {
    this.profile = new Profile(sealed, engines.alphabet, backward);
    this.prefilter = request.anchored ? undefined : engines.shortcuts[form]?.prefilter;
  }

  static of(engines: Engines, request: Request, plan: Plan, form: Form): HotSearch | undefined {
    const { goal, anchored, full, withGroups } = request;
    const isFromEnd = plan === Plan.SpanFromEnd;
    const backward = isFromEnd && goal === Goal.Any;
    const roams = !anchored && !backward;
    const slotCount = withGroups ? engines.slots.length : 2;
    const question = { goal, roams, full, findsStart: roams && goal !== Goal.Any, slotCount };
    const sealed = sealedFor(engines, question, backward);
    return sealed && new HotSearch(engines, request, sealed, form, isFromEnd, backward);
  }

  /** Learns from one more text, and chooses again when it has seen enough. */
  sample(units: Units, end: number): void {
    const { engines, profile } = this;
    profile.add(units, end);
    if (this.prefilter?.holdsCandidate(units, end)) this.passed++;
    if (profile.texts >= engines.tuning.samples) {
      this.search = this.choose();
      this.isSampling = false;
      this.profile = new Profile(this.sealed, engines.alphabet, this.backward);
      this.passed = 0;
    }
    this.native?.refresh();
  }

  private choose(): QuickSearch | NativeSealed | undefined {
    const { engines } = this;
    const options: Option[] = [this.generatedOption()];
    const hasAddon = engines.shortcuts[this.form]?.native !== undefined && engines.tuning.nativeFrom < Infinity;
    if (hasAddon && !this.backward) options.push(this.nativeOption());
    for (const { cost, build } of options.sort((a, b) => a.cost - b.cost)) {
      const search = this.isFromEnd && cost > FROM_END ? undefined : build();
      if (search !== undefined) return search;
    }
    return undefined;
  }

  private nativeOption(): Option<NativeSealed> {
    const { engines, sealed, profile } = this;
    const skipping = profile.worthScanning(NATIVE_SCAN);
    const unscreened = NATIVE_STEP * profile.meanSteps(skipping, NATIVE_SCAN) + NATIVE_MOVES * profile.meanMoves;
    // The search then starts near the candidate.
    const screened = NATIVE_SCREEN + (this.passed / profile.texts) * (NATIVE_CANDIDATE + 0.7 * unscreened);
    const fingerprint = screened < unscreened || engines.tuning.alwaysScreens ? this.prefilter?.fingerprint : undefined;
    return {
      cost: engines.tuning.nativeFrom === 0 ? -1 : NATIVE_CALL + (fingerprint === undefined ? unscreened : screened),
      build: () => {
        const { slots, alphabet } = engines;
        this.native ??= engines.lend(slots, tableForLines(sealed, alphabet, skipping), this.form, fingerprint);
        return this.native;
      },
    };
  }

  private generatedOption(): Option<QuickSearch> {
    const { engines, sealed, profile, backward, prefilter } = this;
    const { alphabet, slots } = engines;
    const { isString } = this.request;
    const runs = isString && !backward ? [...profile.worthScanning(INDEX_OF)] : [];
    const skipping = new Set(runs.filter((state) => onlyExit(sealed, alphabet, state) !== undefined));
    const step = isString ? GENERATED_STRING_UNIT : GENERATED_BYTE;
    const unscreened = step * profile.meanSteps(skipping, INDEX_OF) + GENERATED_RETREAT * profile.meanRetreats;
    const length = profile.length / profile.texts;
    const plan = prefilter && planScreen(prefilter.fingerprint, isString, length);
    const screened = plan === undefined ? Infinity : costOf(plan, length) + (unscreened * this.passed) / profile.texts;
    const screens = screened < unscreened || engines.tuning.alwaysScreens;
    return {
      cost: Math.min(screened, unscreened),
      build: () => {
        if (this.generated === undefined) {
          const screen = screens ? plan?.build() : undefined;
          this.generated = generate(sealed, alphabet, { isString, backward, skipping, slots, screen }) ?? null;
        }
        return this.generated ?? undefined;
      },
    };
  }
}
