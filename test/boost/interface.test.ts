import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import * as boost from "../../src/api/boost/index.js";

const { regex, smatch, regex_search, regex_match, regex_replace, regex_constants: rc, regbase, RegEx } = boost;

function found(text, e, flags = 0) {
  const what = new smatch();
  expect(regex_search(text, what, typeof e === "string" ? new regex(e) : e, flags)).toBe(true);
  return what;
}

function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

describe("regex", () => {
  test("describes itself", () => {
    const e = new regex("a(b(?<n>c))", regex.icase | regex.save_subexpression_location);
    expect([e.str(), e.expression(), e.size(), e.mark_count()]).toEqual(["a(b(?<n>c))", "a(b(?<n>c))", 11, 2]);
    expect([e.empty(), e.status(), e.getflags()]).toEqual([false, 0, rc.icase | rc.save_subexpression_location]);
    expect([e.subexpression(0), e.subexpression(1)]).toEqual([
      { first: 1, second: 10 },
      { first: 3, second: 9 },
    ]);
    expect(() => e.subexpression(2)).toThrow(RangeError);
  });

  test("a bad expression is thrown, and leaves the old one", () => {
    const e = new regex("a");
    const error = thrown(() => e.assign("ab(c"));
    expect(error).toBeInstanceOf(boost.bad_expression);
    expect([error.code(), error.position()]).toEqual([rc.error_paren, 4]);
    expect(error.what()).toContain("ab(c>>>HERE>>>");
    expect(e.str()).toBe("a");
  });

  test("no_except and set_expression give a status", () => {
    const e = new regex("[a", rc.no_except);
    expect([e.status(), e.error_code(), e.empty(), e.str()]).toEqual([rc.error_brack, rc.error_brack, true, ""]);
    expect(() => regex_search("a", e)).toThrow(/no valid expression/);
    expect([e.set_expression("*"), e.set_expression("a"), new regex().status()]).toEqual([
      rc.error_badrepeat,
      0,
      rc.error_empty,
    ]);
  });

  test("copies, swaps and compares", () => {
    const [a, b] = [new regex("a"), new regex("b")];
    const copy = new regex(a);
    a.swap(b);
    expect([a.str(), b.compare(copy), Math.sign(b.compare(a))]).toEqual(["b", 0, -1]);
  });

  test("imbue drops the expression, and the next one has the locale", () => {
    const e = new regex("i");
    expect([e.imbue("tr_TR.UTF-8").name, e.empty(), e.getloc().name]).toEqual(["C.UTF-8", true, "tr_TR.UTF-8"]);
    e.assign("i", rc.icase);
    expect([regex_match("İ", e), regex_match("I", e)]).toEqual([true, false]);
  });

  test("bytes are read in the C locale, and by u32regex as UTF-8", () => {
    const bytes = Buffer.from("жa");
    expect([found(bytes, "\\w+").position(), found(bytes, ".").length()]).toEqual([2, 1]);
    expect(found(bytes, boost.make_u32regex("\\w+")).str()).toEqual(bytes);
    expect(found("жa", "\\w+").str()).toBe("жa");
    expect(found(Uint32Array.of(0x1f600, 0x61), boost.make_u32regex(".a")).length()).toBe(2);
    expect(found(Uint16Array.of(0xd83d, 0xde00), boost.make_u32regex("^.$")).toString()).toBe("😀");
  });

  test.each([
    ["normal", 0, "(a|ab)\\1[\\]]", "abab]", "abab]"],
    ["extended", 0, "(a|ab)\\1*", "abab", "abab"],
    ["basic", 0, "\\(a\\)\\{2\\}+|", "aa+|", "aa+|"],
    ["emacs", 0, "\\(a\\|b\\)+{2}", "ab{2}", "ab{2}"],
    ["grep", 0, "a\nb", "b", "b"],
    ["extended", regbase.bk_plus_qm, "a\\++", "aa+", "aa+"],
    ["extended", regbase.bk_braces, "a\\{2\\}{", "aa{", "aa{"],
    ["extended", regbase.limited_ops, "a+|?", "a+|?", "a+|?"],
    ["literal", regbase.icase, "a.", "ab A.", "A."],
    ["icase", 0, "[[:alpha:]]{2}", "a]{2}", "a]{2}"],
  ])("reg_expression takes the flags of 2001: %s | %d, %s", (name, more, pattern, text, expected) => {
    expect(found(text, new boost.reg_expression(pattern, regbase[name] | more)).str()).toBe(expected);
  });

  test("without use_except, set_expression sets failbit", () => {
    const e = new boost.reg_expression();
    expect([e.set_expression("("), e.flags() & regbase.failbit]).toEqual([rc.error_paren, regbase.failbit]);
    expect(() => e.set_expression("(", regbase.normal | regbase.use_except)).toThrow(boost.bad_pattern);
  });
});

