import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { localeFrom, localeNamed } from "../../src/api/posix/current-locale.js";
import { CONTRACTIONS } from "../../src/charset/named/contractions.js";
import { useGlibcLocales } from "./glibc-locales.js";

const ask = useGlibcLocales();
const thorough = Boolean(process.env.REGCOMP_THOROUGH);
const element = (text) => Array.from(text, (c) => c.codePointAt(0));
const span = (low, high) => String.fromCodePoint(...Array.from({ length: high - low + 1 }, (_, i) => low + i));

const ONE_OF_EACH_CODESET = `de_DE cs_CZ mt_MT ru_RU ar_EG el_GR he_IL tr_TR lg_UG lt_LT cy_GB de_DE@euro ru_RU.koi8r
  uk_UA be_BY yi_US th_TH az_AZ sr_RS@latin tt_RU@iqtelif en_IN ja_JP.eucjp zh_CN zh_TW zh_HK kk_KZ`.split(/\s+/);
const MULTI_BYTE = ["UTF-8", "EUC-JP", "EUC-KR", "GB2312", "GBK", "GB18030", "BIG5"];
const UNKNOWN_TO_TEXT_DECODER = ["ARMSCII-8", "GEORGIAN-PS", "KOI8-T", "PT154", "RK1048"];

test("glibc's locales have its codeset and its case for i, or are unknown for their codeset", (context) => {
  ask(context, "de_DE", "codeset");
  const all = () => execFileSync("locale", ["-a"], { encoding: "utf8" }).split("\n");
  const wrong = [];
  for (const name of thorough ? all().filter((name) => /^[a-z]+_/.test(name)) : ONE_OF_EACH_CODESET) {
    const { codeset, capitalI, longest, bytes } = JSON.parse(ask(context, name, "codeset").toString());
    const isReadable = MULTI_BYTE.includes(codeset) || (longest === 1 && !UNKNOWN_TO_TEXT_DECODER.includes(codeset));
    const locale = localeNamed(name);
    if (isReadable !== (locale !== undefined)) wrong.push(`${name}: ${codeset}`);
    if (locale === undefined) continue;
    const { byteChars } = locale.encoding;
    if (locale.toUpper(0x69) !== capitalI) wrong.push(`${name}: i`);
    if ((byteChars === undefined) !== longest > 1) wrong.push(`${name}: ${codeset}`);
    for (const [byte, c] of byteChars?.entries() ?? []) if (c !== bytes[byte]) wrong.push(`${name}: byte ${byte}`);
  }
  expect(wrong).toEqual([]);
});

const LATIN = `${span(0x20, 0x7e)}${span(0xc0, 0x17e)}`;
const RUSSIAN = `${span(0x410, 0x44f)}ёЁaZ1`;

/** Each case is a locale, the characters to try, and for each expression those on which docs/locales.md says we part. */
const COMPARISONS = [
  ...["en_US", "de_DE", "fr_FR", "it_IT", "pt_BR", "nl_NL"].map((name) => [
    name,
    LATIN,
    Object.fromEntries(
      "[a-z] [A-Z] [a-c] [M-P] [é-f] [0-9] [0-z] [!-/] [:-@] [!-~] [z-a] [[=a=]] [[=E=]] [[=c=]] [[=n=]] [[=u=]] [[=1=]]"
        .split(" ")
        .map((expression) => [expression, ""]),
    ),
  ]),
  ["en_US", LATIN, { "[[=o=]]": "", "[[=i=]]": "", "[[=s=]]": "", "[[=l=]]": "", "[[=d=]]": "" }],
  // glibc leaves out of its ranges the letters that a language has moved.
  ["es_ES", LATIN, { "[a-z]": "ñ", "[a-n]": "", "[[=n=]]": "", "[[=ñ=]]": "" }],
  ["sv_SE", LATIN, { "[a-z]": "ðüþđű", "[[=a=]]": "", "[[=ä=]]": "", "[[=y=]]": "", "[a-ö]": "glibc refuses it" }],
  ["da_DK", LATIN, { "[a-z]": "ðüþđű", "[[=a=]]": "", "[[=å=]]": "" }],
  ["pl_PL", LATIN, { "[a-z]": "óąćęłńś", "[[=a=]]": "", "[[=ł=]]": "" }],
  ["cs_CZ", LATIN, { "[a-z]": "čřš", "[a-d]": "č", "[[=c=]]": "", "[[=e=]]": "" }],
  ["tr_TR", LATIN, { "[a-z]": "içöüğış", "[[=c=]]": "" }],
  // Estonian's z comes between s and t.
  ["et_EE", span(0x20, 0x7e), { "[a-z]": "tuvwxy" }],
  // glibc keeps the cases apart only in the Latin alphabet, and puts all its capitals after all its small letters.
  [
    "ru_RU",
    RUSSIAN,
    { "[а-я]": `${span(0x410, 0x42e)}Ё`, "[А-Я]": `${span(0x431, 0x44f)}ё`, "[[=е=]]": "", "[[=и=]]": "" },
  ],
  ["en_US", span(0x20, 0x7e), { "[a-Z]": "", "[a-C]": span(0x64, 0x7a), "[A-z]": "glibc refuses it", "[ -~]": "" }],
  ["en_US", "-.,a1", { "[[=-=]]": ".," }],
  ...["ja_JP", "ko_KR"].map((name) => [
    name,
    // glibc's Korean order lacks the backslash.
    `${span(0x20, 0x5b)}${span(0x5d, 0x7e)}éあ가`,
    Object.fromEntries(
      "[ -~],[!-~],[0-z],[A-z],[a-Z],[a-~],[0-A],[a-z],[A-Z]".split(",").map((expression) => [expression, ""]),
    ),
  ]),
  ["ja_JP", "ぁあんアン亜唖熙aA", { "[ぁ-ん]": "", "[ァ-ン]": "", "[亜-熙]": "", "[a-z]": "" }],
];

