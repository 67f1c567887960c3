import { CharSet } from "../../charset/char-set.js";
import { isScriptRun } from "../../charset/unicode/perl-script-runs.js";
import { alternation, chars, EMPTY, extension, fold, Holds, type Node, repeat, withChildren } from "../ast.js";

export type Verb = "accept" | "fail" | "commit" | "prune" | "skip" | "then" | "mark";

/** A place that its two neighbours do not define. */
export type Place =
  /** `\G`. */
  | "search-start"
  /** Where the searched range starts. */
  | "range-start"
  /** The same, unless the caller says that the range does not start the text. */
  | "buffer-start"
  /** Boost's `\Z`: only line ends follow. */
  | "final-line-ends";

/** What a conditional asks. A list of groups is shared with the table of names, so it may grow while parsing lasts. */
export type Test =
  | { readonly asks: "matched"; readonly groups: readonly number[] }
  /** With no list, any recursion will do. */
  | { readonly asks: "recursion"; readonly groups: readonly number[] | undefined }
  /** The conditional's third child is a look-around. */
  | { readonly asks: "look" };

export interface Look {
  readonly type: "look";
  readonly negative: boolean;
  /** How many characters it starts before the position. It is known only when parsing ends. */
  back: number;
  /** False for `(*napla:…)`, into which a search can backtrack. */
  readonly isAtomic: boolean;
  /** For `$` and `\Z`: the assertion that it amounts to in a text that does not end in LF. */
  readonly withoutFinalNewline?: Node;
}

export type PerlConstruct =
  | Look
  | { readonly type: "atomic" }
  /** Its children are the two branches. */
  | { readonly type: "conditional"; readonly test: Test }
  /** Runs the first of `groups`. Group 0 is the pattern. */
  | { readonly type: "call"; readonly groups: readonly number[] }
  /** Matches the text of the first of `groups` that has any. */
  | {
      readonly type: "reference";
      readonly groups: readonly number[];
      readonly foldCase: ((codePoint: number) => number) | undefined;
    }
  | { readonly type: "verb"; readonly verb: Verb; readonly name?: string }
  /** `\K`. */
  | { readonly type: "keep" }
  | { readonly type: "place"; readonly place: Place }
  /** Matches as its child does, but automata would get that wrong. The text that it takes must pass `accepts`. */
  | { readonly type: "opaque"; readonly accepts?: (codePoints: readonly number[]) => boolean };

const ANYTHING: Node = repeat(chars(CharSet.ALL), 0, Infinity);
/** Above this size, a group is not copied to stand in for references to it. */
const MAX_COPIED = 100;

export function constructOf(node: Node): PerlConstruct | undefined {
  return node.kind === "extension" ? (node.value as unknown as PerlConstruct) : undefined;
}

export function construct(value: PerlConstruct, children: readonly Node[] = [], overApproximation: Node = EMPTY): Node {
  return extension(Object.assign(value, { overApproximation }), children);
}

/** A regular pattern without groups that matches all that `root` does. */
export function overApproximationOf(root: Node): Node {
  const isOpen = (node: Node): boolean =>
    node.kind !== "extension" && (node.holds & (Holds.Group | Holds.Extension)) > 0;
  return fold<Node>(
    root,
    (node, children) => {
      if (node.kind === "extension") return node.value.overApproximation;
      return node.kind === "group" ? children[0] : withChildren(node, children);
    },
    isOpen,
  );
}

export function atomic(body: Node): Node {
  return construct({ type: "atomic" }, [body], overApproximationOf(body));
}

export function opaque(body: Node, overApproximation: Node = overApproximationOf(body)): Node {
  return construct({ type: "opaque" }, [body], overApproximation);
}

export function scriptRun(body: Node): Node {
  return construct({ type: "opaque", accepts: isScriptRun }, [body], overApproximationOf(body));
}

/** Hides `body` from automata altogether. */
export function unfiltered(body: Node): Node {
  return opaque(body, ANYTHING);
}

export function look(body: Node, negative: boolean, back = 0, isAtomic = true): Node {
  return construct({ type: "look", negative, back, isAtomic }, [body]);
}

export function conditional(test: Test, children: readonly Node[]): Node {
  return construct({ type: "conditional", test }, children, alternation(children.slice(0, 2).map(overApproximationOf)));
}

export function call(groups: readonly number[]): Node {
  return construct({ type: "call", groups }, [], ANYTHING);
}

/** `body` is the one group that it can repeat, if that is known. */
export function reference(
  groups: readonly number[],
  body: Node | undefined,
  foldCase: ((codePoint: number) => number) | undefined,
  widen: (set: CharSet) => CharSet,
): Node {
  const value: PerlConstruct = { type: "reference", groups, foldCase };
  if (body === undefined || body.size > MAX_COPIED || body.holds & Holds.Extension)
    return construct(value, [], ANYTHING);
  const copy = fold<Node>(overApproximationOf(body), (node, children) => {
    if (node.kind === "chars") return chars(widen(node.value));
    return node.kind === "assert" ? EMPTY : withChildren(node, children);
  });
  // Under the leftmost-longest rule, a reference to a group that took no part matches the empty string.
  return construct(value, [], repeat(copy, 0, 1));
}