describe("match_results", () => {
  const what = found("one\nto bob@x!", "(?<user>\\w+)(-)?@(?<size>\\w+)");

  test("is indexed by number and by name", () => {
    expect([what[-1], what[0], what[1], what[2], what[3], what[4], what[-2]].map(String)).toEqual([
      "one\nto ",
      "bob@x",
      "bob",
      "",
      "x",
      "",
      "!",
    ]);
    expect([what.user.first, what.str("size"), what.length("user"), what.position("size")]).toEqual([7, "x", 3, 11]);
    expect([what[2].matched, what[99].matched, what.get("none").matched, what.position(2)]).toEqual([
      false,
      false,
      false,
      -1,
    ]);
    expect([what.size(), [...what].length, what.line(), what.line_start()]).toEqual([4, 4, 2, 4]);
    expect(what.matched_groups()).toEqual([
      { index: 1, name: "user" },
      { index: 3, name: "size" },
    ]);
  });

  test("is empty until a search fills it", () => {
    const fresh = new smatch();
    expect([fresh.ready(), fresh.empty(), fresh.size(), fresh.equals(new smatch())]).toEqual([false, true, 0, true]);
    expect(() => fresh.str()).toThrow(/not ready/);
    const copy = new smatch(what);
    fresh.swap(copy);
    expect([fresh.equals(what), copy.ready(), fresh.equals(found("b@x", "b"))]).toEqual([true, false, false]);
  });

  test("sub_match compares by text, and one that took no part comes first", () => {
    expect([what[1].compare("bob"), what[1].compare(what[3]), what[2].compare(what[1])]).toEqual([0, -1, -1]);
  });

  test("offsets count from the text's start, and positions from the range's", () => {
    const inRange = new smatch();
    regex_search("ab ab ab", 2, 6, inRange, new regex("\\bab"));
    expect([inRange[0].first, inRange.position(), inRange.prefix().str(), inRange.suffix().second]).toEqual([
      3,
      1,
      " ",
      6,
    ]);
    expect(regex_search("ab", 1, 2, inRange, new regex("(?<=a)b"), 0)).toBe(false);
    expect(regex_search("ab", 1, 2, inRange, new regex("(?<=a)b"), 0, 0)).toBe(true);
    expect(inRange.position()).toBe(0);
  });
});

describe("formatting", () => {
  test("the group that closed last", () => {
    expect(regex_replace("ab", new regex("((a)(b))(c)?"), "$^N,$LAST_SUBMATCH_RESULT,$+.")).toBe("ab,ab,.");
    expect(regex_replace("xab", new regex("(a)(b|c)|(x)", rc.extended), "<$^N>")).toBe("<x><b>");
  });

  test("regex_format has conditionals on, and format does not", () => {
    const what = found("a", "(a)|(b)");
    expect([boost.regex_format(what, "?1x:y"), what.format("?1x:y")]).toEqual(["x", "?1x:y"]);
    expect(what.format([], "$1$1")).toEqual(["aa"]);
  });

  test("a function stands for a format, and an array or a function for an output iterator", () => {
    const e = new regex("\\d+");
    expect(regex_replace("1 22", e, (what) => `<${what.length()}>`)).toBe("<1> <2>");
    expect(boost.regex_merge([], "a1b2c", 1, 4, e, "#").join("")).toBe("#b#");
    let out = "";
    regex_replace((piece) => (out += piece), "a1", e, "#");
    expect(out).toBe("a#");
  });

  test("the result has the type of the text, and loses no invalid byte", () => {
    const text = Buffer.concat([Buffer.of(0xff), Buffer.from("жук")]);
    expect(boost.u32regex_replace(text, boost.make_u32regex("ж"), "\\U$&€")).toEqual(
      Buffer.concat([Buffer.of(0xff), Buffer.from("Ж€ук")]),
    );
    expect(regex_replace(Uint16Array.of(97, 98), new regex("a"), "😀")).toEqual(Uint16Array.of(0xd83d, 0xde00, 98));
  });

  test("a deeply nested format needs no stack", () => {
    expect(regex_replace("a", new regex("(a)"), `${"(?1".repeat(100_000)}x`, rc.format_all)).toBe("x");
  });
});

