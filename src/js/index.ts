export { type AsyncOptions, regcountAsync, regexecAsync } from "./async/regexec-async.js";
export { PosixRegExp, type PosixRegExpOptions } from "./regexp/posix-regexp.js";
export { type RegsubOptions, regsub } from "./regsub.js";
export { RegexSet, type RegexSetOptions } from "./set/regex-set.js";
export type { SetMatch } from "./set/set-match.js";
export { regexecStream, type StreamOptions } from "./stream/regexec-stream.js";
export type { StreamMatch } from "./stream/stream-search.js";
export type { Capture } from "./subjects.js";
