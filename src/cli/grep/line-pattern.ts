import { isAscii, isUtf8 } from "node:buffer";
import { REG_EXTENDED, REG_GLIBC, REG_ICASE, REG_NOSPEC } from "../../api/posix/constants.js";
import { Builtin, type LocaleChoice, tablesOf } from "../../api/posix/current-locale.js";
import { C_LOCALE } from "../../charset/builtin.js";
import type { Locale } from "../../charset/locale.js";
import { isText } from "../../input/transcode.js";
import { LineMode, type LinePattern } from "../../meta/lines/query.js";
import { RegexLines } from "../../meta/lines/regex-lines.js";
import { LiteralLines } from "../../meta/literals/literal-lines.js";
import { LiteralFlag, LiteralList } from "../../meta/literals/literal-list.js";
import { hasAddon, Regex } from "../../meta/regex.js";
import { LiteralSyntax, writeLiteral } from "../../syntax/literal.js";
import { ApproximateLines } from "./approximate-lines.js";
import { LINE_FEED } from "./pattern-list.js";
import { compilePatterns } from "./patterns.js";
import type { Settings } from "./settings.js";

/** From this many bytes on, literals are faster as a list than as one pattern: with the addon, and without. */
const LIST_FROM = { native: 1 << 10, js: 1 << 15 } as const;

/** All the patterns as one. */
export function linePatternOf(settings: Settings, choice: LocaleChoice): LinePattern {
  const lists = settings.patterns ?? [];
  const bytes = lists.length === 1 ? lists[0].bytes : Buffer.concat(lists.map((list) => list.bytes));
  const mode = settings.terminator === 0 ? LineMode.Nul : 0;
  const plain = parsedByAddon(bytes, settings, choice);
  if (plain !== undefined) return new RegexLines(plain, mode);

  const given = tablesOf(choice);
  const { byteChars, multiByte } = given.encoding;
  // Bytes that are no characters can only be looked for as bytes.
  const isValid = byteChars !== undefined || (multiByte === undefined ? isUtf8(bytes) : isText(bytes, given.encoding));
  const locale = isValid ? given : C_LOCALE;
  const literals =
    bytes.length >= LIST_FROM[hasAddon() ? "native" : "js"] ? literalsIn(bytes, settings, locale) : undefined;
  if (literals !== undefined) {
    const bounds = settings.wholeLines ? LiteralFlag.WholeLines : settings.wholeWords ? LiteralFlag.WholeWords : 0;
    return new LiteralLines(
      new LiteralList(literals, locale, bounds | (settings.ignoreCase ? LiteralFlag.IgnoresCase : 0)),
    );
  }
  const matcher = compilePatterns(settings, locale);
  return settings.maxErrors > 0
    ? new ApproximateLines(matcher, settings.maxErrors)
    : new RegexLines(Regex.of(matcher), mode);
}

/**
 * Most searches then never load the TypeScript engine. Where `regcomp` takes a pattern at all, grep reads it the same,
 * but that it lets `.` match NUL and refuses `[:space:]`.
 */
function parsedByAddon(bytes: Buffer, settings: Settings, locale: LocaleChoice): Regex | undefined {
  const { syntax, ignoreCase, wholeWords, wholeLines, maxErrors, binaryFiles } = settings;
  const isPlain = syntax !== "perl" && !wholeWords && !wholeLines && maxErrors === 0 && binaryFiles !== "text";
  const isOne = bytes.length > 0 && bytes.indexOf(LINE_FEED) === bytes.length - 1;
  if (!isPlain || !isOne || locale.builtin === Builtin.None || bytes.includes(":]")) return undefined;
  const cflags =
    REG_GLIBC |
    (ignoreCase ? REG_ICASE : 0) |
    (syntax === "extended" ? REG_EXTENDED : syntax === "fixed" ? REG_NOSPEC : 0);
  const given = { source: bytes.subarray(0, -1), cflags, locale };
  return Regex.fromText(given, locale.builtin === Builtin.Utf8, () => compilePatterns(settings, tablesOf(locale)));
}

/** The text that the patterns stand for, if they are all literals. */
function literalsIn(patterns: Buffer, { syntax, maxErrors }: Settings, { encoding }: Locale): Uint8Array | undefined {
  if (syntax === "perl" || maxErrors > 0) return undefined;
  const isLegacy = encoding.multiByte !== undefined || (encoding.byteChars?.includes(-1) ?? false);
  if (isLegacy && !isAscii(patterns) && !(syntax === "fixed" && isText(patterns, encoding))) return undefined;
  if (syntax === "fixed") return patterns;
  const text = new Uint8Array(patterns.length);
  const end = writeLiteral(
    patterns,
    0,
    patterns.length,
    syntax === "extended" ? LiteralSyntax.Extended : LiteralSyntax.Basic,
    text,
    0,
  );
  return end < 0 ? undefined : text.subarray(0, end);
}
