import { type Answer, groupFinder, type Job } from "../../meta/chunked/job.js";
import { MIN_WINDOW, SLICE_STEPS, stepsPerUnit } from "../../meta/chunked/slices.js";
import type { Regex } from "../../meta/regex.js";
import { ErrorCode, errorMessage } from "../../syntax/errors.js";
import type { Abort } from "../async/abort.js";
import { performWindow } from "../async/perform.js";
import { inOneSlice, pace } from "../async/turns.js";
import type { Subject } from "../posix/arguments.js";
import { budgetError, RegexError } from "../posix/regex-error.js";
import { type Capture, capturesOf, viewOf } from "../posix/subjects.js";
import type { Backlog } from "./backlog.js";

/** Its offsets count from the start of the stream. */
export interface StreamMatch<T extends Subject = Subject> extends Capture<T> {
  /** Entry `n` is group `n`, or `undefined` if that took no part. Entry 0 is the whole match. */
  readonly groups: (Capture<T> | undefined)[];
}

export interface StreamSettings {
  readonly regex: Regex;
  readonly nmatch: number;
  readonly maxPending: number;
  readonly budget: number | undefined;
  readonly signal: Abort;
}

/** A larger chunk is searched piece by piece, so that neither its copy nor its list of matches grows with it. */
const PIECE = 1 << 16;

// Each window holds the pending text again. Paying for that with credit that new text earns keeps the total linear.
// A unit costs more credit for each `STEPS_PER_CREDIT` in the pattern's worst case, so a costly one rereads little.
const FIRST_CREDIT = 1 << 20;
const CREDIT_PER_CHUNK = 256;
const CREDIT_PER_UNIT = 6;
const STEPS_PER_CREDIT = 256;

// Telling which starts are open can cost far more than the search itself, so it has an allowance of steps.
const FIRST_ALLOWANCE = 1 << 20;
const ALLOWANCE_PER_CHUNK = 1024;
const ALLOWANCE_PER_UNIT = 2;

/** The search of one stream. It is given chunks, and gives the matches that each settles, a batch at a time. */
export class StreamSearch<T extends Subject> {
  private readonly wanted: number;
  private readonly price: number;
  /** The longest window that is searched in this thread. */
  private readonly window: number;
  /** How many units of the stream lie before the backlog. */
  private dropped = 0;
  /** The first position in the backlog that is not settled. */
  private from = 0;
  private previousEnd = -1;
  private credit = FIRST_CREDIT;
  private allowance = FIRST_ALLOWANCE;

  constructor(
    private readonly settings: StreamSettings,
    private readonly backlog: Backlog<T>,
  ) {
    const { regex, nmatch } = settings;
    this.wanted = Math.min(Math.max(nmatch, 1), regex.groupCount + 1);
    this.price = Math.ceil(stepsPerUnit(regex) / STEPS_PER_CREDIT);
    this.window = Math.floor(SLICE_STEPS / stepsPerUnit(regex));
  }

  /** Takes a piece of `chunk`, from `at` on, and returns where that piece ends. */
  take(chunk: T, at: number): number {
    const room = this.window - this.pending;
    const end = Math.min(at + (2 * room >= MIN_WINDOW ? Math.min(room, PIECE) : PIECE), chunk.length);
    this.backlog.append(end - at === chunk.length ? chunk : viewOf(chunk, at, end));
    this.credit += CREDIT_PER_CHUNK + (CREDIT_PER_UNIT + 2 * this.price) * (end - at);
    this.allowance += ALLOWANCE_PER_CHUNK + ALLOWANCE_PER_UNIT * (end - at);
    return end;
  }

  /** Whether the text that has been taken should be searched before more comes. */
  get isDue(): boolean {
    return this.price * this.pending <= this.credit || this.pending > this.settings.maxPending;
  }

  /** Searches the pending text. */
  search(isLast: boolean): Answer | Promise<Answer> {
    const { backlog, from, previousEnd, pending } = this;
    const { regex, maxPending, signal } = this.settings;
    this.credit -= this.price * pending;
    // The stream fails only for text that really is undecided.
    const stream = { from, previousEnd, allowance: pending > maxPending ? Infinity : this.allowance, isLast };
    return performWindow(regex, backlog.units, this.jobFor(stream), signal);
  }

  /** As many of an answer's matches, from the `first` on, as can be made in one slice. */
  batch({ offsets, count }: Answer, first: number): StreamMatch<T>[] | Promise<StreamMatch<T>[]> {
    const { backlog, dropped, wanted } = this;
    const { regex, nmatch, signal } = this.settings;
    const hasGroups = offsets.length === 2 * wanted * count;
    const groupsOf = hasGroups ? undefined : groupFinder(regex.matcher, backlog.units, this.jobFor(undefined));
    const capture = (start: number, end: number): Capture<T> => ({
      start: dropped + start,
      end: dropped + end,
      text: backlog.copy(start, end),
    });
    return inOneSlice(() => {
      const matches: StreamMatch<T>[] = [];
      do {
        const at = 2 * (first + matches.length);
        const groups = groupsOf
          ? capturesOf(groupsOf(offsets[at], offsets[at + 1]), 0, wanted, capture)
          : capturesOf(offsets, wanted * at, wanted, capture);
        const whole = groups[0] as Capture<T>;
        while (groups.length < nmatch) groups.push(undefined);
        matches.push({ start: whole.start, end: whole.end, text: whole.text, groups: nmatch === 0 ? [] : groups });
      } while (first + matches.length < count && !pace.mustYield());
      return matches;
    }, signal);
  }

  /** Moves on past what an answer settled, once its matches have been given. */
  advance({ exhausted, stream }: Answer): void {
    const { from, previousEnd, allowance, end, keepFrom } = stream as NonNullable<Answer["stream"]>;
    const { maxPending } = this.settings;
    if (exhausted) throw budgetError();
    if (end - from > maxPending) throw pendingError(this.dropped + from, maxPending);
    this.backlog.dropFirst(keepFrom);
    this.dropped += keepFrom;
    this.from = from - keepFrom;
    this.previousEnd = Math.max(previousEnd - keepFrom, -1);
    if (allowance < Infinity) this.allowance = allowance;
  }

  private jobFor(stream: Job["stream"]): Job {
    const { from, backlog, wanted, settings } = this;
    return { kind: "window", from, end: backlog.length, flags: 0, wanted, budget: settings.budget, stream };
  }

  private get pending(): number {
    return this.backlog.length - this.from;
  }
}

function pendingError(start: number, maxPending: number): RegexError {
  const cause = `a match that may start at offset ${start} is still undecided after maxPending (${maxPending}) units`;
  return new RegexError(ErrorCode.Space, -1, `${errorMessage(ErrorCode.Space)}: ${cause}`);
}
