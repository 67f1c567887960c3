import { CharSet } from "../../charset/char-set.js";
import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import { once, remember } from "../../charset/once.js";
import { Alphabet } from "../../compile/alphabet.js";
import { Anchor, anchorsOf } from "../../compile/anchors.js";
import { overApproximation } from "../../compile/over-approximate.js";
import type { Dfa } from "../../engine/lazy-dfa/dfa.js";
import { OpenStarts, unfinishedDfa } from "../../engine/lazy-dfa/open-starts.js";
import type { Input } from "../../input/input.js";
import {
  alternation,
  chars,
  concat,
  EMPTY,
  type Extension,
  fold,
  forEachNode,
  Holds,
  type Node,
  type Pattern,
  type Repeat,
  repeat,
  withChildren,
} from "../../syntax/ast.js";
import type { PerlConstruct } from "../../syntax/boost/constructs.js";
import type { Matcher } from "../matcher.js";

/** Bounds the memory that remembers the classes of characters, for a pattern that needs an alphabet of its own. */
const PAGE_LIMIT = 1 << 20;
export const LONG_COUNT = 1024;

/** How far a pattern can look, on each side of where a match starts. */
export class Extent {
  /** The units before a start that it may read. */
  behind = MAX_CHAR_UNITS;
  /** It can match only at the start of the text. */
  readonly onlyAtStart: boolean;
  /** A DFA's state may have thousands of threads in one repetition. */
  hasLongCount = false;
  /** A match may be reported to start later than the attempt that found it. */
  movesStart = false;
  /** What happens at one start can depend on the attempts at earlier ones. */
  private spansAttempts = false;
  /** The most characters that it reads from a start, where its automaton does not know that. */
  private ahead = Infinity;
  /** A text that fits in one window never needs it. */
  private readonly unfinished: () => Dfa;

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
    forEachNode(tree, (node) => {
      this.hasLongCount ||= isLongCount(node);
    });
    if (this.hasLongCount && tree.maxLength < Infinity) {
      this.ahead = tree.maxLength;
      tree = withoutLongCounts(tree);
    }
    this.unfinished = once(() => unfinishedDfa(tree, alphabet, cache.memory));
  }

  /** The starts from `from` on that have to see more than `input`. */
  openStarts(input: Input, from: number): OpenStarts {
    let lowest = this.ahead === Infinity ? from : input.end;
    for (let left = this.ahead; left > 0 && lowest > from; left--) {
      input.charBefore(lowest);
      lowest -= input.width;
    }
    return new OpenStarts(this.unfinished(), input, lowest);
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

function isLongCount(node: Node): node is Repeat {
  return node.kind === "repeat" && (node.value.max === Infinity ? node.value.min : node.value.max) > LONG_COUNT;
}

/** Started from all its states, `a{30000}` has as many threads. `a+`, read no further than that, has one. */
function withoutLongCounts(tree: Node): Node {
  return fold<Node>(tree, (node, children) =>
    isLongCount(node) ? repeat(children[0], Math.min(node.value.min, 1), Infinity) : withChildren(node, children),
  );
}

function anything(): Node {
  return repeat(chars(CharSet.ALL), 0, Infinity);
}

const extents = new WeakMap<Matcher, Extent>();

export function extentOf(matcher: Matcher): Extent {
  return remember(extents, matcher, () => new Extent(matcher));
}
