import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openTarget, readTable, runTable } from "../../src/conformance/index.js";
import { showAnswer } from "../../src/conformance/notation.js";
import { needCompiler } from "../examples/compiler.js";
import { hasProgram, needPeer } from "../peers.js";
import { scratchFolder } from "./scratch.js";

/** What the target answers to each case: flags, pattern and subject, in our own table's notation. */
async function answers(what, questions, options?) {
  const target = await openTarget(what, options);
  onTestFinished(() => target.close());
  const table = readTable(questions.map((question) => `${question} MATCH\n`).join(""), "t", "regcomp");
  expect(table.problems).toEqual([]);
  return (await runTable(table, target)).results.map(({ answer, reason }) =>
    answer ? showAnswer(answer) : `skip: ${reason}`,
  );
}

const C_LIBRARIES = [
  ["libc", "cc", () => true],
  ["musl", "musl-gcc", () => true],
  ["tre", "cc", () => existsSync("/usr/include/tre/regex.h")],
] as const;

test.for(C_LIBRARIES)("the C driver reaches %s", async ([name, compiler, installed], context) => {
  needPeer(context, hasProgram(compiler) && installed(), `${name} or ${compiler} is not installed`);
  const questions = [
    "E (x)|(y+) wyy",
    "B,icase,notbol ^x X",
    "E x( -",
    'E,newline "^\\"\\\\\\\\é" "\\t\\n\\"\\\\é"',
    "E,linear x x",
  ];
  expect(await answers(name, questions)).toEqual([
    "(1,3)(?,?)(1,3)",
    "NOMATCH",
    "EPAREN",
    "(2,5)",
    "skip: no REG_LINEAR",
  ]);
});

test("linking with TRE tests TRE, and not the system's library", async (context) => {
  needPeer(context, hasProgram("cc") && existsSync("/usr/include/tre/regex.h"), "TRE is not installed");
  expect(await answers("libc", ["E x+? xxx", "L x* x*"], { libs: "-ltre" })).toEqual(["(0,1)", "(0,2)"]);
});

test("a compiler that is missing or fails is named", async (context) => {
  await expect(openTarget("libc", { cc: "no-such-compiler" })).rejects.toThrow('no C compiler "no-such-compiler"');
  needPeer(context, hasProgram("cc"), "there is no C compiler");
  await expect(openTarget("libc", { libs: "-lno-such-library" })).rejects.toThrow(/could not build.*no-such-library/s);
});

test("RegExp gives Perl's answers", async () => {
  const questions = ["E x|xy xy", "B \\(x\\)+ x+", "E [[:alpha:]] x", "E x( -", "E,range=1:2 .$ xyz", "E,notbol x x"];
  expect(await answers("regexp", questions)).toEqual([
    "(0,1)",
    "(0,2)(0,1)",
    "NOMATCH",
    "BADPAT",
    "(1,2)",
    "skip: no REG_NOTBOL",
  ]);
});

const MODULE = `
  const REG_NOMATCH = 70, REG_EPAREN = 71;
  function regcomp(re, pattern) {
    console.log("chatter");
    if (pattern === "hang") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    if (pattern === "exit") process.exit(3);
    if (pattern === "throw") throw new TypeError("oops");
    re.pattern = pattern;
    return pattern === "(" ? REG_EPAREN : 0;
  }
  function regexec(re, subject, nmatch, pmatch) {
    const start = typeof subject === "string" ? subject.indexOf(re.pattern) : Buffer.from(subject).indexOf(re.pattern);
    if (start < 0) return subject === "full" ? 12 : REG_NOMATCH;
    pmatch[0] = { rm_so: start, rm_eo: start + re.pattern.length };
    return 0;
  }
  const regerror = () => "out of room", regfree = () => {};
  const api = { regcomp, regexec, regerror, regfree, REG_NOMATCH, REG_EPAREN };
`;

test("a module that hangs, exits or throws fails that case alone", async () => {
  const folder = scratchFolder({ "m.cjs": `${MODULE} module.exports = api;` });
  const questions = ["E hang x", "E x wx", "E exit x", "E throw x", "E ( x", "E x y", "E x full", "L x x"];
  expect(await answers(join(folder, "m.cjs"), questions, { timeout: 3000 })).toEqual([
    "timed out: no answer within 3000 ms",
    "(1,2)",
    expect.stringContaining("exited with code 3"),
    "threw TypeError: oops",
    "EPAREN",
    "NOMATCH",
    "regexec returned REG_ESPACE: out of room",
    "skip: no REG_NOSPEC",
  ]);
});

