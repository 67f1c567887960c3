import { type Abort, onAbort, reasonOf, Stop } from "../async/abort.js";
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
  signal: Abort | undefined,
  generate: (stopped: Abort, finish: () => Promise<void>) => AsyncGenerator<T, void, undefined>,
): AsyncGenerator<T, void, undefined> {
  const stopped = new Stop();
  const stop = (reason: unknown): void => {
    stopped.abort(reason);
    // `finish` reports a failure to close.
    finish().catch(() => undefined);
  };
  const forget = signal?.aborted === false ? onAbort(signal, () => stop(reasonOf(signal))) : undefined;
  const finish = (): Promise<void> => {
    forget?.();
    return source.close(stopped.reason);
  };
  if (signal?.aborted) stop(reasonOf(signal));

  const generator = generate(stopped, finish);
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
