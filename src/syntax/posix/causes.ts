// The details of the parser's errors about groups and repetitions. Each spells operators as the pattern's dialect does.
import { MAX_SIZE } from "../limits.js";
import { Syntax } from "./dialect.js";
import type { Scanner } from "./scanner.js";
import { Token } from "./tokens.js";

/** Where a repetition with nothing to repeat stands: at the start of something, or after an anchor. */
export type Place = "the pattern" | "a group" | "an alternative" | { readonly anchorStart: number };

function parentheses({ dialect }: Scanner): { open: string; close: string; plainOpen: string; plainClose: string } {
  const [operator, plain] = dialect.syntax & Syntax.BareParens ? ["", "\\"] : ["\\", ""];
  return { open: `"${operator}("`, close: `"${operator})"`, plainOpen: `"${plain}("`, plainClose: `"${plain})"` };
}

export function whyUnclosed(scanner: Scanner, group: number): string {
  const { open, close, plainOpen } = parentheses(scanner);
  return `the ${open} of group ${group} has no ${close} to close it; for a plain parenthesis, write ${plainOpen}`;
}

/** Inside a group, a parenthesis fails to close it only after a repetition that the dialect drops. */
export function whyUnopened(scanner: Scanner, isInGroup: boolean): string {
  const { open, close, plainClose } = parentheses(scanner);
  if (isInGroup) return `${close} cannot close a group straight after a repetition that has nothing to repeat`;
  return `${close} has no ${open} to close; for a plain parenthesis, write ${plainClose}`;
}

/** `opened` is how many groups start before the back-reference. */
export function whyNoBackref(scanner: Scanner, group: number, opened: number, isInside: boolean): string {
  const reference = `${scanner.quote()} refers to group ${group}`;
  if (isInside) return `${reference}, which is still open there`;
  if (group <= opened) return `${reference}, which is in another alternative`;
  if (opened > 0) return `${reference}, but only ${opened} ${opened === 1 ? "group starts" : "groups start"} before it`;
  const { open, close } = parentheses(scanner);
  return `${reference}, but no group comes before it; a group is written between ${open} and ${close}`;
}

export function whyNothingRepeats(scanner: Scanner, place: Place): string {
  const operator = scanner.quote();
  if (typeof place === "object") {
    return `${operator} follows the anchor ${scanner.quote(place.anchorStart, scanner.start)}, which cannot be repeated`;
  }
  const cause = `${operator} has nothing to repeat at the start of ${place}`;
  if (place === "a group" && scanner.token === Token.Question && !scanner.escaped) {
    return `${cause}; groups that start with "(?" are Perl's syntax, not POSIX's`;
  }
  const character = String.fromCodePoint(scanner.character);
  const forText = scanner.token === Token.Star ? 'for any text, write ".*", and ' : "";
  return `${cause}; ${forText}for the plain character, write "${scanner.escaped ? "" : "\\"}${character}"`;
}

export function whyTooLarge(size: number): string {
  const nodes = Number.isSafeInteger(size) ? `${size} nodes, above` : "far more nodes than";
  return `with its counts multiplied out, the pattern has ${nodes} the limit of ${MAX_SIZE}`;
}
