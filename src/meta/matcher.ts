import { Ascii, type Units } from "../charset/encoding.js";
import type { Locale } from "../charset/locale.js";
import type { Backtracker, Propose } from "../engine/backtrack/backtracker.js";
import { MemoSearch } from "../engine/backtrack/posix/memo-search.js";
import { Budget } from "../engine/budget.js";
import { Search } from "../engine/lazy-dfa/search.js";
import { MatchList } from "../engine/match-list.js";
import { Outcome } from "../engine/outcome.js";
import { Input, MatchKind, SearchFlag, unitAt } from "../input/input.js";
import type { Pattern } from "../syntax/ast.js";
import { Cache } from "./cache.js";
import { codesets, type MultiByteSearch } from "./codesets.js";
import { SHOWS_STRATEGIES } from "./debug.js";
import { AllMatches } from "./find-all.js";
import { LineSearch } from "./line-search.js";
import { MinimalSearch } from "./minimal-search.js";
import type { NativeMachine } from "./native-machine.js";
import { isIrregular, needsBacktracker, type Prebuilt, Program } from "./program.js";
import { BACKTRACKING, type Request, requestFor, Task } from "./request.js";
import { findGroups, findMatch } from "./search.js";
import { proposeStarts, SpanCursor } from "./span-cursor.js";
import { STRATEGY_NAMES, Strategy } from "./strategy.js";
import { DEFAULT_CACHE_SIZE, Line, THRESHOLDS, type Thresholds } from "./thresholds.js";
import { Tier } from "./tiers.js";
import { StrategyLog } from "./trace.js";

export { Budget, DEFAULT_CACHE_SIZE, isIrregular, MatchList, needsBacktracker, Outcome, SearchFlag };

export interface MatcherOptions {
  /** Bounds the memory of the pattern's cache, in bytes. */
  readonly cacheSize?: number;
  /** Decides spans and groups in place of the automata, and also yes or no unless the pattern is regular. */
  readonly backtracker?: (cache: Cache) => Backtracker;
  /** Has the first try at what the backtracker would do, unless the caller has set a budget. */
  readonly machine?: (cacheSize: number) => NativeMachine | undefined;
  readonly prebuilt?: Prebuilt;
  readonly thresholds?: Thresholds;
  /** The `Strategy`s never to choose. */
  readonly without?: number;
}

/** What `regcomp` was given: enough to compile the pattern again, in another thread or a later release. */
export interface Origin {
  readonly source: Units;
  readonly cflags: number;
  readonly locale: Locale;
}

/** Finds the first match from `from` on, which must never decrease, and leaves it in the matcher's `slots`. */
export type NextMatch = (from: number) => Outcome;

/** The kinds of whole line without flags: strings or bytes, asked for yes or no, the span or the groups. */
const enum Plain {
  Kinds = 6,
}
const NO_LINE_SEARCHES: undefined[] = Array.from({ length: Plain.Kinds });

function plainKind(isString: boolean, wanted: number): number {
  return (isString ? 0 : 3) + (wanted > 1 ? 2 : wanted);
}

/** A program with a cache: all that the interfaces see of the engines. */
export class Matcher {
  readonly pattern: Pattern;
  readonly program: Program;
  readonly cache: Cache;
  /**
   * The start and end of each group after a match, the whole match first. Only those asked for are good.
   * After a yes from a regular pattern, entry 1 is the end of some match that starts no later than the first one ends.
   */
  readonly slots: Int32Array;
  readonly cacheSize: number;
  origin: Origin | undefined = undefined;
  private readonly minLength: number;
  private readonly input: Input;
  private readonly search = new Search();
  private lineSearches: (LineSearch | undefined)[] = NO_LINE_SEARCHES;
  /** Those for lines with flags or an offset. */
  private otherLineSearches: Map<number, LineSearch> | undefined = undefined;
  /** By `UnitEncoding`, and by how many groups are wanted. */
  private allMatches: AllMatches[] | undefined = undefined;
  private knownBacktracker: Backtracker | undefined = undefined;
  private readonly machine: NativeMachine | undefined;
  /** For bytes, if the pattern's codeset is a multi-byte one. */
  private readonly multiByte: MultiByteSearch | undefined = undefined;

