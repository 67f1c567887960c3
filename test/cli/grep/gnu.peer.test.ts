import { spawnSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { grepCommand } from "../../../src/cli/grep/command.js";
import { tryGrep } from "../../../src/cli/grep/main.js";
import { seeded } from "../../oracle/generators.js";
import { needPeer } from "../../peers.js";
import { scratchFolder } from "../command.js";

// The command runs in this process, with its output caught, so that thousands of cases take seconds.
const written = vi.hoisted(() => ({ stdout: "", stderr: "" }));
vi.mock("../../../src/cli/grep/system.js", async (original) => ({
  ...(await original<object>()),
  // Smaller blocks, so that files of a megabyte have several.
  BLOCK_SIZE: 294_912,
  writeAll(_: number, bytes: Uint8Array, start: number, end: number) {
    written.stdout += Buffer.from(bytes.subarray(start, end)).toString("latin1");
  },
  warn(message: string) {
    written.stderr += `grep: ${message}\n`;
  },
}));

type Environment = Record<string, string>;
const UTF8 = { LC_ALL: "C.UTF-8" };

/** Leaves out the warnings of either, and our caret under a bad pattern. */
const messagesOf = (stderr: string) => stderr.replace(/^(grep: (\S+ )?warning: | {2}).*\n/gm, "");

function ours(args: string[], env: Environment) {
  written.stdout = written.stderr = "";
  for (const [name, value] of Object.entries({ GREP_COLOR: "", GREP_COLORS: "", ...env })) vi.stubEnv(name, value);
  if (!tryGrep(args)) grepCommand().exitOverride().parse(args, { from: "user" });
  const status = process.exitCode;
  process.exitCode = undefined;
  vi.unstubAllEnvs();
  return { status, stdout: written.stdout, stderr: messagesOf(written.stderr) };
}

function gnu(args: string[], env: Environment) {
  const options = { env: { PATH: process.env.PATH, LANGUAGE: "en", ...env }, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync("grep", args, options);
  return { status, stdout: stdout.toString("latin1"), stderr: messagesOf(stderr.toString()) };
}

function expectSame(args: string[], env: Environment = UTF8) {
  expect(ours(args, env), JSON.stringify(args)).toEqual(gnu(args, env));
}

const latin1 = (text: string) => Buffer.from(text, "latin1");
const numbered = (count: number) =>
  Array.from({ length: count }, (_, i) => `line ${i} ${"ab ".repeat(i % 23)}\n`).join("");

const HUGE = numbered(32_000);
const BLOCK = 294_912;
const forest = Array.from({ length: 150 }, (_, i) => {
  const text = [numbered(i), "", "one\0two\n", "two 7", "caf\xe9 7\n", numbered(i === 65 ? 20_000 : 3)][i % 6];
  return [`forest/${i % 4}/${i % 3}/f${i}`, latin1(text)];
});

const folder = scratchFolder({
  ...Object.fromEntries(forest),
  huge: HUGE,
  "huge-unended": HUGE.slice(0, 5 * BLOCK),
  "huge-even": `${HUGE.slice(0, 5 * BLOCK - 1)}\n`,
  "huge-nul": `${HUGE.slice(0, 3 * BLOCK + 100_000)}\0${HUGE.slice(0, BLOCK)}`,
  "huge-lines": [
    HUGE.slice(0, BLOCK - 50_000),
    "x 7 ".repeat(30_000),
    "y 77 ".repeat(150_000),
    HUGE.slice(0, BLOCK),
  ].join("\n"),
  "huge-mixed": Buffer.concat([Buffer.from(HUGE.replaceAll("77 ab", "77 ſé")), latin1("line 77 \xff\nline 777\n")]),
  keys: Array.from(
    { length: 4000 },
    (_, i) => `${["line ", "", "LINE "][i % 3]}${7 * i + 700}${i % 5 ? " " : ""}\n`,
  ).join(""),
  "escaped-keys": Array.from({ length: 4000 }, (_, i) => (i % 9 ? `line ${i}77 s\n` : `\\.line ${i}\\*\n`)).join(""),
  plain: "one two\nTwo three\n\nfour_two\n*a {1} a{ d1\ntwo\n",
  crlf: "one two\r\ntwo\r\n\r\n",
  bom: "\ufefftwo\ntwo one\n",
  latin: latin1("two\ncaf\xe9 two\nthree\ntwo \xff\nend two\n"),
  nul: "two\nb\0two\0\nthree two\n",
  unended: "one\ntwo",
  empty: "",
  accents: "Émile élan\nСПАСИБО спасибо\nzwölf Straße\n日本語 two\n",
  large: numbered(30_000),
  "late-nul": `${numbered(1500)}${"x".repeat(70_000)}\n\0line 7\nline 77\n`,
  "long-line": `first two\n${"one ".repeat(1_200_000)}two\nlast\n`,
  patterns: "two\n\\(e\\)\\1\n",
  "crlf-rules": "one\r\ntwo\r\n",
  "bom-rules": "\ufeffone\nthree\n",
  "blank-rules": "one\n\nthree\n",
  "bad-rules": "one\n(\ntwo\n[\n(\na{2,1}\n",
  "false-mark": latin1("\xff\xfebeta\n"),
  utf16: Buffer.from("\ufeffbeta\n", "utf16le"),
  "-n": "two\n",
  perl: "Abc\nUp\n-v\nk\nabcdefghijj\nab,cd\na b\na-b_c\naa\naxb\nA\nÉlan\n",
  globs: "*.c\n",
  "tree/a.c": "two\n",
  "tree/b.h": "two\none\n",
  "tree/.hidden": "two\n",
  "tree/sub/c.c": "one\n",
  "tree/sub/deep/d.txt": "two two\n",
  "tree/skip/e.c": "two\n",
  "tree/naïve.c": "two\n",
});

const GNU_VERSION = /^grep \(GNU grep\) 3\.(\d+)/.exec(
  spawnSync("grep", ["--version"], { encoding: "utf8" }).stdout ?? "",
);
const home = process.cwd();
beforeAll(() => {
  process.chdir(folder);
  symlinkSync("../plain", "tree/link");
  symlinkSync("..", "tree/sub/loop");
  symlinkSync("nowhere", "tree/broken");
});
afterAll(() => process.chdir(home));
beforeEach((context) => needPeer(context, GNU_VERSION?.[1] === "8", "GNU grep 3.8, whose corner cases we follow"));

const words = (line: string) => line.split(" ").map((word) => word.replaceAll("␣", " ").replace(/^''$/, ""));

const ODD_FILES = words("plain crlf bom latin nul unended empty accents");
const OUTPUTS = words("-n -c -v -vc -l -L -q -ob -x -w -i -a -I -z -zn -m1 -A1 -B1 -nC1 -nT -HZ --color=always");

test.each(OUTPUTS)("%s on files with CRLF, a mark, Latin-1, NULs or no last newline", (option) => {
  for (const pattern of ["two", "^two$", "o.", ""]) {
    for (const LC_ALL of ["C.UTF-8", "C"]) expectSame([option, pattern, ...ODD_FILES], { LC_ALL });
  }
});

test.each([
  // Patterns
  "-e one -e three plain",
  "-e -x -e two plain",
  "-f patterns -o plain",
  "-f patterns -e \\(o\\)\\(.\\)\\2*_ plain",
  "-cf empty plain",
  "-vcf empty plain",
  "-Lf empty plain",
  "-vc '' plain",
  "one\nthree plain",
  "-F *a plain",
  "-Fxi TWO plain",
  "-E *a plain",
  "-E a{ plain",
  "\\d1 plain",
  "-oE t.+? plain",
  "-o \\`t\\|o\\' plain",
  "-c \\s$ crlf plain",
  "-c [^a]$ plain",
  "-oi émile\\|спасибо accents",
  "-ow [[:lower:]]* accents",
  "-E ( plain",
  "a\\{1 plain",
  "[[:foo:]] plain",
  "[:space:] plain",
  "-E -F a plain",
  "-f missing plain",
  "-f crlf-rules plain crlf",
  "-f bom-rules plain",
  "-f blank-rules plain",
  "-E -f patterns -f bad-rules -e (x plain",
  // Options
  "--sil two plain",
  "--colou two plain",
  "--col=always two plain",
  "--fixed *a plain",
  "--fixed-r *a plain",
  "--unix -b two plain",
  "--max 1 --reg two --with-f plain",
  "-d rec two tree",
  "--dir=s two tree plain",
  "two plain -n",
  "-n -- -x plain",
  "-1 three plain",
  "-n12 three plain",
  "-A0 -C2 three plain",
  "-C0 two plain crlf",
  "-A1 --group-separator=== -w two plain",
  "-C0 --no-group-separator two plain",
  "-m1 -A3 two plain",
  "-m0 two plain missing",
  "-m2 -vc two plain",
  "-m-1 two plain",
  "-lL two plain empty",
  "-Hh two plain crlf",
  "-lZ two plain crlf",
  "-cZ two plain crlf",
  "--color two plain",
  "--inv --line-n two plain",
  "-i --no-ignore-case two plain",
  "--binary-files=without-match -c two nul latin",
  // Files
  "two missing plain",
  "-s two missing plain",
  "-q two missing plain",
  "-q two plain missing",
  "-c two tree plain",
  "-L two tree",
  "-d skip two tree plain",
  "-r two tree",
  "-r two tree// plain",
  "-r two plain",
  "-rc nowhere",
  "-rh two tree",
  "-R two tree",
  "-Rs two tree",
  "-r two tree/link",
  "-rl --include=*.c two tree",
  "-rl --include *.c --exclude=a* two tree",
  "-rl --exclude=a* --include=*.c two tree",
  "-rl --exclude=[a-b].? two tree",
  "-rl --exclude-from=globs two tree",
  "-rl --exclude-dir=s*p/ two tree",
  "-rl --exclude-dir=tree two tree ./tree plain",
  "-rl --exclude-dir=.* --include=*.txt two",
  "-l --exclude=a.c --exclude=sub/*.c o tree/a.c tree/b.h tree/sub/c.c",
  "-a beta false-mark",
  "-ac beta false-mark utf16",
  "--binary-files=text -b e utf16",
  // More than one read
  "-n 77 large",
  "-vn 1 large",
  "-v 99 large",
  "-vc 7␣a large",
  "-b -C3 00␣ large",
  "-n -B5000 ␣2999[05] large",
  "-n -A5000 ␣1[05]␣ large",
  "-n -m3 -A9000 ␣1 large",
  "-nbo 9*99 large",
  "-n line␣7 late-nul",
  "-c line␣7 late-nul",
  "-nbo two long-line",
  "-n -B1 last long-line",
])("grep %s", (line) => expectSame(words(line)));

test.each(
  words("[.[:digit:].] [:a-z:] [:a:] [^:a:] [::] [:::] [:[:alpha:]:] [:[.a.]:] [.a.] [=a=] [:a-:] [a:] [:é:] \\[:a:]"),
)("the bracket %s is taken or refused", (pattern) => expectSame(["-o", pattern, "plain"]));

test.each(["two plain -n", "-c two -n", "-e two plain -- -n", "-i -- TWO -n", "two -- plain"])(
  "with POSIXLY_CORRECT, options end at the first operand: grep %s",
  (line) => {
    for (const POSIXLY_CORRECT of ["1", ""]) expectSame(words(line), { ...UTF8, POSIXLY_CORRECT });
  },
);

test("every prefix of a long option is ambiguous, or not, as it is there", () => {
  const help = gnu(["--help"], UTF8).stdout;
  const prefixes = help.match(/--[a-z-]+/g).flatMap((long) => [...long].map((_, i) => long.slice(0, i + 1)).slice(2));
  const isAmbiguous = ({ stderr }) => stderr.includes("is ambiguous");
  // A second option, which is ambiguous, ends the run before anything else can happen.
  for (const prefix of new Set(prefixes)) {
    const ourMessage = ours([`${prefix}=1`, "--no"], UTF8).stderr;
    expect([prefix, !ourMessage.includes("'--no' is") || prefix === "--no"]).toEqual([
      prefix,
      isAmbiguous(gnu([`${prefix}=1`], UTF8)),
    ]);
  }
  expect(prefixes.length).toBeGreaterThan(300);
});

test.for([
  "\\d plain",
  "-o t.+? plain",
  "-o t|tw|two plain",
  "-ob (?<=e\\s)t\\w+ plain crlf",
  "-c (?<!\\s)two(?!\\s) plain crlf",
  "-o \\w+\\s\\K\\w+ plain",
  "-n \\Atwo\\z plain crlf bom",
  "-c o$ crlf plain",
  "-c o.$ crlf plain",
  "-c o\\s+T plain",
  "-o (?<c>\\w)\\k<c> plain",
  "-o (?i)TWO|é accents",
  "-o \\p{Lu}+ accents",
  "-o \\w+ accents",
  "-c [[:alpha:]]\\b. accents",
  "-o (o*)*n? plain",
  "-wo t|two plain",
  "-xi two|one plain",
  "-v ^$ plain",
  "-c '' plain empty",
  "-a two latin nul",
  "-v -B1 end latin",
  "-zo two\\nT.* plain",
  "-zc ^Two plain",
  "-zc two$ plain",
  "-zo (?m)^t.*$ plain",
  "--color=always \\bt\\w plain",
  "-e a -e b plain",
  "-o \\p{L}+ perl",
  "-o [\\p{Lu}0-9]+ perl",
  "-o \\B-\\w perl",
  "-o [\\W\\D] perl",
  `-o ${"(.)".repeat(10)}\\10 perl`,
  "-o (?<=^|,)\\w+ perl",
  "-o (?!\\2)(a|b)␣(?!\\1)(a|b) perl",
  "-o [a-z-_]+ perl",
  "-o (?P<n>a)(?P=n) perl",
  "-o a\\Nb perl",
  "-o \\101 perl",
  "-o (?U)a.+ perl",
  "-o (*UCP)\\w+ perl",
  "-x (*UCP)\\w+ perl",
  "-x \\Qa-b_c perl",
  "-x (a)(?1)|k perl",
  "-c (?m)^$ plain",
  "-o \\X\\R? crlf accents",
  "-o (*CRLF)o$ crlf plain",
  "-o t(*SKIP)(*F)|\\w plain",
  "-o \\Gt|w plain",
  "-o (*NOTEMPTY)t* plain",
  "-o o(*ACCEPT)x plain",
  "-c o\\Z plain",
  "-io straße|émile accents",
])("grep -P %s", (line, context) => {
  needPeer(context, gnu(["-P", "two", "plain"], UTF8).status === 0, "GNU grep with PCRE");
  expectSame(["-P", ...words(line)]);
});

test.each(["", "mt=01;32:fn=34:ln=:se=1", "sl=1:cx=2:mc=4:ne", "sl=1:cx=2:rv", "ms=:sl=7", "fn=3:ms=x:ln=4"])(
  "colours with GREP_COLORS=%s",
  (GREP_COLORS) => {
    for (const option of words("-nbC1 -vC1 -o -c -l")) {
      expectSame(["--color=always", option, "two", "plain", "crlf"], { ...UTF8, GREP_COLORS });
    }
  },
);

test.for(["en_US.UTF-8", "de_DE.ISO-8859-1", "no_SUCH.locale"])(
  "the locale %s from the environment",
  (name, context) => {
    const known =
      spawnSync("locale", ["charmap"], { env: { PATH: process.env.PATH, LC_ALL: name } }).stderr?.length === 0;
    needPeer(context, known || name.startsWith("no_"), `the locale ${name}`);
    for (const pattern of ["[[:alpha:]]*", "[a-f]", "f.\\b", "[[=e=]]"]) {
      expectSame(["-o", pattern, name.includes("ISO") ? "latin" : "accents"], {
        LC_ALL: "",
        LC_CTYPE: "",
        LC_COLLATE: "",
        LANG: name,
      });
    }
  },
);

const HUGE_FILES = words("huge huge-unended huge-even huge-nul huge-lines huge-mixed");

test.each([
  ...[
    "-n 77",
    "-c ab",
    "-vc 7",
    "-vn [0-8]",
    "-nb -C2 777",
    "-n -B900 -A3 line␣3000",
    "-on 77.",
    "-m300 -nA2 77␣",
    "-l 29999",
  ],
  ...[
    "-nE (7.)\\1",
    "-vnE e␣([1-8])\\1|ab",
    "-nP (?<=7)77\\b",
    "-I 777",
    "-an 777",
    "-zc 777",
    "-c 77␣[[:alpha:]]é",
    "7[78]7",
  ],
  ...["-cFf keys", "-nwFf keys", "-cxFf keys", "-ioFf keys", "-vcif keys", "-nif escaped-keys"],
])("%s on files that are read ahead", (line) => {
  // GNU grep reads less after a line or a context that it has kept, and so meets a NUL at another point.
  const files = HUGE_FILES.filter((name) => name !== "huge-nul" || !/ -[BC]|^-an|-zc/.test(line));
  expectSame([...words(line), ...(line.endsWith("keys") ? ["huge-mixed"] : files)]);
});

test.each(["-rn 7", "-rc 7", "-rl 19999", "-rL 7", "-rnI -C1 14", "-rq 19999", "-ra two", "-rvc -f keys"])(
  "%s on a tree that is read ahead",
  (line) => {
    expectSame([...words(line), "forest", "missing", "plain", "forest/1"]);
  },
);

const joined = (items: fc.Arbitrary<string>, minLength: number, maxLength: number, separator = "") =>
  fc.array(items, { minLength, maxLength, size: "max" }).map((parts) => parts.join(separator));

const atom = fc.constantFrom(..."aabbA é", ".", "[ab]", "[^a]", "\\w", "\\W", "\\s", "(a|ab)", "(b|é )");
const piece = fc.tuple(atom, fc.constantFrom("", "", "", "*", "+", "?", "{2}")).map((parts) => parts.join(""));
const branch = fc.tuple(fc.constantFrom("", "", "", "^"), joined(piece, 1, 3), fc.constantFrom("", "", "", "$"));
const extended = joined(
  branch.map((parts) => parts.join("")),
  1,
  2,
  "|",
);

/** Bytes, as Latin-1: mostly text, sometimes with a CR, a byte that is not UTF-8, or a NUL. */
const content = fc
  .subarray(["\r", "\xff", "\0"], { maxLength: 1 })
  .chain((odd) => joined(fc.constantFrom(..."aaabbA  -\n\n\n\n", "\xc3\xa9", ...odd), 0, 60));

const options = fc.shuffledSubarray(
  words("-i -v -x -w -c -l -L -o -n -b -h -H -a -z -T -m1 -m2 -A1 -B1 -C2 -A0 --color=always"),
  { maxLength: 5 },
);

test("random options, patterns and files", () => {
  const syntax = fc.constantFrom("-E", "-E", "-G", "-F");
  const locale = fc.constantFrom("C.UTF-8", "C");
  const patterns = fc.array(extended, { minLength: 1, maxLength: 2 });
  const files = fc.array(content, { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(syntax, options, patterns, files, locale, (flag, chosen, sources, contents, LC_ALL) => {
      const spelled = sources.map((source) => {
        if (flag === "-F") return source.replace(/[^abAé ]/g, "");
        return flag === "-G" ? source.replace(/[(){}|+?]/g, "\\$&") : source;
      });
      // GNU grep's own faults: -wx takes the newline into the match, and -w finds an empty one only in the C locale.
      const mayBeEmpty = sources.some((source) => new RegExp(source).test(""));
      fc.pre(!chosen.includes("-w") || !(chosen.includes("-x") || (mayBeEmpty && LC_ALL !== "C")));
      const names = contents.map((text, i) => {
        writeFileSync(`random${i}`, latin1(text));
        return `random${i}`;
      });
      expectSame([flag, ...chosen, ...spelled.flatMap((source) => ["-e", source]), ...names], { LC_ALL });
    }),
    seeded(400),
  );
});
