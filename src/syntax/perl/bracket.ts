// Bracket expressions.

import { CharSet, MAX_CODE_POINT } from "../../charset/char-set.js";
import { textOf } from "../../charset/collating-names.js";
import { codePointRange } from "../../charset/collation.js";
import type { Element, Members } from "../../charset/locale.js";
import { alternation, chars, concat, type Node } from "../ast.js";
import { ErrorCode, type PatternError } from "../errors.js";
import type { Member } from "../posix/observer.js";
import { anchor } from "./anchors.js";
import { cased, literal, readEscapedCharacter, setOf } from "./characters.js";
import { membersOf, type NamedSet, namedClass, readProperty, readShorthand } from "./classes.js";
import { atomic, look } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import { Mode } from "./dialect.js";
import { skipEmptyQuote } from "./spacing.js";

const BLANKS = CharSet.fromRanges([0x09, 0x09, 0x20, 0x20]);
export const UNCLOSED_BRACKET = "the [ has no ]";

/**
 * Reads a bracket expression, from just after its `[`. `[[:<:]]` and `[[:>:]]` give an assertion.
 * One that the pattern's end cuts off between two members gives `undefined`.
 */
export function readBracket(cursor: Cursor): Node | undefined {
  if (cursor.atEnd) throw cursor.error(ErrorCode.Bracket, UNCLOSED_BRACKET);
  return new Bracket(cursor).read();
}

/** Whether `[:name:]`, `[.name.]` or `[=name=]` opens at `start`. As in Perl, one that is not closed is plain text. */
function isDelimitedName({ roles }: Cursor, start: number): boolean {
  const delimiter = roles[start + 1];
  if (roles[start] !== "[" || !(delimiter === ":" || delimiter === "." || delimiter === "=")) return false;
  for (let at = start + 2; at + 1 < roles.length; at++) {
    const [role, next] = [roles[at], roles[at + 1]];
    if (role === "\\" && (next === "]" || next === "\\")) at++;
    else if (role === "]" || (role === "[" && next === delimiter)) return false;
    else if (role === delimiter && next === "]") return true;
  }
  return false;
}

class Bracket {
  private readonly start: number;
  private readonly singles: CharSet[] = [];
  private readonly sets: CharSet[] = [];
  private readonly negatedClasses: CharSet[] = [];
  private readonly sequences: Element[] = [];
  /** For the observer, if there is one. */
  private readonly members: Member[] | undefined;
  private isEmpty = true;
  /** Between `\Q` and `\E`. */
  private isQuoted = false;
  private backwardRange: string | undefined = undefined;

  constructor(private readonly cursor: Cursor) {
    this.start = cursor.start;
    this.members = cursor.observer && [];
  }

  read(): Node | undefined {
    const { cursor } = this;
    const { hasClasses, hasBoostExtensions, copiesBoost } = cursor.dialect;
    if (!hasBoostExtensions && isDelimitedName(cursor, this.start)) {
      throw cursor.error(ErrorCode.BadPattern, "a name such as [:alpha:] works only inside brackets: [[:alpha:]]");
    }
    this.skipIgnored();
    const negated = this.eat("^");
    if (hasClasses && (copiesBoost || !negated) && (this.eat("[:<:]]") || this.eat("[:>:]]"))) {
      cursor.report({ kind: "escape" });
      return anchor(cursor.roles[cursor.position - 4] === "<" ? "wordStart" : "wordEnd");
    }
    for (this.skipIgnored(); !cursor.atEnd; this.skipIgnored()) {
      if (!this.isEmpty && this.eat("]")) return this.finish(negated);
      if (copiesBoost) this.readBoostMember();
      else this.readMember();
      this.isEmpty = false;
    }
    cursor.start = this.start;
    return undefined;
  }

  private eat(roles: string): boolean {
    return !this.isQuoted && this.cursor.eat(roles);
  }

  private skipIgnored(): void {
    const { cursor } = this;
    if (cursor.dialect.copiesBoost) return;
    for (;;) {
      if (this.isQuoted) {
        if (!cursor.eat("\\E")) return;
        this.isQuoted = false;
      } else if (cursor.eat("\\Q")) {
        this.isQuoted = true;
      } else if (!skipEmptyQuote(cursor) && !(cursor.mode & Mode.FreeSpacingInSets && cursor.skip(BLANKS))) {
        return;
      }
    }
  }

