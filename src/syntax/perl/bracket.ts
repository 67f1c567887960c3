import { CharSet, MAX_CODE_POINT } from "../../charset/char-set.js";
import { codePointRange } from "../../charset/collation.js";
import type { Element, Members } from "../../charset/locale.js";
import { alternation, chars, concat, type Node } from "../ast.js";
import { ErrorCode } from "../errors.js";
import { anchor } from "./anchors.js";
import { cased, literal, namedClass, readClassEscape, readEscapedCharacter, setOf } from "./characters.js";
import { atomic, look } from "./constructs.js";
import type { Cursor } from "./cursor.js";

/**
 * Reads a bracket expression, from just after its `[`. `[[:<:]]` and `[[:>:]]` give an assertion.
 * One that the pattern's end cuts off between two members gives `undefined`.
 */
export function readBracket(cursor: Cursor): Node | undefined {
  if (cursor.atEnd) throw cursor.error(ErrorCode.Bracket);
  return new Bracket(cursor).read();
}

class Bracket {
  private readonly singles: CharSet[] = [];
  private readonly sets: CharSet[] = [];
  private readonly negatedClasses: CharSet[] = [];
  private readonly sequences: Element[] = [];
  private isEmpty = true;
  private hasBackwardRange = false;

  constructor(private readonly cursor: Cursor) {}

  read(): Node | undefined {
    const { cursor } = this;
    const negated = cursor.eat("^");
    for (; this.isEmpty || !cursor.eat("]"); this.isEmpty = false) {
      if (cursor.atEnd) return undefined;
      const mayBeAnchor = this.isEmpty && cursor.dialect.hasClasses;
      if (mayBeAnchor && cursor.eat("[:<:]]")) return anchor("wordStart");
      if (mayBeAnchor && cursor.eat("[:>:]]")) return anchor("wordEnd");
      this.readMember();
    }
    if (this.hasBackwardRange) throw cursor.error(ErrorCode.CharacterClass, undefined, "A range runs backwards");
    return this.toNode(negated);
  }

  private readMember(): void {
    const { cursor } = this;
    if (cursor.peek() === "[" && cursor.peek(1) === "") throw cursor.error(ErrorCode.Bracket, cursor.position + 1);
    if (cursor.dialect.hasClasses && cursor.eat("[:")) this.readClass();
    else if (cursor.eat("[=")) this.readEquivalenceClass();
    else if (!this.readClassEscape()) this.readRangeOrElement();
  }

  /** `\d` and its kin are classes even where a backslash is otherwise a character. */
  private readClassEscape(): boolean {
    const { cursor } = this;
    if (!cursor.eat("\\")) return false;
    const found = readClassEscape(cursor);
    if (found === undefined) cursor.position--;
    else (found.negated ? this.negatedClasses : this.sets).push(found.set);
    return found !== undefined;
  }

  private readName(delimiter: string): string {
    const { cursor } = this;
    const name = cursor.until(delimiter, 1);
    if (name === undefined || !cursor.eat(delimiter) || !cursor.eat("]")) throw cursor.error(ErrorCode.Bracket);
    return name;
  }

  private readClass(): void {
    const { cursor } = this;
    const skipped = cursor.peek() === "^" ? 1 : 0;
    const start = cursor.position + skipped;
    const set = namedClass(cursor, this.readName(":").slice(skipped));
    if (set === undefined) throw cursor.error(ErrorCode.CharacterClass, start, "Unknown character class");
    (skipped > 0 ? this.negatedClasses : this.sets).push(set);
  }

  private readEquivalenceClass(): void {
    const { cursor } = this;
    const start = cursor.position;
    const element = cursor.locale.collatingElement(this.readName("="));
    if (element === undefined) throw cursor.error(ErrorCode.Collate, start);
    const members = cursor.locale.equivalents(element);
    this.add({ ...members, set: cased(cursor, members.set) });
  }

  private readRangeOrElement(): void {
    const { cursor } = this;
    const first = this.readElement();
    if (cursor.atEnd) throw cursor.error(ErrorCode.Bracket);
    if (!this.seesInnerDash()) {
      if (first.length > 1) this.sequences.push(first);
      else this.singles.push(cased(cursor, setOf(first[0])));
      return;
    }
    cursor.position++;
    this.addRange(first, this.readElement());
    if (this.seesInnerDash()) throw cursor.error(ErrorCode.Range, cursor.position + 1);
  }

  /** Whether a `-` comes next that is not the last member. */
  private seesInnerDash(): boolean {
    const { cursor } = this;
    if (cursor.peek() !== "-") return false;
    if (cursor.peek(1) === "") throw cursor.error(ErrorCode.Bracket, cursor.position + 1);
    return cursor.peek(1) !== "]";
  }

  private readElement(): Element {
    const { cursor } = this;
    const role = cursor.peek();
    if (role === "-" && !this.isEmpty && cursor.peek(1) !== "]") {
      throw cursor.error(ErrorCode.Range, cursor.position + 1);
    }
    if (cursor.dialect.escapesInLists && cursor.eat("\\")) return [readEscapedCharacter(cursor)];
    if (role === "[" && cursor.peek(1) === "") throw cursor.error(ErrorCode.Collate, cursor.position + 1);
    if (!cursor.eat("[.")) return [cursor.character()];
    const start = cursor.position;
    const name = cursor.until(".", 1);
    const element = name !== undefined && cursor.eat(".]") ? cursor.locale.collatingElement(name) : undefined;
    if (element === undefined) throw cursor.error(ErrorCode.Collate, start);
    return element;
  }

  /** When case is ignored, it is a range of small letters that a character's own small letter must be in. */
  private addRange(first: Element, last: Element): void {
    const { locale, dialect, ignoresCase } = this.cursor;
    const end = (element: Element): Element =>
      element.map((c) => Math.min(c, MAX_CODE_POINT)).map((c) => (ignoresCase ? locale.toLower(c) : c));
    const members = (dialect.collates ? locale.range : codePointRange)(end(first), end(last));
    if (members === undefined) this.hasBackwardRange = true;
    else if (!ignoresCase) this.add({ ...members, set: cased(this.cursor, members.set) });
    else this.add({ ...members, set: locale.ignoreCase(members.set.minus(CharSet.fromRanges([0x41, 0x5a]))) });
  }

  private add({ set, sequences }: Members): void {
    this.sets.push(set);
    for (const sequence of sequences) this.sequences.push(sequence);
  }

  private toNode(negated: boolean): Node {
    // Boost joins the negated classes before it negates them: `[\D\S]` is what is neither a digit nor a space.
    if (this.negatedClasses.length > 0) this.sets.push(CharSet.union(this.negatedClasses).complement());
    const set = CharSet.union([...this.singles, ...this.sets]);
    if (this.sequences.length === 0) return chars(negated ? set.complement() : set);
    const spelled = this.sequences.map((sequence) => concat(sequence.map((c) => literal(this.cursor, c))));
    if (negated) return concat([look(alternation(spelled), true), chars(set.complement())]);
    // The first member that fits is taken for good, and characters that are listed come before sequences.
    return atomic(alternation([chars(CharSet.union(this.singles)), ...spelled, chars(set)]));
  }
}
