import type { PrefilterOptions } from "../engine/prefilter/prefilter.js";
import type { SubmatchOptions } from "./submatcher.js";

/** When each shortcut is taken. None changes an answer; tests set them to force every path. */
export interface Tuning extends SubmatchOptions, PrefilterOptions {
  /** How much work a new pattern may do without tables. */
  readonly firstLookSteps: number;
  /** A pattern gets its prefilter and the addon once it has read this many units: both cost time to set up. */
  readonly warmAfter: number;
  /** A kind of search gets a sealed automaton once its texts add up to this many units. */
  readonly sealAfter: number;
  /** What runs it. Unless that is the cheapest, it runs whether or not it pays, in JavaScript if there is no addon. */
  readonly sealedBy: "cheapest" | "addon" | "javascript";
  /** How to run that automaton is decided from this many texts. */
  readonly samples: number;
  /** Its searches start with a scan for the prefilter's fingerprint whether or not that pays. */
  readonly alwaysScreens: boolean;
  /** Loops over all matches may get one after this many units. */
  readonly sweepAfter: number;
  /** The addon is worth calling when a search reads this many units. With 0 it gets every search. */
  readonly nativeFrom: number;
  /** The most units that the addon reads in one call before JavaScript hands it the next window of a string. */
  readonly maxWindow: number;
  /** A loop over all matches changes its method after reading past them this many times the length of the text. */
  readonly wasteFactor: number;
}

export const DEFAULT_TUNING: Tuning = {
  onePass: true,
  minPrefix: 8,
  relaxAbove: 2000,
  relaxCountsFrom: 16,
  vectorFrom: 256,
  firstLookSteps: 1000,
  warmAfter: 8192,
  sealAfter: 1 << 21,
  sealedBy: "cheapest",
  samples: 32,
  alwaysScreens: false,
  sweepAfter: 1 << 17,
  nativeFrom: 8,
  maxWindow: 1 << 13,
  wasteFactor: 16,
};
