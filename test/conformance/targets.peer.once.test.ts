import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openTarget, readTable, runTable } from "../../src/conformance/index.js";
import { showAnswer } from "../../src/conformance/notation.js";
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
