import { ChunkedSearch, endAtWholeCharacter } from "../../meta/chunked/chunked-search.js";
import type { Matcher } from "../../meta/matcher.js";
import { Budget } from "../../meta/matcher.js";
import { ErrorCode, errorMessage } from "../../syntax/errors.js";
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
  readonly matcher: Matcher;
  readonly nmatch: number;
  readonly maxPending: number;
  readonly budget: number | undefined;
}

/** A larger chunk is searched piece by piece, so that neither its copy nor its list of matches grows with it. */
const PIECE = 1 << 16;
// Each pass reads the pending text again. Paying for that from what new text earns keeps the total linear.
const FIRST_CREDIT = 1 << 20;
const CREDIT_PER_UNIT = 8;
const CREDIT_PER_CHUNK = 256;

/** The search of one stream. It is given chunks, and gives the matches that each settles. */
export class StreamSearch<T extends Subject> {
  private readonly chunks: ChunkedSearch;
  /** How many units of the stream lie before the backlog. */
  private dropped = 0;
  private credit = FIRST_CREDIT;

  constructor(
    private readonly settings: StreamSettings,
    private readonly backlog: Backlog<T>,
  ) {
    const { matcher, nmatch } = settings;
    this.chunks = new ChunkedSearch(matcher, 0, Math.min(Math.max(nmatch, 1), matcher.pattern.groupCount + 1));
  }

  *push(chunk: T): Generator<StreamMatch<T>> {
    const { backlog, chunks, settings } = this;
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = chunk.length > PIECE ? viewOf(chunk, at, at + PIECE) : chunk;
      backlog.append(piece);
      this.credit += CREDIT_PER_CHUNK + CREDIT_PER_UNIT * piece.length;
      const pending = backlog.length - chunks.from;
      if (pending > this.credit && pending <= settings.maxPending) continue;
      this.credit -= pending;
      yield* this.pass(false);
    }
  }

  finish(): Generator<StreamMatch<T>> {
    return this.pass(true);
  }

  private *pass(last: boolean): Generator<StreamMatch<T>> {
    const { backlog, chunks, dropped } = this;
    const { matcher, nmatch, maxPending, budget } = this.settings;
    const input = matcher.inputFor(backlog.units, chunks.from);
    if (!last) endAtWholeCharacter(input);
    const { offsets, count, wanted } = chunks.pass(input, last, new Budget(budget, input.end - input.spanStart));
    const capture = (start: number, end: number): Capture<T> => ({
      start: dropped + start,
      end: dropped + end,
      text: backlog.copy(start, end),
    });
    for (let at = 0; at < 2 * wanted * count; at += 2 * wanted) {
      const groups = capturesOf(offsets, at, wanted, capture);
      const whole = groups[0] as Capture<T>;
      while (groups.length < nmatch) groups.push(undefined);
      yield { start: whole.start, end: whole.end, text: whole.text, groups: nmatch === 0 ? [] : groups };
    }
    if (chunks.exhausted) throw budgetError();
    if (input.end - chunks.from > maxPending) throw pendingError(dropped + chunks.from, maxPending);
    const unneeded = last ? 0 : Math.max(chunks.from - chunks.extent.behind, 0);
    backlog.dropFirst(unneeded);
    chunks.shift(unneeded);
    this.dropped += unneeded;
  }
}

function pendingError(start: number, maxPending: number): RegexError {
  const cause = `a match that may start at offset ${start} is still undecided after maxPending (${maxPending}) units`;
  return new RegexError(ErrorCode.Space, -1, `${errorMessage(ErrorCode.Space)}: ${cause}`);
}
