import { CharSet } from "../../charset/char-set.js";
import type { Units } from "../../charset/encoding.js";
import { alternation, backref, chars, concat, EMPTY, group, Holds, type Node, type Pattern, repeat } from "../ast.js";
import { ErrorCode } from "../errors.js";
import { MAX_NESTING, MAX_SIZE } from "../limits.js";
import { Source } from "../source.js";
import { anchorNode, GNU_ANCHORS } from "./anchors.js";
import { BracketReader } from "./bracket.js";
import { type Place, whyNoBackref, whyNothingRepeats, whyTooLarge, whyUnclosed, whyUnopened } from "./causes.js";
import { readBounds } from "./counts.js";
import { type Dialect, Option, Syntax } from "./dialect.js";
import { readInlineOptions } from "./inline-options.js";
import { CONTROLS, Leaves } from "./leaves.js";
import type { Anchor, Meaning } from "./observer.js";
import { Scanner } from "./scanner.js";
import { isRepetition, Token } from "./tokens.js";

/**
 * Parses a BRE, an ERE, plain text or any of GNU's syntaxes, or throws a `PatternError`.
 *
 *     pattern = branch ("|" branch)*
 *     branch  = (anchor | atom repetition*)*
 *     atom    = character | "." | bracket | shorthand | backref | "(" pattern ")"
 */
export function parsePosix(units: Units, dialect: Dialect): Pattern {
  const { encoding, word } = dialect.locale;
  const parser = new Parser(new Scanner(new Source(units, encoding), dialect));
  const root = parser.parse();
  return { root, groupCount: parser.groupCount, rule: "posix", encoding, word, separators: CharSet.EMPTY };
}

/** The whole pattern, or a group that is still open. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly depth: number;
  /** 0 if it captures nothing. */
  readonly group: number;
  /** It holds what follows `(?i)`, and ends with its parent. As in TRE, that includes later alternatives. */
  readonly isImplicit: boolean;
  /** In force again after it. */
  readonly outerDialect: Dialect;
  readonly start: number;
  readonly branches: Node[];
  /** The current branch. */
  items: Node[];
  /** `Scanner.closedGroups` as it was when this frame opened. */
  readonly closedBefore: number;
  /** The groups that earlier branches closed. The current one cannot refer to them. */
  closedElsewhere: number;
}

const MAX_BACKREF = 9;
const DIGIT_ZERO = 0x30;

class Parser {
  groupCount = 0;
  private dialect: Dialect;
  private syntax: number;
  private leaves: Leaves;
  private brackets: BracketReader | undefined = undefined;
  private frame: Frame;
  private branchStart = 0;
  /** Where the last anchor starts, to name it if a repetition follows. */
  private anchorStart = 0;
  /** The repetition at which the counts first multiplied out too far. A later `{0}` can still undo that. */
  private oversizedAt = -1;

  constructor(private readonly scanner: Scanner) {
    this.dialect = scanner.dialect;
    this.syntax = scanner.dialect.syntax;
    this.leaves = new Leaves(scanner.dialect);
    this.frame = this.newFrame(undefined, 0, false);
  }

  parse(): Node {
    const { scanner } = this;
    scanner.advance();
    while (scanner.token !== Token.End) {
      if (scanner.token === Token.Character && this.dialect.observer === undefined) this.readWord();
      let atom = this.readItem();
      scanner.advance();
      if (atom === undefined) continue;
      this.dialect.observer?.atom(atom);
      if (isRepetition(scanner.token)) {
        // In TRE, `\E` is an empty atom of its own.
        if (scanner.followsQuote && this.dialect.options & Option.Tre) this.readRepetitions(EMPTY);
        else atom = this.readRepetitions(atom);
      }
      this.frame.items.push(atom);
    }
    this.closeImplicitGroups();
    const { parent, group, start } = this.frame;
    if (parent !== undefined && group === 0) scanner.fail(ErrorCode.Paren, 'the group has no ")" to close it', start);
    if (parent !== undefined) scanner.fail(ErrorCode.Paren, whyUnclosed(scanner, group), start);
    const root = this.endFrame();
    if (root.size > MAX_SIZE) scanner.fail(ErrorCode.Size, whyTooLarge(root.size), Math.max(this.oversizedAt, 0));
    return root;
  }

  /** Reads a run of ordinary characters at once, except the last, which a repetition may follow. */
  private readWord(): void {
    const { scanner, leaves } = this;
    const { items } = this.frame;
    const last = scanner.endOfWord() - 1;
    if (last <= scanner.start) return;
    for (let at = scanner.start; at < last; at++) items.push(leaves.character(scanner.text.charCodeAt(at)));
    scanner.moveTo(last);
  }

