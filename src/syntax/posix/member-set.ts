import { ASCII_END, CharSet } from "../../charset/char-set.js";
import { isPosixClass } from "../../charset/classes.js";
import { codePointRange } from "../../charset/collation.js";
import { isEscapedByte } from "../../charset/decode.js";
import type { Element, Members } from "../../charset/locale.js";
import { ErrorCode } from "../errors.js";
import { quoted } from "../excerpt.js";
import { type Dialect, Option, Syntax } from "./dialect.js";
import type { Leaves } from "./leaves.js";
import type { Scanner } from "./scanner.js";

/** A piece of a bracket expression, before the locale is asked what it means. */
export interface Term {
  readonly kind: "character" | "symbol" | "equivalence" | "class" | "shorthand";
  readonly name: string;
  /** Only for a character. */
  readonly codePoint: number;
  readonly start: number;
  readonly end: number;
}

const LOWER_A = 0x61;
const LOWER_Z = 0x7a;
const CASE_DISTANCE = 0x20;

/** Gathers what the terms of one bracket expression stand for in the locale. */
export class MemberSet {
  private readonly dialect: Dialect;
  /** glibc ignores case by turning the pattern and the subject to upper case. */
  private readonly readsUpperCase: boolean;
  private readonly bounds: number[] = [];
  private readonly sets: CharSet[] = [];
  private longElements: Map<string, Element> | undefined = undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly leaves: Leaves,
  ) {
    const { dialect } = scanner;
    this.dialect = dialect;
    this.readsUpperCase = (dialect.options & Option.Glibc) !== 0 && (dialect.syntax & Syntax.IgnoreCase) !== 0;
  }

  add(term: Term): void {
    if (term.kind === "character") this.addCharacter(term.codePoint);
    else if (term.kind === "class") this.sets.push(this.namedClass(term));
    else if (term.kind === "shorthand") this.sets.push(this.leaves.shorthand(term.name).value);
    else if (term.kind === "equivalence") this.addMembers(this.dialect.locale.equivalents(this.element(term)));
    else this.addElement(this.element(term));
  }

  addCharacter(codePoint: number): void {
    this.bounds.push(codePoint, codePoint);
  }

  addRange(first: Term, last: Term): void {
    const { scanner, dialect } = this;
    if (last.kind !== "character" && last.kind !== "symbol") {
      const detail = `a range must end in a character, but ${scanner.quote(first.start, last.end)} ends in a class`;
      scanner.fail(ErrorCode.Range, detail, first.start);
    }
    const low = this.rangeEnd(first);
    const high = this.rangeEnd(last);
    const members = dialect.options & Option.NoCollate ? codePointRange(low, high) : dialect.locale.range(low, high);
    if (members === undefined) {
      if (dialect.syntax & Syntax.NoEmptyRanges)
        scanner.fail(ErrorCode.Range, this.whyBackwards(first, last), first.start);
    } else if (this.readsUpperCase) {
      this.addMembers({ ...members, set: members.set.minus(CharSet.fromRanges([LOWER_A, LOWER_Z])) });
    } else {
      this.addMembers(members);
    }
  }

  characters(): CharSet {
    if (this.bounds.length === 0) return CharSet.union(this.sets);
    return CharSet.union([CharSet.fromRanges(this.bounds), ...this.sets]);
  }

  /** The elements of several characters. */
  sequences(): Element[] {
    return this.longElements === undefined ? [] : [...this.longElements.values()];
  }

  private whyBackwards(first: Term, last: Term): string {
    const { scanner, dialect } = this;
    const [low, high] = [first, last].map(({ start, end }) => scanner.quote(start, end));
    const { name } = dialect.locale;
    let order = dialect.options & Option.NoCollate || name === "C" || name.startsWith("C.") ? "" : ` in ${name}`;
    if (this.readsUpperCase) order += " once both are in upper case, which is how glibc ignores case";
    return `the range ${scanner.quote(first.start, last.end)} runs backwards: ${low} comes after ${high}${order}`;
  }

  private addMembers({ set, sequences }: Members): void {
    this.sets.push(set);
    for (const element of sequences) this.addElement(element);
  }

  private addElement(element: Element): void {
    if (element.length === 1) {
      this.addCharacter(element[0]);
    } else {
      this.longElements ??= new Map();
      this.longElements.set(element.join(), element);
    }
  }

  private namedClass({ name, start, end }: Term): CharSet {
    const { scanner, dialect } = this;
    const isPosix = isPosixClass(name);
    const meansAlpha = this.readsUpperCase && (name === "upper" || name === "lower");
    const isKnown = isPosix || !(dialect.options & Option.Glibc);
    const set = isKnown ? dialect.locale.namedClass(meansAlpha ? "alpha" : name) : undefined;
    if (set === undefined) return scanner.fail(ErrorCode.CharacterClass, this.whyNoClass(name), start);
    if (!isPosix) scanner.unportable("extra-class", start, end);
    return set;
  }

  private whyNoClass(name: string): string {
    const piece = quoted(`[:${name}:]`);
    if (this.dialect.locale.namedClass(name) !== undefined) return `glibc has no character class ${piece}`;
    const cause = `there is no character class ${piece}`;
    if (name === "word") return `${cause}; write "[:alnum:]_"`;
    const tidied = name.trim().toLowerCase();
    if (isPosixClass(tidied)) return `${cause}; write "[:${tidied}:]"`;
    return `${cause}; POSIX has alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper and xdigit`;
  }

  private element(term: Term): Element {
    if (term.kind === "character") return [term.codePoint];
    const { scanner, dialect } = this;
    const element = dialect.locale.collatingElement(term.name);
    if (element === undefined) {
      const piece = scanner.quote(term.start, term.end);
      const detail = `${piece} names no character or collating element of the locale ${dialect.locale.name}`;
      return scanner.fail(ErrorCode.Collate, detail, term.start);
    }
    if (String.fromCodePoint(...element) !== term.name) {
      if (dialect.options & Option.Glibc) {
        const detail = `glibc does not let ${scanner.quote(term.start, term.end)} name a character; write the character itself`;
        scanner.fail(ErrorCode.Collate, detail, term.start);
      }
      scanner.unportable("character-name", term.start, term.end);
    }
    this.expectCollated(element, term);
    return element;
  }

  private rangeEnd(term: Term): Element {
    const element = this.element(term);
    this.expectCollated(element, term);
    return this.readsUpperCase ? element.map((c) => (c >= LOWER_A && c <= LOWER_Z ? c - CASE_DISTANCE : c)) : element;
  }

  /** glibc 2.36's `C.UTF-8` gives only ASCII a place in its collation. */
  private expectCollated(element: Element, term: Term): void {
    const { options, locale } = this.dialect;
    if (
      options & Option.Glibc &&
      element[0] >= ASCII_END &&
      !isEscapedByte(element[0]) &&
      locale.name.startsWith("C.")
    ) {
      const piece = this.scanner.quote(term.start, term.end);
      const detail = `glibc allows only ASCII in a range, "[. .]" or "[= =]" in the locale ${locale.name}, not ${piece}`;
      this.scanner.fail(ErrorCode.Collate, detail, term.start);
    }
  }
}
