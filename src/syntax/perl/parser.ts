import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { EMPTY, group, type Node, type Pattern, repeat } from "../ast.js";
import { ErrorCode } from "../errors.js";
import { MAX_NESTING, MAX_SIZE } from "../limits.js";
import { Source } from "../source.js";
import { caret, dollar, lineEndsOf, separatorsOf } from "./anchors.js";
import { readBracket } from "./bracket.js";
import { dot, literal } from "./characters.js";
import { atomic, call, conditional, construct, look } from "./constructs.js";
import { readCounts } from "./counts.js";
import { Cursor } from "./cursor.js";
import { type Dialect, Spelling } from "./dialect.js";
import { readEscape } from "./escapes.js";
import { Groups } from "./groups.js";
import { Last, Level } from "./level.js";
import { badExtension, type Opening, readOpening, readVerb } from "./openings.js";

export interface Parsed {
  readonly pattern: Pattern;
  /** The groups with each name. */
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** The offsets of each marked group's two parentheses. */
  readonly locations: readonly (readonly [open: number, close: number])[];
  /** Whether `(?R)` runs only the first branch of the root. In Boost it does if the pattern has a bar outside any group. */
  readonly hasOuterBar: boolean;
}

/** Parses a pattern in one of Boost's syntaxes, or throws a `PatternError` with Boost's code and position. */
export function parseBoost(units: Units, dialect: Dialect, locale: Locale, reading: number): Parsed {
  return new Parser(new Cursor(new Source(units, locale.encoding), dialect, locale, reading)).parse();
}

class Parser {
  private readonly groups = new Groups();
  private readonly outer: Level[] = [];
  private level: Level;
  private hasBadLookBehind = false;

  constructor(private readonly cursor: Cursor) {
    this.level = new Level({ kind: "plain" }, cursor.mode, 0);
  }

  parse(): Parsed {
    const { cursor, groups } = this;
    const { dialect, locale } = cursor;
    if (cursor.atEnd && !dialect.allowsEmpty) throw cursor.error(ErrorCode.Empty);
    while (!cursor.atEnd) {
      if (dialect.isLiteral) this.readLiteral();
      else this.readItem();
    }
    this.refuseEmptyLastBranch();
    if (this.outer.length > 0) throw cursor.error(ErrorCode.Paren, undefined, "A ( has no )");
    const root = this.level.finish();
    if (root.size > MAX_SIZE) throw cursor.error(ErrorCode.Size, 0);
    const { branches } = this.level;
    const fault = this.hasBadLookBehind ? "A look-behind has no fixed length" : groups.recursionFault(branches[0]);
    if (fault !== undefined) throw cursor.error(ErrorCode.BadPattern, 0, fault);
    const { encoding, word } = locale;
    return {
      pattern: { root, groupCount: groups.count, rule: dialect.rule, encoding, word, separators: separatorsOf(cursor) },
      names: groups.names,
      locations: groups.locations,
      hasOuterBar: branches.length > 1,
    };
  }

  private readItem(): void {
    const { cursor, level } = this;
    const { dialect } = cursor;
    const role = cursor.peek();
    if (this.readOperator(Spelling.Plain)) return;
    if (cursor.eat("\\")) {
      if (cursor.atEnd)
        throw cursor.error(dialect.isBasic ? ErrorCode.Paren : ErrorCode.Escape, undefined, "A \\ ends the expression");
      if (!this.readOperator(Spelling.Escaped)) readEscape(cursor, this.groups, level);
    } else if (cursor.eat("[")) {
      this.readBracket();
    } else if (cursor.eat(".")) {
      level.addAtom(dot(cursor));
    } else if (cursor.eat("^")) {
      level.add(caret(cursor), Last.Caret);
    } else if (cursor.eat("$")) {
      level.addAnchor(dollar(cursor));
    } else if (role === "\n" && dialect.newlineAlternates) {
      this.readBar();
    } else if (role === "#" && cursor.skipsSpace) {
      const lineEnds = lineEndsOf(cursor);
      while (!cursor.atEnd && !lineEnds.has(cursor.character()));
    } else if (!cursor.skipsSpace || !cursor.skipSpace()) {
      this.readLiteral();
    }
  }

