import type { CharSet } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import { alternation, assert, backref, chars, concat, fold, group, type Node, repeat } from "../../syntax/ast.js";
import { MAX_SIZE } from "../../syntax/limits.js";
import { damaged, type Reader, type Writer } from "./bytes.js";
import type { LeafIndex, Leaves } from "./leaves.js";

/** A tree is stored children first. Each node is one number, `KINDS * argument + kind`; a repetition has two more. */
const enum Kind {
  End,
  /** The number of a set. */
  Chars,
  /** The number of children. */
  Concat,
  Alternation,
  /** 1 if it is minimal. Then come its minimum, and 0 for no maximum or else 1 more than its optional iterations. */
  Repeat,
  /** The group's number. */
  Group,
  /** The number of an assertion. */
  Assert,
  /** Twice the group's number, plus 1 if case is ignored. */
  Backref,
}
const KINDS = 8;
const LAST_REFERABLE_GROUP = 9;
/** The tree that automata run may be a little larger than the pattern, since it spells out back-references. */
const MAX_TREE_SIZE = 2 * MAX_SIZE;

/** `root` holds no node of a syntax's own. */
export function writeTree(writer: Writer, root: Node, index: LeafIndex): void {
  const write = (kind: Kind, argument: number): void => writer.number(KINDS * argument + kind);
  fold<void>(root, (node) => {
    if (node.kind === "chars") write(Kind.Chars, index.ofSet(node.value));
    else if (node.kind === "concat") write(Kind.Concat, node.children.length);
    else if (node.kind === "alternation") write(Kind.Alternation, node.children.length);
    else if (node.kind === "group") write(Kind.Group, node.value);
    else if (node.kind === "assert") write(Kind.Assert, index.ofAssertion(node.value));
    else if (node.kind === "backref") write(Kind.Backref, 2 * node.value.group + (node.value.foldCase ? 1 : 0));
    else if (node.kind === "repeat") {
      const { min, max, minimal } = node.value;
      write(Kind.Repeat, minimal ? 1 : 0);
      writer.number(min);
      writer.number(max === Infinity ? 0 : max - min + 1);
    } else throw new Error(`a node of the kind "${node.kind}" cannot be stored`);
  });
  write(Kind.End, 0);
}

/** Reads the trees of one pattern. */
export class TreeReader {
  /** By set, its leaf, once some tree has used it. */
  private readonly leafOf: (Node | undefined)[];

  constructor(
    private readonly reader: Reader,
    private readonly leaves: Leaves,
    private readonly locale: Locale,
  ) {
    this.leafOf = leaves.sets.map(() => undefined);
  }

  /** The sets that no tree so far has used. */
  unusedSets(): CharSet[] {
    return this.leaves.sets.filter((_, i) => this.leafOf[i] === undefined);
  }

  read(groupCount: number): Node {
    const stack: Node[] = [];
    for (;;) {
      const code = this.reader.below(2 ** 31, "a node");
      if (code === Kind.End) break;
      stack.push(this.node(code % KINDS, Math.floor(code / KINDS), stack, groupCount));
    }
    if (stack.length !== 1) throw damaged("a tree has no single root");
    if (!(stack[0].size <= MAX_TREE_SIZE)) throw damaged("a tree is too large");
    return stack[0];
  }

  private node(kind: Kind, argument: number, stack: Node[], groupCount: number): Node {
    const { reader, leaves, leafOf } = this;
    if (kind === Kind.Chars && argument < leafOf.length) {
      leafOf[argument] ??= chars(leaves.sets[argument]);
      return leafOf[argument];
    }
    if (kind === Kind.Concat) return concat(take(stack, argument));
    if (kind === Kind.Alternation && argument > 0) return alternation(take(stack, argument));
    if (kind === Kind.Group && argument >= 1 && argument <= groupCount) return group(argument, take(stack, 1)[0]);
    if (kind === Kind.Assert && argument < leaves.assertions.length) return assert(leaves.assertions[argument]);
    if (kind === Kind.Backref && argument >= 2 && argument >> 1 <= Math.min(groupCount, LAST_REFERABLE_GROUP)) {
      return backref(argument >> 1, argument & 1 ? this.locale.foldCase : undefined);
    }
    if (kind !== Kind.Repeat || argument > 1) throw damaged("a node refers to something that is not there");
    const min = reader.below(MAX_TREE_SIZE, "a count");
    const more = reader.below(MAX_TREE_SIZE, "a count");
    return repeat(take(stack, 1)[0], min, more === 0 ? Infinity : min + more - 1, argument === 1);
  }
}

function take(stack: Node[], count: number): Node[] {
  if (count > stack.length) throw damaged("a node lacks its children");
  return stack.splice(stack.length - count);
}
