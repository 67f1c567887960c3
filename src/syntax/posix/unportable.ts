import { quoted } from "../excerpt.js";
import type { Unportable } from "./observer.js";

/** `_POSIX_RE_DUP_MAX`: the largest count that POSIX makes an implementation accept. */
export const PORTABLE_COUNT = 255;

/** POSIX's spelling of each escape for a class. */
export const PORTABLE_CLASSES: Readonly<Record<string, string>> = {
  "\\d": "[[:digit:]]",
  "\\D": "[^[:digit:]]",
  "\\s": "[[:space:]]",
  "\\S": "[^[:space:]]",
  "\\w": "[[:alnum:]_]",
  "\\W": "[^[:alnum:]_]",
};

/** Why `REG_POSIX` refuses a construct and, where there is one, what to write in its place. */
export function whyUnportable(construct: Unportable, text: string, isExtended: boolean): string {
  const piece = quoted(text);
  const undefinedPiece = `POSIX leaves ${piece} undefined`;
  switch (construct) {
    case "empty-pattern":
      return 'POSIX leaves an empty pattern undefined; "^" matches every subject';
    case "empty-group":
      return `POSIX leaves the empty group ${piece} undefined`;
    case "empty-alternative":
      return `POSIX leaves an empty alternative undefined${isExtended ? '; make the others optional, as in "(a|b)?"' : ""}`;
    case "stacked-repetition":
      return `POSIX leaves ${piece} undefined straight after another repetition; put the first in a group`;
    case "omitted-minimum":
      return `POSIX leaves the count ${piece} undefined without its minimum; write ${quoted(text.replace(/\\?,/, "0,"))}`;
    case "large-count":
      return `the count ${piece} is above ${PORTABLE_COUNT}, the largest that POSIX promises`;
    case "basic-operator": {
      const instead = text[1] === "|" ? "use an ERE" : `write "\\{${text[1] === "+" ? "1," : "0,1"}\\}"`;
      return `POSIX leaves it undefined whether ${piece} is an operator in a BRE; ${instead}`;
    }
    case "anchor-in-group":
      return `POSIX leaves it undefined whether ${piece} is an anchor inside a BRE's group; move it outside`;
    case "extended-backref":
      return `POSIX leaves the back-reference ${piece} undefined in an ERE; use a BRE`;
    case "gnu-class":
    case "digit-class":
      return `${undefinedPiece}; write "${PORTABLE_CLASSES[text]}"`;
    case "word-anchor":
    case "bsd-word-anchor":
      return `${undefinedPiece}, and has no anchor for the edge of a word`;
    case "text-anchor":
      return `${undefinedPiece}; write "${text[1] === "`" ? "^" : "$"}"`;
    case "control-escape":
      return `${undefinedPiece}; put the control character itself in the pattern`;
    case "ordinary-escape":
      return `${undefinedPiece} in ${isExtended ? "an ERE" : "a BRE"}; write ${quoted(text.slice(1))} without the backslash`;
    case "extra-class":
      return `${piece} is not one of POSIX's character classes`;
    case "character-name":
      return `POSIX does not let ${piece} name a character; write the character itself`;
    case "bare-class":
      return `POSIX leaves the list ${piece} undefined; it looks like a slip for ${quoted(`[${text}]`)}`;
  }
}
