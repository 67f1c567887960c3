// The built-in RegExp as a peer: what a C program gets if its patterns are pasted into `new RegExp`.

import { type Span, UNSET } from "../case.js";
import type { Answer, Request } from "../target.js";

const TRANSLATABLE = ["REG_EXTENDED", "REG_ICASE", "REG_NEWLINE", "REG_NOSUB", "REG_PEND", "REG_PERL", "REG_STARTEND"];

export function answerWithRegExp({ pattern, subject, cflags, eflags, nmatch, range }: Request): Answer {
  const lacking = [...cflags, ...eflags].find((name) => !TRANSLATABLE.includes(name));
  if (lacking) return { skip: `no ${lacking}` };

  const basic = !cflags.includes("REG_EXTENDED") && !cflags.includes("REG_PERL");
  const flags = `dg${cflags.includes("REG_ICASE") ? "i" : ""}${cflags.includes("REG_NEWLINE") ? "m" : "s"}`;
  let expression: RegExp;
  try {
    expression = new RegExp(basic ? swapBackslashes(pattern) : pattern, flags);
  } catch {
    return { error: "REG_BADPAT" };
  }
  expression.lastIndex = range?.[0] ?? 0;
  const found = expression.exec(subject.slice(0, range?.[1]))?.indices;
  if (!found) return { match: null };
  const reported = cflags.includes("REG_NOSUB") ? 0 : nmatch;
  return { match: found.slice(0, reported).map((span): Span => span ?? UNSET), nsub: found.length - 1 };
}

/** The one change that even a naive port makes to a BRE: `\(` becomes `(`, and `(` becomes `\(`. */
function swapBackslashes(pattern: string): string {
  return pattern.replace(/\[\^?\]?[^\]]*\]|\\([(){}|+?])|\\.|([(){}|+?])/gs, (whole, operator, literal) =>
    literal ? `\\${literal}` : (operator ?? whole),
  );
}
