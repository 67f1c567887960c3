import { copyOf } from "../../charset/copy-string.js";
import { ErrorCode } from "../../syntax/errors.js";
import { REG_DOTALL, REG_EXTENDED, REG_ICASE, REG_NEWLINE } from "../posix/constants.js";
import { RegexError } from "../posix/regex-error.js";

/** In the order of the `flags` property. */
const LETTERS = "bdgimsuy";

/** The letters in their standard order. Throws for one that is unknown or repeated. */
export function sortedFlags(flags: string): string {
  let sorted = "";
  for (const letter of LETTERS) if (flags.includes(letter)) sorted += letter;
  if (sorted.length === flags.length) return sorted;
  const message = `Invalid flags "${copyOf(flags)}": each of ${[...LETTERS].join(", ")} may be given once`;
  throw new RegexError(ErrorCode.BadPattern, -1, message);
}

export function cflagsFor(flags: string): number {
  return (
    (flags.includes("b") ? 0 : REG_EXTENDED) |
    (flags.includes("i") ? REG_ICASE : 0) |
    (flags.includes("m") ? REG_NEWLINE : 0) |
    (flags.includes("s") ? REG_DOTALL : 0)
  );
}
