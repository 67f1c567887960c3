// The parser for Perl's syntax in its three flavors, and for Boost's other syntaxes. dialect.ts has the table of how they
// differ. Open groups are kept on a list and not on the call stack, so no pattern can overflow it.

import type { Locale } from "../../charset/locale.js";
import { EMPTY, group, type Node, type Pattern, repeat } from "../ast.js";
import { ErrorCode, type PatternError } from "../errors.js";
import { MAX_NESTING, MAX_SIZE } from "../limits.js";
import type { Source } from "../source.js";
import { anchor, caret, dollar, separatorsOf } from "./anchors.js";
import { readBracket, UNCLOSED_BRACKET } from "./bracket.js";
import { atomic, call, conditional, constructOf, look, scriptRun } from "./constructs.js";
import { readCounts } from "./counts.js";
import { Cursor } from "./cursor.js";
import { type Dialect, Mode, Spelling } from "./dialect.js";
import { addLiteral, readEscape } from "./escapes.js";
import { Groups } from "./groups.js";
import { Last, Level } from "./level.js";
import { LookBehinds } from "./look-behind.js";
import type { Observer } from "./observer.js";
import { type Opening, readOpening, skipCallout } from "./openings.js";
import { badExtension, readNamed, referenceTo } from "./references.js";
import { dot } from "./sequences.js";
import { NO_SETTINGS, type Settings } from "./settings.js";
import { skipComment, skipEmptyQuote, skipIgnored, skipLineComment, skipSpace } from "./spacing.js";
import { withStartTests } from "./starts.js";
import { readNamedOpening, readVerb } from "./verbs.js";

export interface Parsed {
  readonly pattern: Pattern;
  /** The groups with each name. */
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** The offsets of each marked group's two parentheses. */
  readonly locations: readonly (readonly [open: number, close: number])[];
  /** Whether `(?R)` runs only the first branch of the root. In Boost it does if the pattern has a bar outside any group. */
  readonly hasOuterBar: boolean;
  /** Whether loops, captures and verbs work as in Boost, and not as in PCRE2. */
  readonly copiesBoost: boolean;
  readonly settings: Settings;
}

/** Throws a `PatternError`. `settings` are those that `readSettings` found at the start of the source. */
export function parsePerl(
  source: Source,
  dialect: Dialect,
  locale: Locale,
  reading: number,
  settings: Settings = NO_SETTINGS,
  observer?: Observer,
): Parsed {
  return new Parser(new Cursor(source, dialect, locale, reading, settings, observer)).parse();
}

class Parser {
  private readonly groups = new Groups();
  private readonly lookBehinds = new LookBehinds(this.groups);
  private readonly outer: Level[] = [];
  private level: Level;
  private hasBadLookBehind = false;
  private hasVerbs = false;

  constructor(private readonly cursor: Cursor) {
    this.level = new Level({ kind: "plain" }, 0, cursor.mode, 0, false);
  }

  parse(): Parsed {
    const { cursor, groups } = this;
    const { dialect, locale, settings } = cursor;
    const { copiesBoost } = dialect;
    if (cursor.atEnd && !dialect.allowsEmpty) throw cursor.error(ErrorCode.Empty, "the pattern is empty");
    for (const end of settings.ends) {
      cursor.start = cursor.position;
      cursor.position = end;
      cursor.report({ kind: "verb" });
    }
    while (!cursor.atEnd) {
      cursor.start = cursor.position;
      if (dialect.isLiteral) addLiteral(cursor, cursor.character(), this.level);
      else this.readItem();
    }
    this.refuseEmptyLastBranch();
    if (this.outer.length > 0) throw cursor.errorFrom(this.level.start, ErrorCode.Paren, "the ( has no )");
    let root = this.level.finish();
    if (root.size > MAX_SIZE) {
      throw cursor.errorFrom(0, ErrorCode.Size, `the pattern's counts multiply out to more than ${MAX_SIZE} items`, 0);
    }
    this.checkWhole();
    if (!copiesBoost) root = withStartTests(root, cursor, this.hasVerbs);
    const { encoding, word } = locale;
    return {
      pattern: { root, groupCount: groups.count, rule: dialect.rule, encoding, word, separators: separatorsOf(cursor) },
      names: groups.names,
      locations: groups.locations,
      hasOuterBar: copiesBoost && this.level.branches.length > 1,
      copiesBoost,
      settings,
    };
  }

