import { typeName } from "../posix/arguments.js";
import { checkOptions } from "../posix/options.js";

/** `AbortSignal`, in a way that also compiles for a program with neither the DOM's types nor Node's. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer S } } ? S : never;

export interface AsyncOptions {
  /** Stops the search, which then fails with the signal's reason. */
  readonly signal?: Signal;
}

/** As much of an `AbortSignal` as is used. jsdom's has no more, and may lack the reason. */
export interface Abort {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener?(type: "abort", listener: () => void): void;
  removeEventListener?(type: "abort", listener: () => void): void;
}

/** A signal and its controller in one, for use within the package. Waiting on it costs far less. */
export class Stop implements Abort {
  aborted = false;
  reason: unknown = undefined;

  abort(reason: unknown): void {
    if (this.aborted) return;
    this.aborted = true;
    this.reason = reason;
    notify.call(this);
  }
}

export function reasonOf({ reason }: Abort): unknown {
  return reason === undefined ? new DOMException("This operation was aborted", "AbortError") : reason;
}

export function throwIfAborted(signal: Abort): void {
  if (signal.aborted) throw reasonOf(signal);
}

export function signalIn(options: AsyncOptions = {}): Abort | undefined {
  checkOptions(options);
  const signal = options.signal ?? undefined;
  if (signal === undefined || (typeof signal.aborted === "boolean" && typeof signal.addEventListener === "function"))
    return signal;
  throw new TypeError(`signal must be an AbortSignal, not ${typeName(signal)}`);
}

/** All the searches on a signal share one listener, since Node warns of a leak at the eleventh. */
const handlersBySignal = new WeakMap<Abort, Set<() => void>>();

function notify(this: Abort): void {
  for (const handler of handlersBySignal.get(this) ?? []) handler();
}

/** Calls `handler` when `signal` aborts, unless the function that this returns has been called. */
export function onAbort(signal: Abort, handler: () => void): () => void {
  const handlers = handlersBySignal.get(signal) ?? new Set();
  if (handlers.size === 0) {
    handlersBySignal.set(signal, handlers);
    signal.addEventListener?.("abort", notify);
  }
  handlers.add(handler);
  return () => {
    if (handlers.delete(handler) && handlers.size === 0) signal.removeEventListener?.("abort", notify);
  };
}

/** Starts some work, and may return the way to cancel it. */
type Start<T> = (resolve: (value: T) => void, reject: (reason: unknown) => void) => (() => void) | undefined;

/** `new Promise(start)`, which an abort cancels and rejects. */
export function abortable<T>(signal: Abort | undefined, start: Start<T>): Promise<T> {
  if (signal === undefined) return new Promise(start);
  let forget: (() => void) | undefined;
  return new Promise<T>((resolve, reject) => {
    throwIfAborted(signal);
    let cancel: (() => void) | undefined;
    forget = onAbort(signal, () => {
      reject(reasonOf(signal));
      cancel?.();
    });
    cancel = start(resolve, reject);
  }).finally(() => forget?.());
}
