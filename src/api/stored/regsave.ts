import { isIrregular, type Matcher, type Origin } from "../../meta/matcher.js";
import { Regex } from "../../meta/regex.js";
import { PatternError } from "../../syntax/errors.js";
import { isArrayOf, typeName } from "../posix/arguments.js";
import { compile } from "../posix/compile.js";
import { REG_ENHANCED } from "../posix/constants.js";
import { localeFrom } from "../posix/current-locale.js";
import { LENIENT_PROPERTIES, RAW_BYTES, TRE_SYNTAX } from "../posix/internal-flags.js";
import { regexErrorOf } from "../posix/regex-error.js";
import { install, matcherOf, regex_t } from "../posix/regex-t.js";
import { damaged } from "./bytes.js";
import { openEnvelope, writeEnvelope } from "./envelope.js";
import { FORMAT_VERSION, readTables, writeTables } from "./tables.js";

export function originOf({ origin }: Matcher): Origin {
  if (origin === undefined) throw new TypeError("only a pattern that regcomp compiled can be stored");
  return origin;
}

/** The compiled pattern as bytes, for a file or another thread. Every later release can load them. */
export function regsave(re: regex_t): Uint8Array {
  const matcher = matcherOf(re);
  const { source, cflags, locale } = originOf(matcher);
  // The tables have no place for an encoding of the pattern's own, nor for a back-reference's `mayDiffer`.
  const needsSource = cflags & RAW_BYTES || (cflags & (REG_ENHANCED | TRE_SYNTAX) && isIrregular(matcher.pattern));
  const tables = needsSource ? new Uint8Array(0) : writeTables(matcher, locale);
  return writeEnvelope({ version: FORMAT_VERSION, source, cflags, localeName: locale.name, tables });
}

/** A new `regex_t` from what `regsave` gave, or from those bytes in base64. Throws a `RegexError` if they are damaged. */
export function regload(stored: Uint8Array | ArrayBuffer | string): regex_t {
  const { version, source, cflags, localeName, tables } = openEnvelope(bytesOf(stored));
  const locale = localeFrom(localeName);
  let matcher: Matcher;
  try {
    const isUsable = version === FORMAT_VERSION && tables.length > 0;
    matcher = isUsable ? readTables(tables, locale) : recompile(source, cflags, locale);
  } catch (error) {
    throw error instanceof PatternError ? regexErrorOf(error) : error;
  }
  matcher.origin ??= { source, cflags, locale };
  const re = new regex_t();
  install(re, Regex.of(matcher), cflags);
  return re;
}

/** What an earlier release stored must open, even if `regcomp` now refuses it. */
function recompile(source: Origin["source"], cflags: number, locale: Origin["locale"]): Matcher {
  try {
    return compile(source, cflags, locale);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return compile(source, cflags | LENIENT_PROPERTIES, locale);
  }
}

function bytesOf(stored: Uint8Array | ArrayBuffer | string): Uint8Array {
  if (typeof stored === "string") return fromBase64(stored);
  if (isArrayOf(stored, "Uint8Array")) return stored as Uint8Array;
  if (Object(stored)[Symbol.toStringTag] === "ArrayBuffer") return new Uint8Array(stored);
  throw new TypeError(`a stored pattern must be a Uint8Array, an ArrayBuffer or a string, not ${typeName(stored)}`);
}

function fromBase64(text: string): Uint8Array {
  // Node 20's `atob` is slow. What `Buffer` lets through, the checksum catches.
  const { Buffer } = globalThis;
  if (Buffer !== undefined) return Buffer.from(text, "base64");
  try {
    return Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
  } catch {
    throw damaged("it is not in base64");
  }
}
