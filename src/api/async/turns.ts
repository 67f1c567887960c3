/**
 * Shares the calling thread between the searches and the event loop. Searches run as microtasks, so a small one costs
 * next to nothing, until together they have used up a turn. Then they all wait for the loop to come round.
 */
import { type Pace, SLICE_STEPS } from "../../meta/chunked/slices.js";
import { type Abort, abortable, throwIfAborted } from "./abort.js";

/** How long all the searches together may keep the event loop waiting, but for the slice that is under way. */
const TURN_MS = 3;
/** How long one search runs before the next. */
const SLICE_MS = 1;
// A test may stop the clock, and so do some hosts. Slices and turns end all the same.
const MAX_CHECKS = 1024;
const LEAST_CHARGE_MS = 0.01;

/** Does one slice, and says whether there are more. */
type Task = () => boolean;

/** Tasks that have not run yet go first, so that an easy search never waits behind hard ones. */
const fresh = new Set<Task>();
const resumed = new Set<Task>();
/** Loading this code, and the engines, has used up the first turn. */
let spentMs = typeof MessageChannel === "function" ? TURN_MS : 0;
let sliceBegan = 0;
let checks = 0;
/** The one wake-up that counts, of those that are on their way. */
let wakeUp: (() => void) | undefined;

/** For the slice that is under way. */
export const pace: Pace = {
  steps: SLICE_STEPS,
  mustYield: () => ++checks >= MAX_CHECKS || performance.now() - sliceBegan > SLICE_MS,
};

/** Calls `slice` in turn with the other searches until it returns false. The first call comes after this returns. */
export function inTurns(slice: () => boolean, signal: Abort | undefined): Promise<void> {
  return abortable(signal, (resolve, reject) => {
    const task: Task = () => {
      try {
        if (slice()) return !signal?.aborted;
        resolve();
      } catch (error) {
        reject(error);
      }
      return false;
    };
    fresh.add(task);
    schedule();
    return () => void (fresh.delete(task) || resumed.delete(task));
  });
}

/** Does a little work: at once if the turn has time left, since a stream does so for every chunk. */
export function inOneSlice<T>(work: () => T, signal: Abort | undefined): T | Promise<T> {
  if (spentMs < TURN_MS) {
    if (signal !== undefined) throwIfAborted(signal);
    return timed(work);
  }
  let result: T;
  const slice = (): boolean => {
    result = work();
    return false;
  };
  return inTurns(slice, signal).then(() => result);
}

function timed<T>(slice: () => T): T {
  sliceBegan = performance.now();
  checks = 0;
  const result = slice();
  spentMs += Math.max(performance.now() - sliceBegan, LEAST_CHARGE_MS * (1 + checks / 64));
  return result;
}

function schedule(): void {
  const hasChannels = typeof MessageChannel === "function";
  const waitsForLoop = spentMs >= TURN_MS;
  // A timer may be a mock that never fires, so a later call does not rely on an earlier one's.
  if (wakeUp !== undefined && (hasChannels || !waitsForLoop)) return;
  const wake = (): void => {
    if (wakeUp !== wake) return;
    if (waitsForLoop) spentMs = 0;
    takeTurn(waitsForLoop);
    wakeUp = undefined;
    if (fresh.size + resumed.size > 0) schedule();
  };
  wakeUp = wake;
  if (!waitsForLoop) Promise.resolve().then(wake);
  else if (hasChannels) afterMessage(wake);
  else setTimeout(wake);
}

/** Unlike a timer, a message is neither mocked nor delayed. Node would deliver a run of them on one port in one go. */
function afterMessage(callback: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    callback();
  });
  port1.start();
  port2.postMessage(undefined);
}

function takeTurn(isNewTurn: boolean): void {
  runFrom(fresh, false);
  // However many new searches come, one that has begun gets a slice in each turn.
  runFrom(resumed, isNewTurn);
}

function runFrom(queue: Set<Task>, atLeastOne: boolean): void {
  let isOwed = atLeastOne;
  for (const task of queue) {
    if (spentMs >= TURN_MS && !isOwed) return;
    isOwed = false;
    queue.delete(task);
    if (timed(task)) resumed.add(task);
  }
}