  /** Finds the faults that only the whole pattern shows. */
  private checkWhole(): void {
    const { cursor, groups } = this;
    if (cursor.dialect.copiesBoost) {
      const fault = this.hasBadLookBehind
        ? "a look-behind has no fixed length"
        : groups.recursionFault(this.level.branches[0]);
      if (fault !== undefined) throw cursor.error(ErrorCode.BadPattern, fault, 0);
      return;
    }
    const missing = groups.resolve();
    if (missing !== undefined) throw cursor.errorFrom(missing.start, ErrorCode.Backref, missing.detail);
    const start = this.lookBehinds.measure();
    if (start === undefined) return;
    throw cursor.errorFrom(start, ErrorCode.BadPattern, "each branch of a look-behind must have a fixed length");
  }

  private readItem(): void {
    const { cursor, level } = this;
    const { dialect } = cursor;
    const role = cursor.peek();
    if (this.readOperator(Spelling.Plain)) return;
    if (role === "\\") {
      if (!skipEmptyQuote(cursor)) this.readEscape();
    } else if (cursor.eat("[")) {
      this.readBracket();
    } else if (cursor.eat(".")) {
      level.addAtom(dot(cursor));
      cursor.report({ kind: "any" });
    } else if (cursor.eat("^")) {
      level.add(caret(cursor), Last.Caret);
      cursor.report({ kind: "escape" });
    } else if (cursor.eat("$")) {
      level.addAnchor(dollar(cursor));
      cursor.report({ kind: "escape" });
    } else if (role === "\n" && dialect.newlineAlternates) {
      this.readBar();
    } else if (role === "#" && cursor.skipsSpace) {
      skipLineComment(cursor);
      cursor.report({ kind: "comment" });
    } else if (!cursor.skipsSpace || !skipSpace(cursor)) {
      addLiteral(cursor, cursor.character(), level);
    }
  }

  private readEscape(): void {
    const { cursor, level } = this;
    const { isBasic, hasBoostExtensions } = cursor.dialect;
    cursor.position++;
    if (cursor.atEnd)
      throw cursor.error(isBasic ? ErrorCode.Paren : ErrorCode.Escape, "the pattern ends with a backslash");
    if (cursor.peek() === "K" && level.isInLook && !hasBoostExtensions) {
      throw cursor.error(ErrorCode.Escape, "\\K cannot stand inside a look-around");
    }
    if (!this.readOperator(Spelling.Escaped)) readEscape(cursor, this.groups, level);
  }

  private readBracket(): void {
    const { cursor } = this;
    const node = readBracket(cursor);
    if (node === undefined) {
      this.refuseEmptyLastBranch();
      throw cursor.error(cursor.dialect.copiesBoost ? ErrorCode.Paren : ErrorCode.Bracket, UNCLOSED_BRACKET);
    }
    // To PCRE2 `[[:<:]]` is `\b(?=\w)`, so a repetition may follow it, and leaves the `\b` in force.
    const isTwoItems = node.kind === "assert" && !cursor.dialect.hasBoostExtensions;
    if (isTwoItems) this.level.addAnchor(anchor("wordBoundary"));
    if (node.kind === "assert" && !isTwoItems) this.level.addAnchor(node);
    else this.level.addAtom(node, node.kind === "chars");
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
        if (dialect.braces === spelling && !dialect.isPerl) throw cursor.error(ErrorCode.Brace, "the } has no {");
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
    if (cursor.position === 0)
      throw cursor.error(ErrorCode.BadRepeat, `nothing comes before ${cursor.peek()} for it to repeat`);
    cursor.position++;
    this.repeatLast(min, max);
    return true;
  }

  private readBraces(): void {
    const brace = this.cursor.character();
    const counts = readCounts(this.cursor);
    if (counts === undefined) addLiteral(this.cursor, brace, this.level);
    else this.repeatLast(counts[0], counts[1]);
  }

