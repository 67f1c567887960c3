import { checkForcedBackend } from "../backend/addon.js";
import type { Units } from "../charset/encoding.js";
import type { Locale } from "../charset/locale.js";
import { Alphabet } from "../compile/alphabet.js";
import { Anchor, anchorsOf } from "../compile/anchors.js";
import { covering } from "../compile/covering.js";
import { Goal } from "../engine/automata/dfa.js";
import { Cache } from "../engine/automata/state-table.js";
import { type Backtracker, Budget, Outcome } from "../engine/backtracker.js";
import { MemoSearch } from "../engine/memo/memo-search.js";
import { Automata, type Prebuilt } from "../engine/span/automata.js";
import { MatchList } from "../engine/span/match-list.js";
import { Text } from "../engine/text.js";
import { Holds, type Pattern } from "../syntax/ast.js";
import { Engines } from "./engines.js";
import { Route } from "./route.js";
import { SpanCursor } from "./span-cursor.js";
import { SpanFinder } from "./span-finder.js";
import { DEFAULT_TUNING, type Tuning } from "./tuning.js";

export { Outcome };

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

/** Those for strings and for bytes. */
const COMMON_ROUTES = 24;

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

/** Whether only a backtracker can say if the pattern matches. */
export function isIrregular(pattern: Pattern): boolean {
  return (pattern.root.holds & (Holds.Backref | Holds.Extension)) !== 0;
}

/** Whether only a backtracker can say where a match ends and where its groups are. */
export function needsBacktracker(pattern: Pattern): boolean {
  const beyondAutomata = pattern.rule === "posix" ? Holds.Minimal : Holds.EmptyLoop;
  return isIrregular(pattern) || (pattern.root.holds & beyondAutomata) !== 0;
}

/** A pattern with its caches. It chooses the engines for each search, and builds each when it is first needed. */
export class Matcher {
  /**
   * The start and end of each group after a match, the whole match first. Only those asked for are good.
   * After a yes from a regular pattern, entry 1 is the end of some match that starts no later than the first one ends.
   */
  readonly slots: Int32Array;
  readonly cacheSize: number;
  readonly automata: Automata;
  /** Whether spans and groups come from a backtracker, under the budget. */
  readonly backtracks: boolean;
  origin: Origin | undefined = undefined;
  private readonly text: Text;
  private readonly engines: Engines;
  private readonly minLength: number;
  private readonly irregular: boolean;
  private readonly routes: (Route | undefined)[] = new Array(COMMON_ROUTES);
  private backtracker: Backtracker | undefined;

  constructor(
    readonly pattern: Pattern,
    private readonly options?: MatcherOptions,
  ) {
    checkForcedBackend();
    this.cacheSize = options?.cacheSize ?? DEFAULT_CACHE_SIZE;
    this.backtracker = options?.backtracker;
    this.irregular = isIrregular(pattern);
    this.backtracks = this.backtracker !== undefined || needsBacktracker(pattern);
    if (this.backtracks && this.backtracker === undefined && pattern.rule !== "posix") {
      throw new Error("this pattern needs its syntax's backtracker");
    }
    const regular = covering(pattern.root, this.backtracker === undefined);
    const alphabet = new Alphabet(regular, pattern, this.cacheSize / PAGES_SHARE);
    const cache = new Cache(Math.floor(this.cacheSize * TABLES_SHARE));
    this.automata = new Automata(regular, alphabet, cache, options?.prebuilt);
    this.minLength = regular.minLength;
    this.slots = new Int32Array(2 * pattern.groupCount + 2);
    this.engines = new Engines(
      pattern,
      this.automata,
      anchorsOf(regular),
      this.slots,
      options?.tuning ?? DEFAULT_TUNING,
    );
    this.text = new Text(pattern.encoding);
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
    // Routes differ by the two search flags, by what is wanted, and by the size of the units, which is 0 for a string.
    const kind =
      (typeof units === "string" ? 0 : 12 * units.BYTES_PER_ELEMENT) + (flags >> 6) * 3 + (wanted > 1 ? 2 : wanted);
    let route = this.routes[kind];
    if (route === undefined) {
      if (wanted === 0 ? this.irregular : this.backtracks)
        return this.execBacktracking(units, from, end, flags, wanted, budget);
      route = this.newRoute(flags, wanted, typeof units === "string");
      this.routes[kind] = route;
    }
    return route.run(units, from, end, flags & SearchFlag.Edges) ? Outcome.Match : Outcome.NoMatch;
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
    return this.pattern.rule === "posix" ? Goal.Longest : Goal.First;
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
    this.engines.release();
  }

  private newRoute(flags: number, wanted: number, isString: boolean): Route {
    const full = (flags & SearchFlag.Full) !== 0;
    const goal = full ? Goal.Longest : wanted === 0 ? Goal.Any : this.spanGoal;
    const anchored = flags >= SearchFlag.Anchored || (this.engines.anchors & Anchor.Start) !== 0;
    const withGroups = wanted > 1 && this.slots.length > 2;
    return new Route(this.engines, { goal, anchored, full, withGroups, isString }, this.text);
  }

  private execBacktracking(
    units: Units,
    from: number,
    end: number,
    flags: number,
    wanted: number,
    steps?: number,
  ): Outcome {
    this.text.set(units, from, end, flags);
    const outcome = this.backtrack(flags, wanted, steps, undefined);
    this.text.release();
    return outcome;
  }

  /** Finds one match, or with `list` all of them. */
  private backtrack(flags: number, wanted: number, steps: number | undefined, list: MatchList | undefined): Outcome {
    const { text, slots } = this;
    const anchored = flags >= SearchFlag.Anchored;
    const budget = new Budget(steps, text.end - text.floor);
    const attempt = { text, anchored, full: (flags & SearchFlag.Full) !== 0, wanted, slots, budget };
    let cursor: SpanCursor | undefined;
    const propose = (from: number): number => {
      cursor ??= new SpanCursor(this.finder(Goal.Shortest), text, anchored);
      return cursor.next(from) ? cursor.search.start : -1;
    };
    const backtracker = this.backtracking();
    let outcome = backtracker.search(attempt, text.floor, propose);
    while (list !== undefined && outcome === Outcome.Match) {
      const from = list.add(text, slots);
      outcome = from > text.end ? Outcome.NoMatch : backtracker.search(attempt, from, propose);
    }
    backtracker.finish();
    return outcome;
  }

  private gather(units: Units, wanted: number, steps: number | undefined): MatchList | undefined {
    const { text } = this;
    const list = new MatchList(wanted);
    if (units.length < this.minLength) return list;
    text.set(units, 0, units.length, 0);
    let outcome = Outcome.Match;
    if (this.backtracks) outcome = this.backtrack(0, Math.max(wanted, 1), steps, list);
    else new SpanCursor(this.finder(this.spanGoal), text, false).drain(0, list);
    text.release();
    return outcome === Outcome.Exhausted ? undefined : list;
  }
}
