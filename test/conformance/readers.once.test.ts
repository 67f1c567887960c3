import { describe, expect, test } from "vitest";
import { readTable } from "../../src/conformance/index.js";
import { showExpected, showFlags } from "../../src/conformance/notation.js";

const lines = (...rows) => `${rows.map((row) => (Array.isArray(row) ? row.join("\t") : row)).join("\n")}\n`;
const bytesOf = (text) => Buffer.from(text, "latin1");
const read = (text, format?) => readTable(bytesOf(text), "t", format);
const brief = (item) => [
  item.line,
  showFlags(item),
  item.pattern,
  item.subject,
  item.skip ?? showExpected(item.expected),
];

const SAMPLES = {
  att: {
    text: lines(
      ": a title",
      "NOTE\tsomething",
      ["BE", "x*y", "", "wxy", "(1,3)", "a remark"],
      [":ID#7:Eib", "SAME", "NULL", "NOMATCH"],
      ["L$", "\\x41\\101\\cA\\s\\\\n\\q", "\\e\\t\xe9", "OK"],
      ["E", "(x", "NULL", "EPAREN"],
      ["K", "+(q)", "q", "(0,1)"],
      ["E2", "SAME", "q", "BADPAT"],
      ["Eu", "x", "x", "(0,1)"],
      ["El", "x", "x", "(0,1)"],
      ["E", "NIL", "x", "BADPAT"],
    ),
    cases: [
      [3, "REG_BASIC", "x*y", "wxy", "(1,3)"],
      [3, "REG_EXTENDED", "x*y", "wxy", "(1,3)"],
      [4, "REG_EXTENDED|REG_ICASE, REG_NOTBOL", "x*y", "", "NOMATCH"],
      [5, "REG_NOSPEC", "AA\x01 \\n\\q", "\x1b\t\xe9", "MATCH"],
      [6, "REG_EXTENDED", "(x", "", "EPAREN|BADPAT"],
      [7, "REG_BASIC", "+(q)", "q", "a dialect of AT&T's library, such as shell patterns"],
      [8, "REG_EXTENDED", "+(q)", "q", "ERROR"],
      [9, "REG_EXTENDED", "x", "x", "the table marks the answer as unspecified"],
      [10, "REG_EXTENDED", "x", "x", "a flag of AT&T's library"],
      [11, "REG_EXTENDED", "NIL", "x", "a null pointer"],
    ],
  },
  kuklewicz: {
    text: lines("1  (x)|(y)  \xe9y (1,2)(-1,-1)(1,2)", "-1\tSAME\tNULL\t(0,0)", "2 q\\n z NOMATCH"),
    cases: [
      [1, "REG_EXTENDED|REG_ICASE", "(x)|(y)", "\xe9y", "(1,2)(?,?)(1,2)"],
      [2, "REG_EXTENDED|REG_ICASE", "(x)|(y)", "", "anything but (0,0)"],
      [3, "REG_EXTENDED|REG_ICASE", "q\\n", "z", "NOMATCH"],
    ],
  },
  spencer: {
    text: lines(
      "# a comment",
      ["xNy", "&n", "xNyS\xe9", "xNy"],
      ["x(y*)(q)?", "-", "xz", "x", "@z,-"],
      ["$", "b^", '""', "@"],
      ["x(", "C", "EPAREN"],
      ["xZy", "m", "wZx"],
      ["xZy", "p#", "w(xZy)", "xZy"],
    ),
    cases: [
      [2, "REG_EXTENDED|REG_NEWLINE", "x\ny", "x\ny \xe9", '"x\\ny"'],
      [2, "REG_BASIC|REG_NEWLINE", "x\ny", "x\ny \xe9", '"x\\ny"'],
      [3, "REG_EXTENDED", "x(y*)(q)?", "xz", '"x", "" before "z", unset'],
      [4, "REG_BASIC, REG_NOTBOL", "$", "", '"" at the end'],
      [5, "REG_EXTENDED", "x(", "", "EPAREN"],
      [6, "REG_NOSPEC", "x", "w", "NOMATCH"],
      [7, "REG_EXTENDED|REG_PEND, REG_STARTEND, range 2 to 5", "x\0y", "w(x\0y)", '"x\\u0000y"'],
    ],
  },
  "glibc-tests": {
    text: lines("0:[[:alpha:]]:x\xe9", "1:x:", "2:x(:-"),
    cases: [
      [1, "REG_EXTENDED", "[[:alpha:]]", "x\xe9", "MATCH"],
      [2, "REG_EXTENDED", "x", "", "NOMATCH"],
      [3, "REG_EXTENDED", "x(", "-", "ERROR"],
    ],
  },
  "glibc-ptests": {
    text: lines("# a comment", "2|3|x*y|wxy\r\xe9|", "0|0|x*|y|", "-1|-1|x||", "-2|-2|\\(|x|", "1\xa61\xa6|\xa6|\xa6"),
    cases: [
      [2, "REG_BASIC", "x*y", "wxy\r\xe9", "(1,3)"],
      [3, "REG_BASIC", "x*", "y", "(0,0)"],
      [4, "REG_BASIC", "x", "", "NOMATCH"],
      [5, "REG_BASIC", "\\(", "x", "ERROR"],
      [6, "REG_BASIC", "|", "|", "(0,1)"],
    ],
  },
  "glibc-pcre": {
    text: lines(
      "/(x)|(y*)/i",
      "    \xe9 ",
      " 0: ",
      " 1: <unset>",
      " 2:",
      "    unanswered",
      "/x/y/",
      "    q",
      "No match",
      "    x/y",
      " 0: x/y",
    ),
    cases: [
      [2, "REG_EXTENDED|REG_ICASE", "(x)|(y*)", "\xe9 ", '"", unset, ""'],
      [6, "REG_EXTENDED|REG_ICASE", "(x)|(y*)", "unanswered", "the table gives no answer"],
      [8, "REG_EXTENDED", "x/y", "q", "NOMATCH"],
      [10, "REG_EXTENDED", "x/y", "x/y", '"x/y"'],
    ],
  },
  "glibc-boost": {
    text: lines(
      "; a comment",
      "- normal REG_ICASE REG_PERL",
      '[;]\\n(x) "\xe9 ;\\nx" 2 5 4 5',
      "- REG_BASIC REG_NOTEOL",
      "\\( !",
      "x \\{ -1 -1",
    ),
    cases: [
      [3, "REG_EXTENDED|REG_ICASE", "[;]\n(x)", "\xe9 ;\nx", "(2,5)(4,5)"],
      [5, "REG_BASIC, REG_NOTEOL", "\\(", "", "ERROR"],
      [6, "REG_BASIC, REG_NOTEOL", "x", "{", "NOMATCH"],
    ],
  },
  boost: {
    text: lines(
      "- normal REG_PERL REG_STARTEND ; REG_ICASE",
      '"x \\n" "\\"\\65\\0\\q\xe9" 1 2 ; a comment',
      "- REG_EXTENDED REG_MERGE",
      'x wx "<$0>" w<x>',
      "- REG_NO_POSIX_TEST",
      "x x 0 1",
    ),
    cases: [
      [2, "REG_PERL, REG_STARTEND, range 0 to 5", "x \\n", '"A\0q\xe9', "(1,2)"],
      [4, "REG_EXTENDED", "x", "wx", "a test of Boost's regex_replace"],
      [6, "REG_BASIC", "x", "x", "needs a flag of Boost's C++ interface"],
    ],
  },
  jsonl: {
    text: lines(
      '{"pattern":"\xc3\xa9","cflags":["REG_EXTENDED"],"subject":"x\xe2\x82\xac","eflags":["REG_STARTEND"],"range":[1,2],"expect":"REG_NOMATCH"}',
      '{"pattern":"\xe9","subject":"\\u00e9","bytes":true,"locale":"C","expect":[[0,1]]}',
      '{"pattern":"\\\\(","subject":"","expect":"REG_EPAREN"}',
    ),
    cases: [
      [1, "REG_EXTENDED, REG_STARTEND, range 1 to 2, locale C.UTF-8", "é", "x€", "NOMATCH"],
      [2, "REG_BASIC, raw bytes", "é", "é", "(0,1)"],
      [3, "REG_BASIC, locale C.UTF-8", "\\(", "", "EPAREN"],
    ],
  },
  regcomp: {
    text: lines(
      "[r/1 posix]",
      'BE,icase,range=1:2  x\\.  "a b"  NOMATCH  # why',
      "E ( - EPAREN",
      "[r/2 undefined]",
      "E,utf8 \xe2\x82\xac{ - EBRACE|BADBR",
    ),
    cases: [
      [2, "REG_BASIC|REG_ICASE, REG_STARTEND, range 1 to 2", "x\\.", "a b", "NOMATCH"],
      [2, "REG_EXTENDED|REG_ICASE, REG_STARTEND, range 1 to 2", "x\\.", "a b", "NOMATCH"],
      [3, "REG_EXTENDED", "(", "-", "EPAREN|BADPAT"],
      [5, "REG_EXTENDED, locale C.UTF-8", "€{", "-", "EBRACE|BADBR"],
    ],
  },
};