  private repeatLast(min: number, max: number): void {
    const { cursor, level } = this;
    const { copiesBoost, hasExtensions, isPerl } = cursor.dialect;
    const { start, position } = cursor;
    skipIgnored(cursor);
    const isFlipped = hasExtensions && cursor.eat("?");
    const possessive = isPerl && (copiesBoost || !isFlipped) && cursor.eat("+");
    if (!copiesBoost && !isFlipped && !possessive) cursor.position = position;
    cursor.start = start;
    if (level.last === Last.Test && copiesBoost) {
      // Boost finds this fault only at the end of the conditional.
      level.hasRepeatedTest = true;
      level.last = Last.Other;
      return;
    }
    if (level.last !== Last.Character && level.last !== Last.Atom) {
      throw cursor.error(ErrorCode.BadRepeat, `${cursor.construct} follows nothing that can be repeated`);
    }
    const minimal = isFlipped !== ((cursor.mode & Mode.Ungreedy) !== 0 && !possessive);
    const node = repeat(level.items.pop() as Node, min, max, minimal);
    level.add(possessive ? atomic(node) : node, Last.Other, level.last === Last.Character && min === max);
    cursor.report({ kind: "repeat", min, max, minimal, possessive });
    if (!possessive || !copiesBoost) return;
    skipIgnored(cursor);
    if (!cursor.atEnd && "*+?{".includes(cursor.peek())) {
      throw cursor.error(ErrorCode.BadRepeat, "a possessive repetition cannot be repeated");
    }
  }

  private readBar(): void {
    const { cursor, level, groups } = this;
    const { kind } = level.opening;
    const opensPlainly = kind === "plain" || kind === "marked" || kind === "branch-reset";
    const isEmpty = level.last === Last.Keep || (level.last === Last.Opening && opensPlainly);
    if (isEmpty && !cursor.dialect.allowsEmpty) throw cursor.error(ErrorCode.Empty, "an alternative is empty");
    cursor.position++;
    cursor.report({ kind: "or" });
    level.endBranch();
    level.highestGroup = Math.max(level.highestGroup, groups.count);
    if (kind === "branch-reset") groups.count = level.groupsBefore;
  }

  private refuseEmptyLastBranch(): void {
    const { cursor, level } = this;
    const isEmpty = level.items.length === 0 && level.branches.length > 0;
    if (isEmpty && !cursor.dialect.allowsEmpty) throw cursor.error(ErrorCode.Empty, "an alternative is empty");
  }

  private open(): void {
    const { cursor, groups, level } = this;
    const { start } = cursor;
    const parenthesis = cursor.position++;
    const outerMode = cursor.mode;
    let opening = cursor.dialect.hasExtensions ? this.readExtension() : ({ kind: "marked" } as Opening);
    if (opening === undefined) return;
    if (this.outer.length >= MAX_NESTING) {
      throw cursor.error(ErrorCode.Complexity, `groups are nested more than ${MAX_NESTING} deep`, parenthesis);
    }
    if (level.awaitsTest && (opening.kind !== "look" || opening.isNonAtomic)) throw this.missingTest();
    let location: [number, number] | undefined;
    if (opening.kind === "marked" && !cursor.dialect.marksGroups) {
      if (opening.name !== undefined) groups.named(opening.name).push(0);
      opening = { kind: "plain" };
    } else if (opening.kind === "marked") {
      groups.count++;
      if (opening.name !== undefined) {
        const fault = groups.name(opening.name, (cursor.mode & Mode.DuplicateNames) !== 0);
        if (fault !== undefined && !cursor.dialect.hasBoostExtensions) throw badExtension(cursor, fault);
      }
      location = [cursor.source.offsetOf(parenthesis), 0];
      groups.locations.push(location);
    }
    cursor.report({ kind: "open", opening, group: location && groups.count });
    groups.sharesNumbers ||= opening.kind === "branch-reset";
    this.outer.push(level);
    this.level = new Level(
      opening,
      start,
      outerMode,
      groups.count,
      level.isInLook || opening.kind === "look",
      location,
    );
    if (opening.kind === "conditional" && opening.test.asks !== "look") this.level.last = Last.Test;
    if (opening.kind === "call") this.level.addAtom(call(opening.groups), false);
  }

