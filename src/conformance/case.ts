/** `[rm_so, rm_eo]`; `[-1, -1]` for a group that took no part. */
export type Span = readonly [start: number, end: number];

/** What a group must have matched, in the tables that give text and not offsets. `null`: it took no part. */
export type GroupText = null | {
  readonly text: string;
  /** The text that follows the group starts with this. The empty string asks for the end of the subject. */
  readonly before?: string;
};

/** What the entries of `pmatch` after the listed ones must hold. */
export type Rest = "unset" | "unchecked";

export type Expectation =
  | { readonly kind: "match"; readonly spans: readonly Span[]; readonly rest: Rest }
  /** Groups after the listed ones are not checked. */
  | { readonly kind: "text"; readonly groups: readonly GroupText[] }
  | { readonly kind: "nomatch" }
  /** `regcomp` fails with one of these codes, or with any if there are none. */
  | { readonly kind: "error"; readonly codes: readonly string[] }
  /** A known wrong answer: the case passes when the result differs from it. */
  | { readonly kind: "not"; readonly wrong: Expectation };

/** Who decides a case's answer: both editions of POSIX, one of them, neither, or this library's own additions. */
export type Standing = "posix" | "2017" | "2024" | "undefined" | "extension";

/** A line of one of AT&T's chains, which name a library's behaviour by the first line that it passes. */
export interface Category {
  /** The line on which the chain starts. */
  readonly chain: number;
  /** `?` starts the chain, `|` is tried after a failure, and `&` after a pass. */
  readonly link: "?" | "|" | "&";
  readonly label: string;
  /** The chain's label when no line passes. */
  readonly otherwise?: string;
}

/** One call of `regcomp` and `regexec`, with the answer that a table wants. */
export interface Case {
  readonly file: string;
  /** From 1. A line that is run in several syntaxes gives several cases. */
  readonly line: number;
  readonly pattern: string;
  readonly subject: string;
  /** Names of constants, such as `"REG_EXTENDED"`. */
  readonly cflags: readonly string[];
  readonly eflags: readonly string[];
  /** The locale at `regcomp`. In `"C"`, each character of the pattern and the subject is one byte. */
  readonly locale: string;
  /** Each character stands for one raw byte, whatever the locale. Otherwise offsets are UTF-16 units. */
  readonly bytes: boolean;
  /** What goes in `pmatch[0]`; `eflags` then holds `REG_STARTEND`. */
  readonly range?: Span;
  /** If absent, there is room for every group. */
  readonly nmatch?: number;
  readonly expected: Expectation;
  /** The value that `re_nsub` must have. */
  readonly nsub?: number;
  /** The case must also hold when `nmatch` is 0. */
  readonly alsoWithoutGroups?: boolean;
  /** Why the case cannot be run on any target. */
  readonly skip?: string;
  readonly remark?: string;
  readonly rule?: string;
  readonly standing?: Standing;
  /** The case asks whether a feature exists. */
  readonly probe?: boolean;
  /** The lines of the probes whose blocks hold the case. */
  readonly needs?: readonly number[];
  readonly category?: Category;
}

/** Something that could not be read. Line 0 stands for the whole file. */
export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

export type TableFormat =
  | "att"
  | "kuklewicz"
  | "spencer"
  | "glibc-tests"
  | "glibc-ptests"
  | "glibc-boost"
  | "glibc-pcre"
  | "boost"
  | "jsonl"
  | "regcomp";

export interface Table {
  readonly file: string;
  /** `undefined` if no line is a case in any format. */
  readonly format: TableFormat | undefined;
  readonly cases: readonly Case[];
  readonly problems: readonly Problem[];
}

export function isSpan(value: unknown): value is Span {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isInteger);
}

export type Mode = "B" | "E" | "L";

export const FLAGS_OF_MODE: Readonly<Record<Mode, readonly string[]>> = {
  B: [],
  E: ["REG_EXTENDED"],
  L: ["REG_NOSPEC"],
};

export function modeOf({ cflags }: Pick<Case, "cflags">): Mode {
  if (cflags.includes("REG_NOSPEC")) return "L";
  return cflags.includes("REG_EXTENDED") ? "E" : "B";
}

const NOT_BASIC = ["REG_EXTENDED", "REG_NOSPEC", "REG_AWK", "REG_EGREP", "REG_PERL", "REG_PCRE"];

/** Whether the pattern is a BRE. */
export function isBasic({ cflags }: Pick<Case, "cflags">): boolean {
  return !cflags.some((flag) => NOT_BASIC.includes(flag));
}

export function placeOf({ file, line }: Pick<Case, "file" | "line">): string {
  return line === 0 ? file : `${file}:${line}`;
}

export const UNSET: Span = [-1, -1];
export const ANY_MATCH: Expectation = { kind: "match", spans: [], rest: "unchecked" };
export const NO_MATCH: Expectation = { kind: "nomatch" };
export const ANY_ERROR: Expectation = { kind: "error", codes: [] };
