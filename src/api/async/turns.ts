import { MAX_SLICE, MIN_SLICE, type Pace, type Sliced } from "../../meta/chunked/slices.js";

/** How long all the searches together may keep the event loop waiting, but for the slice that is under way. */
const TURN_MS = 3;
/** A slice that takes longer than this makes the next one smaller. */
const SLICE_MS = 1;
const FIRST_SLICE = 512;

/** Does one slice, and says whether there are more. */
type Step = () => boolean;

const waiting: Step[] = [];
let isScheduled = false;

/** Runs `work` in later turns of the event loop, which it shares with all other searches. */
export function runSliced<T>(work: (pace: Pace) => Sliced<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const pace = { units: FIRST_SLICE };
    const slices = work(pace);
    waiting.push(() => {
      try {
        signal?.throwIfAborted();
        const began = performance.now();
        const next = slices.next();
        const elapsed = performance.now() - began;
        if (elapsed > SLICE_MS) pace.units = Math.max(Math.floor((pace.units * SLICE_MS) / elapsed / 2), MIN_SLICE);
        else if (2 * elapsed < SLICE_MS) pace.units = Math.min(2 * pace.units, MAX_SLICE);
        if (next.done) resolve(next.value);
        return !next.done;
      } catch (error) {
        reject(error);
        return false;
      }
    });
    schedule();
  });
}

function schedule(): void {
  if (isScheduled || waiting.length === 0) return;
  isScheduled = true;
  if (typeof setImmediate === "function") setImmediate(takeTurn);
  else {
    // Browsers hold a chain of timers back by 4 ms each.
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => {
      port1.close();
      takeTurn();
    });
    port1.start();
    port2.postMessage(undefined);
  }
}

function takeTurn(): void {
  const deadline = performance.now() + TURN_MS;
  let taken = 0;
  while (taken < waiting.length && performance.now() < deadline) {
    const step = waiting[taken++];
    if (step()) waiting.push(step);
  }
  waiting.splice(0, taken);
  isScheduled = false;
  schedule();
}