  private readBracket(): void {
    const node = readBracket(this.cursor);
    if (node === undefined) {
      this.refuseEmptyLastBranch();
      throw this.cursor.error(ErrorCode.Paren, undefined, "A [ has no ]");
    }
    if (node.kind === "assert") this.level.addAnchor(node);
    else this.level.addAtom(node, node.kind === "chars");
  }

  private readLiteral(): void {
    this.level.addAtom(literal(this.cursor, this.cursor.character()));
  }

  /** Reads an operator that the dialect spells in this way, if one comes next. */
  private readOperator(spelling: Spelling): boolean {
    const { cursor } = this;
    const { dialect } = cursor;
    const role = cursor.peek();
    const isPlain = spelling === Spelling.Plain;
    switch (role) {
      case "(":
      case ")":
        if (dialect.parens !== spelling) return false;
        if (role === "(") this.open();
        else this.close();
        return true;
      case "|":
        if (dialect.bar === spelling) this.readBar();
        return dialect.bar === spelling;
      case "{":
        if (dialect.braces === spelling) this.readBraces();
        return dialect.braces === spelling;
      case "}":
        if (dialect.braces === spelling && !dialect.isPerl) throw cursor.error(ErrorCode.Brace);
        return false;
      case "*":
        return isPlain && this.readPostfix(0, Infinity, isPlain);
      case "+":
      case "?":
        if (!(isPlain ? dialect.plainPlusQuery : dialect.escapedPlusQuery)) return false;
        return role === "+" ? this.readPostfix(1, Infinity, isPlain) : this.readPostfix(0, 1, isPlain);
      default:
        return false;
    }
  }

  private readPostfix(min: number, max: number, isPlain: boolean): boolean {
    const { cursor } = this;
    if (isPlain && cursor.dialect.isBasic && (cursor.position === 0 || this.level.last === Last.Caret)) return false;
    if (cursor.position === 0) throw cursor.error(ErrorCode.BadRepeat);
    cursor.position++;
    this.repeatLast(min, max);
    return true;
  }

  private readBraces(): void {
    const brace = this.cursor.character();
    const counts = readCounts(this.cursor);
    if (counts === undefined) this.level.addAtom(literal(this.cursor, brace));
    else this.repeatLast(counts[0], counts[1]);
  }

  private repeatLast(min: number, max: number): void {
    const { cursor, level } = this;
    if (cursor.skipsSpace) cursor.skipSpace();
    const isLazy = cursor.dialect.hasExtensions && cursor.eat("?");
    const isPossessive = cursor.dialect.isPerl && cursor.eat("+");
    if (level.last === Last.Test) {
      // Boost finds this fault only at the end of the conditional.
      level.hasRepeatedTest = true;
      level.last = Last.Other;
      return;
    }
    if (level.last !== Last.Character && level.last !== Last.Atom) throw cursor.error(ErrorCode.BadRepeat);
    const node = repeat(level.items.pop() as Node, min, max, isLazy);
    level.add(isPossessive ? atomic(node) : node, Last.Other, level.last === Last.Character && min === max);
    if (!isPossessive) return;
    if (cursor.skipsSpace) cursor.skipSpace();
    if (!cursor.atEnd && "*+?{".includes(cursor.peek())) throw cursor.error(ErrorCode.BadRepeat);
  }

  private readBar(): void {
    const { cursor, level, groups } = this;
    const { kind } = level.opening;
    const opensPlainly = kind === "plain" || kind === "marked" || kind === "branch-reset";
    const isEmpty = level.last === Last.Keep || (level.last === Last.Opening && opensPlainly);
    if (isEmpty && !cursor.dialect.allowsEmpty) throw cursor.error(ErrorCode.Empty);
    cursor.position++;
    level.endBranch();
    level.highestGroup = Math.max(level.highestGroup, groups.count);
    if (kind === "branch-reset") groups.count = level.groupsBefore;
  }

