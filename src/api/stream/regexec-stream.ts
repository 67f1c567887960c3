import { type AsyncOptions, signalIn, throwIfAborted } from "../async/abort.js";
import { inOneSlice } from "../async/turns.js";
import { checkCount, type Subject, typeName } from "../posix/arguments.js";
import { checkLimit } from "../posix/options.js";
import { budgetOf, type regex_t, regexOf } from "../posix/regex-t.js";
import type { TextOf } from "../posix/subjects.js";
import { type Backlog, ByteBacklog, StringBacklog } from "./backlog.js";
import { type Chunks, isChunk, type Result, Source } from "./source.js";
import { LEFT, stoppable } from "./stoppable.js";
import { type StreamMatch, StreamSearch, type StreamSettings } from "./stream-search.js";

export type { Chunks };

export interface StreamOptions extends AsyncOptions {
  /** The most units that are held while a match is undecided. Past it, the search throws. */
  readonly maxPending?: number;
}

const DEFAULT_MAX_PENDING = 32 * 2 ** 20;
/** The backlog has to fit in a string. */
const HIGHEST_MAX_PENDING = 500_000_000;

/**
 * The matches that `regexecAll` would find in all the chunks joined, wherever they are cut. Each has its first `nmatch`
 * groups, by default all. The chunks are all strings or all bytes.
 */
export function regexecStream<S extends Subject>(
  re: regex_t,
  chunks: Chunks<S>,
  nmatch?: number,
  options?: StreamOptions,
): AsyncGenerator<StreamMatch<TextOf<S>>, void, undefined>;
export function regexecStream<S extends Subject>(
  re: regex_t,
  chunks: Chunks<S>,
  options: StreamOptions,
): AsyncGenerator<StreamMatch<TextOf<S>>, void, undefined>;
export function regexecStream(
  re: regex_t,
  chunks: Chunks<Subject>,
  nmatch?: number | StreamOptions,
  options: StreamOptions = {},
): AsyncGenerator<StreamMatch, void, undefined> {
  if (typeof nmatch === "object" && nmatch !== null) return regexecStream(re, chunks, undefined, nmatch);
  const regex = regexOf(re);
  if (nmatch !== undefined) checkCount("nmatch", nmatch);
  const given = signalIn(options);
  const maxPending = Math.min(checkLimit("maxPending", options.maxPending) ?? DEFAULT_MAX_PENDING, HIGHEST_MAX_PENDING);
  const settings = { regex, nmatch: nmatch ?? regex.groupCount + 1, maxPending, budget: budgetOf(re) };
  const source = new Source(chunks);
  return stoppable(source, given, (signal, finish) => search(source, { ...settings, signal }, finish));
}

async function* search(
  source: Source,
  settings: StreamSettings,
  finish: () => Promise<void>,
): AsyncGenerator<StreamMatch, void, undefined> {
  const { signal } = settings;
  let stream: StreamSearch<Subject> | undefined;
  let chunk: Subject | undefined;
  let taken = 0;
  try {
    for (let isLast = false; !isLast; ) {
      if (chunk === undefined || taken === chunk.length) {
        throwIfAborted(signal);
        const next = chunkIn(await source.read(), chunk);
        isLast = next === undefined;
        chunk = next ?? "";
        taken = 0;
        // It may have to parse the pattern.
        stream ??= await inOneSlice(() => new StreamSearch(settings, backlogFor(next ?? "")), signal);
      }
      const search = stream as StreamSearch<Subject>;
      if (!isLast) taken = search.take(chunk, taken);
      if (!isLast && !search.isDue) {
        // A source that is always ready must not keep the event loop waiting either.
        await inOneSlice(() => undefined, signal);
        continue;
      }
      const answer = await search.search(isLast);
      for (let given = 0; given < answer.count; ) {
        for (const match of await search.batch(answer, given)) {
          yield match;
          throwIfAborted(signal);
          given++;
        }
      }
      search.advance(answer);
    }
  } catch (error) {
    if (error !== LEFT) throw error;
  } finally {
    // As in `for await`, a failure to close does not hide the failure that caused it.
    await finish().catch(() => undefined);
  }
}

/** The chunk that was read, which must be of the `previous` one's type, or `undefined` at the end. */
function chunkIn({ done, value }: Result, previous: Subject | undefined): Subject | undefined {
  if (done) return undefined;
  if (!isChunk(value)) throw new TypeError(`a chunk must be a string or a Uint8Array, not ${typeName(value)}`);
  if (previous !== undefined && typeof value !== typeof previous) {
    throw new TypeError("the chunks must be all strings or all bytes, not a mixture");
  }
  return value;
}

function backlogFor(chunk: Subject): Backlog<Subject> {
  return typeof chunk === "string" ? new StringBacklog() : new ByteBacklog(chunk);
}
