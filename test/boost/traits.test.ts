import { afterEach, describe, expect, test } from "vitest";
import {
  get_message_catalogue,
  make_u32regex,
  make_u32regex_iterator,
  make_u32regex_token_iterator,
  regex_constants as rc,
  regex,
  regex_iterator,
  regex_match,
  regex_replace,
  regex_search,
  regex_traits,
  set_message_catalogue,
  smatch,
  u32regex_replace,
  u32regex_search,
} from "../../src/api/boost/index.js";
import { LC_ALL, newlocale, REG_PERL, regcomp, regex_t, regexecAll, setlocale } from "../../src/index.js";

afterEach(() => {
  set_message_catalogue(null);
  setlocale(LC_ALL, "C.UTF-8");
});

const utf8 = (text) => new TextEncoder().encode(text);

/** The matches in `text`, which must be the same in each of many copies: a long text takes the native path. */
function found(e, text) {
  const all = (subject) => Array.from(regex_iterator(subject, e), (what) => what.str());
  const once = all(text);
  expect(all(Array(200).fill(text).join("\n"))).toEqual(Array(200).fill(once).flat());
  return once.join(" ");
}

function refusal(make) {
  try {
    make();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

describe("Unicode in Perl syntax", () => {
  test.each([
    ["\\p{Lu}\\p{Ll}+", "Éa жЖук", "Éa Жук"],
    ["\\p{lowercase letter}+", "Жук", "ук"],
    ["\\p{L*}+", "aЖ中1", "aЖ中"],
    ["[[:S:]]x|\\p{S*}y", "+x €y", "€y"],
    ["\\p{Greek}+", "aσж", "σ"],
    ["[[:Han:][:Nd:]]+", "漢٣あ1", "漢٣ 1"],
    ["x\\P{L*}", "xж x1", "x1"],
    ["\\p{scx=Hira}+", "すーパ", "すー"],
    ["[[:ALPHA:]][[:unicode:]]", "aé aж", "aж"],
    ["(?=\\S)\\X", "e\u0301\u0323a", "e\u0301\u0323 a"],
    ["\\N{CYRILLIC CAPITAL LETTER I}\\N{space}?\\N{U+21}", "I! И!", "И!"],
    ["[[.ae.]x]", "a ae x", "ae x"],
    ["[[=a=]]", "aAá", "a A"],
  ])("%s", (pattern, text, expected) => {
    expect(found(new regex(pattern), text)).toBe(expected);
    const re = new regex_t();
    expect(regcomp(re, pattern, REG_PERL)).toBe(0);
    const offsets = regexecAll(re, text, 1);
    expect(
      Array.from({ length: offsets.length / 2 }, (_, i) => text.slice(offsets[2 * i], offsets[2 * i + 1])).join(" "),
    ).toBe(expected);
  });

  test.each([
    ["\\pL+", "aЖж中1", "a ж"],
    ["\\PS+", "a+ ж", "a+ ж"],
    ["\\pl+", "aЖж", "a ж"],
  ])("%s names a class of Boost's, and no category", (pattern, text, expected) => {
    expect(found(new regex(pattern), text)).toBe(expected);
  });

  test.each([
    ["a\\p{Kanji}", rc.error_ctype],
    ["a[[:Kanji:]]", rc.error_ctype],
    ["a\\N{NO SUCH NAME}", rc.error_collate],
  ])("%s is refused", (pattern, code) => {
    const error = refusal(() => new regex(pattern));
    expect(error.code()).toBe(code);
    expect(error.position()).toBeGreaterThan(0);
  });

  test.each([
    ["UTF-8", utf8, [4, 10]],
    ["UTF-16", (text) => Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0)), [2, 5]],
    ["UTF-32", (text) => Uint32Array.from(text, (c) => c.codePointAt(0)), [1, 3]],
  ])("u32regex reads %s", (_, encode, [first, second]) => {
    const e = make_u32regex(encode("𐐨\\p{Cyrillic}"), rc.perl | rc.icase);
    const text = encode("😀𐐀Ж,𐐨я");
    const what = new smatch();
    expect(u32regex_search(text, what, e)).toBe(true);
    expect([what[0].first, what[0].second]).toEqual([first, second]);
    expect(Array.from(make_u32regex_iterator(text, e), (match) => match.str())).toEqual(["𐐀Ж", "𐐨я"].map(encode));
    expect(Array.from(make_u32regex_token_iterator(text, e, -1), (token) => token.str())).toEqual(
      ["😀", ","].map(encode),
    );
    expect(u32regex_replace(text, e, "\\U$&é")).toEqual(encode("😀𐐀ЖÉ,𐐀ЯÉ"));
  });
});

