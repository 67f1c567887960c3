import type { Node } from "../ast.js";

/** What a pattern's text says, piece by piece, for tools that explain it. The tree keeps none of this. */
export interface Observer {
  part(part: Part): void;
  /** The node for the last part, if a repetition may follow that. */
  atom(node: Node): void;
  /** Comes before the part that it is about. */
  unportable(construct: Unportable, start: number, end: number): void;
}

export type Anchor =
  | "line-start"
  | "line-end"
  | "text-start"
  | "text-end"
  | "word-start"
  | "word-end"
  | "word-boundary"
  | "not-word-boundary";

/** One member of a bracket expression. */
export type Member =
  | { readonly kind: "character"; readonly name: string }
  | { readonly kind: "symbol" | "equivalence" | "class" | "shorthand"; readonly name: string }
  | { readonly kind: "range"; readonly first: string; readonly last: string };

export type Meaning =
  | { readonly kind: "character"; readonly codePoint: number }
  | { readonly kind: "any" | "or" }
  | { readonly kind: "bracket"; readonly negated: boolean; readonly members: readonly Member[] }
  | { readonly kind: "shorthand"; readonly letter: string }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "open" | "close" | "backref"; readonly group: number }
  | { readonly kind: "repeat"; readonly min: number; readonly max: number; readonly minimal: boolean };

/** Offsets count the UTF-16 units of the decoded pattern. */
export type Part = Meaning & { readonly start: number; readonly end: number };

/** What this parser accepts although POSIX.1-2024 leaves it undefined, or up to the implementation. */
export type Unportable =
  | "empty-pattern"
  | "empty-group"
  | "empty-alternative"
  | "stacked-repetition"
  | "omitted-minimum"
  | "large-count"
  /** `\+`, `\?` or `\|` in a BRE. */
  | "basic-operator"
  /** `\(^` or `$\)`. */
  | "anchor-in-group"
  | "extended-backref"
  /** `\w \W \s \S`. */
  | "gnu-class"
  /** `\b \B \< \>`. */
  | "word-anchor"
  | "text-anchor"
  /** `\d \D`. */
  | "digit-class"
  /** `\n \t \r \f \v`. */
  | "control-escape"
  /** A backslash before any other ordinary character. */
  | "ordinary-escape"
  | "bsd-word-anchor"
  | "extra-class"
  | "character-name"
  /** `[:alpha:]` without the outer brackets. */
  | "bare-class";