  /** Reads the item at the current token. Returns its node if a repetition may follow it. */
  private readItem(): Node | undefined {
    const { scanner } = this;
    switch (scanner.token) {
      case Token.Character:
      case Token.CloseCount:
        return this.character();
      case Token.Or:
        return this.nextBranch();
      case Token.Open:
        return this.open();
      case Token.Close:
        if (this.isInGroup()) this.closeImplicitGroups();
        return this.isInGroup() ? this.closeGroup() : this.unmatchedClose();
      case Token.Bracket:
        return this.bracket();
      case Token.Dot:
        this.report({ kind: "any" });
        return this.leaves.dot();
      case Token.Caret:
        return this.caret();
      case Token.Dollar:
        return this.dollar();
      case Token.Backref:
        return this.backref(scanner.role - DIGIT_ZERO);
      case Token.Backslash:
        return scanner.fail(ErrorCode.Escape, 'the pattern ends in a "\\"; for a plain backslash, write "\\\\"');
      case Token.Shorthand:
      case Token.Control:
      case Token.GnuAnchor:
        return this.escape(String.fromCharCode(scanner.role));
      default:
        return this.strayRepetition();
    }
  }

  private character(): Node {
    const { scanner } = this;
    if (scanner.escaped) {
      const quotable = this.syntax & Syntax.BareParens ? "\\.[]*^$(){}|+?" : "\\.[]*^$";
      if (!quotable.includes(scanner.text[scanner.start + 1])) scanner.unportable("ordinary-escape");
    }
    if (this.dialect.observer !== undefined) this.report({ kind: "character", codePoint: scanner.character });
    // In TRE, a character that is given by its number has only that case.
    const isExact =
      this.dialect.options & Option.Tre &&
      scanner.end - scanner.start > 1 &&
      scanner.text.startsWith("\\x", scanner.start);
    return isExact ? chars(CharSet.of(scanner.character)) : this.leaves.character(scanner.character);
  }

  private escape(letter: string): Node | undefined {
    const { scanner } = this;
    if (scanner.token === Token.GnuAnchor) {
      scanner.unportable(letter === "`" || letter === "'" ? "text-anchor" : "word-anchor");
      return this.anchor(GNU_ANCHORS[letter]);
    }
    if (scanner.token === Token.Control) {
      scanner.unportable("control-escape");
      this.report({ kind: "character", codePoint: CONTROLS[letter] });
      return this.leaves.character(CONTROLS[letter]);
    }
    scanner.unportable(letter === "d" || letter === "D" ? "digit-class" : "gnu-class");
    this.report({ kind: "shorthand", letter });
    return this.leaves.shorthand(letter);
  }

  private bracket(): Node | undefined {
    const { scanner } = this;
    const { text, start } = scanner;
    const context = text.charAt(start + 3);
    if ((context === "<" || context === ">") && text.startsWith(`[[:${context}:]]`, start)) {
      if (this.dialect.options & Option.Glibc) return this.list();
      scanner.end = start + "[[:<:]]".length;
      scanner.unportable("bsd-word-anchor");
      return this.anchor(GNU_ANCHORS[context]);
    }
    return this.list();
  }

  private list(): Node {
    this.brackets ??= new BracketReader(this.scanner, this.leaves);
    return this.brackets.read();
  }

  private caret(): Node | undefined {
    const { scanner, syntax } = this;
    if (!(syntax & (Syntax.ContextIndependentAnchors | Syntax.CaretAnchorsHere))) {
      const startsLine = syntax & Syntax.NewlineAlternates && scanner.text[scanner.start - 1] === "\n";
      if (scanner.start !== this.branchStart && !startsLine) return this.character();
      if (this.frame.depth > 0 && this.frame.branches.length === 0) scanner.unportable("anchor-in-group");
    }
    return this.anchor("line-start");
  }

  private dollar(): Node | undefined {
    if (!(this.syntax & Syntax.ContextIndependentAnchors)) {
      const next = this.scanner.peek();
      if (next === Token.Close) this.scanner.unportable("anchor-in-group");
      else if (next !== Token.End && next !== Token.Or) return this.character();
    }
    return this.anchor("line-end");
  }

  private anchor(anchor: Anchor): undefined {
    this.report({ kind: "anchor", anchor });
    this.anchorStart = this.scanner.start;
    this.frame.items.push(anchorNode(anchor, (this.dialect.options & Option.LineAnchors) !== 0));
  }

