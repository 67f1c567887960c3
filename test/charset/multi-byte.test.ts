// Bytes in a multi-byte codeset must give the answers of the same characters in UTF-8, through every interface.
import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import * as boost from "../../src/api/boost/index.js";
import * as gnu from "../../src/api/gnu/index.js";
import * as tre from "../../src/api/tre/index.js";
import * as c from "../../src/index.js";
import { collect, compiled, noise } from "../api/cases.js";
import { patterns, seeded } from "../oracle/generators.js";
import { THOROUGH } from "../thorough.js";

/** Characters with their bytes, from the codesets' standards, and last a byte that is invalid whatever follows. */
const CODESETS = {
  "ja_JP.SJIS": "ソ835c 　8140 ア8341 ｱb1 表955c メ8381 ff",
  "ja_JP.EUC-JP": "あa4a2 △a2a4 ｱ8eb1 丂8fb0a1 亜b0a1 ff",
  "ko_KR.EUC-KR": "가b0a1 “a1b0 같b0b0 ff",
  "Korean_Korea.949": "가b0a1 갂8141 갵8161 똠8c63 좥a141 힣c652 €a2e6 ff",
  "zh_CN.GB2312": "啊b0a1 “a1b0 鞍b0b0 81",
  "zh_CN.GBK": "丂8140 乗815c 乤8161 亖8181 €80 ff",
  "zh_CN.GB18030": "丂8140 乤8161 亖8181 ß81308938 𠀀95328236 😀9439fc36 80",
  "zh_TW.BIG5": "一a440 功a55c 中a4a4 兀a461 ff",
};

afterEach(() => void c.setlocale(c.LC_ALL, "C.UTF-8"));

function spellingsOf(list) {
  const entries = list.split(" ").map((entry) => /^([^\da-f]*)(.*)/u.exec(entry).slice(1));
  const wide = entries.map(([character, digits]) => [character, Buffer.from(digits, "hex")]);
  return new Map([...wide, ...Array.from("a@\\0 \n", (character) => [character, Buffer.from(character)])]);
}

/** A text in both codesets, with the way from one's offsets to the other's. "" stands for the invalid byte. */
function textOf(spellings, characters) {
  const utf8 = characters.map((character) => (character === "" ? Buffer.of(0xff) : Buffer.from(character)));
  const offsets = new Map([
    [-1, -1],
    [0, 0],
  ]);
  let [from, to] = [0, 0];
  for (const [i, character] of characters.entries()) {
    from += utf8[i].length;
    to += spellings.get(character).length;
    offsets.set(from, to);
  }
  const bytes = Buffer.concat(characters.map((character) => spellings.get(character)));
  return {
    bytes,
    utf8: Buffer.concat(utf8),
    starts: [...offsets.keys()].slice(1),
    map: (offset) => offsets.get(offset),
  };
}

function inLocale(locale, make) {
  c.setlocale(c.LC_ALL, locale);
  return make();
}

function exec(re, subject, from, end, eflags) {
  const offsets = new Int32Array(2 * re.re_nsub + 2);
  offsets.set([from, end]);
  const code = c.regexec(re, subject, 0, offsets, eflags | c.REG_STARTEND);
  expect(c.regexec(re, subject, re.re_nsub + 1, offsets, eflags | c.REG_STARTEND)).toBe(code);
  return code === 0 ? [...offsets] : [];
}

