import { openRegExpLike } from "./regexp-like.mjs";

export const version = process.versions.v8.split("-")[0];
export const subjectType = () => "string";
export const open = (job) => openRegExpLike(RegExp, job, job.unicode);
