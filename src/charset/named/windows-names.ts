// The names that Windows' C library gives locales: `English_United States.1252`, `sr-Latn-RS`, `.UTF-8`.
import { once } from "../once.js";

/** What a locale's name says. One that is only a codeset has no language. */
export interface NameParts {
  readonly language: string | undefined;
  readonly script: string | undefined;
  readonly territory: string | undefined;
  readonly codeset: string;
}

/** The code pages whose usual name is not "CP" and the number. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  708: "ISO-8859-6",
  874: "windows-874",
  10000: "macintosh",
  10007: "x-mac-cyrillic",
  20127: "ASCII",
  20866: "KOI8-R",
  20932: "EUC-JP",
  20936: "GB2312",
  21866: "KOI8-U",
  51932: "EUC-JP",
  51949: "EUC-KR",
  54936: "GB18030",
  65001: "UTF-8",
};
/** ISO-8859-N is this plus N. */
const ISO_8859 = 28590;

/** Each language's "ANSI" code page. Any other has 1252 if it is written in Latin letters, and otherwise none. */
const ANSI_PAGES: Readonly<Record<string, string>> = {
  874: "th",
  932: "ja",
  936: "zh-Hans",
  949: "ko",
  950: "zh-Hant",
  1250: "bs-Latn cs hr hu pl ro sk sl sq sr-Latn tk",
  1251: "az-Cyrl ba be bg bs-Cyrl kk ky mk mn ru sah sr-Cyrl tg tt uk uz-Cyrl",
  1253: "el",
  1254: "az-Latn tr uz-Latn",
  1255: "he",
  1256: "ar fa ug ur",
  1257: "et lt lv",
  1258: "vi",
};

/** Names of languages that `Intl` does not have, and the usual ones of Windows' three-letter abbreviations. */
const MORE_LANGUAGES: Readonly<Record<string, string>> = {
  "de-CH": "swiss des",
  "en-AU": "australian ena",
  "en-CA": "canadian enc",
  "en-GB": "eng",
  "en-IE": "irishenglish",
  "en-US": "american americanenglish enu us usa",
  "zh-CN": "chs",
  "zh-HK": "chh",
  "zh-SG": "chi",
  "zh-TW": "cht",
  bn: "bengali",
  cs: "csy",
  da: "dan",
  de: "deu dea",
  el: "ell",
  es: "esm esn esp spanishmodern",
  fa: "farsi",
  fi: "fin",
  fr: "fra frb frc frs",
  hu: "hun",
  is: "isl",
  it: "ita its",
  ja: "jpn",
  ko: "kor",
  nb: "nor",
  nl: "belgian nlb nld",
  pl: "plk",
  pt: "ptb ptg",
  ru: "rus",
  sk: "sky",
  sv: "sve",
  tr: "trk",
};

/** The same for territories, with the adjectives of names such as `german-swiss`. */
const MORE_TERRITORIES: Readonly<Record<string, string>> = {
  AT: "austrian aut",
  BE: "belgian",
  BR: "brazilian",
  CA: "canadian",
  CH: "swiss",
  CN: "chn prchina peoplesrepublicofchina",
  CZ: "czech czechrepublic",
  DK: "dnk",
  GB: "britain england greatbritain",
  HK: "hongkong hongkongsar",
  IE: "ire irl",
  KR: "kor korea",
  LI: "lichtenstein",
  MK: "macedoniafyro",
  MO: "macao macaosar",
  MX: "mex mexican",
  NL: "holland",
  PL: "pol",
  PT: "prt",
  SE: "swe",
  SK: "slovak svk",
  TR: "tur turkey turkiye",
  TT: "trinidadytobago",
  US: "america american",
  "029": "caribbean",
  "419": "latinamerica",
};

/** The usual three-letter codes of territories that start with the two-letter code. */
const REGULAR_CODES =
  "aus bel bra can che cze deu esp fin fra gbr grc hkg hun isl ita jpn nld nor nzl pri rus sgp tto twn usa zaf";

const SCRIPTS: Readonly<Record<string, string>> = {
  Arab: "arabic",
  Cyrl: "cyrillic",
  Hans: "simplified",
  Hant: "traditional",
  Latn: "latin",
};

