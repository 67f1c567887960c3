import type { Units } from "../charset/encoding.js";
import { Alphabet } from "../compile/alphabet.js";
import { Anchor, anchorsOf } from "../compile/anchors.js";
import { covering } from "../compile/covering.js";
import { Goal } from "../engine/automata/dfa.js";
import { Cache } from "../engine/automata/state-table.js";
import { type Backtracker, Budget, Outcome } from "../engine/backtracker.js";
import { MemoSearch } from "../engine/memo/memo-search.js";
import { Automata } from "../engine/span/automata.js";
import { Pass } from "../engine/submatch/one-pass.js";
import { Submatcher } from "../engine/submatch/submatcher.js";
import { Text } from "../engine/text.js";
import { Holds, type Pattern } from "../syntax/ast.js";
import { MatchList } from "./match-list.js";
import { SpanCursor } from "./span-cursor.js";
import { SpanFinder } from "./span-finder.js";
import { DEFAULT_TUNING, type Tuning } from "./tuning.js";

export { Outcome };

/** The low three bits of a search's flags are the `EdgeFlag`s of the text's start, and the next three those of its end. */
export const enum SearchFlag {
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

export interface MatcherOptions {
  /** Bounds the memory of the pattern's caches, in bytes. */
  readonly cacheSize?: number;
  /** Decides spans and groups in place of the automata, and also yes or no unless the pattern is regular. */
  readonly backtracker?: Backtracker;
  readonly tuning?: Tuning;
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
  private readonly text: Text;
  private readonly tuning: Tuning;
  private readonly anchors: number;
  private readonly minLength: number;
  private readonly irregular: boolean;
  private readonly finders: (SpanFinder | undefined)[] = [undefined, undefined, undefined, undefined];
  private backtracker: Backtracker | undefined;
  private submatcher: Submatcher | undefined;

  constructor(
    readonly pattern: Pattern,
    private readonly options?: MatcherOptions,
  ) {
    this.cacheSize = options?.cacheSize ?? DEFAULT_CACHE_SIZE;
    this.tuning = options?.tuning ?? DEFAULT_TUNING;
    this.backtracker = options?.backtracker;
    this.irregular = isIrregular(pattern);
    this.backtracks = this.backtracker !== undefined || needsBacktracker(pattern);
    if (this.backtracks && this.backtracker === undefined && pattern.rule !== "posix") {
      throw new Error("this pattern needs its syntax's backtracker");
    }
    const regular = covering(pattern.root, this.backtracker === undefined);
    const alphabet = new Alphabet(regular, pattern, this.cacheSize / PAGES_SHARE);
    this.automata = new Automata(regular, alphabet, new Cache(Math.floor(this.cacheSize * TABLES_SHARE)));
    this.anchors = anchorsOf(regular);
    this.minLength = regular.minLength;
    this.slots = new Int32Array(2 * pattern.groupCount + 2);
    this.text = new Text(pattern.encoding);
  }

  /** The same pattern with empty caches of another size. */
  resized(cacheSize: number): Matcher {
    return new Matcher(this.pattern, { ...this.options, cacheSize });
  }

  /**
   * Searches from `from` on. The text before it is context, and the text from `end` on does not exist.
   * `wanted` is 0 for yes or no, or the number of groups to find, counting the whole match.
   */
  exec(units: Units, from: number, end: number, flags: number, wanted: number, budget?: number): Outcome {
    if (end - from < this.minLength) return Outcome.NoMatch;
    const { text } = this;
    text.set(units, from, end, flags);
    let outcome: Outcome;
    if (wanted === 0 ? this.irregular : this.backtracks) outcome = this.backtrack(flags, wanted, budget, undefined);
    else outcome = this.execRegular(flags, wanted) ? Outcome.Match : Outcome.NoMatch;
    text.release();
    return outcome;
  }

  /** How many matches there are that do not overlap, or -1 if the budget ran out. */
  count(units: Units, budget?: number): number {
    return this.gather(units, 0, budget)?.count ?? -1;
  }

  /** Those matches, `wanted` pairs of offsets each, or `undefined` if the budget ran out. */
  all(units: Units, wanted: number, budget?: number): Int32Array | undefined {
    return this.gather(units, wanted, budget)?.toArray();
  }

  finder(goal: Goal): SpanFinder {
    this.finders[goal] ??= new SpanFinder(this.automata, goal, this.anchors, this.tuning);
    return this.finders[goal];
  }

  /** The goal that gives this pattern's spans, if it does not backtrack. */
  get spanGoal(): Goal {
    return this.pattern.rule === "posix" ? Goal.Longest : Goal.First;
  }

  /** Fills `slots` for a span of a pattern that does not backtrack, or returns false if that span is no match. */
  groupsWithin(text: Text, start: number, end: number): boolean {
    return this.groups().within(text, start, end, this.slots);
  }

  private groups(): Submatcher {
    this.submatcher ??= new Submatcher(this.pattern, this.automata.alphabet, this.automata.cache, this.tuning);
    return this.submatcher;
  }

  private execRegular(flags: number, wanted: number): boolean {
    const { text, slots } = this;
    const full = (flags & SearchFlag.Full) !== 0;
    const anchored = flags >= SearchFlag.Anchored || (this.anchors & Anchor.Start) !== 0;
    const withGroups = wanted > 1 && slots.length > 2;
    if (withGroups && anchored) {
      if (full || this.anchors & Anchor.End) return this.groupsWithin(text, text.floor, text.end);
      if (this.pattern.rule === "posix") {
        const pass = this.groups().tryOnePass(text, text.floor, text.end, slots);
        if (pass !== Pass.Ambiguous) return pass === Pass.Match;
      }
    }
    const finder = this.finder(full ? Goal.Longest : wanted === 0 ? Goal.Any : this.spanGoal);
    finder.begin(text, anchored);
    if (!finder.complete(text) || (full && finder.search.matched !== text.end)) return false;
    this.takeSpan(finder, withGroups);
    return true;
  }

  private takeSpan({ search }: SpanFinder, withGroups: boolean): void {
    this.slots[0] = search.start;
    this.slots[1] = search.matched;
    if (withGroups) this.groupsWithin(this.text, search.start, search.matched);
  }

  /** Finds one match, or with `list` all of them. */
  private backtrack(flags: number, wanted: number, steps: number | undefined, list: MatchList | undefined): Outcome {
    const { text, slots } = this;
    const anchored = flags >= SearchFlag.Anchored;
    const budget = new Budget(steps, text.end - text.floor);
    const attempt = { text, anchored, full: (flags & SearchFlag.Full) !== 0, wanted, slots, budget };
    const finder = this.finder(Goal.Shortest);
    const cursor = new SpanCursor(finder, text, anchored);
    const propose = (from: number): number => (cursor.next(from) ? finder.search.start : -1);
    this.backtracker ??= new MemoSearch(this.pattern.root, this.automata.alphabet);
    let outcome = this.backtracker.search(attempt, text.floor, propose);
    while (list !== undefined && outcome === Outcome.Match) {
      const from = list.add(text, slots);
      outcome = from > text.end ? Outcome.NoMatch : this.backtracker.search(attempt, from, propose);
    }
    this.backtracker.finish();
    return outcome;
  }

  private gather(units: Units, wanted: number, steps: number | undefined): MatchList | undefined {
    const { text, slots } = this;
    const list = new MatchList(wanted);
    if (units.length < this.minLength) return list;
    text.set(units, 0, units.length, 0);
    let outcome = Outcome.Match;
    if (this.backtracks) outcome = this.backtrack(0, Math.max(wanted, 1), steps, list);
    else {
      const finder = this.finder(this.spanGoal);
      const cursor = new SpanCursor(finder, text, false);
      const withGroups = wanted > 1 && slots.length > 2;
      for (let from = 0; cursor.next(from); from = list.add(text, slots)) this.takeSpan(finder, withGroups);
    }
    text.release();
    return outcome === Outcome.Exhausted ? undefined : list;
  }
}
