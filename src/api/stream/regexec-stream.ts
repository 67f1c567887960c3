import { checkCount, isArrayOf, type Subject, typeName } from "../posix/arguments.js";
import { checkLimit, checkOptions } from "../posix/options.js";
import { budgetOf, matcherOf, type regex_t } from "../posix/regex-t.js";
import type { TextOf } from "../posix/subjects.js";
import { type Backlog, ByteBacklog, StringBacklog } from "./backlog.js";
import { type StreamMatch, StreamSearch, type StreamSettings } from "./stream-search.js";

export interface StreamOptions {
  /** The most units that are held while a match is undecided. Past it, the search throws. */
  readonly maxPending?: number;
}

/** As much of a web stream as is needed where it is not iterable. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: unknown }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type Chunks<S extends Subject> = Iterable<S> | AsyncIterable<S> | WebStream;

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
  const matcher = matcherOf(re);
  if (nmatch !== undefined) checkCount("nmatch", nmatch);
  checkOptions(options);
  return search(iterableOf(chunks), {
    matcher,
    nmatch: nmatch ?? matcher.pattern.groupCount + 1,
    maxPending: Math.min(checkLimit("maxPending", options.maxPending) ?? DEFAULT_MAX_PENDING, HIGHEST_MAX_PENDING),
    budget: budgetOf(re),
  });
}

async function* search(
  chunks: Iterable<unknown> | AsyncIterable<unknown>,
  settings: StreamSettings,
): AsyncGenerator<StreamMatch, void, undefined> {
  let stream: StreamSearch<Subject> | undefined;
  let firstType: string | undefined;
  for await (const chunk of chunks) {
    if (!isChunk(chunk)) throw new TypeError(`a chunk must be a string or a Uint8Array, not ${typeName(chunk)}`);
    firstType ??= typeof chunk;
    if (typeof chunk !== firstType) throw new TypeError("the chunks must be all strings or all bytes, not a mixture");
    stream ??= new StreamSearch(settings, backlogFor(chunk));
    for (const match of stream.push(chunk)) yield match;
  }
  stream ??= new StreamSearch(settings, backlogFor(""));
  for (const match of stream.finish()) yield match;
}

function isChunk(value: unknown): value is Subject {
  return typeof value === "string" || isArrayOf(value, "Uint8Array");
}

function backlogFor(chunk: Subject): Backlog<Subject> {
  return typeof chunk === "string" ? new StringBacklog() : new ByteBacklog(chunk);
}

function iterableOf(chunks: Chunks<Subject>): Iterable<unknown> | AsyncIterable<unknown> {
  if (isChunk(chunks)) return [chunks];
  const source = Object(chunks);
  if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  if (typeof source.getReader === "function") return readAll(source);
  throw new TypeError(`chunks must be a stream, an iterable or an async iterable, not ${typeName(chunks)}`);
}

async function* readAll(stream: WebStream): AsyncGenerator<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling a stream that has failed rejects with the error that is already on its way out.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}