describe.each(Object.entries(SAMPLES))("the format %s", (format, { text, cases }) => {
  test("is told from the content, and read", () => {
    const table = read(text);
    expect(table.problems).toEqual([]);
    expect(table.format).toBe(format);
    expect(table.cases.map(brief)).toEqual(cases);
  });

  test.each([
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CRLF without the last LF", text.replaceAll("\n", "\r\n").slice(0, -1)],
    ["a byte-order mark", `\xef\xbb\xbf${text}`],
    ["no last newline", text.slice(0, -1)],
  ])("reads the same with %s", (_, variant) => {
    expect(read(variant)).toEqual(read(text));
  });

  test("reads the same between blank lines", () => {
    const table = read(`\n${text.replaceAll("\n", "\n \t\n")}`);
    expect(table.problems).toEqual([]);
    expect(table.cases.map(brief)).toEqual(cases.map(([line, ...rest]) => [2 * Number(line), ...rest]));
  });

  test("reports a line that it cannot read, and reads the others", () => {
    const table = read(`nonsense\n${text}`);
    expect(table.problems).toEqual([{ file: "t", line: 1, message: expect.stringContaining("expected") }]);
    expect(table.cases).toHaveLength(cases.length);
  });
});

test("UTF-16, a string and lone carriage returns are read too", () => {
  const text = lines(["E", "\xe9", "x\xe9", "(1,2)"], ["B", "x", "y", "NOMATCH"]);
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  for (const content of [utf16, Buffer.from(utf16).swap16(), text, text.replaceAll("\n", "\r")]) {
    expect(readTable(content, "t")).toEqual(read(text));
  }
});

