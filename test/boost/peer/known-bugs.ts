import { regex_constants as rc } from "../../../src/api/boost/index.js";
import { basic_regex, STATE, u32regex } from "../../../src/api/boost/regex.js";
import { leadingNode } from "../../../src/engine/backtrack/perl/features.js";
import { fold, type Node } from "../../../src/syntax/ast.js";
import { constructOf } from "../../../src/syntax/perl/constructs.js";
import type { Case } from "./cases.js";

/** A case on which the two libraries differ, with their answers. */
interface Difference extends Case {
  theirs: string;
  ours: string;
  leading: Node | undefined;
  /** Whether some node of the pattern passes `test`. */
  has(test: (node: Node) => unknown): boolean;
}

const CALL = /\(\?([R&\d]|[+-]\d|P>)/;
const isLoop = ({ call }: Case) => !["search", "match", "finds", "fits"].includes(call);
const isScope = (node: Node) => ["look", "atomic"].includes(constructOf(node)?.type);
const withoutCaptures = (answer: string) => answer.replace(/\[.*?\]/g, "");
const holds = (root: Node, test: (node: Node) => unknown) =>
  fold<boolean>(root, (node, inner) => inner.includes(true) || Boolean(test(node)));
const isVerb = (pattern: RegExp) => (node: Node) => pattern.test(constructOf(node)?.verb ?? "");

/** Each is described, under the same name, in docs/boost-differences.md. */
export const KNOWN_BUGS: Record<string, (difference: Difference) => unknown> = {
  "start-map-grapheme": ({ pattern }) => pattern.includes("\\X"),
  "start-map-line-ends": ({ pattern, subject }) => pattern.includes("\\Z") && /[\f\u2028]/.test(subject),
  "start-map-word-edge": ({ pattern, has }) =>
    /\\[<>]|\[:[<>]:\]/.test(pattern) && has((node) => node.kind === "repeat" || node.kind === "alternation"),
  "start-map-empty-loop": ({ has }) => has((node) => node.kind === "repeat" && node.children[0].minLength === 0),
  "leading-lazy-repeat": ({ flags, leading }) =>
    leading?.kind === "repeat" && (leading.value.minimal || flags & rc.match_any),
  "line-break-escape": ({ pattern, syntax }) => pattern.includes("\\R") && syntax & rc.newline_alt,
  "capture-history": (d) =>
    withoutCaptures(d.theirs) === withoutCaptures(d.ours) &&
    (isLoop(d) || CALL.test(d.pattern) || d.has((node) => isScope(node))),
  "partial-in-loop": (d) =>
    d.flags & rc.match_partial && isLoop(d) && (d.flags & rc.match_posix || d.syntax & (1 | rc.no_perl_ex)),
  "partial-digraph": ({ flags, pattern }) => flags & rc.match_partial && pattern.includes("[.ae.]"),
  "endless-recursion": ({ pattern, theirs, ours }) => CALL.test(pattern) && [theirs, ours].includes("error 2 at 0"),
  "verb-in-scope": ({ has }) => has((node) => isScope(node) && holds(node, isVerb(/accept|then/))),
  "verb-partial": ({ flags, has }) => flags & rc.match_partial && has(isVerb(/commit|prune|skip|then/)),
  "keep-in-look-around": ({ has }) =>
    has((node) => isScope(node) && holds(node, (inner) => constructOf(inner)?.type === "keep")),
  "recursion-in-repeat": ({ has }) =>
    has((node) => node.kind === "repeat" && holds(node, (inner) => constructOf(inner)?.type === "call")),
  "unicode-names": ({ pattern, theirs, ours }) =>
    /\\[pP]|\[:/.test(pattern) && theirs.startsWith("error 4") && !ours.startsWith("error 4"),
  "unicode-collation": ({ unicode, syntax, pattern }) => unicode && syntax & rc.collate && pattern.includes("-"),
};

/** The name of a documented difference that can explain this one. */
export function knownBug(given: Case, theirs: string, ours: string): string | undefined {
  const e = new (given.unicode ? u32regex : basic_regex)(given.pattern, given.syntax | rc.no_except);
  const root = e[STATE].expression?.parsed.pattern.root;
  const difference = {
    ...given,
    theirs,
    ours,
    leading: root && leadingNode(root, true),
    has: (test) => root !== undefined && holds(root, test),
  };
  return Object.keys(KNOWN_BUGS).find((name) => KNOWN_BUGS[name](difference));
}
