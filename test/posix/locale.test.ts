import { afterEach, describe, expect, test, vi } from "vitest";
import {
  freelocale,
  LC_ALL,
  LC_ALL_MASK,
  LC_COLLATE,
  LC_COLLATE_MASK,
  LC_CTYPE,
  LC_CTYPE_MASK,
  LC_GLOBAL_LOCALE,
  newlocale,
  REG_ECOLLATE,
  REG_ECTYPE,
  REG_ERANGE,
  REG_EXTENDED,
  REG_ICASE,
  REG_NOCOLLATE,
  regcomp,
  regcomp_l,
  regcompW,
  regcount,
  regex_t,
  regexec,
  regexecAll,
  regexecW,
  setlocale,
  uselocale,
} from "../../src/index.js";

afterEach(() => {
  uselocale(LC_GLOBAL_LOCALE);
  setlocale(LC_ALL, "C.UTF-8");
  vi.unstubAllEnvs();
});

function compiled(pattern, flags = 0, locale?) {
  const re = new regex_t();
  const cflags = REG_EXTENDED | flags;
  expect(locale ? regcomp_l(re, pattern, cflags, newlocale(locale)) : regcomp(re, pattern, cflags)).toBe(0);
  return re;
}

const matches = (pattern, subject) => regexec(compiled(pattern), subject) === 0;
const utf8 = (text) => new TextEncoder().encode(text);

function found(re, subject, decode = (part) => part) {
  const offsets = regexecAll(re, subject, 1);
  return Array.from({ length: offsets.length / 2 }, (_, i) =>
    decode(subject.slice(offsets[2 * i], offsets[2 * i + 1])),
  );
}