  constructor(
    source: Pattern | Program,
    private readonly options?: MatcherOptions,
  ) {
    const backtracker = options?.backtracker;
    const program =
      source instanceof Program
        ? source
        : new Program(source, options?.thresholds ?? THRESHOLDS, backtracker !== undefined, options?.prebuilt);
    if (program.backtracks && backtracker === undefined && program.pattern.rule !== "posix") {
      throw new Error("this pattern needs its syntax's backtracker");
    }
    this.program = program;
    this.pattern = program.pattern;
    this.minLength = program.minLength;
    this.cacheSize = options?.cacheSize ?? DEFAULT_CACHE_SIZE;
    this.cache = new Cache(program, this.cacheSize, options?.without ?? 0);
    this.slots = this.cache.slots;
    this.machine = options?.machine?.(this.cacheSize);
    this.input = new Input(program.pattern.encoding);
    if (program.pattern.encoding.multiByte !== undefined) {
      if (codesets.MultiByteSearch === undefined) throw new Error("this codeset needs enableMultiByteSearch");
      const compile = (pattern: Pattern): Matcher => new Matcher(pattern, { ...options, prebuilt: undefined });
      this.multiByte = new codesets.MultiByteSearch(this, backtracker === undefined ? compile : undefined);
    }
    if (SHOWS_STRATEGIES) this.cache.log = new StrategyLog(() => this.origin?.source);
  }

  /** Whether spans and groups come from `backtrack`. That uses the budget unless the pattern `isLinear`. */
  get backtracks(): boolean {
    return this.program.backtracks;
  }

  /** Whether no search needs the work budget. */
  get isLinear(): boolean {
    return !this.backtracks || this.program.isMinimalOnly;
  }

  /** A matcher with the same answers for a text that does not end in a line feed. It may need no backtracker. */
  get withoutFinalNewline(): Matcher {
    return this;
  }

  /** The name of the strategy that decided the last search. */
  get strategy(): string {
    return STRATEGY_NAMES[this.cache.decidedBy];
  }

  /** The memory that its tables take now. */
  get cachedBytes(): number {
    return this.cache.bytes + (this.multiByte?.cachedBytes ?? 0) + (this.machine?.cachedBytes ?? 0);
  }

  /** The same program with an empty cache of another size. */
  resized(cacheSize: number): Matcher {
    const resized = new Matcher(this.program, { ...this.options, cacheSize });
    resized.origin = this.origin;
    return resized;
  }

  /** Gives back the memory of the cache. It fills again if the pattern is used. */
  release(): void {
    this.cache.release();
    this.multiByte?.release();
    this.machine?.release();
    this.lineSearches = NO_LINE_SEARCHES;
    this.otherLineSearches = undefined;
    this.allMatches = undefined;
  }

  /**
   * Searches from `from` on. The text before it is context, and the text from `end` on does not exist.
   * `wanted` is 0 for yes or no, or the number of groups to find, counting the whole match.
   */
  exec(units: Units, from: number, end: number, flags: number, wanted: number, budget?: number): Outcome {
    if (end - from < this.minLength) return Outcome.NoMatch;
    if (this.multiByte?.takes(units)) return this.multiByte.exec(units, from, end, flags, wanted, budget);
    if (this.machine !== undefined && budget === undefined) {
      const outcome = this.machine.exec(units, from, end, flags, wanted, this.slots);
      if (outcome !== Outcome.GaveUp) return this.decidedNatively(outcome);
    }
    // There is nothing to choose, and on a short line asking would show.
    if (this.program.isIrregular && !SHOWS_STRATEGIES) {
      this.cache.work.promote(end - from);
      return this.execByBacktracker(units, from, end, flags, wanted, budget);
    }
    if (this.cache.work.tier >= Tier.Warm && end - from <= Line.MaxLength) {
      const outcome = this.lineSearch(units, from, flags, wanted)?.run(units, from, end) ?? Outcome.GaveUp;
      if (outcome !== Outcome.GaveUp) return outcome;
    }
    return this.execGenerally(units, from, end, flags, wanted, budget);
  }