test("AT&T's blocks, locales and default nmatch reach the cases", () => {
  const pass = (flags) => [flags, "x", "x", "(0,1)"];
  const table = read(lines(pass("E"), "3", pass("{E"), "{C\tde", pass("E1"), "}", pass("E"), "}", pass("E")));
  expect(table.cases.map(({ nmatch, probe, needs, locale }) => [nmatch, probe, needs, locale])).toEqual([
    [20, undefined, undefined, "C"],
    [3, true, undefined, "C"],
    [1, undefined, [3], "de"],
    [3, undefined, [3], "C"],
    [3, undefined, undefined, "C"],
  ]);
});

test("where Go's copy rewrites an answer, the original is run instead", () => {
  const table = read(lines(["#E", "(x*)*", "-", "(0,0)(0,0)"], ["E", "(x*)*", "-", "(0,0)(?,?)", "RE2/Go"]));
  expect(table.cases.map((item) => brief(item)[4])).toEqual(["(0,0)(0,0)", expect.stringContaining("rewrites")]);
});

test.each([
  ["att", "E\tx\tx\t(0,1", "neither an answer nor"],
  ["att", "E\tx\tx\tNOMACH", "neither an answer nor"],
  ["att", "E\tSAME\tx\tOK", "no pattern before"],
  ["att", "E99999999999\tx\tx\tOK", "at most"],
  ["att", "}", "has no {"],
  ["att", "{E\tx\tx\tOK", "has no }"],
  ["att", "|E\tx\tx\tOK", "no chain"],
  ["kuklewicz", "1 x x (0;1)", "offsets"],
  ["spencer", "x\tq\tx", "flags"],
  ["spencer", "x\t#\tx", "parentheses"],
  ["glibc-ptests", "5|2|x|x|", "positions"],
  ["glibc-pcre", " 0: x", "no subject"],
  ["glibc-pcre", "/x/g", "/pattern/i"],
  ["glibc-boost", "x x 0", "pairs"],
  ["boost", "x x 0 one", "not an offset"],
  ["jsonl", '{"pattern":"x"', "not JSON"],
  ["jsonl", '{"pattern":"x","subject":"x","cflags":["REG_ICAS"],"expect":[]}', "REG_ICAS"],
  ["jsonl", '{"pattern":"x","subject":"x","expect":[[0]]}', '"expect"'],
  ["jsonl", '{"pattern":"x","subject":"x","eflags":["REG_STARTEND"],"range":[0,2],"expect":[]}', "inside the subject"],
  ["regcomp", "[rule sometimes]", "STANDING"],
  ["regcomp", "E,nocase x x MATCH", "not a flag"],
  ["regcomp", 'E "\\(" x MATCH', "JSON string"],
  ["regcomp", 'E "\\u20ac" x MATCH', "byte"],
])("%s names the fault in %j", (format, line, words) => {
  expect(read(`\n${line}\n`, format).problems).toEqual([
    { file: "t", line: 2, message: expect.stringContaining(words) },
  ]);
});

test("a file that is no table is one problem", () => {
  expect(read("Permission is granted\nto anyone.\n")).toMatchObject({
    format: undefined,
    cases: [],
    problems: [{ line: 1 }],
  });
  expect(read("").problems[0].message).toBe("the file holds no cases");
  expect(() => read("", "csv")).toThrow(/unknown table format/);
});