describe("imbue", () => {
  const imbued = (locale, pattern, flags) => {
    const e = new regex();
    e.imbue(locale);
    return e.assign(pattern, flags);
  };

  test.each([
    ["en_US.UTF-8", "[a-z]", rc.perl | rc.collate, "aéB", "a é B"],
    ["en_US.UTF-8", "[a-z]", rc.perl, "aéB", "a"],
    ["en_US.UTF-8", "[a-z]", rc.extended, "aéB", "a é B"],
    ["en_US.UTF-8", "[a-c]", rc.extended | rc.icase, "ÁbCd", "Á b C"],
    ["de_DE.UTF-8", "[[=a=]]", rc.perl, "äb", "ä"],
    ["sv_SE.UTF-8", "[[=a=]]", rc.perl, "äá", "á"],
    ["hu_HU.UTF-8", "[[.gy.]]", rc.perl, "g gy", "gy"],
    ["cs_CZ.UTF-8", "[h-i]", rc.extended, "c ch", "ch"],
    ["tr_TR.UTF-8", "i", rc.perl | rc.icase, "Iİı", "İ"],
  ])("in %s, %s with flags %i", (name, pattern, flags, text, expected) => {
    expect(found(imbued(newlocale(name), pattern, flags), text)).toBe(expected);
  });

  test("gives bytes the locale's codeset, and format strings its case", () => {
    expect(regex_match(Uint8Array.of(0xed, 0xc9, 0xd2), imbued("ru_RU.KOI8-R", "мир", rc.icase))).toBe(true);
    expect(regex_replace("iI", imbued("tr_TR.UTF-8", "(.)(.)", rc.perl), "\\u$1\\l$2")).toBe("İı");
  });

  test("traits can carry a locale", () => {
    const traits = new regex_traits();
    expect(traits.imbue("de_DE.UTF-8").name).toBe("C.UTF-8");
    expect(found(new regex("[[=o=]]", rc.perl, traits), "öu")).toBe("ö");
    expect(() => traits.imbue("nonsense")).toThrow(/no locale called "nonsense"/);
  });
});