test("an ES module can be given bytes", async () => {
  const folder = scratchFolder({ "m.mjs": `${MODULE} export { regcomp, regexec, regerror, regfree };` });
  expect(await answers(`${join(folder, "m.mjs")}:bytes`, ["E,utf8 é €é", 'E,utf8,bytes x "\\u00ffx"'])).toEqual([
    "(1,2)",
    "(1,2)",
  ]);
});

test("a module that cannot serve is an error, not a run of failures", async () => {
  const folder = scratchFolder({
    "half.mjs": "export function regcomp() {}",
    "broken.mjs": 'throw new Error("no start")',
  });
  await expect(openTarget(join(folder, "half.mjs"))).rejects.toThrow("does not export regexec, regerror, regfree");
  await expect(openTarget(join(folder, "broken.mjs"))).rejects.toThrow("no start");
  await expect(openTarget(join(folder, "absent.mjs"))).rejects.toThrow("not a module that can be found");
});

test("a program that hangs, crashes or prints nonsense fails that case alone", async () => {
  const program = `
    require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
      const { pattern, subject } = JSON.parse(line);
      if (pattern === "hang") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      if (pattern === "crash") { console.error("last words"); process.exit(9); }
      console.log(pattern === "babble" ? "hello" : JSON.stringify({ match: [[0, subject.length]] }));
    });`;
  const command = `"${process.execPath}" "${join(scratchFolder({ "p.cjs": program }), "p.cjs")}"`;
  const questions = ["E,utf8 x é€", "E hang x", "E crash x", "E babble x", "E x xyz"];
  expect(await answers({ command }, questions, { timeout: 3000 })).toEqual([
    "(0,2)",
    "timed out: no answer within 3000 ms",
    "exited with code 9: last words",
    'printed "hello", which is not an answer',
    "(0,3)",
  ]);
});

test.skipIf(process.platform === "win32")("a command that does not exist is an error", async () => {
  await expect(answers({ command: "no-such-regex-driver" }, ["E x x"])).rejects.toThrow(
    /cannot run no-such-regex-driver/,
  );
});

test("the example in Python speaks the protocol", async (context) => {
  needPeer(context, hasProgram("python3"), "python3 is not installed");
  const questions = ["E,utf8 (é)|(€) x€", "E x( -", "E x y", "B x x"];
  expect(await answers({ command: "python3 conformance/drivers/example.py" }, questions)).toEqual([
    "(1,2)(?,?)(1,2)",
    "BADPAT",
    "NOMATCH",
    "skip: only EREs, with or without REG_ICASE",
  ]);
});

async function traitsOf(what, options?) {
  const target = await openTarget(what, options);
  onTestFinished(() => target.close());
  return target;
}

const packageVersion = (name) => execFileSync("dpkg-query", ["-Wf", `\${source:Upstream-Version}`, name]);

test.for([
  ["libc", "glibc", "libc6-dev"],
  ["musl", "musl", "musl-tools"],
  ["tre", "TRE", "libtre-dev"],
  ["pcre2", "PCRE2", "libpcre2-dev"],
])("%s has the version that its Debian package has", async ([name, library, debian], context) => {
  needPeer(context, spawnSync("dpkg", ["-s", debian]).status === 0, `${debian} is not installed`);
  expect((await traitsOf(name)).version).toBe(`${library} ${packageVersion(debian)}`);
});

test("a regcomp that is linked in is not taken for glibc's", async (context) => {
  needCompiler(context);
  const folder = scratchFolder({ "mine.c": "int regcomp(void *re, const char *pattern, int flags) { return 2; }" });
  const libs = join(folder, "mine.c");
  expect((await traitsOf("libc", { libs })).version).toMatch(/^linked-in code over glibc \d/);
  expect((await traitsOf("libc", { libs, cc: `cc '-DREGEX_VERSION="mine 7"'` })).version).toBe("mine 7");
});

