import type { Case, Problem, Span } from "../case.js";
import { ERROR_CODES } from "../flags.js";

/** A case without its place, and without the fields that have the classic tables' defaults. */
export type Draft = Pick<Case, "pattern" | "subject" | "expected"> & Partial<Omit<Case, "file">>;

/** Thrown by a reader for the line in hand; reading goes on with the next. */
export class Unreadable {
  constructor(readonly message: string) {}
}

export interface Output {
  /** Adds a case, on the line in hand unless it names another. */
  add(draft: Draft): void;
  problem(line: number, message: string): void;
}

/** Takes a table's lines in order. */
export interface LineReader {
  line(text: string, number: number): void;
  end?(): void;
}

export type Reader = (output: Output) => LineReader;

export interface Reading {
  readonly cases: Case[];
  readonly problems: Problem[];
}

export function readLines(reader: Reader, lines: readonly string[], file: string): Reading {
  const cases: Case[] = [];
  const problems: Problem[] = [];
  let line = 0;
  const output: Output = {
    add: (draft) => cases.push({ file, line, cflags: [], eflags: [], locale: "C", bytes: false, ...draft }),
    problem: (at, message) => problems.push({ file, line: at, message }),
  };
  const consumer = reader(output);
  for (const text of lines) {
    try {
      consumer.line(text, ++line);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      output.problem(line, error.message);
    }
  }
  consumer.end?.();
  return { cases, problems };
}

/** Not `trim()`: in a table read as bytes, 0xA0 is data. */
export function isBlank(text: string): boolean {
  return /^[ \t\f\r]*$/.test(text);
}

export function isBlankOrComment(text: string): boolean {
  return text.startsWith("#") || isBlank(text);
}

export function splitAtTabs(text: string): string[] {
  return text.split(/\t+/).filter((field, index) => field !== "" || index === 0);
}

/** The constants for those letters of `options` that `flags` holds. */
export function optionsIn(flags: string, options: Record<string, string>): string[] {
  return Object.entries(options).flatMap(([letter, name]) => (flags.includes(letter) ? [name] : []));
}

/** Reads `(0,4)(?,?)(2,3)`, or gives `undefined` for anything else. */
export function parseSpans(text: string): Span[] | undefined {
  const spans: Span[] = [];
  const offset = (digits: string): number => (digits === "?" ? -1 : Number(digits));
  let length = 0;
  for (const [pair, start, end] of text.matchAll(/\((\?|-1|\d+),(\?|-1|\d+)\)/gy)) {
    spans.push([offset(start), offset(end)]);
    length += pair.length;
  }
  return length > 0 && length === text.length ? spans : undefined;
}

/** The constant for an error's name, which may lack its `REG_`. */
export function parseErrorCode(name: string): string {
  const code = name.startsWith("REG_") ? name : `REG_${name}`;
  if (!ERROR_CODES.includes(code)) throw new Unreadable(`${quote(name)} is neither an answer nor the name of an error`);
  return code;
}

/** Far more than any pattern has groups, and little enough for a target to allocate. */
const MAX_NMATCH = 1_000_000;

export function parseNmatch(digits: string): number {
  if (Number(digits) > MAX_NMATCH) throw new Unreadable(`nmatch is ${digits}, but may be at most ${MAX_NMATCH}`);
  return Number(digits);
}

export function checkRange(range: Span, subject: string): Span {
  if (range[0] >= 0 && range[0] <= range[1] && range[1] <= subject.length) return range;
  throw new Unreadable(`the range ${range.join(" to ")} is not inside the subject`);
}

export function checkBytes(...texts: string[]): void {
  if (texts.some((text) => /[\u0100-\uffff]/.test(text))) {
    throw new Unreadable("a character above U+00FF cannot stand for a byte");
  }
}

/** A piece of a line, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** C's escapes of one letter. */
export const C_ESCAPES: Readonly<Record<string, string | undefined>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
