import { ASCII_END } from "../char-set.js";
import { type Encoding, INVALID, UNICODE } from "../encoding.js";
import { remember } from "../once.js";
import { multiByteEncoding, multiByteName } from "./multi-byte.js";

const C1_END = 0xa0;
const SINGLE_BYTE = /^(iso-8859-|windows-|koi8-|ibm866|macintosh|x-mac-)/;

/** The locales that glibc does not read as UTF-8 when their name has no codeset: by language, or in full. */
const TRADITIONAL: Readonly<Record<string, string>> = {
  "ISO-8859-1":
    "aa_DJ af br ca_ES da de_AT de_BE de_CH de_DE de_IT de_LU en_AU en_BW en_CA en_DK en_GB en_HK en_IE en_NZ en_PH " +
    "en_SG en_US en_ZA en_ZW es et eu fi fo fr ga gl gv id is it kl kw ms nb nl_BE nl_NL nn oc om_KE pt so_DJ so_KE " +
    "so_SO sq_AL st sv tl uz wa xh zu",
  "ISO-8859-2": "bs cs hr hsb hu pl ro sk sl",
  "ISO-8859-3": "mt",
  "ISO-8859-5": "mk ru_RU",
  "ISO-8859-6": "ar",
  "ISO-8859-7": "el",
  "ISO-8859-8": "he",
  "ISO-8859-9": "ku tr",
  "ISO-8859-10": "lg",
  "ISO-8859-13": "lt lv mi",
  "ISO-8859-14": "cy",
  "ISO-8859-15": "an ast ca gd mg",
  "KOI8-U": "ru_UA uk",
  CP1251: "be bg",
  CP1255: "yi",
  "TIS-620": "th",
  "UTF-8": "ar_IN ar_SS es_CU",
  BIG5: "zh_TW",
  GB2312: "zh_CN zh_SG",
  // Naming these makes the locale unknown, rather than misread.
  "BIG5-HKSCS": "zh_HK",
  "GEORGIAN-PS": "ka",
  "KOI8-T": "tg",
  PT154: "kk",
};

/** The codeset of a locale such as `de_DE` or `de_DE@euro`. */
export function impliedCodeset(language: string, territory: string, modifier: string | undefined): string {
  if (modifier === "euro" && language !== "el") return "ISO-8859-15";
  if (modifier !== undefined && modifier !== "euro") return "UTF-8";
  const listing = (name: string): string | undefined =>
    Object.keys(TRADITIONAL).find((codeset) => TRADITIONAL[codeset].split(" ").includes(name));
  return listing(`${language}_${territory}`) ?? listing(language) ?? "UTF-8";
}

/** C programs spell codesets with or without their punctuation; `TextDecoder` is stricter. */
function labelOf(codeset: string): string {
  const bare = codeset.toLowerCase().replace(/[^a-z\d]/g, "");
  if (bare === "ascii" || bare === "usascii" || bare === "ansix341968") return "ascii";
  const family = /^(iso8859|koi8|windows|tis)(\w+)$/.exec(bare);
  return family === null ? codeset.toLowerCase() : `${family[1].replace("iso", "iso-")}-${family[2]}`;
}

function singleByteEncoding(label: string): Encoding | undefined {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(label);
  } catch {
    return undefined;
  }
  if (!SINGLE_BYTE.test(decoder.encoding)) return undefined;
  // The web reads several ISO codesets as the Windows ones that put letters where they have controls.
  const isWindows = /^(windows-|x-cp|cp(12|874)|dos-)/.test(label);
  const hasControls = decoder.encoding.startsWith("windows-") && !isWindows;
  const byteChars = new Int32Array(256).map((_, byte) => {
    if (byte < ASCII_END) return byte;
    if (label === "ascii" || (label === "tis-620" && byte <= C1_END)) return INVALID;
    if (hasControls && byte < C1_END) return byte;
    // Without `stream`, some versions of Node read windows-1252 as ISO-8859-1.
    const c = decoder.decode(Uint8Array.of(byte), { stream: true }).charCodeAt(0);
    const isFiller = c === 0xfffd || (decoder.encoding === "windows-874" && c >= 0xe000) || (isWindows && c < C1_END);
    return isFiller ? INVALID : c;
  });
  return { byteChars, joinsSurrogates: true };
}

const encodings = new Map<string, Encoding>();

/** `undefined` unless the codeset is UTF-8, an East Asian one, or a single-byte one that `TextDecoder` knows. */
export function encodingOf(codeset: string): Encoding | undefined {
  if (/^utf-?8$/i.test(codeset)) return UNICODE;
  const name = multiByteName(codeset);
  if (name !== undefined) return remember<string, Encoding | undefined>(encodings, name, () => multiByteEncoding(name));
  const label = labelOf(codeset);
  return remember<string, Encoding | undefined>(encodings, label, () => singleByteEncoding(label));
}