test("PCRE2 gives Perl's answers, reads UTF-8 in such a locale, and is not asked BREs", async (context) => {
  needPeer(context, hasProgram("cc") && existsSync("/usr/include/pcre2posix.h"), "PCRE2 is not installed");
  const questions = ["E x|xy xy", "B x x", "E,utf8 ^.$ é", "E,pcre (?<=x)y xy", "E,minimal x+ xx", 'E,dotall . "\\n"'];
  expect(await answers("pcre2", questions)).toEqual([
    "(0,1)",
    "skip: unsupported: BRE",
    "(0,1)",
    "(1,2)",
    "(0,1)",
    "(0,1)",
  ]);
});

test("a module says what it does not support, and its package gives its version", async () => {
  const folder = scratchFolder({
    "package.json": '{"name":"mine","version":"3.1.4","exports":{"import":"./lib/m.mjs"}}',
    "lib/m.mjs": `${MODULE} export default api; export const unsupported = ["BRE", "REG_ICASE"];`,
    "typo.cjs": `${MODULE} module.exports = { ...api, unsupported: ["BER"] };`,
    "text.cjs": `${MODULE} module.exports = { ...api, unsupported: "BRE" };`,
  });
  expect(
    await answers(folder, ["B x x", "E,icase x x", "E,newline x x", "E x x"], { unsupported: ["REG_NEWLINE"] }),
  ).toEqual(["skip: unsupported: BRE", "skip: unsupported: REG_ICASE", "skip: unsupported: REG_NEWLINE", "(0,1)"]);
  expect((await traitsOf(folder)).version).toBe("mine 3.1.4");
  await expect(openTarget(join(folder, "typo.cjs"))).rejects.toThrow('"BER" is not a feature');
  await expect(openTarget(join(folder, "text.cjs"))).rejects.toThrow("must be an array");
});

test.each([
  ["default.mjs", "export default class extends RegExp {}"],
  ["named.mjs", "export class Mine extends RegExp {}; export function helper() {}"],
  ["whole.cjs", "module.exports = class extends RegExp {};"],
  ["member.cjs", "module.exports = Object.assign({}, { Mine: class extends RegExp {} });"],
  ["factory.cjs", "module.exports = function (source, flags) { return RegExp(source, flags); };"],
  ["two.mjs#Mine", "export class Mine extends RegExp {}; export default class Other {}"],
])("a class like RegExp is found in %s", async (name, source) => {
  const folder = scratchFolder({ [name.split("#")[0]]: source });
  expect(await answers(join(folder, name), ["E,icase (w)?(x) yX", "E x( -", "B x x"])).toEqual([
    "(1,2)(?,?)(1,2)",
    "BADPAT",
    "skip: unsupported: BRE",
  ]);
});

test("a class is not asked what it has no flag for", async () => {
  const folder = scratchFolder({
    "m.mjs": `export class Plain {
      static unsupported = ["backreferences"];
      static version = "0.9";
      constructor(source, flags) {
        if (!flags.includes("u") || /[dm]/.test(flags)) throw new Error("bad flags");
        if (source === "(") throw Object.assign(new Error("open"), { code: "REG_EPAREN" });
        this.inner = new RegExp(source, flags);
      }
      exec(text) { return this.inner.exec(text); }
    }`,
  });
  const path = join(folder, "m.mjs");
  expect(await traitsOf(path)).toMatchObject({
    version: "0.9",
    unsupported: ["BRE", "backreferences", "REG_NEWLINE", "submatches"],
  });
  expect(await answers(path, ["E (x)y wxy", "E ( x"])).toEqual(["(1,3)", "EPAREN"]);
});

test.each([
  ["m.mjs", "export class A extends RegExp {}; export class B extends RegExp {}", "add one of #A, #B"],
  ["m.mjs#C", "export class A extends RegExp {}", "no class named C"],
  ["m.mjs", "export default class Thing {}", /Thing is not like RegExp.*exec is not a function/],
  ["m.mjs:bytes", "export default RegExp", "leave out :bytes"],
])("%s with %s is an error", async (name, source, message) => {
  await expect(openTarget(join(scratchFolder({ "m.mjs": source }), name))).rejects.toThrow(message);
});