  /** `exec` from the start and without flags, as most calls are, in the fewest instructions. */
  execWhole(units: string | Uint8Array, end: number, wanted: number, budget?: number): Outcome {
    if (end < this.minLength) return Outcome.NoMatch;
    const line = this.lineSearches[plainKind(typeof units === "string", wanted)];
    if (line === undefined || end > Line.MaxLength) return this.exec(units, 0, end, 0, wanted, budget);
    const outcome = line.run(units, 0, end);
    return outcome === Outcome.GaveUp ? this.execGenerally(units, 0, end, 0, wanted, budget) : outcome;
  }

  /** How many matches there are that do not overlap, or -1 if the budget ran out. */
  count(units: Units, budget?: number): number {
    if (this.multiByte?.takes(units)) return this.multiByte.count(units, budget);
    const count = budget === undefined ? this.machine?.count(units) : undefined;
    return count === undefined ? (this.findAll(units, 0, budget)?.count ?? -1) : this.decidedNatively(count);
  }

  /** Those matches, `wanted` pairs of offsets each, or `undefined` if the budget ran out. */
  all(units: Units, wanted: number, budget?: number): Int32Array | undefined {
    if (this.multiByte?.takes(units)) return this.multiByte.all(units, wanted, budget);
    const all = budget === undefined ? this.machine?.all(units, 0, units.length, 0, wanted) : undefined;
    return all === undefined ? this.findAll(units, wanted, budget)?.finish() : this.decidedNatively(all);
  }

  /** An input of its own, for a search that outlasts one call. */
  inputFor(units: Units, spanStart = 0, end = units.length, flags = 0): Input {
    const input = new Input(this.pattern.encoding);
    input.set(units, spanStart, end, flags);
    return input;
  }

  /** Finds one match after another, with its groups, in linear time and under one budget for them all. */
  matches(input: Input, budget: Budget): NextMatch {
    if (this.backtracks) {
      const propose = this.proposeStarts(input);
      return (from) => (from > input.end ? Outcome.NoMatch : this.backtrack(input, from, propose, budget));
    }
    const cursor = this.spans(input);
    return (from) => {
      if (!cursor.next(from)) return Outcome.NoMatch;
      if (this.slots.length > 2) this.groupsWithin(input, cursor.start, cursor.end);
      return Outcome.Match;
    };
  }

  /** The automata's matches in `input`, which are the pattern's unless it backtracks. */
  spans(input: Input, matchKind: MatchKind = this.program.spanKind): SpanCursor {
    return new SpanCursor(this.cache, input, matchKind);
  }

  /** Fills `slots` for a span of a pattern that does not backtrack, or returns false if that span is no match. */
  groupsWithin(input: Input, start: number, end: number): boolean {
    return findGroups(this.cache, input, start, end);
  }

  proposeStarts(input: Input): Propose {
    return proposeStarts(this.cache, input);
  }

  /** Runs the backtracker over the starts that `propose` gives. With `list`, it goes on to find all the matches. */
  backtrack(
    input: Input,
    from: number,
    propose: Propose,
    budget: Budget,
    wanted: number = this.slots.length >> 1,
    list?: MatchList,
  ): Outcome {
    const { slots, cache } = this;
    cache.decidedBy = Strategy.Backtracker;
    this.knownBacktracker ??=
      this.options?.backtracker?.(cache) ??
      (this.program.isMinimalOnly ? new MinimalSearch(cache) : new MemoSearch(this.pattern.root, cache.alphabet));
    const backtracker = this.knownBacktracker;
    const attempt = { input, anchored: input.anchored, full: input.full, wanted, slots, budget };
    let outcome = backtracker.search(attempt, from, propose);
    while (list !== undefined && outcome === Outcome.Match) {
      const next = list.add(input, slots);
      outcome = next > input.end ? Outcome.NoMatch : backtracker.search(attempt, next, propose);
    }
    backtracker.finish();
    return outcome;
  }

