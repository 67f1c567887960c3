import { CharSet } from "../../charset/char-set.js";
import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import { remember } from "../../charset/once.js";
import { Alphabet } from "../../compile/alphabet.js";
import { Anchor, anchorsOf } from "../../compile/anchors.js";
import { overApproximation } from "../../compile/over-approximate.js";
import type { TableMemory } from "../../engine/state-table.js";
import type { Input } from "../../input/input.js";
import {
  alternation,
  chars,
  concat,
  EMPTY,
  type Extension,
  fold,
  Holds,
  type Node,
  type Pattern,
  repeat,
  withChildren,
} from "../../syntax/ast.js";
import type { PerlConstruct } from "../../syntax/perl/constructs.js";
import type { Matcher } from "../matcher.js";
import { OpenStarts, PrefixDfa } from "./open-starts.js";

/** Bounds the memory that remembers the classes of characters, for a pattern that needs an alphabet of its own. */
const PAGE_LIMIT = 1 << 20;
/** A count is long if it multiplies out to more nodes than this. */
const LONG_COUNT = 1024;
/** What building an NFA and its first DFA state costs, in steps for each node. */
const STEPS_PER_NODE = 8;

/** How far a pattern can read, before and after the position where a match starts. */
export class Extent {
  /** The units before a start that it may read. */
  behind = MAX_CHAR_UNITS;
  /** It can match only at the start of the text. */
  readonly onlyAtStart: boolean;
  /** A match may be reported to start later than the attempt that found it. */
  movesStart = false;
  /** What happens at one start can depend on the attempts at earlier ones. */
  private spansAttempts = false;
  /** The most characters that it reads from a start, where its automaton does not know that. */
  private ahead = Infinity;
  /** A regular pattern that consumes at least what this one reads. */
  private readonly tree: Node;
  private readonly alphabet: Alphabet;
  private readonly memory: TableMemory;
  private prefixes: PrefixDfa | undefined;

  constructor({ pattern, program, cache }: Matcher) {
    let { alphabet } = cache;
    // Simplifying drops an optional assertion, as in `a(\B)*`, although a group may depend on it.
    let tree = program.root.holds & Holds.Assertion && pattern.groupCount > 0 ? program.root : program.tree;
    this.onlyAtStart = (anchorsOf(tree) & Anchor.Start) !== 0;
    if (pattern.root.holds & Holds.Extension) {
      const widened = fold<Node>(pattern.root, (node, children) =>
        node.kind === "extension" ? this.widen(node, children, pattern) : withChildren(node, children),
      );
      tree = this.spansAttempts ? anything() : overApproximation(widened, false);
      alphabet = new Alphabet(tree, pattern, PAGE_LIMIT);
    }
    if (tree.maxLength < Infinity) {
      this.ahead = tree.maxLength;
      tree = withoutLongCounts(tree);
    }
    this.tree = tree;
    this.alphabet = alphabet;
    this.memory = cache.memory;
  }

  /** The open starts of `input` from `from` on, as exactly as about `allowance` steps can tell them. */
  openStarts(input: Input, from: number, allowance: number): OpenStarts {
    if (allowance >= STEPS_PER_NODE * this.tree.size)
      this.prefixes ??= new PrefixDfa(this.tree, this.alphabet, this.memory);
    let lowest = this.ahead >= input.end - from ? from : input.end;
    for (let left = this.ahead; left > 0 && lowest > from; left--) {
      input.charBefore(lowest);
      lowest -= input.width;
    }
    return new OpenStarts(this.prefixes, input, lowest, allowance);
  }

  /** A regular pattern that may consume all that one of Perl's constructs reads ahead. */
  private widen(node: Extension, children: Node[], { separators }: Pattern): Node {
    const construct = node.value as unknown as PerlConstruct;
    switch (construct.type) {
      case "look":
        if (construct.back === 0) return repeat(children[0], 0, 1);
        this.behind += MAX_CHAR_UNITS * construct.back;
        return node.children[0].holds & Holds.Extension ? anything() : repeat(chars(CharSet.ALL), 0, 1);
      case "atomic":
        return children[0];
      case "opaque":
        return alternation([children[0], node.value.overApproximation]);
      case "conditional":
        return concat([...children.slice(2), alternation(children.slice(0, 2))]);
      case "keep":
        this.movesStart = true;
        return EMPTY;
      case "verb":
        this.spansAttempts ||= construct.verb !== "fail";
        return EMPTY;
      case "place": {
        this.spansAttempts ||= construct.place === "search-start";
        const lineEnds = CharSet.union([CharSet.of(0x0a), CharSet.of(0x0d), separators]);
        return construct.place === "final-line-ends" ? repeat(chars(lineEnds), 0, Infinity) : EMPTY;
      }
      default:
        return node.value.overApproximation;
    }
  }
}

/** False if a DFA would have a thread for each of thousands of iterations, where the NFA simulation has one counter. */
export function suitsDfa(tree: Node, textLength: number): boolean {
  return textLength <= LONG_COUNT || withoutLongCounts(tree).size === tree.size;
}

/** Started from all its states, `a{30000}` has as many threads. `a+`, read no further than that, has one. */
function withoutLongCounts(tree: Node): Node {
  if (tree.size <= LONG_COUNT) return tree;
  return fold<Node>(tree, (node, children) => {
    const rebuilt = withChildren(node, children);
    if (rebuilt.kind !== "repeat" || rebuilt.size <= LONG_COUNT || rebuilt.size <= 2 * children[0].size) return rebuilt;
    return repeat(children[0], Math.min(rebuilt.value.min, 1), Infinity);
  });
}

function anything(): Node {
  return repeat(chars(CharSet.ALL), 0, Infinity);
}

const extents = new WeakMap<Matcher, Extent>();

export function extentOf(matcher: Matcher): Extent {
  return remember(extents, matcher, () => new Extent(matcher));
}
