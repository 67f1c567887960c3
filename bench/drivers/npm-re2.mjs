import { createRequire } from "node:module";
import { openRegExpLike } from "./regexp-like.mjs";

const require = createRequire(new URL("../peers/", import.meta.url));
const RE2 = require("re2");

export const { version } = require("re2/package.json");
/** It searches UTF-8, so bytes spare it a conversion; but it makes groups faster as strings than as Buffers. */
export const subjectType = (job) => (job.kind === "count" || job.nmatch === 0 ? "buffer" : "string");
export const open = (job) => openRegExpLike(RE2, job, true);
