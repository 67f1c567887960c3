import type { CharSet } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import { type ErrorCode, PatternError } from "../errors.js";
import type { Source } from "../source.js";
import { type Dialect, Mode, Reading } from "./dialect.js";
import { Scanner } from "./scanner.js";

/** The role of a character that a message catalogue has made ordinary. */
const ORDINARY = "\uffff";

function rolesOf(text: string, { operatorOf }: Locale): string {
  if (operatorOf === undefined) return text;
  let roles = "";
  for (const character of text) {
    const role = operatorOf(character.codePointAt(0) as number);
    roles += (role >= 0 && role < 0x80 ? String.fromCharCode(role) : ORDINARY).padEnd(character.length, ORDINARY);
  }
  return roles;
}

/** A place in a pattern, with the settings that hold there. */
export class Cursor extends Scanner {
  mode: number;

  constructor(
    readonly source: Source,
    readonly dialect: Dialect,
    readonly locale: Locale,
    readonly reading: number,
  ) {
    super(rolesOf(source.text, locale), source.text, locale.digitValue);
    this.mode = dialect.mode;
  }

  get ignoresCase(): boolean {
    return (this.mode & Mode.IgnoreCase) !== 0;
  }

  /** What makes different characters equal here, if anything does. */
  get casing(): Locale["translation"] {
    return this.ignoresCase ? this.locale : this.locale.translation;
  }

  get skipsSpace(): boolean {
    return (this.mode & Mode.FreeSpacing) !== 0 && this.dialect.isPerl;
  }

  get isWide(): boolean {
    return (this.reading & Reading.Wide) !== 0;
  }

  /** Takes the next character as it is written. */
  character(): number {
    const codePoint = this.source.characterAt(this.position);
    this.position += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  /** Whether the next character is in `set`. */
  sees(set: CharSet | undefined): boolean {
    return !this.atEnd && set?.has(this.source.characterAt(this.position)) === true;
  }

  /** Takes white space, and tells whether there was any. */
  skipSpace(): boolean {
    const start = this.position;
    while (this.sees(this.locale.namedClass("space"))) this.character();
    return this.position > start;
  }

  error(code: ErrorCode, index = this.position, detail?: string): PatternError {
    return new PatternError(code, this.source.offsetOf(Math.min(index, this.text.length)), detail);
  }

  /** A refusal that points back at the last `role`, which opened the construct. */
  errorAt(role: "(" | "\\", code: ErrorCode, detail?: string): PatternError {
    return this.error(code, Math.max(0, this.roles.lastIndexOf(role, this.position - 1)), detail);
  }
}