describe("what matches", () => {
  test.each([
    ["C.UTF-8", "[[:Lu:]][[:Ll:]]+", 0, "Éa жЖук", "Éa Жук"],
    ["C.UTF-8", "[[:L*:]]+", 0, "aЖ中1б", "aЖ中 б"],
    ["C.UTF-8", "[[:Currency Symbol:][:Nd:]]+", 0, "a€٣$b", "€٣$"],
    ["C.UTF-8", "[[:Greek:]]+", 0, "abγδеж", "γδ"],
    ["C.UTF-8", "[^[:Han:]]+", 0, "漢あ𠀀😀", "あ 😀"],
    ["C.UTF-8", "[[.left-square-bracket.][.hyphen.]]", 0, "a[b-", "[ -"],
    ["C.UTF-8", "[[.zero.]-[.nine.]]+", 0, "a09", "09"],
    ["C.UTF-8", "[[.CYRILLIC CAPITAL LETTER I.]]", 0, "IиИ", "И"],
    ["C.UTF-8", "[[.LATIN SMALL LETTER A WITH DIAERESIS AND MACRON.]]", 0, "aäǟ", "ǟ"],
    ["C.UTF-8", "[a-z]", 0, "aéB", "a"],
    ["C.UTF-8", "[[=a=]]", 0, "aáA", "a"],
    ["C.UTF-8", "i", REG_ICASE, "iIıİ", "i I ı"],
    ["C.UTF-8", "𐐨", REG_ICASE, "𐐀𐐨𐐁", "𐐀 𐐨"],
    ["C.UTF-8", "[[:Lu:]]", REG_ICASE, "aЖж中1", "a Ж ж"],
    ["C.UTF-8", "(σ+)-\\1", REG_ICASE, "σς-ΣΣ", "σς-ΣΣ"],
    ["C.UTF-8", "\\<[а-я]", 0, "да нет", "д н"],
    ["en_US.UTF-8", "[a-z]", 0, "aéBÉzž1", "a é z"],
    ["en_US.UTF-8", "[A-Z]", 0, "AébÉZ", "A É Z"],
    ["en_US.UTF-8", "[^a-z]", 0, "aéB", "B"],
    ["en_US.UTF-8", "[a-c]", REG_ICASE, "aÁbCd", "a Á b C"],
    ["en_US.UTF-8", "[a-z]", REG_NOCOLLATE, "aéB", "a"],
    ["en_US.UTF-8", "[[=a=]]", REG_NOCOLLATE, "áb", "á"],
    ["en_US.UTF-8", "[!-/]", 0, "!+/:_a", "! + /"],
    ["de_DE.UTF-8", "[[=a=]]", 0, "aáäÄb", "a á ä Ä"],
    ["sv_SE.UTF-8", "[[=a=]]", 0, "aáäåb", "a á"],
    ["sv_SE.UTF-8", "[a-z]", 0, "éåäö", "é"],
    ["sv_SE.UTF-8", "[a-ö]", 0, "zåäöÖ", "z å ä ö"],
    ["ru_RU.UTF-8", "[а-я]", 0, "аёяЁБz", "а ё я"],
    ["cs_CZ.UTF-8", "[[.ch.]]", 0, "c h ch Ch", "ch"],
    ["cs_CZ.UTF-8", "[[.ch.]]", REG_ICASE, "ch Ch CH", "ch Ch CH"],
    ["cs_CZ.UTF-8", "[[=ch=]]", 0, "c ch Ch", "ch Ch"],
    ["cs_CZ.UTF-8", "[h-i]", 0, "chci CH", "ch i"],
    ["cs_CZ.UTF-8", "[[.ch.]-j]", 0, "h ch i k", "ch i"],
    ["cs_CZ.UTF-8", "[a-d]", 0, "chč", "c č"],
    ["hu_HU.UTF-8", "[[.dzs.][.dz.]]", 0, "dzsdz", "dzs dz"],
    ["sr_RS@latin", "[[.Lj.]]", 0, "Ljubav", "Lj"],
    ["tr_TR.UTF-8", "i", REG_ICASE, "iIıİ", "i İ"],
    ["tr_TR.UTF-8", "I", REG_ICASE, "iIıİ", "I ı"],
    ["tr_TR.UTF-8", "[^i]", REG_ICASE, "iIıİ", "I ı"],
    ["tr_TR.UTF-8", "(.)\\1", REG_ICASE, "iI iİ", "iİ"],
  ])("in %s, %s with flags %i", (locale, pattern, flags, text, expected) => {
    // Long enough for the native path too.
    for (const copies of [1, 300]) {
      const subject = `${text}\n`.repeat(copies);
      const all = Array(copies).fill(expected).join(" ");
      const lineByLine = (parts) =>
        parts
          .map((part) => part.replace("\n", ""))
          .filter(Boolean)
          .join(" ");
      for (const re of [compiled(pattern, flags, locale), compiled(utf8(pattern), flags, locale)]) {
        expect(lineByLine(found(re, subject))).toBe(all);
        expect(lineByLine(found(re, utf8(subject), (part) => new TextDecoder().decode(part)))).toBe(all);
      }
    }
  });

  test.each([
    ["C.UTF-8", "ab[[:Kanji:]]", REG_ECTYPE, 3],
    ["C.UTF-8", "é[[:letter:]]", REG_ECTYPE, 2],
    ["C.UTF-8", "a[b[.NO SUCH CHARACTER HAS EVER BEEN GIVEN THIS NAME.]]", REG_ECOLLATE, 3],
    ["en_US.UTF-8", "[[.ch.]]", REG_ECOLLATE, 1],
    ["cs_CZ.UTF-8", "[[=ll=]]", REG_ECOLLATE, 1],
    ["en_US.UTF-8", "[Z-a]", REG_ERANGE, 1],
    ["sv_SE.UTF-8", "[ä-z]", REG_ERANGE, 1],
  ])("in %s, %s is refused", (locale, pattern, code, offset) => {
    const re = new regex_t();
    expect([regcomp_l(re, pattern, REG_EXTENDED, newlocale(locale)), re.re_erroffset]).toEqual([code, offset]);
  });
});

