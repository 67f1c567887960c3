import { isArrayOf, type Subject, typeName } from "../posix/arguments.js";

/** As much of a web stream as is needed. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: unknown }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type Chunks<S extends Subject> = Iterable<S> | AsyncIterable<S> | WebStream;

export interface Result {
  readonly done?: boolean;
  readonly value?: unknown;
}

interface Reader {
  next(): Result | Promise<Result>;
  return?(): unknown;
}

export function isChunk(value: unknown): value is Subject {
  return typeof value === "string" || isArrayOf(value, "Uint8Array");
}

/** Where the chunks come from. Unlike a `for await` loop, it can be closed before the first read or during one. */
export class Source {
  private readonly open: () => Reader;
  private reader: Reader | undefined;
  /** Rejects the read that is under way. */
  private interrupt: ((reason: unknown) => void) | undefined;
  private isOver = false;
  private closing: Promise<void> | undefined;

  constructor(private readonly chunks: Chunks<Subject>) {
    const source = isChunk(chunks) ? [chunks] : Object(chunks);
    if (typeof source.getReader === "function") this.open = () => webReader(source);
    else if (Symbol.asyncIterator in source) this.open = () => source[Symbol.asyncIterator]();
    else if (Symbol.iterator in source) this.open = () => source[Symbol.iterator]();
    else throw new TypeError(`chunks must be a stream, an iterable or an async iterable, not ${typeName(chunks)}`);
  }

  read(): Promise<Result> {
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void => {
        this.isOver = true;
        reject(error);
      };
      const give = (result: Result): void => {
        const { done, value } = result;
        // As in `for await`, a plain iterable may give promises.
        if (value instanceof Promise) return void value.then((chunk) => give({ done, value: chunk }), fail);
        this.interrupt = undefined;
        this.isOver = Boolean(done);
        resolve(result);
      };
      this.interrupt = reject;
      try {
        this.reader ??= this.open();
        Promise.resolve(this.reader.next()).then(give).catch(fail);
      } catch (error) {
        fail(error);
      }
    });
  }

  /** A read that is under way fails with `reason`. */
  close(reason?: unknown): Promise<void> {
    this.closing ??= this.closeOnce(reason);
    return this.closing;
  }

  private async closeOnce(reason: unknown): Promise<void> {
    const { interrupt } = this;
    const isReading = interrupt !== undefined;
    interrupt?.(reason);
    if (this.isOver) return;
    const { destroy, pipe } = Object(this.chunks);
    // The iterator of a Node stream destroys it only between two reads.
    const isNodeStream = typeof destroy === "function" && typeof pipe === "function";
    if (isNodeStream && (this.reader === undefined || isReading)) destroy.call(this.chunks);
    const closed = Promise.resolve((this.reader ?? this.open()).return?.());
    // A generator that waits for its next chunk closes only once that has come, which may be never.
    if (isReading) closed.catch(() => undefined);
    else await closed;
  }
}

function webReader(stream: WebStream): Reader {
  const reader = stream.getReader();
  const release = async (): Promise<void> => {
    // Cancelling a stream that has failed rejects with that failure.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  };
  return {
    async next() {
      let result: Result | undefined;
      try {
        result = await reader.read();
        return result;
      } finally {
        if (result?.done !== false) await release();
      }
    },
    return: release,
  };
}
