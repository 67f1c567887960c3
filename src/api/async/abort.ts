import { typeName } from "../posix/arguments.js";
import { checkOptions } from "../posix/options.js";

/** `AbortSignal`, in a way that also compiles for a program with neither the DOM's types nor Node's. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer S } } ? S : never;

export interface AsyncOptions {
  /** Stops the search, which then fails with the signal's reason. */
  readonly signal?: Signal;
}

export function signalIn(options: AsyncOptions = {}): AbortSignal | undefined {
  checkOptions(options);
  const signal = options.signal ?? undefined;
  if (signal === undefined || typeof signal.throwIfAborted === "function") return signal;
  throw new TypeError(`signal must be an AbortSignal, not ${typeName(signal)}`);
}

/** All the searches on a signal share one listener, since Node warns of a leak at the eleventh. */
const handlersBySignal = new WeakMap<AbortSignal, Set<() => void>>();

function notify(this: AbortSignal): void {
  for (const handler of handlersBySignal.get(this) ?? []) handler();
}

/** Calls `handler` when `signal` aborts, unless the function that this returns has been called. */
export function onAbort(signal: AbortSignal, handler: () => void): () => void {
  const handlers = handlersBySignal.get(signal) ?? new Set();
  if (handlers.size === 0) {
    handlersBySignal.set(signal, handlers);
    signal.addEventListener("abort", notify);
  }
  handlers.add(handler);
  return () => {
    if (handlers.delete(handler) && handlers.size === 0) signal.removeEventListener("abort", notify);
  };
}

/** Starts some work, and may return the way to cancel it. */
type Start<T> = (resolve: (value: T) => void, reject: (reason: unknown) => void) => (() => void) | undefined;

/** `new Promise(start)`, which an abort cancels and rejects. */
export function abortable<T>(signal: AbortSignal | undefined, start: Start<T>): Promise<T> {
  if (signal === undefined) return new Promise(start);
  let forget: (() => void) | undefined;
  return new Promise<T>((resolve, reject) => {
    signal.throwIfAborted();
    let cancel: (() => void) | undefined;
    forget = onAbort(signal, () => {
      reject(signal.reason);
      cancel?.();
    });
    cancel = start(resolve, reject);
  }).finally(() => forget?.());
}
