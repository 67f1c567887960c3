import type { Element } from "./locale.js";
import { once } from "./once.js";
import { characterNamed } from "./unicode/names.js";

/** POSIX's names for the portable and the control characters: runs of characters in order, by their first. */
const POSIX_NAMES: Readonly<Record<string, string>> = {
  "\0":
    "NUL SOH STX ETX EOT ENQ ACK BEL=alert BS=backspace HT=tab LF=newline VT=vertical-tab FF=form-feed " +
    "CR=carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4=FS IS3=GS IS2=RS IS1=US",
  " ":
    "space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe " +
    "left-parenthesis right-parenthesis asterisk plus-sign comma hyphen=hyphen-minus period=full-stop slash=solidus",
  "0": "zero one two three four five six seven eight nine",
  ":": "colon semicolon less-than-sign equals-sign greater-than-sign question-mark commercial-at",
  "[":
    "left-square-bracket backslash=reverse-solidus right-square-bracket circumflex=circumflex-accent " +
    "underscore=low-line grave-accent",
  "{": "left-brace=left-curly-bracket vertical-line right-brace=right-curly-bracket tilde DEL",
};

const posixNames = once(() => {
  const codePoints = new Map<string, number>();
  for (const [first, run] of Object.entries(POSIX_NAMES)) {
    for (const [i, names] of run.split(" ").entries()) {
      for (const name of names.split("=")) codePoints.set(name, first.charCodeAt(0) + i);
    }
  }
  return codePoints;
});

export function elementOf(text: string): Element {
  return Array.from(text, (character) => character.codePointAt(0) as number);
}

export function textOf(element: Element): string {
  return element.map((c) => String.fromCodePoint(c)).join("");
}

/** What `[.name.]` means in every locale: a character itself, or POSIX's or Unicode's name for one. */
export function namedCharacter(name: string): Element | undefined {
  const first = name.codePointAt(0);
  if (first === undefined) return undefined;
  if (name.length === (first > 0xffff ? 2 : 1)) return [first];
  const named = posixNames().get(name) ?? characterNamed(name);
  return named === undefined ? undefined : [named];
}