describe("loops", () => {
  test("a long loop gives the same matches before and after it reads ahead", () => {
    const text = Array.from({ length: 3000 }, (_, i) => `k${i}=${i % 7}`).join(" ");
    const expected = [...text.matchAll(/(\w+)=([1-6])/g)].map((m) => [m.index, m[1], m[2]]);
    const e = new regex("(\\w+)=([1-6])");
    expect(Array.from(boost.regex_iterator(text, e), (m) => [m.position(), m.str(1), m.str(2)])).toEqual(expected);
    expect(regex_replace(text, e, "$2:$1")).toBe(text.replace(/(\w+)=([1-6])/g, "$2:$1"));
  });

  test("two loops with one expression can take turns", () => {
    const e = new regex("(?<!x)\\d");
    const pairs = [];
    for (const a of new boost.sregex_iterator("1 x9 2", e))
      for (const b of boost.regex_iterator("34", e)) pairs.push(`${a}${b}`);
    expect(pairs).toEqual(["13", "14", "23", "24"]);
  });

  test("regex_grep stops when it is told to, and regex_split returns what is left", () => {
    expect(boost.regex_grep((what) => what.str() !== "b", "a b c", new regex("\\w"))).toBe(2);
    const pieces = [];
    expect([boost.regex_split(pieces, " a b  c"), pieces]).toEqual(["", ["a", "b", "c"]]);
  });
});

describe("RegEx", () => {
  test("keeps its last match", () => {
    const e = new RegEx("(A)(x)?", true);
    expect([e.Line(), e.Search("b\nba"), e.Marks(), e.Expression()]).toEqual([RegEx.npos, true, 3, "(A)(x)?"]);
    expect([e.Position(1), e.Length(), e.What(1), e.Line(), e.Matched(2), e.Position(2)]).toEqual([
      3,
      1,
      "a",
      2,
      false,
      RegEx.npos,
    ]);
    expect([e.Match("ab"), e.Merge("bab", "[$&]"), e.Merge("bab", "[$&]", false)]).toEqual([false, "b[a]b", "[a]"]);
    const texts = [];
    expect([e.Grep(texts, "a Ax"), texts, e.SetExpression("(")]).toEqual([2, ["a", "Ax"], rc.error_paren]);
  });

  test("searches files", () => {
    const folder = mkdtempSync(join(tmpdir(), "regcomp-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(join(folder, "sub"));
    const files = { "a+.txt": "1\n22", "b.txt": "none", "c.md": "3", "sub/d.txt": "é 4" };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const e = new RegEx("\\d+");
    const seen = [];
    const note = (file, self) => seen.push(`${file.slice(folder.length + 1)}:${self?.Line()}:${self?.What()}`);
    expect(e.GrepFiles(note, join(folder, "*.txt"), true)).toBe(3);
    expect(seen).toEqual([`${join("sub", "d.txt")}:1:4`, "a+.txt:1:1", "a+.txt:2:22"]);
    expect([e.FindFiles(note, join(folder, "?.*")), e.FindFiles(note, join(folder, "no", "*"))]).toEqual([1, 0]);
    expect(e.GrepFiles(() => false, join(folder, "*"))).toBe(1);
  });
});

test.each([
  [() => regex_search(5, new regex("a")), /the text must be a string/],
  [() => regex_search("a", "a"), /must be a regex, not string/],
  [() => regex_search("a", 0, 2, new regex("a")), /not inside the text/],
  [() => regex_search("a", new regex("a"), "i"), /flags must be a number/],
  [() => regex_replace("a", new regex("a")), /the format must be/],
  [() => regex_replace("a", new regex("a"), () => 1), /what the format function returns/],
  [() => boost.regex_token_iterator("a", new regex("a"), []), /submatches/],
  [() => new regex(/a/), /the expression must be/],
])("a mistake is named: %s", (action, message) => {
  expect(action).toThrow(message);
});

// These are Boost 1.74's answers.
test.each([
  ["(a)\\1", "xaa"],
  ["(a)(?(1)a|b)", "xaa"],
  ["(a)(?=a)", "xYa"],
])("under match_nosubs, no group of %s is set for the pattern to consult", (source, replaced) => {
  expect(regex_replace("xaa", new regex(source), "Y", rc.match_nosubs)).toBe(replaced);
});

test("the built copy accepts this one's objects", () => {
  const other = createRequire(import.meta.url)("regcomp/boost");
  const what = new smatch();
  expect(other.regex_search("ab", what, new regex("(b)"))).toBe(true);
  expect([what[1].first, other.regex_format(what, "$1!")]).toEqual([1, "b!"]);
  expect(thrown(() => new other.regex("("))).toBeInstanceOf(boost.regex_error);
});
