import type { Member } from "../posix/observer.js";
import type { Opening } from "./openings.js";

/** What a pattern's text says, piece by piece, for tools that explain it. The tree keeps none of this. */
export interface Observer {
  /** Parts come from left to right. Only free spacing, `\Q` and `\E` lie between them. */
  part(part: Part): void;
}

export type Meaning =
  | { readonly kind: "character"; readonly codePoint: number }
  | { readonly kind: "any" | "or" | "close" | "comment" }
  /** A shorthand's name is the text after its backslash, and a negated class's starts with `^`. */
  | { readonly kind: "bracket"; readonly negated: boolean; readonly members: readonly Member[] }
  /** Any other escape, or an anchor. */
  | { readonly kind: "escape" }
  /** All that comes before a group's contents. `(?i)` and `(?1)` are such a part and a "close". */
  | { readonly kind: "open"; readonly opening: Opening; readonly group?: number }
  | { readonly kind: "backref"; readonly groups: readonly number[] }
  /** Also a setting such as `(*UTF)`. */
  | { readonly kind: "verb" }
  | {
      readonly kind: "repeat";
      readonly min: number;
      readonly max: number;
      readonly minimal: boolean;
      readonly possessive: boolean;
    };

/** Offsets count the UTF-16 units of the decoded pattern. `mode` has the `Mode` bits that hold after the part. */
export type Part = Meaning & { readonly start: number; readonly end: number; readonly mode: number };