  /** Next to a class, a `-` is an error in PCRE2, and a character in Perl. */
  private readMember(): void {
    const { cursor } = this;
    const start = cursor.position;
    const refuseRange = (): void => {
      if (cursor.dialect.hasBoostExtensions) return;
      throw cursor.errorFrom(start, ErrorCode.BadPattern, "a class cannot end a range: write \\- for a hyphen");
    };
    if (this.readClass()) {
      if (cursor.peek() === "-" && cursor.peek(1) !== "]" && cursor.peek(1) !== "") refuseRange();
      return;
    }
    const first = this.readElement();
    this.skipIgnored();
    if (!this.eat("-")) {
      this.addElement(first);
      return;
    }
    this.skipIgnored();
    const isLast = cursor.atEnd || (!this.isQuoted && cursor.peek() === "]");
    if (isLast || this.readClass()) {
      if (!isLast) refuseRange();
      this.addElement(first);
      this.addElement([0x2d]);
      return;
    }
    this.addRange(first, this.readElement(), start);
    if (this.backwardRange !== undefined) throw cursor.error(ErrorCode.Range, this.backwardRange);
  }

  private readBoostMember(): void {
    const { cursor } = this;
    const start = cursor.position;
    if (cursor.peek() === "[" && cursor.peek(1) === "") throw this.unclosed(cursor.position + 1);
    if (this.readClass()) return;
    const first = this.readElement();
    if (cursor.atEnd) throw this.unclosed();
    if (!this.seesInnerDash()) {
      this.addElement(first);
      return;
    }
    cursor.position++;
    this.addRange(first, this.readElement(), start);
    if (this.seesInnerDash()) throw this.strayDash();
  }

  private unclosed(boostIndex?: number): PatternError {
    return this.cursor.errorFrom(this.start, ErrorCode.Bracket, UNCLOSED_BRACKET, boostIndex);
  }

  private strayDash(): PatternError {
    return this.cursor.error(ErrorCode.Range, "a - in a set belongs to no range", this.cursor.position + 1);
  }

  /** Whether a `-` comes next that is not the last member. */
  private seesInnerDash(): boolean {
    const { cursor } = this;
    if (cursor.peek() !== "-") return false;
    if (cursor.peek(1) === "") throw this.unclosed(cursor.position + 1);
    return cursor.peek(1) !== "]";
  }

  /** Takes the opening of `[:name:]`, `[.name.]` or `[=name=]`, if it comes next. */
  private eatOpening(delimiter: string): boolean {
    const { cursor } = this;
    const { copiesBoost, hasBoostExtensions } = cursor.dialect;
    if (cursor.peek() !== "[" || cursor.peek(1) !== delimiter) return false;
    const namesBracket = hasBoostExtensions && cursor.roles.startsWith(`]${delimiter}]`, cursor.position + 2);
    if (!copiesBoost && !namesBracket && !isDelimitedName(cursor, cursor.position)) return false;
    if (delimiter !== ":" && !hasBoostExtensions) {
      throw cursor.error(ErrorCode.BadPattern, `PCRE has no collating elements such as [${delimiter}a${delimiter}]`);
    }
    cursor.position += 2;
    return true;
  }

  /** Takes a member that stands for a set, if one comes next. */
  private readClass(): boolean {
    const { cursor } = this;
    cursor.start = cursor.position;
    if (this.isQuoted) return false;
    if (cursor.dialect.hasClasses && this.eatOpening(":")) this.readNamedClass();
    else if (this.eatOpening("=")) this.readEquivalenceClass();
    else return this.readClassEscape();
    return true;
  }

  /** `\d` and its kin are classes even where a backslash is otherwise a character. Boost has no `\p` here. */
  private readClassEscape(): boolean {
    const { cursor } = this;
    if (!cursor.eat("\\")) return false;
    const { copiesBoost } = cursor.dialect;
    const found = readShorthand(cursor, !copiesBoost) ?? (copiesBoost ? undefined : readProperty(cursor));
    if (found === undefined) cursor.position--;
    else this.addClass(found, { kind: "shorthand", name: cursor.text.slice(cursor.start + 1, cursor.position) });
    return found !== undefined;
  }

  private readName(delimiter: string): string {
    const { cursor } = this;
    const name = cursor.dialect.copiesBoost ? cursor.until(delimiter, 1) : cursor.until(`${delimiter}]`);
    if (name !== undefined && cursor.eat(delimiter) && cursor.eat("]")) return name;
    throw cursor.error(ErrorCode.Bracket, `the [${delimiter} has no ${delimiter}]`);
  }

  private readNamedClass(): void {
    const { cursor } = this;
    const skipped = cursor.peek() === "^" ? 1 : 0;
    const start = cursor.position + skipped;
    const name = this.readName(":");
    const set = namedClass(cursor, name.slice(skipped));
    if (set === undefined) throw cursor.error(ErrorCode.CharacterClass, `${cursor.construct} names no class`, start);
    this.addClass({ set, negated: skipped > 0 }, { kind: "class", name });
  }

  private readEquivalenceClass(): void {
    const { cursor } = this;
    const start = cursor.position;
    const name = this.readName("=");
    const element = cursor.locale.collatingElement(name);
    if (element === undefined) throw this.unknownElement(start);
    const members = cursor.locale.equivalents(element);
    this.add({ ...members, set: cased(cursor, members.set) });
    this.members?.push({ kind: "equivalence", name });
  }