/** language[-Script][-TERRITORY][_sort order] */
const TAG = /^([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?(?:(?<=-.+)_[a-z]{6})?$/i;
const LONGEST_NAME = 130;

/** Case, accents and punctuation do not count. */
function loose(name: string): string {
  const spelledOut = name.replace("&", "and").normalize("NFD").toLowerCase();
  return spelledOut.replace(/[\u0300-\u036f ().,'’-]/g, "");
}

function keyOf(table: Readonly<Record<string, string>>, word: string): string | undefined {
  return Object.keys(table).find((key) => table[key].split(" ").includes(word));
}

/** The codes of two letters, and `more`, by their English names. */
function codesByName(type: "language" | "region", more: string[]): Map<string, string> {
  const names = new Intl.DisplayNames("en", { type, fallback: "none" });
  const letters = Array.from(type === "region" ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : "abcdefghijklmnopqrstuvwxyz");
  const codes = [...letters.flatMap((first) => letters.map((second) => first + second)), ...more];
  return new Map(codes.flatMap((code) => (names.of(code) ? [[loose(names.of(code) as string), code]] : [])));
}

const languages = once(() => codesByName("language", "chr dsb fil haw hsb kok sah syr".split(" ")));
const territories = once(() => codesByName("region", []));

function languageNamed(name: string): string | undefined {
  return keyOf(MORE_LANGUAGES, name) ?? languages().get(name);
}

function territoryNamed(name: string): string | undefined {
  const known = keyOf(MORE_TERRITORIES, name) ?? territories().get(name);
  if (known !== undefined || !/^[a-z]{2,3}$/.test(name)) return known;
  return name.length === 2 || REGULAR_CODES.split(" ").includes(name) ? name.slice(0, 2) : undefined;
}

/** The language tag for "Language[ (Script)][_Territory]", or for an old name such as `english-us`. */
function tagOfWords(name: string): string | undefined {
  const [first, place, ...rest] = name.split("_");
  const [, head, detail] = /^(.*?)(?: ?[(-](.*))?$/s.exec(first) as RegExpExecArray;
  const whole = languageNamed(loose(first));
  const language = whole ?? languageNamed(loose(head));
  if (language === undefined || rest.length > 0) return undefined;
  const script = whole ? undefined : keyOf(SCRIPTS, loose(detail));
  const places = [whole || script ? undefined : detail, place].filter((words) => words !== undefined);
  const regions = places.map((words) => territoryNamed(loose(words)));
  return regions.includes(undefined)
    ? undefined
    : String(new Intl.Locale(language, { script, region: regions.at(-1) }));
}

function ansiPage(tag: string = new Intl.Collator().resolvedOptions().locale): string {
  const { language, script } = new Intl.Locale(tag).maximize();
  const page = keyOf(ANSI_PAGES, `${language}-${script}`) ?? keyOf(ANSI_PAGES, language);
  return page ?? (script === "Latn" ? "1252" : "65001");
}

/** The usual name of a codeset that may be given as a code page. "ACP" is that of the language `tag`, or of the user's. */
export function codesetNamed(codeset: string, tag: string | undefined): string {
  const page = /^acp$/i.test(codeset) ? ansiPage(tag) : /^(?:cp)?(\d+)$/i.exec(codeset)?.[1];
  if (page === undefined) return codeset;
  const part = Number(page) - ISO_8859;
  return part >= 1 && part <= 16 ? `ISO-8859-${part}` : (CODE_PAGES[page] ?? `CP${page}`);
}

/** `undefined` if the name has none of Windows' forms. */
export function parseWindowsName(name: string): NameParts | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  // A territory may have dots of its own, as "Hong Kong S.A.R." has.
  const [, place, page] = /^(.*?)(?:\.(\d+|cp\d+|utf-?8|acp|ocp))?$/is.exec(name) as RegExpExecArray;
  const isTag = TAG.test(place) && keyOf(MORE_LANGUAGES, place.toLowerCase()) === undefined;
  const tag = isTag ? place.split("_")[0] : place === "" ? undefined : tagOfWords(place);
  if (tag === undefined && (place !== "" || page === undefined)) return undefined;
  const codeset = codesetNamed(page ?? (isTag ? "UTF-8" : "ACP"), tag);
  const locale = tag === undefined ? undefined : new Intl.Locale(tag);
  return { language: locale?.language, script: locale?.script, territory: locale?.region, codeset };
}