describe("traits", () => {
  const overriding = (methods) => Object.assign(new regex_traits(), methods);
  const inherited = regex_traits.prototype;
  const isKanji = (c) => c >= 0x4e00 && c <= 0x9fff;

  test("add a class as a function", () => {
    class japanese extends regex_traits {
      lookup_classname(name) {
        return name === "Kanji" ? isKanji : super.lookup_classname(name);
      }
    }
    const e = new regex("[[:Kanji:]]+\\p{Hiragana}|\\d\\P{Kanji}", rc.perl, new japanese());
    expect(found(e, "漢字だ 1字 2x")).toBe("漢字だ 2x");
    expect(refusal(() => new regex("[[:Kana2:]]", rc.perl, new japanese())).code()).toBe(rc.error_ctype);
  });

  test("add a class as a bit of a mask, with an escape of its own", () => {
    const KANJI = 1 << 20;
    class japanese extends regex_traits {
      #names = ["Kanji", "j"];
      lookup_classname(name) {
        return this.#names.includes(name) ? KANJI : super.lookup_classname(name);
      }
      isctype(c, mask) {
        return (mask & KANJI && isKanji(c)) || super.isctype(c, mask);
      }
    }
    const japanese_regex = regex.with_traits(new japanese());
    expect(found(new japanese_regex("\\j+[[:Kanji:][:Lu:]]"), "漢字 字Ж 字ж")).toBe("漢字 字Ж");
  });

  test("define a word character", () => {
    class lisp extends regex_traits {
      isctype(c, mask) {
        return super.isctype(c, mask) || ((c === 0x2d || c === 0x2010) && mask === this.lookup_classname("w"));
      }
    }
    const e = (pattern) => new regex(pattern, rc.perl, new lisp());
    expect(regex_replace("(set-car! a‐car car)", e("\\bcar\\b"), "first")).toBe("(set-car! a‐car first)");
    expect(found(e("\\<\\w+\\>"), "a-b é‐c+d")).toBe("a-b é‐c d");
    expect(found(e("[[:word:]][[:alpha:]]"), "-é -- a-")).toBe("-é");
  });

  test("add collating elements", () => {
    const names = { ij: "ij", yen: "¥" };
    const traits = overriding({
      lookup_collatename(name) {
        return names[name] ?? inherited.lookup_collatename.call(this, name);
      },
    });
    expect(found(new regex("[[.ij.][.comma.]]|\\N{yen}", rc.perl, traits), "i ij, ¥")).toBe("ij , ¥");
  });

  test("change what case is", () => {
    class kana extends regex_traits {
      translate_nocase(c) {
        return c >= 0x30a1 && c <= 0x30f6 ? c - 0x60 : super.translate_nocase(c);
      }
    }
    const traits = new kana();
    const e = (pattern, flags = rc.icase) => new regex(pattern, flags, traits);
    expect(found(e("です|σk"), "デス です ςK σ\u212a")).toBe("デス です ςK");
    expect(found(e("[あ-お]+"), "アいカ")).toBe("アい");
    expect(found(e("(\\w)\\1"), "かカ かキ")).toBe("かカ");
    expect(found(e("です", rc.perl), "デス です")).toBe("です");
  });

  test("make characters equal when case counts", () => {
    const traits = overriding({ translate: (c) => (c === 0x2019 ? 0x27 : c) });
    expect(found(new regex("it's|(['x])-\\1", rc.perl, traits), "it’s It's ’-'")).toBe("it’s ’-'");
  });

  test("order ranges and group equivalents", () => {
    const RANKS = "23456789TJQKA";
    const traits = overriding({
      transform: (text) => String.fromCharCode(RANKS.indexOf(text) + 1),
      transform_primary: (text) => ("JQK".includes(text) ? "face" : text),
    });
    expect(found(new regex("[9-Q]", rc.collate, traits), "89ATJKQ")).toBe("9 T J Q");
    expect(found(new regex("[[=Q=]]", rc.perl, traits), "AJqK")).toBe("J K");
    expect(refusal(() => new regex("[A-K]", rc.collate, traits)).name).toBe("regex_error");
  });

  test("give digits and messages", () => {
    const traits = overriding({
      value(c, radix) {
        return c >= 0x660 && c <= 0x669 ? c - 0x660 : inherited.value.call(this, c, radix);
      },
      error_string: (code) => `fault ${code}`,
    });
    expect(found(new regex("a{٢,3}", rc.perl, traits), "a aa")).toBe("aa");
    expect(refusal(() => new regex("[[:x1:]]", rc.perl, traits)).what()).toContain(`fault ${rc.error_ctype}`);
  });

  test("answer for each expression's own locale, even when a search asks later", () => {
    const traits = overriding({
      isctype(c, mask) {
        return inherited.isctype.call(this, c, mask);
      },
    });
    const e = new regex("\\w", rc.perl, traits);
    setlocale(LC_ALL, "C");
    expect([regex_search("é", e), regex_search(Uint8Array.of(0xe9), e)]).toEqual([true, false]);
  });

  test("an error in a method reaches the caller, and the expression survives it", () => {
    let isBroken = true;
    const lookup_classname = () => (c) => {
      if (c > 0x7f && isBroken) throw new Error("broken");
      return c === 0x436;
    };
    const e = new regex("a[[:x:]]", rc.perl, overriding({ lookup_classname }));
    const text = `${"a ".repeat(500)}aж`;
    expect(() => regex_search(text, e)).toThrow("broken");
    isBroken = false;
    expect(regex_search(text, e)).toBe(true);
  });

  test("mistakes are named", () => {
    expect(() => new regex("a", rc.perl, {})).toThrow(/instance of regex_traits/);
    const traits = overriding({ translate_nocase: (c) => String.fromCodePoint(c) });
    expect(() => new regex("a", rc.icase, traits)).toThrow(/translate_nocase must return a number/);
  });

  test("the inherited methods", () => {
    const traits = new regex_traits();
    const digitOrUpper = traits.lookup_classname("d") | traits.lookup_classname("UPPER");
    expect([..."7Жж"].map((c) => traits.isctype(c.charCodeAt(0), digitOrUpper))).toEqual([true, true, false]);
    expect([traits.lookup_classname("Kanji"), traits.lookup_collatename("nothing")]).toEqual([0, ""]);
    expect([traits.lookup_collatename("tilde"), traits.lookup_collatename("Ch")]).toEqual(["~", "Ch"]);
    expect([traits.translate(0x41), traits.translate_nocase(0x416), traits.translate_nocase(0x3c2)]).toEqual([
      0x41, 0x436, 0x3c3,
    ]);
    expect([traits.value(0x46, 16), traits.value(0x38, 8), traits.value(0x663, 10)]).toEqual([15, -1, -1]);
    expect(traits.transform("\uffff") < traits.transform("😀")).toBe(true);
    expect(traits.transform_primary("A")).toBe(traits.transform_primary("a"));
  });

  test("a range under collate holds all that sorts between its ends, in either case", () => {
    const e = new regex();
    e.imbue("en_US.UTF-8");
    e.assign("[b-d]", regex.collate);
    expect([..."aAbBcCçÇdDe"].filter((letter) => regex_search(letter, e)).join("")).toBe("bBcCçÇd");
  });

  test("the inherited keys follow a named locale's order", () => {
    const traits = new regex_traits();
    traits.imbue("cs_CZ.UTF-8");
    const words = ["chata", "Hrad", "hrad", "čaj", "cukr", "ibis", "cíl", "cil", "c", "Zima", "1"];
    const byKey = words.toSorted((a, b) => (traits.transform(a) < traits.transform(b) ? -1 : 1));
    expect(byKey).toEqual(words.toSorted(new Intl.Collator("cs").compare));
    expect(["Cíl", "čil"].map((word) => traits.transform_primary(word) === traits.transform_primary("cil"))).toEqual([
      true,
      false,
    ]);
  });
});