  private unknownElement(boostIndex: number): PatternError {
    return this.cursor.error(ErrorCode.Collate, `${this.cursor.construct} names no collating element`, boostIndex);
  }

  private readElement(): Element {
    const { cursor } = this;
    const { copiesBoost, escapesInLists } = cursor.dialect;
    const role = cursor.peek();
    cursor.start = cursor.position;
    if (this.isQuoted) return [cursor.character()];
    if (copiesBoost && role === "-" && !this.isEmpty && cursor.peek(1) !== "]") throw this.strayDash();
    if (escapesInLists && cursor.eat("\\")) return [this.readEscape()];
    if (copiesBoost && role === "[" && cursor.peek(1) === "") throw this.unknownElement(cursor.position + 1);
    if (!this.eatOpening(".")) return [cursor.character()];
    const start = cursor.position;
    const name = cursor.until(".", 1);
    const element = name !== undefined && cursor.eat(".]") ? cursor.locale.collatingElement(name) : undefined;
    if (element === undefined) throw this.unknownElement(start);
    return element;
  }

  private readEscape(): number {
    const { cursor } = this;
    const role = cursor.peek();
    if (!cursor.dialect.hasBoostExtensions && role !== "") {
      if (role === "g") return cursor.character();
      if ("ABCGKRXZkz".includes(role) || (role === "N" && cursor.peek(1) !== "{")) {
        const code = role === "N" ? ErrorCode.BadPattern : ErrorCode.CharacterClass;
        throw cursor.error(code, `\\${role} cannot stand inside brackets`);
      }
    }
    return readEscapedCharacter(cursor);
  }

  private addClass(found: NamedSet, member: Member): void {
    if (found.negated && this.cursor.dialect.copiesBoost) this.negatedClasses.push(found.set);
    else this.sets.push(membersOf(found));
    this.members?.push(member);
  }

  private noteLineEnd(element: Element): void {
    this.cursor.namesLineEnd ||= element[0] === 0x0a || element[0] === 0x0d;
  }

  private addElement(element: Element): void {
    if (element.length > 1) this.sequences.push(element);
    else this.singles.push(cased(this.cursor, setOf(element[0])));
    this.noteLineEnd(element);
    this.members?.push({ kind: element.length > 1 ? "symbol" : "character", name: textOf(clamped(element)) });
  }

  /** When Boost ignores case, it is a range of small letters that a character's own small letter must be in. */
  private addRange(first: Element, last: Element, start: number): void {
    const { cursor } = this;
    const { locale, dialect } = cursor;
    const lowers = cursor.ignoresCase && dialect.copiesBoost;
    const end = (element: Element): Element => clamped(element).map((c) => (lowers ? locale.toLower(c) : c));
    const members = (dialect.collates ? locale.range : codePointRange)(end(first), end(last));
    cursor.start = start;
    if (members === undefined) this.backwardRange ??= `the range ${cursor.construct} runs backwards`;
    else if (!lowers) this.add({ ...members, set: cased(cursor, members.set) });
    else this.add({ ...members, set: locale.ignoreCase(members.set.minus(CharSet.fromRanges([0x41, 0x5a]))) });
    this.noteLineEnd(first);
    this.noteLineEnd(last);
    this.members?.push({ kind: "range", first: textOf(clamped(first)), last: textOf(clamped(last)) });
  }

  private add({ set, sequences }: Members): void {
    this.sets.push(set);
    for (const sequence of sequences) this.sequences.push(sequence);
  }

  private finish(negated: boolean): Node {
    const { cursor, members } = this;
    cursor.start = this.start;
    if (this.backwardRange !== undefined) throw cursor.error(ErrorCode.CharacterClass, this.backwardRange);
    if (members !== undefined) cursor.report({ kind: "bracket", negated, members });
    // Boost joins the negated classes before it negates them: `[\D\S]` is what is neither a digit nor a space.
    if (this.negatedClasses.length > 0) this.sets.push(CharSet.union(this.negatedClasses).complement());
    const set = CharSet.union([...this.singles, ...this.sets]);
    if (this.sequences.length === 0) return chars(negated ? set.complement() : set);
    const spelled = this.sequences.map((sequence) => concat(sequence.map((c) => literal(cursor, c))));
    if (negated) return concat([look(alternation(spelled), true), chars(set.complement())]);
    // The first member that fits is taken for good, and characters that are listed come before sequences.
    return atomic(alternation([chars(CharSet.union(this.singles)), ...spelled, chars(set)]));
  }
}

/** Boost's escapes can name numbers that are above any character. */
function clamped(element: Element): Element {
  return element.map((c) => Math.min(c, MAX_CODE_POINT));
}