describe("encodings", () => {
  test.each([
    ["de_DE.ISO-8859-1", "größe", REG_ICASE, [0x47, 0x52, 0xd6, 0xdf, 0x45], 1],
    ["de_DE.ISO-8859-1", "[[:alpha:]]", 0, [0xe4, 0xd7, 0x8a, 0xff], 2],
    ["de_DE.iso88591", "[[=a=]]", 0, [0xe4, 0xc4, 0xe6], 2],
    ["de_DE", "€", 0, [0x80, 0xa4], 0],
    ["de_DE@euro", "€", 0, [0x80, 0xa4], 1],
    ["en_US.CP1252", "[€Š]", 0, [0x80, 0x8a, 0xa4], 2],
    ["en_US.CP1252", ".", 0, [0x80, 0x81], 1],
    ["en_US.US-ASCII", ".", 0, [0x41, 0xe9], 1],
    ["ru_RU.KOI8-R", "мир", REG_ICASE, [0xed, 0xc9, 0xf2], 1],
    ["ru_RU.KOI8-R", "[а-в]", 0, [0xc1, 0xc2, 0xc3, 0xd7, 0xe2], 3],
    ["ru_RU.KOI8-R", "\\<[[:upper:]]", 0, [0xed, 0xf2, 0x20, 0xc1, 0x20], 1],
    ["ru_RU.CP866", "я", 0, [0xef, 0xd1], 1],
    ["tr_TR.ISO-8859-9", "i", REG_ICASE, [0xdd, 0x49, 0xfd], 1],
  ])("in %s, %s on bytes", (locale, pattern, flags, bytes, count) => {
    const re = compiled(pattern, flags, locale);
    expect(regcount(re, Uint8Array.from(bytes))).toBe(count);
    expect(regcount(re, Uint8Array.from(Array(500).fill(bytes).flat()))).toBe(500 * count);
  });

  test("in a single-byte locale, a pattern's bytes are decoded too, and strings stay Unicode", () => {
    const re = compiled(Uint8Array.of(0xcd, 0xc9, 0xd2, 0x2e), 0, "ru_RU.KOI8-R");
    expect(found(re, "мир😀")).toEqual(["мир😀"]);
  });

  const wide = {
    Uint16Array: (text) => Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0)),
    Uint32Array: (text) => Uint32Array.from(text, (c) => c.codePointAt(0)),
  };

  test.each([
    ["Uint16Array", 2],
    ["Uint32Array", 1],
  ])("a %s counts its own units", (type, astral) => {
    const re = new regex_t();
    expect(regcompW(re, wide[type]("(𐐨+)([[:Cyrillic:]])\0ignored"), REG_EXTENDED | REG_ICASE)).toBe(0);
    for (const lead of [1, 2000]) {
      const offsets = new Int32Array(6);
      expect(regexecW(re, wide[type](`${"😀".repeat(lead)}𐐀𐐨Ж`), 3, offsets, 0)).toBe(0);
      const [start, middle] = [lead * astral, (lead + 2) * astral];
      expect([...offsets]).toEqual([start, middle + 1, start, middle, middle, middle + 1]);
    }
  });
});