  private backref(index: number): Node {
    const { locale } = this.dialect;
    if (!(this.scanner.closedGroups & (1 << index))) {
      let frame = this.frame;
      while (frame.parent !== undefined && frame.group !== index) frame = frame.parent;
      this.scanner.fail(ErrorCode.Backref, whyNoBackref(this.scanner, index, this.groupCount, frame.group === index));
    }
    if (this.syntax & Syntax.BareParens) this.scanner.unportable("extended-backref");
    this.report({ kind: "backref", group: index });
    if (!(this.syntax & Syntax.IgnoreCase)) return backref(index);
    return backref(index, (c) => locale.foldCase(c), (this.dialect.options & Option.Enhanced) !== 0);
  }

  private newFrame(parent: Frame | undefined, group: number, isImplicit: boolean): Frame {
    return {
      parent,
      depth: parent === undefined ? 0 : parent.depth + 1,
      group,
      isImplicit,
      outerDialect: this.dialect,
      start: this.scanner.start,
      branches: [],
      items: [],
      closedBefore: this.scanner.closedGroups,
      closedElsewhere: 0,
    };
  }

  private open(): Node | undefined {
    const { scanner } = this;
    const hasOptions = this.dialect.options & Option.Enhanced && !scanner.escaped && scanner.text[scanner.end] === "?";
    if (!hasOptions) return this.openGroup(++this.groupCount, false);
    const { kind, dialect } = readInlineOptions(scanner);
    if (this.dialect.options & Option.Strict) scanner.fail(ErrorCode.BadPattern, 'POSIX does not define "(?"');
    if (kind === "comment") return EMPTY;
    this.openGroup(0, kind === "rest");
    this.turnTo(dialect);
    return undefined;
  }

  private turnTo(dialect: Dialect): void {
    if (dialect.syntax === this.syntax && dialect.options === this.dialect.options) return;
    this.dialect = this.scanner.dialect = dialect;
    this.syntax = dialect.syntax;
    this.leaves = new Leaves(dialect);
    this.brackets = undefined;
  }

  /** Whether a parenthesis is open. */
  private isInGroup(): boolean {
    let { frame } = this;
    while (frame.isImplicit) frame = frame.parent as Frame;
    return frame.parent !== undefined;
  }

  private closeImplicitGroups(): void {
    while (this.frame.isImplicit) {
      const body = this.closeGroup();
      this.frame.items.push(body);
    }
  }

  private openGroup(index: number, isImplicit: boolean): undefined {
    if (this.frame.depth === MAX_NESTING) {
      this.scanner.fail(ErrorCode.Size, `groups are nested deeper than the limit of ${MAX_NESTING}`);
    }
    this.frame = this.newFrame(this.frame, index, isImplicit);
    this.branchStart = this.scanner.end;
    if (index > 0) this.report({ kind: "open", group: index });
  }

  private nextBranch(): undefined {
    const { scanner, frame } = this;
    if (scanner.escaped) scanner.unportable("basic-operator");
    if (frame.items.length === 0) scanner.unportable("empty-alternative");
    this.report({ kind: "or" });
    frame.branches.push(concat(frame.items));
    frame.items = [];
    frame.closedElsewhere |= this.scanner.closedGroups;
    this.scanner.closedGroups = frame.closedBefore;
    this.branchStart = scanner.end;
  }

  private endFrame(): Node {
    const { scanner, frame } = this;
    if (frame.items.length === 0 && !(this.dialect.options & Option.Literal)) {
      if (frame.branches.length > 0) scanner.unportable("empty-alternative", this.branchStart - 1, this.branchStart);
      else scanner.unportable(frame.depth > 0 ? "empty-group" : "empty-pattern", frame.start);
    }
    frame.branches.push(concat(frame.items));
    return alternation(frame.branches);
  }

  private closeGroup(): Node {
    const { frame } = this;
    const body = this.endFrame();
    this.scanner.closedGroups |= frame.closedElsewhere | (frame.group <= MAX_BACKREF ? 1 << frame.group : 0);
    this.frame = frame.parent as Frame;
    this.turnTo(frame.outerDialect);
    if (frame.group === 0) return body;
    this.report({ kind: "close", group: frame.group });
    return group(frame.group, body);
  }

  private unmatchedClose(): Node {
    if (!(this.syntax & Syntax.UnmatchedRightParenOrdinary)) {
      this.scanner.fail(ErrorCode.RightParen, whyUnopened(this.scanner, this.frame.depth > 0));
    }
    return this.character();
  }