describe("message catalogues", () => {
  const french = {
    operators: { "*": "×", "\\": "§", w: "m", "(": "(«", ")": ")»", 2: "2②" },
    classes: { chiffre: "digit" },
    elements: { tiret: "-" },
    errors: { [rc.error_ctype]: "Classe inconnue" },
  };

  test.each([
    ["a×*", "aa* a", "aa*"],
    ["§m+", "mot é", "mot é"],
    ["\\w", "\\w a", "\\w"],
    ["«m|w»(§1)", "mm ww mw", "mm ww"],
    ["x{②}②", "xx② xx2", "xx②"],
    ["§x4a§×", "J×", "J×"],
    ["[[.tiret.]][[:chiffre:]][[:digit:]]", "-12 -1a", "-12"],
  ])("%s", (pattern, text, expected) => {
    expect(found(new regex(pattern, rc.perl, new regex_traits(french)), text)).toBe(expected);
    set_message_catalogue(french);
    expect(found(new regex(pattern), text)).toBe(expected);
  });

  test("apply from when they are set, to expressions compiled then", () => {
    const before = new regex("a*");
    expect(set_message_catalogue(french)).toBeNull();
    const during = new regex("a*");
    expect(refusal(() => new regex("[[:lettre:]]")).what()).toContain("Classe inconnue");
    expect([get_message_catalogue(), new regex_traits().error_string(rc.error_ctype)]).toEqual([
      french,
      "Classe inconnue",
    ]);
    expect(set_message_catalogue(null)).toBe(french);
    for (const text of ["aa", utf8("aa")]) {
      expect([before, during, new regex("a*")].map((e) => regex_match(text, e))).toEqual([true, false, true]);
    }
  });

  test.each([
    ["french.cat", /must be an object/],
    [{ operator: {} }, /no "operator"/],
    [{ errors: { 1: 2 } }, /must be a string/],
    [{ operators: { "**": "x" } }, /not a character of the standard syntax/],
    [{ operators: { "*": "x", "+": "x" } }, /two operators/],
  ])("%j is refused", (catalogue, message) => {
    expect(() => set_message_catalogue(catalogue)).toThrow(message);
    expect(get_message_catalogue()).toBeNull();
  });
});
