import type { Units } from "../charset/encoding.js";
import type { Locale } from "../charset/locale.js";
import { Alphabet } from "../compile/alphabet.js";
import { Anchor, anchorsOf } from "../compile/anchors.js";
import { prefersLongest } from "../compile/greed.js";
import { overApproximation } from "../compile/over-approximate.js";
import type { Backtracker } from "../engine/backtrack/backtracker.js";
import { BoundedBacktracker } from "../engine/backtrack/bounded.js";
import { MemoSearch } from "../engine/backtrack/posix/memo-search.js";
import { Budget } from "../engine/budget.js";
import { Automata, type Prebuilt } from "../engine/lazy-dfa/automata.js";
import { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { MatchList } from "../engine/match-list.js";
import { Pass } from "../engine/one-pass/one-pass.js";
import { Outcome } from "../engine/outcome.js";
import { Cache } from "../engine/state-table.js";
import { Input } from "../input/input.js";
import { checkForcedBackend } from "../native/addon.js";
import type { Node, Pattern } from "../syntax/ast.js";
import { backtrack, isIrregular, needsBacktracker } from "./backtracking.js";
import { Engines } from "./engines.js";
import { Route } from "./route.js";
import { SpanCursor } from "./span-cursor.js";
import { SpanFinder } from "./span-finder.js";
import { Sweeper } from "./sweeper.js";
import { DEFAULT_TUNING, type Tuning } from "./tuning.js";

export { isIrregular, needsBacktracker, Outcome };

/** The low three bits of a search's flags are the `BoundaryFlag`s of the text's start, and the next three those of its end. */
export const enum SearchFlag {
  Boundaries = 63,
  /** The match starts where the search does. */
  Anchored = 64,
  /** The match covers all the text that is searched. */
  Full = 128,
}

export const DEFAULT_CACHE_SIZE = 32 * 2 ** 20;
/** The alphabet's pages take at most this part of the cache's size. */
const PAGES_SHARE = 8;
/** What is left for the automata's tables beside those pages and the logs of a search. */
const TABLES_SHARE = 3 / 4;

const enum Kinds {
  ByType = 12,
}

/** Those for strings and for bytes. */
const COMMON_ROUTES: undefined[] = Array.from({ length: 2 * Kinds.ByType });

/** Routes differ by the type of the units, by the two search flags, and by what is wanted. */
function routeKind(units: Units, flags: number, wanted: number): number {
  const type = typeof units === "string" ? 0 : units instanceof Uint8Array ? 1 : units.BYTES_PER_ELEMENT;
  return type * Kinds.ByType + (flags >> 6) * 3 + (wanted > 1 ? 2 : wanted);
}

export interface MatcherOptions {
  /** Bounds the memory of the pattern's caches, in bytes. */
  readonly cacheSize?: number;
  /** Decides spans and groups in place of the automata, and also yes or no unless the pattern is regular. */
  readonly backtracker?: Backtracker;
  readonly tuning?: Tuning;
  readonly prebuilt?: Prebuilt;
}

/** What `regcomp` was given: enough to compile the pattern again, in another thread or a later release. */
export interface Origin {
  readonly source: Units;
  readonly cflags: number;
  readonly locale: Locale;
}

/** A pattern with its caches. It chooses the engines for each search, and builds each when it is first needed. */
export class Matcher {
  /**
   * The start and end of each group after a match, the whole match first. Only those asked for are good.
   * After a yes from a regular pattern, entry 1 is the end of some match that starts no later than the first one ends.
   */
  readonly slots: Int32Array;
  readonly cacheSize: number;
  /** Whether spans and groups come from a backtracker, under the budget. */
  readonly backtracks: boolean;
  origin: Origin | undefined = undefined;
  private readonly input: Input;
  private readonly tuning: Tuning;
  /** The pattern itself, or one that covers it. */
  private readonly regular: Node;
  private readonly minLength: number;
  private readonly routes: (Route | undefined)[] = COMMON_ROUTES.slice();
  /** By form, and by whether starts are wanted. */
  private sweepers: Sweeper[] | undefined = undefined;
  private backtracker: Backtracker | undefined;
  private built: Engines | undefined = undefined;
  /** `null` once it has had its turn. */
  private firstLook: BoundedBacktracker | null | undefined;

  constructor(
    readonly pattern: Pattern,
    private readonly options?: MatcherOptions,
  ) {
    checkForcedBackend();
    this.cacheSize = options?.cacheSize ?? DEFAULT_CACHE_SIZE;
    this.tuning = options?.tuning ?? DEFAULT_TUNING;
    this.backtracker = options?.backtracker;
    this.backtracks = this.backtracker !== undefined || needsBacktracker(pattern);
    if (this.backtracks && this.backtracker === undefined && pattern.rule !== "posix") {
      throw new Error("this pattern needs its syntax's backtracker");
    }
    this.regular = overApproximation(pattern.root, this.backtracker === undefined);
    this.minLength = this.regular.minLength | 0;
    this.slots = new Int32Array(2 * pattern.groupCount + 2);
    this.input = new Input(pattern.encoding);
    this.firstLook =
      !this.backtracks && options?.prebuilt === undefined && BoundedBacktracker.suits(pattern) ? undefined : null;
  }

  get automata(): Automata {
    return this.engines.automata;
  }

  /** The memory that its tables take now. */
  get cachedBytes(): number {
    return this.built?.cache.capacity ?? 0;
  }

  /** The same pattern with empty caches of another size. */
  resized(cacheSize: number): Matcher {
    const resized = new Matcher(this.pattern, { ...this.options, cacheSize });
    resized.origin = this.origin;
    return resized;
  }

  /**
   * Searches from `from` on. The text before it is context, and the text from `end` on does not exist.
   * `wanted` is 0 for yes or no, or the number of groups to find, counting the whole match.
   */
  exec(units: Units, from: number, end: number, flags: number, wanted: number, budget?: number): Outcome {
    if (end - from < this.minLength) return Outcome.NoMatch;
    const kind = routeKind(units, flags, wanted);
    const route = this.routes[kind];
    if (route === undefined) return this.execWithoutRoute(kind, units, from, end, flags, wanted, budget);
    return route.run(units, from, end, flags & SearchFlag.Boundaries);
  }

  /** `exec` from the start and without flags, as most calls are, in the fewest instructions. */
  execWhole(units: string | Uint8Array, end: number, wanted: number, budget?: number): Outcome {
    if (end < this.minLength) return Outcome.NoMatch;
    const route = this.routes[(typeof units === "string" ? 0 : Kinds.ByType) + (wanted > 1 ? 2 : wanted)];
    return route === undefined ? this.exec(units, 0, end, 0, wanted, budget) : route.runWhole(units, end);
  }

  /** How many matches there are that do not overlap, or -1 if the budget ran out. */
  count(units: Units, budget?: number): number {
    return this.gather(units, 0, budget)?.count ?? -1;
  }

  /** Those matches, `wanted` pairs of offsets each, or `undefined` if the budget ran out. */
  all(units: Units, wanted: number, budget?: number): Int32Array | undefined {
    return this.gather(units, wanted, budget)?.finish();
  }

  finder(matchKind: MatchKind): SpanFinder {
    return new SpanFinder(this.engines, matchKind);
  }

  /** The goal that gives this pattern's spans, if it does not backtrack. */
  get spanKind(): MatchKind {
    return this.pattern.rule === "posix" || prefersLongest(this.regular) ? MatchKind.Longest : MatchKind.First;
  }

  /** Fills `slots` for a span of a pattern that does not backtrack, or returns false if that span is no match. */
  groupsWithin(input: Input, start: number, end: number): boolean {
    return this.engines.groups().within(input, start, end, this.slots);
  }

  /** The engine of a pattern that backtracks. */
  backtracking(): Backtracker {
    this.backtracker ??= new MemoSearch(this.pattern.root, this.automata.alphabet);
    return this.backtracker;
  }

  /** Gives back the memory of the caches. They fill again if the pattern is used. */
  release(): void {
    this.built?.release();
    this.routes.fill(undefined);
    this.sweepers = undefined;
  }

  private get engines(): Engines {
    if (this.built === undefined) {
      const { regular, pattern, cacheSize } = this;
      const alphabet = new Alphabet(regular, pattern, cacheSize / PAGES_SHARE);
      const cache = new Cache(Math.floor(cacheSize * TABLES_SHARE));
      const automata = new Automata(regular, alphabet, cache, this.options?.prebuilt);
      this.built = new Engines(pattern, automata, anchorsOf(regular), this.slots, this.tuning);
    }
    return this.built;
  }

  private execWithoutRoute(
    kind: number,
    units: Units,
    from: number,
    end: number,
    flags: number,
    wanted: number,
    steps: number | undefined,
  ): Outcome {
    const { input, pattern } = this;
    const full = (flags & SearchFlag.Full) !== 0;
    let anchored = flags >= SearchFlag.Anchored;
    let outcome: Outcome | undefined;
    input.set(units, from, end, flags);
    if (this.backtracks && (wanted > 0 || isIrregular(pattern)))
      outcome = this.backtrack(anchored, full, wanted, steps, undefined);
    else if (this.firstLook !== null) outcome = this.takeFirstLook(anchored, full, wanted);
    input.release();
    if (outcome !== undefined) return outcome;

    const matchKind = full ? MatchKind.Longest : wanted === 0 ? MatchKind.Any : this.spanKind;
    const withGroups = wanted > 1 && pattern.groupCount > 0;
    anchored ||= (this.engines.anchors & Anchor.Start) !== 0;
    this.routes[kind] = new Route(
      this.engines,
      { matchKind, anchored, full, withGroups, isString: typeof units === "string" },
      input,
    );
    return this.exec(units, from, end, flags, wanted);
  }

  private takeFirstLook(anchored: boolean, full: boolean, wanted: number): Outcome | undefined {
    const { input, tuning } = this;
    if (2 * (input.end - input.spanStart) < tuning.firstLookSteps) {
      this.firstLook ??= new BoundedBacktracker(this.pattern, tuning.firstLookSteps);
      const pass = this.firstLook.search(input, anchored, full, wanted, this.slots);
      if (pass !== Pass.Ambiguous) return pass === Pass.Match ? Outcome.Match : Outcome.NoMatch;
    }
    this.firstLook = null;
    return undefined;
  }

  private backtrack(
    anchored: boolean,
    full: boolean,
    wanted: number,
    steps: number | undefined,
    list: MatchList | undefined,
  ): Outcome {
    const { input, slots } = this;
    const budget = new Budget(steps, input.end - input.spanStart);
    return backtrack(this.backtracking(), { input, anchored, full, wanted, slots, budget }, this, list);
  }

  private sweeper(wanted: number): Sweeper {
    const kind = 2 * this.input.unitEncoding + wanted;
    this.sweepers ??= [];
    this.sweepers[kind] ??= new Sweeper(this.engines, this.spanKind, wanted > 0);
    return this.sweepers[kind];
  }

  private gather(units: Units, wanted: number, steps: number | undefined): MatchList | undefined {
    const { input } = this;
    const list = new MatchList(wanted);
    if (units.length < this.minLength) return list;
    input.set(units, 0, units.length, 0);
    let outcome = Outcome.Match;
    if (this.backtracks) outcome = this.backtrack(false, false, Math.max(wanted, 1), steps, list);
    else {
      const from = wanted <= 1 && input.isCommon ? this.sweeper(wanted).gather(input, list) : 0;
      if (from >= 0) new SpanCursor(this.finder(this.spanKind), input, false).drain(from, list);
    }
    input.release();
    return outcome === Outcome.Exhausted ? undefined : list;
  }
}
