import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { type Conversion, type GroupKey, type Piece, parseFormat } from "./format-string.js";
import { firstOf, groupNamed, isMatched, NO_GROUP, secondOf } from "./found.js";
import type { Runner } from "./runner.js";
import type { Found } from "./scan.js";
import { type Builder, checkText, decode } from "./texts.js";

export type Formatter<T extends Units> = (found: Found<T>, out: Builder<T>) => void;

/** `wrap` makes what a format that is a function is called with. */
export function formatterFor<T extends Units, Results>(
  format: Units | ((what: Results) => Units | { str(): Units }),
  flags: number,
  { locale, parsed }: Runner,
  wrap: (found: Found<T>) => Results,
): Formatter<T> {
  if (typeof format === "function") {
    return (found, out) => {
      const result = format(wrap(found));
      const text = typeof result === "object" && result !== null && "str" in result ? result.str() : result;
      checkText("what the format function returns", text);
      out.write(text);
    };
  }
  checkText("the format", format);
  const { encoding } = locale;
  const setting = { flags, names: parsed.names, isNarrow: encoding.byteChars !== undefined };
  const pieces = parseFormat(decode(format, 0, format.length, encoding), setting);
  return (found, out) => fill(pieces, found, out, locale);
}

function numberOf(found: Found, key: GroupKey): number {
  return typeof key === "string" ? groupNamed(found, key) : key;
}

function groupOf(found: Found, piece: Piece): number {
  if (piece.kind === "group") return numberOf(found, piece.value);
  if (piece.kind === "last-group") return Math.max((found.slots.length >> 1) - 1, 1);
  const group = found.scan.lastClosedGroup(found);
  return group < 0 ? NO_GROUP : group;
}

function converted(text: string, conversion: Conversion, locale: Locale): string {
  if (conversion === "copy" || conversion === "drop") return conversion === "copy" ? text : "";
  const convert = conversion.endsWith("lower") ? locale.toLower : locale.toUpper;
  let result = "";
  for (const character of text) result += String.fromCodePoint(convert(character.codePointAt(0) as number));
  return result;
}

function fill<T extends Units>(pieces: readonly Piece[], found: Found<T>, out: Builder<T>, locale: Locale): void {
  let conversion = "copy" as Conversion;
  /** What holds again after `\l` or `\u` has had its character. */
  let afterNext: Conversion = "copy";
  /** For each open branch that is being dropped, what holds again after it. */
  let afterBranches: (Conversion | undefined)[] | undefined;
  for (const piece of pieces) {
    let text: string;
    switch (piece.kind) {
      case "convert":
        if (piece.value.startsWith("next")) afterNext = conversion;
        conversion = piece.value;
        continue;
      case "if":
      case "unless": {
        const isTaken = isMatched(found, numberOf(found, piece.value)) === (piece.kind === "if");
        afterBranches ??= [];
        afterBranches.push(isTaken ? undefined : conversion);
        if (!isTaken) conversion = "drop";
        continue;
      }
      case "end":
        conversion = afterBranches?.pop() ?? conversion;
        continue;
      case "text":
        text = piece.value;
        break;
      default: {
        if (conversion === "drop") continue;
        const group = groupOf(found, piece);
        if (conversion === "copy") {
          out.copy(firstOf(found, group), secondOf(found, group));
          continue;
        }
        text = decode(found.scan.request.subject, firstOf(found, group), secondOf(found, group), locale.encoding);
      }
    }
    if (text !== "" && (conversion === "next-lower" || conversion === "next-upper")) {
      const [first] = text;
      out.write(converted(first, conversion, locale));
      text = text.slice(first.length);
      conversion = afterNext;
    }
    out.write(converted(text, conversion, locale));
  }
}
