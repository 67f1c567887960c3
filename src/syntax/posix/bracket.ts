import { alternation, chars, concat, type Node } from "../ast.js";
import { ErrorCode } from "../errors.js";
import { Option, Syntax } from "./dialect.js";
import { CONTROLS, type Leaves } from "./leaves.js";
import { MemberSet, type Term } from "./member-set.js";
import type { Member } from "./observer.js";
import type { Scanner } from "./scanner.js";

/** glibc takes a longer name for an unclosed one. */
const GLIBC_NAME_LENGTH = 31;

const NAMED_TERMS: Readonly<Record<string, Term["kind"]>> = { ".": "symbol", "=": "equivalence", ":": "class" };
const LIST_CONTROLS: Readonly<Record<string, number>> = { ...CONTROLS, a: 0x07, b: 0x08, e: 0x1b };

/** Reads the bracket expressions of one pattern. */
export class BracketReader {
  /** By their text, so that equal expressions share one set. */
  private readonly known = new Map<string, Node>();
  private readonly text: string;
  private open = 0;
  private index = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly leaves: Leaves,
  ) {
    this.text = scanner.text;
  }

  /** Reads from the scanner's `[`, and stretches that token over the whole expression. */
  read(): Node {
    const { scanner, text } = this;
    const { dialect } = scanner;
    const open = scanner.end - 1;
    const negated = text[open + 1] === "^";
    this.open = open;
    this.index = open + (negated ? 2 : 1);
    if (this.index === text.length && dialect.options & Option.Glibc) {
      scanner.fail(ErrorCode.BadPattern, this.whyUnclosed());
    }

    const set = new MemberSet(scanner, this.leaves);
    const members: Member[] | undefined = dialect.observer && [];
    this.readMembers(set, members);
    const end = this.index + 1;
    scanner.end = end;
    const delimiter = text[open + 1];
    if (end - open > 4 && delimiter === text[end - 2] && delimiter in NAMED_TERMS) scanner.unportable("bare-class");
    dialect.observer?.part({ kind: "bracket", negated, members: members ?? [], start: open, end });

    const spelling = scanner.source.text.slice(open, end);
    let node = this.known.get(spelling);
    if (node === undefined) {
      node = this.toNode(set, negated);
      this.known.set(spelling, node);
    }
    return node;
  }

  // list = (term | term "-" term)+ "]", where a "]" may come first, and a "-" first or last
  private readMembers(set: MemberSet, members: Member[] | undefined): void {
    const { text } = this;
    const listStart = this.index;
    let previous = listStart;
    do {
      const start = this.index;
      if (text[start] === "-" && start > listStart && text[start + 1] !== "]") {
        const cause = `"-" follows ${this.scanner.quote(previous, start)}, which cannot start a range`;
        this.scanner.fail(ErrorCode.Range, `${cause}; put a plain "-" first or last in the list`, start);
      }
      previous = start;
      const first = this.readTerm();
      const canStartRange = first.kind === "character" || first.kind === "symbol";
      if (canStartRange) this.expectMore();
      if (canStartRange && text[this.index] === "-" && text[this.index + 1] !== "]") {
        this.index++;
        const last = this.readTerm();
        set.addRange(first, last);
        members?.push({ kind: "range", first: first.name, last: last.name });
      } else {
        set.add(first);
        members?.push({ kind: first.kind, name: first.name });
      }
    } while (text[this.index] !== "]");
  }

  // term = "[." name ".]" | "[=" name "=]" | "[:" name ":]" | "\" escape | character
  private readTerm(): Term {
    this.expectMore();
    const { text, index: start } = this;
    const { syntax, options } = this.scanner.dialect;
    if (text[start] === "[") {
      const kind = NAMED_TERMS[text[start + 1]];
      if (kind !== undefined && (kind !== "class" || syntax & Syntax.CharClasses)) return this.readNamed(kind);
    } else if (text[start] === "\\" && syntax & Syntax.BackslashEscapeInLists && start + 1 < text.length) {
      this.index++;
      const term = options & Option.Glibc ? undefined : this.readEscape(start);
      if (term !== undefined) return term;
    }
    const codePoint = this.scanner.source.characterAt(this.index);
    this.index += codePoint > 0xffff ? 2 : 1;
    return this.character(codePoint, start);
  }

  private readNamed(kind: Term["kind"]): Term {
    const { text, index: start } = this;
    const { dialect, source } = this.scanner;
    const nameStart = start + 2;
    const nameEnd = text.indexOf(`${text[start + 1]}]`, nameStart);
    if (nameEnd < 0 || (dialect.options & Option.Glibc && nameEnd - nameStart > GLIBC_NAME_LENGTH)) {
      const within = nameEnd < 0 ? "" : ` within the ${GLIBC_NAME_LENGTH} characters that glibc allows`;
      const opener = this.scanner.quote(start, nameStart);
      this.scanner.fail(
        ErrorCode.Bracket,
        `the name after ${opener} has no "${text[start + 1]}]" to end it${within}`,
        start,
      );
    }
    this.index = nameEnd + 2;
    return { kind, name: source.text.slice(nameStart, nameEnd), codePoint: -1, start, end: this.index };
  }

  /** The escapes of awk and Boost. `undefined` when the backslash only quotes the next character. */
  private readEscape(start: number): Term | undefined {
    const letter = this.text[this.index];
    if (letter >= "0" && letter <= "7") return this.character(this.readDigits(8, letter === "0" ? 4 : 3), start);
    if (letter === "x") return this.readHexadecimal(start);
    if ("dDsSwW".includes(letter)) return { kind: "shorthand", name: letter, codePoint: -1, start, end: ++this.index };
    if (!(letter in LIST_CONTROLS)) return undefined;
    this.index++;
    return this.character(LIST_CONTROLS[letter], start);
  }

  // "\x" digit digit? | "\x{" digit+ "}"
  private readHexadecimal(start: number): Term {
    const braced = this.text[++this.index] === "{";
    if (braced) this.index++;
    const codePoint = this.readDigits(16, braced ? 8 : 2);
    let fault: string | undefined;
    if (codePoint < 0) fault = "has no hexadecimal digit after it";
    else if (braced && this.text[this.index] !== "}") fault = 'has no "}" after its digits';
    else if (braced) this.index++;
    if (codePoint > 0x10ffff) fault ??= "is above the last code point, 10FFFF";
    if (fault) this.scanner.fail(ErrorCode.Escape, `${this.scanner.quote(start, this.index)} ${fault}`, start);
    return this.character(codePoint, start);
  }

  /** -1 if there is none. */
  private readDigits(radix: number, most: number): number {
    const start = this.index;
    while (this.index < start + most && !Number.isNaN(Number.parseInt(this.text.charAt(this.index), radix))) {
      this.index++;
    }
    return this.index === start ? -1 : Number.parseInt(this.text.slice(start, this.index), radix);
  }

  private character(codePoint: number, start: number): Term {
    const name = codePoint > 0xffff ? String.fromCodePoint(codePoint) : String.fromCharCode(codePoint);
    return { kind: "character", name, codePoint, start, end: this.index };
  }

  private expectMore(): void {
    if (this.index >= this.text.length) this.scanner.fail(ErrorCode.Bracket, this.whyUnclosed(), this.open);
  }

  private whyUnclosed(): string {
    const { scanner, text, open } = this;
    const listStart = open + (text[open + 1] === "^" ? 2 : 1);
    const cause = `the list that ${scanner.quote(open, listStart)} opens has no "]" to close it`;
    // A "]" that did not close the list is part of a member, which the user may not have meant.
    const last = text.lastIndexOf("]");
    if (last < listStart) return `${cause}; for a plain bracket, write "\\["`;
    if (last === listStart) return `${cause}; a "]" that comes first is a member`;
    if (!(text[last - 1] in NAMED_TERMS)) return `${cause}; ${scanner.quote(last - 1, last + 1)} is a member`;
    const opener = text.lastIndexOf(`[${text[last - 1]}`, last - 3);
    return `${cause}; the last "]" only ends ${scanner.quote(opener, last + 1)}`;
  }

  /** Case is folded before the list is negated, so `[^a]` matches no `A`. */
  private toNode(members: MemberSet, negated: boolean): Node {
    const { syntax, locale } = this.scanner.dialect;
    if (negated && syntax & Syntax.HatListsNotNewline) members.addCharacter(CONTROLS.n);
    const exact = members.characters();
    const set = syntax & Syntax.IgnoreCase ? locale.ignoreCase(exact) : exact;
    if (negated) return chars(set.complement());
    const branches = members.sequences().map((element) => concat(element.map((c) => this.leaves.character(c))));
    branches.push(chars(set));
    return alternation(branches);
  }
}