describe.each(Object.entries(CODESETS))("%s", (locale, list) => {
  // Windows do not depend on the codeset, so the quick suite takes the one with the most widths.
  const testLong = test.runIf(THOROUGH || locale === "zh_CN.GB18030");
  const spellings = spellingsOf(list);
  const letters = [...spellings.keys()];
  const wide = letters.filter((letter) => letter > "\x7f");
  const atoms = [...wide, "a", "@", "\\\\", "0", ".", "[^a]", "\\w", `[^${wide[0]}]`];
  const sources = (backrefs) => patterns({ atoms, backrefs, assertions: ["^", "$", "\\b"] });
  const texts = fc
    .array(fc.constantFrom(...letters), { maxLength: 12, size: "max" })
    .map((some) => textOf(spellings, some));
  const both = (make) => [inLocale("C.UTF-8", make), inLocale(locale, make)];

  test("searches, streams and sets", async () => {
    const flags = fc.constantFrom(c.REG_EXTENDED, c.REG_EXTENDED | c.REG_NEWLINE, c.REG_PERL);
    const property = fc.asyncProperty(
      fc.oneof(sources(false), sources(true)),
      flags,
      texts,
      fc.nat(),
      async (source, cflags, text, cut) => {
        const { bytes, utf8, map, starts } = text;
        const [plain, re] = both(() => compiled(source, cflags));
        const all = [...c.regexecAll(plain, utf8, plain.re_nsub + 1)].map(map);
        expect([...c.regexecAll(re, bytes, re.re_nsub + 1)]).toEqual(all);
        expect(await c.regcountAsync(re, bytes)).toBe(c.regcount(plain, utf8));
        const from = starts[cut % starts.length];
        expect(exec(re, bytes, map(from), bytes.length, 0)).toEqual(exec(plain, utf8, from, utf8.length, 0).map(map));
        const streamed = await collect(
          c.regexecStream(
            re,
            Array.from(bytes, (byte) => Buffer.of(byte)),
          ),
        );
        expect(
          streamed.flatMap(({ groups }) => groups.flatMap((group) => [group?.start ?? -1, group?.end ?? -1])),
        ).toEqual(all);
        const [plainSet, set] = both(() => new c.RegexSet([source, "@", `${wide[0]}+`], cflags));
        expect(set.matches(bytes)).toEqual(plainSet.matches(utf8));
        const tokens = Array.from(plainSet.tokens(utf8), ({ pattern, start, end }) => [
          pattern,
          bytes.subarray(map(start), map(end)),
        ]);
        expect(Array.from(set.tokens(bytes), ({ pattern, text }) => [pattern, text])).toEqual(tokens);
      },
    );
    await fc.assert(property, seeded(80));
  });

  testLong("a loop of searches through a text of many windows", () => {
    const long = textOf(
      spellings,
      Array.from(
        noise("0123456789abcdef".slice(0, letters.length), 6000),
        (digit) => letters[Number.parseInt(digit, 16)],
      ),
    );
    for (const source of [`(${wide[0]}a)(.)`, `\\<${wide[1]}@0`, `^a[^\n]*${wide[0]}$`, `a@0(.|\n)*0@a`, "aaaaa"]) {
      const [plain, re] = both(() => compiled(source, c.REG_EXTENDED | c.REG_NEWLINE));
      for (let from = 0; from < long.utf8.length; ) {
        const expected = exec(plain, long.utf8, from, long.utf8.length, 0);
        expect(exec(re, long.bytes, long.map(from), long.bytes.length, 0)).toEqual(expected.map(long.map));
        from = expected[1] ?? Infinity;
      }
    }
  });

  testLong("all the matches in a text of many windows, as new characters turn up", () => {
    const digits = "0123456789abcdef".slice(0, letters.length);
    const tail = Array.from(noise(digits, 70_000), (digit) => letters[Number.parseInt(digit, 16)]);
    const long = textOf(spellings, [...noise("a0 ", 40_000), ...tail]);
    for (const source of [`(${wide[0]}a)(.)`, "a*", "\\b", "[[:alpha:]]{3}", `@[^0]*`]) {
      const [plain, re] = both(() => compiled(source, c.REG_EXTENDED | c.REG_NEWLINE));
      const expected = c.regexecAll(plain, long.utf8, 2).map(long.map);
      expect(Buffer.from(c.regexecAll(re, long.bytes, 2).buffer).equals(Buffer.from(expected.buffer)), source).toBe(
        true,
      );
      expect(c.regcount(re, long.bytes)).toBe(expected.length / 4);
    }
  });

  test("patterns and replacements in bytes, and the other interfaces", () => {
    c.setlocale(c.LC_ALL, locale);
    const word = textOf(spellings, wide).bytes;
    const subject = Buffer.concat([word, spellings.get(""), word]);
    const second = word.length + 1;
    const re = compiled(c.regescape(word, c.REG_EXTENDED));
    expect([...c.regexecAll(c.regload(c.regsave(re)), subject)]).toEqual([0, word.length, second, subject.length]);
    expect(c.regexec(re, wide.join(""))).toBe(0);
    expect(exec(compiled(""), word, 1, word.length, 0)[0]).toBe(2);
    expect(c.regcount(compiled("[ -~]", c.REG_NOCOLLATE), subject)).toBe(0);
    for (const replacement of [word, wide.join("")])
      expect(c.regsub(re, subject, replacement, { global: true })).toEqual(subject);
    expect([c.fnmatch("?".repeat(wide.length), word), c.fnmatch(word, word), c.fnmatch("*[@\\\\a]*", word)]).toEqual([
      0, 0, 1,
    ]);

    const buffer = new gnu.re_pattern_buffer();
    expect(gnu.re_compile_pattern(word, word.length, buffer)).toBeNull();
    expect(gnu.re_search(buffer, subject, subject.length, subject.length, -subject.length)).toBe(second);
    const expression = new boost.regex();
    expression.imbue(locale);
    expression.assign(`(?<=${wide[0]})(${wide[1]})`);
    const doubled = textOf(spellings, [wide[0], wide[1], ...wide.slice(1)]).bytes;
    expect(boost.regex_replace(word, expression, `${wide[1]}$1`)).toEqual(doubled);

    const match = new tre.regamatch_t();
    expect([
      tre.regaexec(re, textOf(spellings, wide.slice(1)).bytes, match, new tre.regaparams_t()),
      match.cost,
    ]).toEqual([0, 1]);
  });
});

