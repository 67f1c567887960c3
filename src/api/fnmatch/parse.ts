import { foldingByLowerCase } from "../../charset/casing.js";
import { CharSet } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import { once, remember } from "../../charset/once.js";
import { Context, defineAssertion, isBoundary } from "../../syntax/assertion.js";
import {
  alternation,
  assert,
  chars,
  concat,
  EMPTY,
  extension,
  type Node,
  type Pattern,
  repeat,
} from "../../syntax/ast.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";
import { MAX_NESTING } from "../../syntax/limits.js";
import type { Source } from "../../syntax/source.js";
import { BracketReader } from "./bracket.js";
import { FNM_CASEFOLD, FNM_EXTMATCH, FNM_LEADING_DIR, FNM_NOESCAPE, FNM_PATHNAME, FNM_PERIOD } from "./constants.js";

const SLASH = 0x2f;
const PERIOD = 0x2e;

/** Assertions see a period as `Context.Word` and a slash as `Context.Separator`. */
const shared = once(() => ({
  notSlash: CharSet.of(SLASH).complement(),
  notHiddenName: assert(defineAssertion((before, after) => after !== Context.Word || !isBoundary(before))),
  notHiddenPart: assert(
    defineAssertion((before, after) => after !== Context.Word || !(isBoundary(before) || before === Context.Separator)),
  ),
  endOfPart: assert(defineAssertion((_, after) => isBoundary(after) || after === Context.Separator)),
}));

/** A list such as `@(a|b` whose `)` has not been reached. */
interface OpenList {
  readonly operator: string;
  /** Where the operator and each `|` stand among the parser's items. */
  readonly marks: number[];
}

/**
 * Every wildcard has a meaning, so this throws a `PatternError` only for lists nested too deep.
 * No repetition or negation occurs twice in the tree: `NegationSearch` keeps its notes by node.
 */
export function parseWildcard(source: Source, flags: number, locale: Locale): Pattern {
  const body = new WildcardParser(source, flags, locale).parse();
  return {
    root: flags & FNM_LEADING_DIR ? concat([body, shared().endOfPart]) : body,
    groupCount: 0,
    rule: "posix",
    encoding: locale.encoding,
    word: CharSet.of(PERIOD),
    separators: CharSet.of(SLASH),
  };
}

class WildcardParser {
  /** Everything is first read as if there were no lists, which is what it means if the list is never closed. */
  private readonly items: Node[] = [];
  private readonly open: OpenList[] = [];
  /** How deep lists nest in each item that is one. */
  private readonly depths = new Map<Node, number>();
  private readonly literals = new Map<number, Node>();
  private readonly brackets: BracketReader;
  private readonly anyCharacter: Node;
  private index = 0;

  constructor(
    private readonly source: Source,
    private readonly flags: number,
    private readonly locale: Locale,
  ) {
    this.brackets = new BracketReader(source, flags, locale);
    this.anyCharacter = chars(flags & FNM_PATHNAME ? shared().notSlash : CharSet.ALL);
  }

  parse(): Node {
    const { items, open } = this;
    const { text } = this.source;
    while (this.index < text.length) {
      const symbol = text[this.index];
      const list = open.at(-1);
      if (this.flags & FNM_EXTMATCH && text[this.index + 1] === "(" && "?*+@!".includes(symbol)) {
        open.push({ operator: symbol, marks: [items.length] });
        items.push(concat([this.readItem(), this.readItem()]));
      } else if (symbol === ")" && list !== undefined) {
        this.closeList(list);
      } else {
        if (symbol === "|") list?.marks.push(items.length);
        items.push(this.readItem());
      }
    }
    return concat(items);
  }

  private closeList({ operator, marks }: OpenList): void {
    const { items, depths } = this;
    const branches = marks.map((mark, i) => concat(items.slice(mark + 1, marks[i + 1])));
    const depth = 1 + items.splice(marks[0]).reduce((most, item) => Math.max(most, depths.get(item) ?? 0), 0);
    if (depth > MAX_NESTING)
      throw new PatternError(
        ErrorCode.Size,
        this.source.offsetOf(this.index),
        `pattern lists are nested more than ${MAX_NESTING} deep`,
      );
    const node = this.list(operator, alternation(branches));
    depths.set(node, depth);
    items.push(node);
    this.open.pop();
    this.index++;
  }

  /** Always a new node. */
  private list(operator: string, choice: Node): Node {
    if (operator === "@") return concat([choice, EMPTY]);
    if (operator !== "!") return repeat(choice, operator === "+" ? 1 : 0, operator === "?" ? 1 : Infinity);
    const anything = repeat(chars(CharSet.ALL), 0, Infinity);
    if (!(this.flags & FNM_LEADING_DIR)) return extension({ overApproximation: anything }, [choice]);
    // What lies under an excluded directory is excluded too.
    const below = repeat(concat([this.literal(SLASH), anything]), 0, 1);
    return extension({ overApproximation: anything }, [concat([choice, below])]);
  }

  private readItem(): Node {
    const { text } = this.source;
    const symbol = text[this.index];
    if (symbol === "?" || symbol === "*") {
      this.index++;
      return this.wild(symbol === "?" ? this.anyCharacter : repeat(this.anyCharacter, 0, Infinity));
    }
    const bracket = symbol === "[" ? this.brackets.read(this.index) : undefined;
    if (bracket !== undefined) {
      this.index = bracket.end;
      const set = this.flags & FNM_PATHNAME ? bracket.set.minus(CharSet.of(SLASH)) : bracket.set;
      const sequences = bracket.sequences.map((element) => concat(element.map((c) => this.literal(c))));
      return this.wild(alternation([chars(set), ...sequences]));
    }
    // A backslash with nothing to escape matches nothing.
    if (symbol === "\\" && !(this.flags & FNM_NOESCAPE) && ++this.index === text.length) return chars(CharSet.EMPTY);
    const codePoint = this.source.characterAt(this.index);
    this.index += codePoint > 0xffff ? 2 : 1;
    return this.literal(codePoint);
  }

  private literal(codePoint: number): Node {
    return remember(this.literals, codePoint, () => {
      const set = CharSet.of(codePoint);
      return chars(this.flags & FNM_CASEFOLD ? foldingByLowerCase(this.locale).ignoreCase(set) : set);
    });
  }

  /** `node`, which under `FNM_PERIOD` may not start at a leading period, even to match nothing. */
  private wild(node: Node): Node {
    if (!(this.flags & FNM_PERIOD)) return node;
    return concat([this.flags & FNM_PATHNAME ? shared().notHiddenPart : shared().notHiddenName, node]);
  }
}
