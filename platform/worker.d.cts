/** One end of the channel between a thread and its worker. */
export interface Port {
  postMessage(message: unknown, transfer?: ArrayBuffer[]): void;
  on(event: "message" | "error" | "exit", listener: (value: unknown) => void): void;
}

export interface Worker extends Port {
  terminate(): Promise<unknown>;
}

/** Runs a file of dist/ in a new thread. It gives `undefined` where there is no such file, as in a bundle. */
export function startWorker(name: string): Worker | undefined;
/** In that thread, the way back. */
export function parentPort(): Port;
