// What may follow "(?" in TRE's syntax and under `REG_ENHANCED`.

import { ErrorCode } from "../errors.js";
import { type Dialect, Option, Syntax } from "./dialect.js";
import type { Scanner } from "./scanner.js";

export interface InlineOptions {
  /** `(?#…)`, `(?i:` or `(?i)`. */
  readonly kind: "comment" | "group" | "rest";
  readonly dialect: Dialect;
}

/** Reads from the scanner's opening parenthesis, which a `?` follows, and stretches that token over what it has read. */
export function readInlineOptions(scanner: Scanner): InlineOptions {
  const { text } = scanner;
  let { syntax, options } = scanner.dialect;
  let isOn = true;
  const turned = (bits: number, bit: number, on = isOn): number => (on ? bits | bit : bits & ~bit);
  for (let at = scanner.end + 1; at < text.length; at++) {
    const letter = text[at];
    if (letter === "-") isOn = false;
    else if (letter === "i") syntax = turned(syntax, Syntax.IgnoreCase);
    else if (letter === "U") options = turned(options, Option.MinimalByDefault);
    else if (letter === "n") {
      syntax = turned(turned(syntax, Syntax.HatListsNotNewline), Syntax.DotNewline, !isOn);
      options = turned(options, Option.LineAnchors);
    } else if (letter === ":" || letter === ")") {
      scanner.end = at + 1;
      return { kind: letter === ":" ? "group" : "rest", dialect: { ...scanner.dialect, syntax, options } };
    } else if (letter === "#") {
      const close = text.indexOf(")", at);
      if (close < 0) break;
      scanner.end = close + 1;
      return { kind: "comment", dialect: scanner.dialect };
    } else if (letter !== "r" || !(options & Option.Tre)) {
      // TRE's "r" chooses between two readings of concatenation. Groups follow POSIX's rule here in any case.
      const detail = `${scanner.quote(at, at + 1)} cannot follow "(?": the options are i, n and U, and ":" or "#" may come next`;
      scanner.fail(ErrorCode.BadPattern, detail, at);
    }
  }
  return scanner.fail(ErrorCode.BadPattern, `${scanner.quote(scanner.start, text.length)} has no ")" to close it`);
}
