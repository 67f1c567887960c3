import type { Part } from "../../../syntax/perl/observer.js";
import type { Opening } from "../../../syntax/perl/openings.js";
import type { PerlReading, Span } from "../reading.js";

/** `isQuoted` marks a character between `\Q` and `\E`. A call's `group` may be a name or a relative number, as written. */
export type Piece =
  | (Part & { readonly isQuoted?: boolean })
  | (Span & { readonly kind: "modifiers"; readonly mode: number })
  | (Span & { readonly kind: "call"; readonly mode: number; readonly group: number | string });

/** The parser's parts as a reader sees them: `(?i)` and `(?1)` are whole, and `\Q` and `\E` join what they enclose. */
export function piecesOf({ source, parts }: PerlReading): Piece[] {
  const pieces: Piece[] = [];
  let isQuoted = false;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const { start } = part;
    const gap = source.slice(parts[i - 1]?.end ?? 0, start);
    if (gap.includes("\\")) isQuoted = gap.endsWith("\\Q");
    if (part.kind === "open" && part.opening.kind === "modifiers") {
      const { end, mode } = parts[++i];
      pieces.push({ kind: "modifiers", start, end, mode });
    } else if (part.kind === "open" && part.opening.kind === "call") {
      const { end, mode } = parts[++i];
      pieces.push({ kind: "call", group: part.opening.groups[0], start, end, mode });
    } else if (part.kind === "escape" && source.startsWith("\\g", start)) {
      const target = source.slice(start + "\\g<".length, part.end - 1);
      pieces.push({ ...part, kind: "call", group: /^\d+$/.test(target) ? Number(target) : target });
    } else if (isQuoted) {
      const isLast = source.startsWith("\\E", part.end);
      pieces.push({ ...part, isQuoted, start: start - (gap === "" ? 0 : 2), end: part.end + (isLast ? 2 : 0) });
    } else {
      pieces.push(part);
    }
  }
  return pieces;
}

/** What a kind of group is called. */
export function nameOf(opening: Opening): string {
  switch (opening.kind) {
    case "look":
      return `${opening.negative ? "negative " : ""}look-${opening.behind ? "behind" : "ahead"}`;
    case "conditional":
      return opening.isDefinition ? "block of definitions" : "conditional";
    case "atomic":
      return "atomic group";
    case "script-run":
      return "script run";
    case "branch-reset":
      return "branch-reset group";
    default:
      return "group";
  }
}