  private decidedNatively<T>(answer: T): T {
    this.cache.decidedBy = Strategy.Native;
    this.cache.log?.noteEngines(BACKTRACKING, "machine");
    return answer;
  }

  private requestFor(task: Task, flags: number, wanted: number): Request {
    const { spanKind, pattern } = this.program;
    // The longest match is the only one that can cover all the input.
    const matchKind = flags & SearchFlag.Full ? MatchKind.Longest : wanted === 0 ? MatchKind.Any : spanKind;
    return requestFor(task, matchKind, flags, Math.min(wanted, pattern.groupCount + 1));
  }

  /** `undefined` for a wide array, or after a character above ASCII. */
  private lineSearch(units: Units, from: number, flags: number, wanted: number): LineSearch | undefined {
    const isString = typeof units === "string";
    const before = from > 0 ? unitAt(units, from - 1) : 0;
    if ((!isString && units.BYTES_PER_ELEMENT > 1) || before >= Ascii.End) return undefined;
    const context = from > 0 ? 1 + this.cache.alphabet.contexts.ofChar(before) : 0;
    const kind = ((context << 8) | flags) * Plain.Kinds + plainKind(isString, wanted);
    let line = kind < Plain.Kinds ? this.lineSearches[kind] : this.otherLineSearches?.get(kind);
    if (line !== undefined) return line;
    line = new LineSearch(this.cache, this.requestFor(Task.FirstInLine, flags, wanted), flags & SearchFlag.Boundaries);
    if (kind < Plain.Kinds) this.lineSearches = this.lineSearches.with(kind, line);
    else this.otherLineSearches = (this.otherLineSearches ?? new Map()).set(kind, line);
    return line;
  }

  private execGenerally(
    units: Units,
    from: number,
    end: number,
    flags: number,
    wanted: number,
    steps: number | undefined,
  ): Outcome {
    const { cache, input, search } = this;
    const request = this.requestFor(Task.First, flags, wanted);
    cache.work.promote(end - from);
    const strategy = cache.choose(request, 0);
    if (strategy === Strategy.Backtracker) return this.execByBacktracker(units, from, end, flags, wanted, steps);
    input.set(units, from, end, flags);
    search.begin(from);
    const isFound = findMatch(cache, request, strategy, input, search);
    input.release();
    return isFound ? Outcome.Match : Outcome.NoMatch;
  }

  private execByBacktracker(
    units: Units,
    from: number,
    end: number,
    flags: number,
    wanted: number,
    steps: number | undefined,
  ): Outcome {
    const { input } = this;
    input.set(units, from, end, flags);
    const outcome = this.backtrack(input, from, this.proposeStarts(input), new Budget(steps, end - from), wanted);
    input.release();
    return outcome;
  }

  private findAll(units: Units, wanted: number, steps: number | undefined): MatchList | undefined {
    const { cache, input } = this;
    const list = new MatchList(wanted);
    if (units.length < this.minLength) return list;
    const request = requestFor(Task.All, this.program.spanKind, 0, Math.max(wanted, 1));
    input.set(units, 0, units.length, 0);
    cache.work.promote(units.length);
    let outcome = Outcome.Match;
    if (this.backtracks && cache.choose(request, 0) === Strategy.Backtracker) {
      const budget = new Budget(steps, units.length);
      outcome = this.backtrack(input, 0, this.proposeStarts(input), budget, Math.max(wanted, 1), list);
    } else {
      const index = 3 * input.unitEncoding + Math.min(wanted, 2);
      this.allMatches ??= [];
      this.allMatches[index] ??= new AllMatches(cache, request, wanted > 0);
      this.allMatches[index].find(input, list);
    }
    input.release();
    return outcome === Outcome.Exhausted ? undefined : list;
  }
}