function membersOf(locale, expression) {
  const equivalent = /^\[\[=(.+)=\]\]$/.exec(expression);
  if (equivalent) return locale.equivalents(element(equivalent[1]));
  return locale.range(element(expression[1]), element(expression[3]));
}

test.for(COMPARISONS)("ranges and equivalence classes in %s, against glibc", ([name, text, expected], context) => {
  const characters = [...text];
  const expressions = Object.keys(expected);
  const patterns = expressions.map((expression) => `^${expression}$`);
  const answers = ask(context, `${name}.UTF-8`, "matches", characters.join("\n"), ...patterns)
    .toString()
    .split("\n");
  const differences = expressions.map((expression, i) => {
    const members = membersOf(localeFrom(`${name}.UTF-8`), expression);
    if (answers[i] === "error") return [expression, members === undefined ? "" : "glibc refuses it"];
    const differs = (c, k) => members.set.has(c.codePointAt(0)) !== (answers[i][k] === "1");
    return [expression, characters.filter(differs).join("")];
  });
  expect(Object.fromEntries(differences)).toEqual(expected);
});

test("the table holds every contraction of two ASCII letters that Intl has, and none that it lacks", () => {
  const letters = [...span(0x61, 0x7a)];
  const pairs = letters.flatMap((a) => letters.map((b) => a + b));
  const tags = thorough
    ? Intl.Collator.supportedLocalesOf([...pairs, ...Object.keys(CONTRACTIONS)])
    : ["cs", "hu", "cy", "en"];
  for (const tag of tags) {
    const { compare } = new Intl.Collator(tag, { sensitivity: "base" });
    // U+034F sorts as nothing, but keeps its neighbours apart.
    const isContraction = (text) => compare(text, `${text.slice(0, -1)}\u034f${text.at(-1)}`) !== 0;
    const listed = CONTRACTIONS[tag]?.split(" ") ?? [];
    expect(
      listed.filter((text) => !isContraction(text)),
      tag,
    ).toEqual([]);
    expect(
      pairs.filter((pair) => isContraction(pair) && !listed.includes(pair)),
      tag,
    ).toEqual([]);
  }
});

test.each(["en_US.UTF-8", "cs_CZ.UTF-8", "da_DK.UTF-8"])(
  "in %s, ASCII is placed as the lazy test would place it",
  (name) => {
    const { compare } = new Intl.Collator(name.slice(0, 2));
    const locale = localeFrom(name);
    const ends = [..."0159aAcChHiIzZ"];
    const alphanumerics = [...span(0x30, 0x39), ...span(0x41, 0x5a), ...span(0x61, 0x7a)];
    const [isUpper, isLower] = [/[A-Z]/, /[a-z]/].map((letter) => (c) => letter.test(c));
    for (const low of ends) {
      for (const high of ends) {
        const isLeftOut = (c) =>
          (isLower(high) && !isUpper(low) && isUpper(c)) || (isUpper(low) && !isLower(high) && isLower(c));
        const expected = alphanumerics.filter((c) => compare(low, c) <= 0 && compare(c, high) <= 0 && !isLeftOut(c));
        const set = locale.range(element(low), element(high))?.set;
        expect(set && alphanumerics.filter((c) => set.has(c.charCodeAt(0))), `${low}-${high}`).toEqual(
          compare(low, high) > 0 ? undefined : expected,
        );
      }
    }
  },
);
