import type { SubmatchOptions } from "../engine/submatch/submatcher.js";

/** When each shortcut is taken. None changes an answer; tests set them to force every path. */
export interface Tuning extends SubmatchOptions {
  /** A loop over all matches changes its method after reading past them this many times the length of the text. */
  readonly wasteFactor: number;
}

export const DEFAULT_TUNING: Tuning = {
  onePass: true,
  relaxAbove: 2000,
  relaxCountsFrom: 16,
  wasteFactor: 16,
};
