import { afterEach, expect, test, vi } from "vitest";
import * as c from "../../src/index.js";

const platform = Object.getOwnPropertyDescriptor(process, "platform");
afterEach(() => {
  Object.defineProperty(process, "platform", platform);
  vi.unstubAllEnvs();
  c.setlocale(c.LC_ALL, "C.UTF-8");
});

function matches(name, pattern, subject, cflags = 0) {
  const re = new c.regex_t();
  expect(c.regcomp_l(re, `^${pattern}$`, c.REG_EXTENDED | cflags, c.newlocale(name))).toBe(0);
  return c.regexec(re, subject) === 0;
}

// The bytes are from the code pages' tables.
test.each([
  [".UTF-8", "é", "c3a9"],
  [".utf8", "é", "c3a9"],
  [".65001", "é", "c3a9"],
  [".1252", "€", "80"],
  [".28605", "€", "a4"],
  [".866", "ж", "a6"],
  [".20866", "ж", "d6"],
  [".54936", "ß", "81308938"],
  ["en_US.1252", "€", "80"],
  ["en_US.65001", "€", "e282ac"],
  ["en-US.1252", "€", "80"],
  ["ru-RU.ACP", "ж", "e6"],
  ["en-us", "é", "c3a9"],
  ["es-419", "é", "c3a9"],
  ["zh-Hant-TW.950", "一", "a440"],
  ["de-DE_phoneb", "ä", "c3a4"],
  ["English_United States.1252", "€", "80"],
  ["English_United States.utf8", "€", "e282ac"],
  ["English_United States", "€", "80"],
  ["english", "€", "80"],
  ["american", "€", "80"],
  ["english-us", "€", "80"],
  ["ENU", "€", "80"],
  ["enu_usa", "€", "80"],
  ["deu_deu", "€", "80"],
  ["german-swiss", "€", "80"],
  ["English_Trinidad and Tobago.1252", "€", "80"],
  ["Norwegian (Bokmål)_Norway.1252", "ø", "f8"],
  ["norwegian-bokmal", "ø", "f8"],
  ["Czech_Czech Republic.1250", "č", "e8"],
  ["Polish_Poland", "ł", "b3"],
  ["Russian_Russia.1251", "ж", "e6"],
  ["Russian", "ж", "e6"],
  ["Serbian (Latin)_Serbia", "č", "e8"],
  ["Serbian (Cyrillic)_Serbia", "ж", "e6"],
  ["Greek_Greece.1253", "ω", "f9"],
  ["Turkish_Türkiye.1254", "ğ", "f0"],
  ["Thai_Thailand.874", "ก", "a1"],
  ["Japanese_Japan.932", "表", "955c"],
  ["Korean_Korea.949", "똠", "8c63"],
  ["Chinese (Simplified)_China.936", "丂", "8140"],
  ["Chinese_People's Republic of China.936", "丂", "8140"],
  ["Chinese (Traditional)_Hong Kong S.A.R..950", "一", "a440"],
  ["chinese-traditional", "一", "a440"],
  ["Hindi_India", "क", "e0a495"],
])("in %j, %s is the bytes %s", (name, character, bytes) => {
  expect(c.setlocale(c.LC_ALL, name)).toBe(name);
  expect(matches(name, character, Buffer.from(bytes, "hex"))).toBe(true);
});

test("the language decides order and case", () => {
  expect(matches("German_Germany.1252", "[[=a=]]", "ä")).toBe(true);
  expect(matches("Swedish_Sweden.1252", "[[=a=]]", "ä")).toBe(false);
  expect(matches("Czech_Czechia.1250", "[h-i]", "ch")).toBe(true);
  expect(matches("bs-Latn-BA", "[[.lj.]]", "lj")).toBe(true);
  expect(matches("Turkish_Turkey.1254", "i", "İ", c.REG_ICASE)).toBe(true);
  expect(matches(".1252", "é", "É", c.REG_ICASE)).toBe(true);
  expect(matches(".1252", "[a-z]", "é")).toBe(false);
});

test("it takes the list that Windows' setlocale gives for mixed categories", () => {
  const list = "LC_COLLATE=Swedish_Sweden.1252;LC_CTYPE=.65001;LC_MONETARY=C;LC_NUMERIC=C;LC_TIME=C";
  expect(c.setlocale(c.LC_ALL, list)).toBe("LC_CTYPE=.65001;LC_COLLATE=Swedish_Sweden.1252");
});

test.each([
  ".",
  ".1",
  ".437",
  ".1200",
  ".OCP",
  "English_",
  "English_Atlantis.1252",
  "English_xyz",
  "English (Runic)_Canada",
  "English_Canada_Canada",
  "Elvish_Canada.1252",
  "English_United States.99999",
  "_Canada",
  "(",
  "constructor",
  "en-",
  "en-ZZ",
])("%j is unknown", (name) => {
  expect(c.newlocale(name)).toBeNull();
});

test.each([
  ["win32", {}, "C.UTF-8"],
  ["win32", { LC_ALL: "C" }, "C"],
  ["win32", { LC_COLLATE: "Swedish" }, "LC_CTYPE=C.UTF-8;LC_COLLATE=Swedish"],
  ["darwin", {}, "C"],
  ["darwin", { LC_CTYPE: "UTF-8" }, "LC_CTYPE=C.UTF-8;LC_COLLATE=C"],
  ["linux", { LC_CTYPE: "UTF-8" }, null],
])('on %s, "" in the environment %j is %j', (value, environment, expected) => {
  for (const name of ["LC_ALL", "LC_CTYPE", "LC_COLLATE", "LANG"]) vi.stubEnv(name, environment[name] ?? "");
  Object.defineProperty(process, "platform", { value });
  expect(c.setlocale(c.LC_ALL, "")).toBe(expected);
});