  private refuseEmptyLastBranch(): void {
    const { cursor, level } = this;
    const isEmpty = level.items.length === 0 && level.branches.length > 0;
    if (isEmpty && !cursor.dialect.allowsEmpty) throw cursor.error(ErrorCode.Empty);
  }

  private open(): void {
    const { cursor, groups } = this;
    const start = cursor.position++;
    const outerMode = cursor.mode;
    let opening: Opening = { kind: "marked" };
    if (cursor.dialect.hasExtensions) {
      if (cursor.eat("?#")) {
        if (cursor.until(")") !== undefined) cursor.position++;
        return;
      }
      if (cursor.eat("*")) {
        this.level.addAtom(construct({ type: "verb", verb: readVerb(cursor) }));
        return;
      }
      if (cursor.eat("?")) opening = readOpening(cursor, groups);
    }
    if (this.outer.length >= MAX_NESTING) {
      throw cursor.error(ErrorCode.Complexity, start, `Groups are nested more than ${MAX_NESTING} deep`);
    }
    let location: [number, number] | undefined;
    if (opening.kind === "marked" && !cursor.dialect.marksGroups) {
      if (opening.name !== undefined) groups.named(opening.name).push(0);
      opening = { kind: "plain" };
    } else if (opening.kind === "marked") {
      groups.count++;
      if (opening.name !== undefined) groups.named(opening.name).push(groups.count);
      location = [cursor.source.offsetOf(start), 0];
      groups.locations.push(location);
    }
    groups.sharesNumbers ||= opening.kind === "branch-reset";
    this.outer.push(this.level);
    this.level = new Level(opening, outerMode, groups.count, location);
    if (opening.kind === "conditional" && opening.test.asks !== "look") this.level.last = Last.Test;
    if (opening.kind === "call") this.level.addAtom(call(opening.groups), false);
  }

  private close(): void {
    const { cursor, level, groups } = this;
    this.refuseEmptyLastBranch();
    const parent = this.outer.pop();
    if (parent === undefined) throw cursor.error(ErrorCode.Paren, undefined, "A ) has no (");
    if (level.location !== undefined) level.location[1] = cursor.source.offsetOf(cursor.position);
    cursor.position++;
    const node = this.enclose(level);
    if (level.opening.kind !== "modifiers") cursor.mode = level.outerMode;
    groups.count = Math.max(groups.count, level.highestGroup);
    this.level = parent;
    const isTest = parent.opening.kind === "conditional" && parent.opening.test.asks === "look" && !parent.test;
    if (isTest) parent.setTest(node);
    else parent.add(node, Last.Atom, level.opening.kind === "look" || level.hasFixedLength);
  }

  private enclose(level: Level): Node {
    const { opening } = level;
    const isEmpty = level.last === Last.Opening;
    const body = level.finish();
    switch (opening.kind) {
      case "marked": {
        const node = group(level.groupsBefore, body);
        this.groups.close(node);
        return node;
      }
      case "atomic":
        if (isEmpty) throw badExtension(this.cursor);
        return atomic(body);
      case "look":
        if (isEmpty && !opening.behind && !opening.negative) throw badExtension(this.cursor);
        if (opening.behind && !level.hasFixedLength) this.hasBadLookBehind = true;
        return look(body, opening.negative, opening.behind ? body.minLength : 0);
      case "conditional": {
        const { branches, test } = level;
        if (branches.length > (opening.isDefinition ? 1 : 2)) {
          throw this.cursor.errorAt("(", ErrorCode.BadPattern, "A conditional has too many branches");
        }
        if (level.hasRepeatedTest) throw this.cursor.errorAt("(", ErrorCode.BadRepeat);
        if (branches.length === 1) branches.push(EMPTY);
        return conditional(opening.test, test === undefined ? branches : [...branches, test]);
      }
      default:
        return body;
    }
  }
}
