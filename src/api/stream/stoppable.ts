import { onAbort } from "../async/abort.js";
import type { Source } from "./source.js";

/** The reason of the abort that `return` and `throw` cause. It ends the generator without an error. */
export const LEFT: unique symbol = Symbol("left");

/**
 * An async generator takes `return` only at its next `yield`, and a search may read for ever without one. This one is
 * stopped at once, by `return`, `throw` or `signal`, and its source is closed. `generate` must heed the signal that it
 * gets, and call `finish` at its end.
 */
export function stoppable<T>(
  source: Source,
  signal: AbortSignal | undefined,
  generate: (stopped: AbortSignal, finish: () => Promise<void>) => AsyncGenerator<T, void, undefined>,
): AsyncGenerator<T, void, undefined> {
  const controller = new AbortController();
  const stop = (reason: unknown): void => {
    controller.abort(reason);
    // `finish` reports a failure to close.
    finish().catch(() => undefined);
  };
  const forget = signal?.aborted === false ? onAbort(signal, () => stop(signal.reason)) : undefined;
  const finish = (): Promise<void> => {
    forget?.();
    return source.close();
  };
  // With a handler that stays, each wait adds no listener of its own.
  onAbort(controller.signal, () => undefined);
  if (signal?.aborted) stop(signal.reason);

  const generator = generate(controller.signal, finish);
  const { return: leave, throw: fail } = generator;
  generator.return = async (value) => {
    stop(LEFT);
    const result = await leave.call(generator, value);
    await finish();
    return result;
  };
  generator.throw = (error) => {
    stop(LEFT);
    return fail.call(generator, error);
  };
  return generator;
}
