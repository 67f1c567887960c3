import type { PatternList } from "./pattern-list.js";

export type SyntaxName = "basic" | "extended" | "fixed" | "perl";

/** An `--include` or an `--exclude`. */
export interface NameRule {
  readonly glob: string;
  readonly includes: boolean;
}

/** What the options ask for. Each field starts at its default. */
export class Settings {
  syntax: SyntaxName | undefined = undefined;
  /** `undefined` until `-e` or `-f` is seen. */
  patterns: PatternList[] | undefined = undefined;
  ignoreCase = false;
  wholeWords = false;
  wholeLines = false;
  invert = false;
  /** The byte that ends a line. */
  terminator = 0x0a;
  maxCount = Infinity;
  /** The most insertions, deletions and substitutions in a match. */
  maxErrors = 0;

  quiet = false;
  list: "matching" | "others" | undefined = undefined;
  count = false;
  onlyMatching = false;
  /** `undefined`: only if there may be several files. */
  showNames: boolean | undefined = undefined;
  lineNumbers = false;
  byteOffsets = false;
  alignTabs = false;
  nulAfterName = false;
  label = "(standard input)";
  colour = false;
  hideFileErrors = false;
  lineBuffered = false;

  before: number | undefined = undefined;
  after: number | undefined = undefined;
  context: number | undefined = undefined;
  groupSeparator: string | undefined = "--";

  binaryFiles: "binary" | "text" | "without-match" = "binary";
  directories: "read" | "recurse" | "skip" = "read";
  /** `undefined`: read only those that are named on the command line. */
  devices: "read" | "skip" | undefined = undefined;
  followLinks = false;
  readonly fileRules: NameRule[] = [];
  readonly directoryRules: NameRule[] = [];

  /** Whether a file's first selected line settles all that is asked about it. */
  get firstLineSettles(): boolean {
    return this.quiet || this.list !== undefined;
  }

  get printsLines(): boolean {
    return !this.firstLineSettles && !this.count;
  }
}
