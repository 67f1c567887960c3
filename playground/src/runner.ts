import type { Update } from "./messages.js";
import type { State } from "./state.js";

/** The bundled worker, which the build puts here so that the page is one file. */
declare const WORKER_SOURCE: string;

const REGEXP_MILLISECONDS = 2000;

/** `stopped`: `RegExp` took too long. `failed`: the worker threw. */
export type RunEvent = Update | { readonly kind: "stopped" } | { readonly kind: "failed"; readonly message: string };

/** Runs patterns in a worker, since only ending one can interrupt a `RegExp`. */
export class Runner {
  private readonly url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private busy = false;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  /** Abandons the run before, if that is still going. */
  run(state: State, report: (event: RunEvent) => void): void {
    if (this.busy) this.stop();
    this.busy = true;
    this.worker ??= new Worker(this.url);
    const giveUp = (event: RunEvent): void => {
      this.stop();
      report(event);
    };
    this.worker.onerror = ({ message }) => giveUp({ kind: "failed", message });
    this.worker.onmessage = ({ data }: MessageEvent<Update>) => {
      clearTimeout(this.deadline);
      if (data.kind === "done") this.busy = false;
      else this.deadline = setTimeout(() => giveUp({ kind: "stopped" }), REGEXP_MILLISECONDS);
      report(data);
    };
    this.worker.postMessage(state);
  }

  private stop(): void {
    clearTimeout(this.deadline);
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.busy = false;
  }
}