  /** A repetition with nothing to repeat is an error, nothing, or a character. */
  private strayRepetition(): Node | undefined {
    const { scanner, syntax } = this;
    if (this.dialect.options & Option.Tre && (syntax & Syntax.BareParens || scanner.token !== Token.Star)) {
      if (readBounds(scanner) !== undefined && scanner.text[scanner.end] === "?") scanner.end++;
      return undefined;
    }
    const invalidBy = Syntax.ContextInvalidOps | (scanner.token === Token.OpenCount ? Syntax.ContextInvalidDup : 0);
    if (syntax & invalidBy) scanner.fail(ErrorCode.BadRepeat, whyNothingRepeats(scanner, this.place()));
    if (!(syntax & Syntax.ContextIndependentOps)) return this.character();
    // glibc wants an atom after an operator that it drops, so there a parenthesis closes nothing.
    if (scanner.peek() !== Token.Close) return undefined;
    scanner.advance();
    return this.unmatchedClose();
  }

  /** What the current token follows, given that it follows no atom. */
  private place(): Place {
    const { items, branches, depth } = this.frame;
    if (items.length > 0) return { anchorStart: this.anchorStart };
    return branches.length > 0 ? "an alternative" : depth > 0 ? "a group" : "the pattern";
  }

  /** Applies every repetition from the current token on, and moves past them. */
  private readRepetitions(atom: Node): Node {
    const { scanner } = this;
    const { options } = this.dialect;
    const first = scanner.start;
    let node = atom;
    for (let count = 0, depth = 0; isRepetition(scanner.token); count++) {
      const { token, start } = scanner;
      if (count > 0 && this.syntax & Syntax.ContextInvalidDup && (token === Token.Star || token === Token.OpenCount)) {
        const cause = `${scanner.quote()} cannot follow the repetition ${scanner.quote(first, start)}`;
        scanner.fail(ErrorCode.BadRepeat, `${cause}; put what it should repeat in a group`);
      }
      const bounds = readBounds(scanner);
      if (bounds === undefined) {
        scanner.token = Token.Character;
        break;
      }
      let minimal = (options & Option.MinimalByDefault) !== 0;
      if (options & Option.MinimalSuffix && scanner.peek() === Token.Question) {
        minimal = !minimal;
        scanner.advance();
      } else if (options & Option.Tre) {
        // TRE looks at the very next character, so a BRE has the suffix too.
        const next = scanner.text[scanner.end];
        if (next === "*" || next === "+") {
          const detail = `"${next}" cannot follow the repetition ${scanner.quote(start)}; put what it should repeat in a group`;
          scanner.fail(ErrorCode.BadRepeat, detail, scanner.end);
        } else if (next === "?") {
          minimal = !minimal;
          scanner.end++;
        }
      }
      if (count > 0) scanner.unportable("stacked-repetition", start);
      const min = bounds[0];
      const max = bounds[1];
      this.dialect.observer?.part({ kind: "repeat", min, max, minimal, start, end: scanner.end });
      const merged = count > 0 ? mergeRepetitions(node, min, max, minimal) : undefined;
      if (merged === undefined && ++depth > MAX_NESTING) {
        scanner.fail(
          ErrorCode.Size,
          `repetitions of repetitions are nested deeper than the limit of ${MAX_NESTING}`,
          start,
        );
      }
      node = merged ?? repeat(node, min, max, minimal);
      if (node.size > MAX_SIZE && this.oversizedAt < 0) this.oversizedAt = start;
      scanner.advance();
    }
    return node;
  }

  private report(meaning: Meaning): void {
    this.dialect.observer?.part({ ...meaning, start: this.scanner.start, end: this.scanner.end });
  }
}

/** One repetition with the answers of two stacked ones, as `a*` has those of `a+*`, if there is one. */
function mergeRepetitions(inner: Node, min: number, max: number, minimal: boolean): Node | undefined {
  if (inner.kind !== "repeat") return undefined;
  if (min === 1 && max === 1 && !minimal) return inner;
  const counts = inner.value;
  if (!isOperator(min, max) || !isOperator(counts.min, counts.max) || minimal !== counts.minimal) return undefined;
  // Minimal repetitions are compared where they start, so there it matters which operator goes round again.
  if (inner.holds & Holds.Minimal && inner.holds & Holds.Group) return undefined;
  if (counts.min <= min && counts.max >= max) return inner;
  return repeat(inner.children[0], min * counts.min, max * counts.max, minimal);
}

/** Whether the counts are those of `*`, `+` or `?`, or exactly one. */
function isOperator(min: number, max: number): boolean {
  return min <= 1 && (max === 1 || max === Infinity);
}