  /** Reads on from a parenthesis. Gives `undefined` for a construct that has no contents, and has been read whole. */
  private readExtension(): Opening | undefined {
    const { cursor, groups, level } = this;
    const { copiesBoost } = cursor.dialect;
    if (cursor.eat("?#")) {
      skipComment(cursor);
      cursor.report({ kind: "comment" });
    } else if (!copiesBoost && cursor.eat("?C")) {
      skipCallout(cursor);
      if (!level.awaitsTest) level.last = Last.Other;
      cursor.report({ kind: "comment" });
    } else if (!copiesBoost && cursor.eat("?P=")) {
      const named = readNamed(cursor, groups, ")");
      cursor.position++;
      level.addAtom(referenceTo(cursor, groups, named, true));
    } else if (cursor.peek() === "*" && (copiesBoost || (cursor.peek(1) !== ")" && cursor.peek(1) !== ""))) {
      cursor.position++;
      const opening = readNamedOpening(cursor);
      if (opening !== undefined) return opening;
      const node = readVerb(cursor);
      const value = constructOf(node);
      level.add(node, copiesBoost || (value?.type === "verb" && value.verb === "accept") ? Last.Atom : Last.Other);
      cursor.report({ kind: "verb" });
      this.hasVerbs = true;
    } else {
      return cursor.eat("?")
        ? readOpening(cursor, groups)
        : { kind: cursor.mode & Mode.NoAutoCapture ? "plain" : "marked" };
    }
    return undefined;
  }

  private missingTest(): PatternError {
    const detail = "(?( must be followed by a group's number or name, or by a look-around";
    return this.cursor.errorFrom(this.level.start, ErrorCode.BadPattern, detail);
  }

  private close(): void {
    const { cursor, level, groups } = this;
    const { kind } = level.opening;
    this.refuseEmptyLastBranch();
    if (level.awaitsTest) throw this.missingTest();
    const parent = this.outer.pop();
    if (parent === undefined) throw cursor.error(ErrorCode.Paren, "the ) has no (");
    if (level.location !== undefined) level.location[1] = cursor.source.offsetOf(cursor.position);
    cursor.position++;
    if (kind !== "modifiers") cursor.mode = level.outerMode;
    cursor.report({ kind: "close" });
    cursor.start = level.start;
    const node = this.enclose(level, parent.awaitsTest);
    groups.count = Math.max(groups.count, level.highestGroup);
    this.level = parent;
    if (parent.awaitsTest) {
      if (parent.items.length + parent.branches.length > 0) throw this.missingTest();
      parent.setTest(node);
    } else if (kind === "modifiers" && !cursor.dialect.copiesBoost) {
      parent.last = Last.Other;
    } else {
      parent.add(node, Last.Atom, kind === "look" || level.hasFixedLength);
    }
  }

  private enclose(level: Level, isTest: boolean): Node {
    const { cursor } = this;
    const { copiesBoost } = cursor.dialect;
    const { opening, branches, test } = level;
    const isRefusedEmpty = copiesBoost && level.last === Last.Opening;
    const body = level.finish();
    switch (opening.kind) {
      case "marked": {
        const node = group(level.groupsBefore, body);
        this.groups.close(node);
        return node;
      }
      case "atomic":
        if (isRefusedEmpty) throw badExtension(cursor, "the atomic group is empty");
        return atomic(body);
      case "script-run":
        return scriptRun(opening.isAtomic ? atomic(body) : body);
      case "look": {
        const { negative, behind, isNonAtomic } = opening;
        if (isRefusedEmpty && !behind && !negative) throw badExtension(cursor, "the look-ahead is empty");
        if (behind && !copiesBoost) return this.lookBehinds.add(branches, negative, !isNonAtomic, level.start, isTest);
        if (behind && !level.hasFixedLength) this.hasBadLookBehind = true;
        return look(body, negative, behind ? body.minLength : 0, !isNonAtomic);
      }
      case "conditional": {
        if (branches.length > (opening.isDefinition ? 1 : 2)) {
          const detail = opening.isDefinition
            ? "(?(DEFINE) has more than one branch"
            : "the conditional has more than two branches";
          throw cursor.error(ErrorCode.BadPattern, detail, cursor.last("("));
        }
        if (level.hasRepeatedTest)
          throw cursor.error(ErrorCode.BadRepeat, "a condition cannot be repeated", cursor.last("("));
        if (branches.length === 1) branches.push(EMPTY);
        if (opening.isInverted) branches.reverse();
        return conditional(opening.test, test === undefined ? branches : [...branches, test]);
      }
      default:
        return body;
    }
  }
}
