export { type ApproximateMatch, approximate } from "./approximate.js";
export { boyer_moore } from "./boyer-moore.js";
export { knuth_morris_pratt } from "./knuth-morris-pratt.js";
export type { Equality } from "./needle.js";
export type { Match, Pattern } from "./pattern.js";
export { pattern_search } from "./search.js";
export { type RegexMatch, wildcard } from "./text.js";
