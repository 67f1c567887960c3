import { checkForcedBackend } from "../backend/addon.js";
import type { Units } from "../charset/encoding.js";
import type { Locale } from "../charset/locale.js";
import { Alphabet } from "../compile/alphabet.js";
import { Anchor, anchorsOf } from "../compile/anchors.js";
import { covering } from "../compile/covering.js";
import { prefersLongest } from "../compile/greed.js";
import { Goal } from "../engine/automata/dfa.js";
import { Cache } from "../engine/automata/state-table.js";
import { type Backtracker, Budget, Outcome } from "../engine/backtracker.js";
import { FirstLook } from "../engine/first-look.js";
import { MemoSearch } from "../engine/memo/memo-search.js";
import { Automata, type Prebuilt } from "../engine/span/automata.js";
import { MatchList } from "../engine/span/match-list.js";
import { Pass } from "../engine/submatch/one-pass.js";
import { Text } from "../engine/text.js";
import type { Node, Pattern } from "../syntax/ast.js";
import { backtrack, isIrregular, needsBacktracker } from "./backtracking.js";
import { Engines } from "./engines.js";
import { Route } from "./route.js";
import { SpanCursor } from "./span-cursor.js";
import { SpanFinder } from "./span-finder.js";
import { Sweeper } from "./sweeper.js";
import { DEFAULT_TUNING, type Tuning } from "./tuning.js";

export { isIrregular, needsBacktracker, Outcome };

/** The low three bits of a search's flags are the `EdgeFlag`s of the text's start, and the next three those of its end. */
export const enum SearchFlag {
  Edges = 63,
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
  private readonly text: Text;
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
  private firstLook: FirstLook | null | undefined;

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
    this.regular = covering(pattern.root, this.backtracker === undefined);
    this.minLength = this.regular.minLength | 0;
    this.slots = new Int32Array(2 * pattern.groupCount + 2);
    this.text = new Text(pattern.encoding);
    this.firstLook = !this.backtracks && options?.prebuilt === undefined && FirstLook.suits(pattern) ? undefined : null;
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
    return route.run(units, from, end, flags & SearchFlag.Edges);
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

  finder(goal: Goal): SpanFinder {
    return new SpanFinder(this.engines, goal);
  }

  /** The goal that gives this pattern's spans, if it does not backtrack. */
  get spanGoal(): Goal {
    return this.pattern.rule === "posix" || prefersLongest(this.regular) ? Goal.Longest : Goal.First;
  }

  /** Fills `slots` for a span of a pattern that does not backtrack, or returns false if that span is no match. */
  groupsWithin(text: Text, start: number, end: number): boolean {
    return this.engines.groups().within(text, start, end, this.slots);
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
    const { text, pattern } = this;
    const full = (flags & SearchFlag.Full) !== 0;
    let anchored = flags >= SearchFlag.Anchored;
    let outcome: Outcome | undefined;
    text.set(units, from, end, flags);
    if (this.backtracks && (wanted > 0 || isIrregular(pattern)))
      outcome = this.backtrack(anchored, full, wanted, steps, undefined);
    else if (this.firstLook !== null) outcome = this.takeFirstLook(anchored, full, wanted);
    text.release();
    if (outcome !== undefined) return outcome;

    const goal = full ? Goal.Longest : wanted === 0 ? Goal.Any : this.spanGoal;
    const withGroups = wanted > 1 && pattern.groupCount > 0;
    anchored ||= (this.engines.anchors & Anchor.Start) !== 0;
    this.routes[kind] = new Route(
      this.engines,
      { goal, anchored, full, withGroups, isString: typeof units === "string" },
      text,
    );
    return this.exec(units, from, end, flags, wanted);
  }

  private takeFirstLook(anchored: boolean, full: boolean, wanted: number): Outcome | undefined {
    const { text, tuning } = this;
    if (2 * (text.end - text.floor) < tuning.firstLookSteps) {
      this.firstLook ??= new FirstLook(this.pattern, tuning.firstLookSteps);
      const pass = this.firstLook.search(text, anchored, full, wanted, this.slots);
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
    const { text, slots } = this;
    const budget = new Budget(steps, text.end - text.floor);
    return backtrack(this.backtracking(), { text, anchored, full, wanted, slots, budget }, this, list);
  }

  private sweeper(wanted: number): Sweeper {
    const kind = 2 * this.text.form + wanted;
    this.sweepers ??= [];
    this.sweepers[kind] ??= new Sweeper(this.engines, this.spanGoal, wanted > 0);
    return this.sweepers[kind];
  }

  private gather(units: Units, wanted: number, steps: number | undefined): MatchList | undefined {
    const { text } = this;
    const list = new MatchList(wanted);
    if (units.length < this.minLength) return list;
    text.set(units, 0, units.length, 0);
    let outcome = Outcome.Match;
    if (this.backtracks) outcome = this.backtrack(false, false, Math.max(wanted, 1), steps, list);
    else {
      const from = wanted <= 1 && text.isCommon ? this.sweeper(wanted).gather(text, list) : 0;
      if (from >= 0) new SpanCursor(this.finder(this.spanGoal), text, false).drain(from, list);
    }
    text.release();
    return outcome === Outcome.Exhausted ? undefined : list;
  }
}