test("a range holds a character that first turns up late in a long text", () => {
  c.setlocale(c.LC_ALL, "zh_CN.GBK");
  const subject = Buffer.from(`${"- ".repeat(100_000)}\xa8\xa6 e`, "latin1");
  expect([...c.regexecAll(compiled("[a-z]"), subject)]).toEqual([200_000, 200_002, 200_003, 200_004]);
});

test("in a text without ASCII, a range finds where characters start, also once the array is refilled", () => {
  c.setlocale(c.LC_ALL, "ja_JP.eucJP");
  const re = compiled(".");
  const subject = Buffer.alloc(6000, 0xb0);
  for (let from = 0; from < 5990; from += 37) expect(exec(re, subject, from, 6000, 0)[0]).toBe(from + (from % 2));
  subject.fill(0xb1)[0] = 0x61;
  expect(exec(re, subject, 5990, 6000, 0)).toEqual([5991, 5993]);
  subject[0] = 0xb1;
  expect([exec(re, subject, 0, 6000, 0), exec(re, subject, 5994, 6000, 0)]).toEqual([
    [0, 2],
    [5994, 5996],
  ]);
});

test("after an invalid byte, reading resumes at the next", () => {
  c.setlocale(c.LC_ALL, "zh_CN.GB18030");
  expect([...c.regexecAll(compiled(".+"), Buffer.from("\x81 \x810\x81", "latin1"))]).toEqual([1, 2, 3, 4]);
  c.setlocale(c.LC_ALL, "ja_JP.eucJP");
  expect([...c.regexecAll(compiled(".+"), Buffer.from("\xa4a\xa9\xa4\xa2", "latin1"))]).toEqual([1, 2, 3, 5]);
});

test.each(
  "ja_JP.eucjp ja_JP.ujis ja_JP.Shift_JIS ko_KR.euckr zh_CN zh_CN.gbk zh_SG.GB2312 zh_TW zh_TW.big5".split(" "),
)("%s is known", (name) => expect(c.newlocale(name)?.name).toBe(name));
