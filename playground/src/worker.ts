// Without the large tables, the page would refuse `\N{…}` and properties that Node accepts.
import "../../platform/unicode-names.js";
import { JOBS, type Job } from "./jobs.js";
import type { State } from "./state.js";

addEventListener("message", ({ data: { job, state } }: MessageEvent<{ job: Job; state: State }>) => {
  // A time limit counts from here, so that a slow start of the worker is not blamed on the job.
  postMessage("started");
  try {
    postMessage(JOBS[job](state));
  } catch (error) {
    postMessage({ problem: `It failed: ${error instanceof Error ? error.message : error}.` });
  }
});
