import { parentPort } from "#platform/worker";
import { runJob } from "../../meta/chunked/job.js";
import type { Subject } from "../posix/arguments.js";
import { compile } from "../posix/compile.js";
import { localeFrom } from "../posix/current-locale.js";
import type { Order } from "./offload.js";

const port = parentPort();
let order: Order | undefined;
let text = "";
let bytes: Uint8Array | undefined;
let received = 0;

port.on("message", (message) => {
  if (order === undefined) {
    order = message as Order;
    return;
  }
  const { source, cflags, locale, cacheSize, job } = order;
  const piece = message as Subject;
  if (typeof piece === "string") text += piece;
  else if (piece.length === job.length) bytes = piece;
  else {
    bytes ??= new Uint8Array(job.length);
    bytes.set(piece, received);
  }
  received += piece.length;
  if (received < job.length) return;
  const matcher = compile(source, cflags, localeFrom(locale));
  port.postMessage(runJob(matcher.cacheSize === cacheSize ? matcher : matcher.resized(cacheSize), bytes ?? text, job));
});
