/** One end of the channel between a thread and its worker. */
export interface Port {
  postMessage(message: unknown, transfer?: ArrayBuffer[]): void;
  on(event: "message" | "error" | "exit", listener: (value: unknown) => void): void;
}

export interface Worker extends Port {
  terminate(): Promise<unknown>;
  ref(): void;
  unref(): void;
}

/** Runs regcomp-worker.entry.ts in a new thread. It gives `undefined` where that is missing, as in a bundle. */
export function startWorker(name?: "regcomp-worker.cjs"): Worker | undefined;
/** In that thread, the way back. */
export function parentPort(): Port;