describe("setlocale", () => {
  test("starts in C.UTF-8, and a pattern keeps the locale it was compiled in", () => {
    expect(setlocale(LC_ALL, null)).toBe("C.UTF-8");
    const before = compiled("^.$");
    expect(setlocale(LC_ALL, "POSIX")).toBe("C");
    expect([regexec(before, utf8("é")) === 0, matches("^.$", utf8("é"))]).toEqual([true, false]);
  });

  test.each([
    "xx_YY.UTF-8",
    "de_XX",
    "de_DE.NOPE",
    "zh_TW.EUC-TW",
    "en_US.UTF-16",
    "nonsense",
    "bad",
    "c",
    "../de_DE",
    "LC_CTYPE=C",
  ])("gives null for %j and changes nothing", (name) => {
    expect([setlocale(LC_ALL, name), newlocale(name), setlocale(LC_ALL)]).toEqual([null, null, "C.UTF-8"]);
  });

  test.each(["C.utf8", "en_US", "de_DE.utf8", "de-CH", "sv", "ast_ES.UTF-8", "ca_ES@valencia"])("takes %j", (name) => {
    expect([setlocale(LC_ALL, name), setlocale(LC_COLLATE, null), newlocale(name).name]).toEqual([name, name, name]);
  });

  test("sets each category alone, and takes back the name that it gives", () => {
    expect(setlocale(LC_COLLATE, "tr_TR.UTF-8")).toBe("tr_TR.UTF-8");
    const saved = setlocale(LC_ALL, null);
    expect(saved).toBe("LC_CTYPE=C.UTF-8;LC_COLLATE=tr_TR.UTF-8");
    setlocale(LC_ALL, "C");
    expect(setlocale(LC_ALL, saved)).toBe(saved);
    expect([matches("[a-z]", "é"), regexec(compiled("i", REG_ICASE), "I")]).toEqual([true, 0]);
    setlocale(LC_CTYPE, "tr_TR.UTF-8");
    expect(setlocale(LC_ALL, null)).toBe("tr_TR.UTF-8");
  });

  test.each([
    [{}, "C"],
    [{ LANG: "de_DE.UTF-8" }, "de_DE.UTF-8"],
    [{ LANG: "de_DE.UTF-8", LC_COLLATE: "C" }, "LC_CTYPE=de_DE.UTF-8;LC_COLLATE=C"],
    [{ LC_CTYPE: "C.UTF-8" }, "LC_CTYPE=C.UTF-8;LC_COLLATE=C"],
    [{ LANG: "de_DE", LC_CTYPE: "fr_FR", LC_ALL: "sv_SE" }, "sv_SE"],
    [{ LANG: "nonsense" }, null],
  ])('reads "" from the environment %j', (environment, expected) => {
    for (const variable of ["LC_ALL", "LC_CTYPE", "LC_COLLATE", "LANG"])
      vi.stubEnv(variable, environment[variable] ?? "");
    expect(setlocale(LC_ALL, "")).toBe(expected);
  });

  test("refuses an unknown category, and a name that is no string", () => {
    expect(setlocale(99, "C")).toBeNull();
    expect(() => setlocale("C")).toThrow(/category/);
    expect(() => setlocale(LC_ALL, 1)).toThrow(/must be a string/);
  });
});

describe("locale objects", () => {
  test("uselocale overrides setlocale until it is given LC_GLOBAL_LOCALE", () => {
    const english = newlocale("en_US.UTF-8");
    expect(uselocale(english)).toBe(LC_GLOBAL_LOCALE);
    setlocale(LC_ALL, "C");
    expect([uselocale(null), matches("[a-z]", "é")]).toEqual([english, true]);
    expect(uselocale(LC_GLOBAL_LOCALE)).toBe(english);
    expect(matches("[[:alpha:]]", "é")).toBe(false);
  });

  test("newlocale takes C's three arguments", () => {
    const collating = newlocale(LC_COLLATE_MASK, "cs_CZ.UTF-8", null);
    expect(collating.name).toBe("LC_CTYPE=C;LC_COLLATE=cs_CZ.UTF-8");
    expect(newlocale(LC_CTYPE_MASK, "cs_CZ.UTF-8", collating).name).toBe("cs_CZ.UTF-8");
    expect(newlocale(LC_ALL_MASK, "C").name).toBe("C");
    expect(newlocale(1 << 20, "C")).toBeNull();
  });

  test("a freed locale cannot be used, but its patterns can", () => {
    const locale = newlocale("de_DE.UTF-8");
    const re = new regex_t();
    regcomp_l(re, "[[=u=]]", 0, locale);
    freelocale(locale);
    freelocale(locale);
    expect(regexec(re, "ü")).toBe(0);
    expect(() => regcomp_l(re, "a", 0, locale)).toThrow(/has been freed/);
    expect(() => uselocale(locale)).toThrow(/has been freed/);
  });

  test.each([[null], ["C"], [{ name: "C" }]])("%j is no locale", (given) => {
    expect(() => regcomp_l(new regex_t(), "a", 0, given)).toThrow(/locale_t from newlocale/);
    expect(() => freelocale(given)).toThrow(TypeError);
  });
});
