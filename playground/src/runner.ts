import type { Job, Problem, ResultOf } from "./jobs.js";
import type { State } from "./state.js";

/** The bundled worker, which the build puts here so that the page is one file. */
declare const WORKER_SOURCE: string;

/** Runs one job at a time in a worker, since only ending the worker can interrupt a search. */
export class Runner {
  private readonly url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private isBusy = false;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  run<J extends Job>(job: J, state: State, seconds?: number): Promise<ResultOf<J> | Problem> {
    this.worker ??= new Worker(this.url);
    const { worker } = this;
    this.isBusy = true;
    return new Promise((resolve) => {
      const giveUp = (problem: string): void => {
        this.cancel();
        resolve({ problem });
      };
      worker.onerror = ({ message }) => giveUp(`It failed: ${message ?? "the browser did not start the worker"}.`);
      worker.onmessage = ({ data }: MessageEvent<ResultOf<J> | Problem | "started">) => {
        if (data !== "started") {
          clearTimeout(this.deadline);
          this.isBusy = false;
          resolve(data);
        } else if (seconds !== undefined) {
          this.deadline = setTimeout(giveUp, 1000 * seconds, `Stopped: it was still running after ${seconds} seconds.`);
        }
      };
      worker.postMessage({ job, state });
    });
  }

  /** Ends the running job, if there is one. Its promise never settles, so its result cannot pass for a later job's. */
  cancel(): void {
    if (!this.isBusy || this.worker === undefined) return;
    clearTimeout(this.deadline);
    this.worker.onmessage = null;
    this.worker.onerror = null;
    this.worker.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }
}
