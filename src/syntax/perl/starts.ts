// The starts that PCRE2 passes over, where doing so shows in its answers.

import { CharSet } from "../../charset/char-set.js";
import { alternation, chars, concat, EMPTY, fold, type Node } from "../ast.js";
import { endsLinesAtCrLf } from "./anchors.js";
import { construct, constructOf, look } from "./constructs.js";
import type { Cursor } from "./cursor.js";

const SEARCH_START = construct({ type: "place", place: "search-start" });

/** `root` behind the tests that a start has to pass. */
export function withStartTests(root: Node, cursor: Cursor, hasVerbs: boolean): Node {
  const tests: Node[] = [];
  // This always holds. It tells a search in chunks that the answer depends on where the search starts.
  if (cursor.settings.NOTEMPTY_ATSTART) tests.push(look(alternation([SEARCH_START, EMPTY]), false));
  if (endsLinesAtCrLf(cursor) && !cursor.namesLineEnd) {
    // After an attempt at a CR LF fails, the next starts after both.
    const between = concat([look(chars(CharSet.of(0x0d)), false, 1), chars(CharSet.of(0x0a))]);
    tests.push(alternation([SEARCH_START, look(between, true)]));
  }
  // `(*COMMIT)abc` finds "abc" in "xabc", because no attempt is made before the first "a".
  const first = hasVerbs && !cursor.settings.NO_START_OPT ? firstLiteral(root, cursor) : undefined;
  if (first instanceof CharSet) tests.push(look(chars(first), false));
  return concat([...tests, root]);
}

/** The character, in one case or in all, with which every match starts. "none" is for what consumes nothing. */
function firstLiteral(root: Node, { locale }: Cursor): CharSet | "none" | "unknown" {
  const isLiteral = (set: CharSet): boolean => {
    const capital = 0x40 + 31 - Math.clz32(set.ascii[2]);
    return set.single >= 0 || set === locale.ignoreCase(CharSet.of(capital));
  };
  return fold<CharSet | "none" | "unknown">(root, (node, inner) => {
    const value = constructOf(node);
    if (node.kind === "chars") return isLiteral(node.value) ? node.value : "unknown";
    if (node.kind === "concat") return inner.find((first) => first !== "none") ?? "none";
    if (node.kind === "repeat") return node.value.min > 0 ? inner[0] : "unknown";
    if (value === undefined || value.type === "atomic") {
      return inner.every((first) => first === inner[0]) ? (inner[0] ?? "none") : "unknown";
    }
    if (value.type === "verb") return value.verb === "accept" ? "unknown" : "none";
    return value.type === "look" || value.type === "keep" || value.type === "place" ? "none" : "unknown";
  });
}
