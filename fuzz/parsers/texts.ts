/** The parsers of what is no pattern: format strings, tables, the names of locales and C's string literals. */
import { equal, ok } from "node:assert";
import { readFileSync } from "node:fs";
import * as boost from "../../src/api/boost/index.js";
import { readCLiteral } from "../../src/api/explain/c-literal.js";
import { readDifferences, readTable, type TableFormat } from "../../src/conformance/index.js";
import * as c from "../../src/index.js";
import { LETTERS, LOCALES, NUMBERS, split } from "./grammars.js";
import { target, unlessRefused } from "./target.js";

const rc = boost.regex_constants;

const FORMAT_TOKENS = [
  ...LETTERS,
  ...NUMBERS,
  ...split(String.raw`$ $ \ \ & { } ( ) ? : < > + ^ ' $1 $& $+ $+{n} $+{__proto__} $<n> $<constructor> $MATCH $^N MATCH
    ^PREMATCH LAST_SUBMATCH_RESULT ?1 ?{n} ?{2} \1 \0 \x \x{ \x{110000} \x{D800} \c \g \U \L \E \l \u \n`),
  "`",
];

export const formatStrings = target({
  make: (random) => ({
    format: random.encode(random.join(FORMAT_TOKENS, 10)),
    subject: random.encode(`${random.join(LETTERS, 4)}aé${random.join(LETTERS, 4)}`),
    flags: random.pick([rc.format_perl, rc.format_sed, rc.format_all, rc.format_all]),
  }),
  check({ format, subject, flags }) {
    const replaced = boost.regex_replace(subject, new boost.regex("(?<n>a)(x)?(.)"), format, flags);
    equal(typeof replaced, typeof subject, "the result is of another type");
    const [text, template] = [subject, format].map((units) => Buffer.from(units).toString());
    const ours = text.replace(new c.PosixRegExp("(a)(x)?(.)", "g"), template);
    equal(ours, text.replace(/(a)(x)?(.)/gsu, template), "PosixRegExp and RegExp replace differently");
    const re = new c.regex_t();
    c.regcomp(re, "(a)(x)?(.)", c.REG_EXTENDED);
    // Not every replacement can be put into the subject's type, and that is a RangeError.
    const replacement = typeof format === typeof subject ? format : template;
    return unlessRefused(c.RegexError, () => c.regsub(re, subject, replacement, { global: true })) !== undefined;
  },
});

const TABLES: Record<TableFormat, string> = {
  att: ": title\n{E\ta\ta\t(0,1)\nBE$\tx*\\x41\twxy\t(1,3)(?,?)\tremark\n}\n:ID#7:Eib2\tSAME\tNULL\tNOMATCH\nC\tde_DE\n",
  kuklewicz: "1\t(x)|(y)\t\xe9y\t(1,2)(-1,-1)(1,2)\n-1\tSAME\tNULL\t(0,0)\n2 q z NOMATCH\n",
  spencer: '# comment\nx(y*)(q)?\t-\txz\tx\t@z,-\n$\tb^\t""\t@\nx(\tC\tEPAREN\nxZy\tp#\tw(xZy)\txZy\n',
  "glibc-tests": "0:[[:alpha:]]:x\xe9\n1:x:\n2:x(:-\n",
  "glibc-ptests": "# comment\n2|3|x*y|wxy|\n-1|-1|x||\n-2|-2|\\(|x|\n1\xa61\xa6|\xa6|\xa6\n",
  "glibc-pcre": "/(x)|(y*)/i\n    y\\n\n 0: y\n 1: <unset>\n 2: y\n    q\nNo match\n",
  "glibc-boost": '; comment\n- match_default normal REG_EXTENDED\n(a)b "xab" 1 3 1 2\na( !\n',
  boost:
    '; comment\n- match_default normal REG_EXTENDED REG_GREP\n(a)\\x41 "x\\nab" 1 3 -1 -1\n- REG_MERGE\na a "$&" a\n',
  jsonl: `${JSON.stringify({
    pattern: "(a)",
    cflags: ["REG_EXTENDED"],
    subject: "a",
    eflags: [],
    expect: [
      [0, 1],
      [-1, -1],
    ],
  })}\n`,
  regcomp: "",
};
const TABLE_TOKENS = [
  ...NUMBERS,
  ...'\t\t\n\r ()[]{},:|"\\-#@!',
  ...split("null true __proto__ constructor SAME \\u{ \\x"),
];

let ownLines: string[] | undefined;

export const tables = target({
  make(random) {
    ownLines ??= split("interface brackets matching").flatMap((name) =>
      readFileSync(`conformance/table/${name}.cases`, "latin1").split("\n"),
    );
    const format = random.pick(Object.keys(TABLES)) as TableFormat;
    const first = random.below(ownLines.length);
    const sample = TABLES[format] || ownLines.slice(first, first + 6).join("\n");
    return { text: random.damage(sample, TABLE_TOKENS, 6), format: random.oneIn(4) ? undefined : format };
  },
  check({ text, format }) {
    const { cases, problems } = readTable(Buffer.from(text, "latin1"), "table", format);
    for (const { line } of [...cases, ...problems]) ok(line >= 0 && line <= text.length + 1, "no such line");
    for (const { pattern, subject } of cases) ok(typeof pattern === "string" && typeof subject === "string", "no text");
    return problems.length === 0;
  },
});

export const differenceLists = target({
  make: (random) =>
    random.damage("# why\n[libc]\nt.dat:1-3B, 7 @0af3:1-4 a reason\n[*]\nu:9 another\n", TABLE_TOKENS, 4),
  check: (text) => unlessRefused(SyntaxError, () => readDifferences(text, "list")) !== undefined,
});

const LOCALE_TOKENS = [
  ...LETTERS,
  ...split("_ . @ ; = euro utf8 LC_CTYPE= LC_COLLATE= POSIX __proto__ constructor -u-co"),
];

export const localeNames = target({
  make: (random) => random.damage(random.pick([...LOCALES, "LC_CTYPE=C;LC_COLLATE=sv_SE.UTF-8"]), LOCALE_TOKENS, 2),
  check(name) {
    const locale = c.newlocale(name);
    if (locale === null) return false;
    equal(c.regcomp_l(new c.regex_t(), "[[=a=]b-d]", c.REG_ICASE, locale), 0);
    return true;
  },
});

const LITERAL_TOKENS = [
  ...LETTERS,
  ...NUMBERS,
  ...split(String.raw`" " \ \\ \x \u \U \UFFFFFFFF L u8 R"( )" /* */ //`),
];

export const cLiterals = target({
  make: (random) => random.damage(String.raw`"a\\.\x41" /* b */ "\101\u00e9"`, LITERAL_TOKENS, 5),
  check: (code) => unlessRefused(SyntaxError, () => readCLiteral(code)) !== undefined,
});
