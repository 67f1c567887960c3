import { deepStrictEqual } from "node:assert";
import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { regexecStream } from "../../src/api/index.js";
import * as C from "../../src/index.js";
import { patterns, seeded } from "../oracle/generators.js";
import { THOROUGH } from "../thorough.js";
import { cflags, collect, compiled, families, noise, offsetsOf } from "./cases.js";

// async-workers.process.test.ts has the streams that use threads.
vi.mock("#platform/worker", () => ({ startWorker: () => undefined }));

function* cut(subject, sizes) {
  for (let at = 0, i = 0; at < subject.length; at += sizes[i++ % sizes.length]) {
    yield subject.slice(at, at + sizes[i % sizes.length]);
  }
}

async function expectAgreement(re, subject, sizes, options) {
  const matches = await collect(regexecStream(re, cut(subject, sizes), undefined, options));
  const found = matches.flatMap(({ groups }) => offsetsOf(groups, subject));
  deepStrictEqual(found, [...C.regexecAll(re, subject, re.re_nsub + 1)]);
}

const cuts = fc.array(fc.nat(6), { maxLength: 5 }).map((sizes) => [...sizes, 1]);

test.each(families(20))("the matches are those of the whole, wherever it is cut: %s", async (_, options, subjects) => {
  const cacheSizes = fc.constantFrom(2 ** 25, 2 ** 25, 0);
  const check = async (source, flags, re_cachesize, subject, sizes) => {
    const re = compiled(source, flags, { re_cachesize });
    await expectAgreement(re, subject, sizes);
    await expectAgreement(re, subject, [1]);
  };
  await fc.assert(fc.asyncProperty(patterns(options), cflags, cacheSizes, subjects, cuts, check), seeded(150));
});

test.each(["a[ab]*c", "\\<[abc]+\\>", "(a.{0,40})(c)", "c.*?c", "b{1500}", "[^c]{2,1100}c", "(ab+)c\\1", "é[^c]*$|b"])(
  "long chunks and long matches: %s",
  async (pattern) => {
    const length = THOROUGH ? 70_000 : 9000;
    const text = `${noise("aabbc é", length)}a${"b".repeat(length)}c${noise("abc ", 999)}`;
    await expectAgreement(compiled(pattern), text, [100_000]);
    await expectAgreement(compiled(pattern), Buffer.from(text), [4099]);
  },
);

test.each(["a(\\B)*", "a(\\b)?", "a($)?"])("a group waits for the text that its assertion looks at: %s", (pattern) =>
  expectAgreement(compiled(pattern), "aa a", [1]),
);

test("it reads Node streams, web streams, iterables, and a subject on its own", async () => {
  const chunks = ["one t", "w", "o"];
  const web = () => Readable.toWeb(Readable.from(chunks));
  const sources = [chunks, Readable.from(chunks), web(), { getReader: () => web().getReader() }, "one two"];
  sources.push(chunks.map(async (chunk) => chunk));
  for (const source of sources) {
    expect((await collect(regexecStream(compiled("[a-z]+"), source))).map(({ text }) => text)).toEqual(["one", "two"]);
  }
});

test("a match has nmatch groups, and text of the chunks' type that later chunks leave alone", async () => {
  function* reusing() {
    const chunk = Buffer.alloc(2);
    for (const part of ["xa", "c.", ".."]) yield chunk.fill(part);
  }
  const re = compiled("(a)(b)?c");
  const whole = { start: 1, end: 3, text: Buffer.from("ac") };
  const a = { start: 1, end: 2, text: Buffer.from("a") };
  const groupsFor = [[], [whole], [whole, a], [whole, a, undefined], [whole, a, undefined, undefined]];
  for (const [nmatch, groups] of groupsFor.entries()) {
    expect(await collect(regexecStream(re, reusing(), nmatch))).toStrictEqual([{ ...whole, groups }]);
  }
});

test.each([
  ["[^\n]*\n", "a line\n"],
  ['"[^"]*"', '"quoted"'],
  ["<.*?>", "<a>"],
  ["(ab)\\1", "abab"],
  ["[0-9]+", "12 "],
])("a match is given as soon as nothing can change it: %j", async (pattern, chunk) => {
  function* chunks() {
    yield chunk;
    throw new Error("it read on");
  }
  expect((await regexecStream(compiled(pattern), chunks()).next()).value.start).toBe(0);
});

test.each([
  ["needle", "hay needl"],
  ["a.{10}b", "aaaaaaaaa"],
  ['"[^"]*"', '"a" bcdef'],
  ["x.*y", "no start "],
  ["^b.*c", "abababab "],
  ["<.*?>", "<ab> cdef"],
  ["([\"'])(.*?)\\1", "'a\"b' cde"],
  ["([a-z]+) \\1", "ab ab cd "],
])("it holds only what a pending match needs: %s", async (pattern, chunk) => {
  await expectAgreement(compiled(pattern), chunk.repeat(300), [7], { maxPending: 16 });
});

test("past maxPending it throws, after the matches that were settled", async () => {
  const matches = regexecStream(compiled("a[^b]*b"), ["ab a", ...Array(20).fill("x".repeat(10))], { maxPending: 100 });
  expect((await matches.next()).value.text).toBe("ab");
  const message = expect.stringMatching(/at offset 3 .* maxPending \(100\)/);
  await expect(matches.next()).rejects.toMatchObject({ code: C.REG_ESPACE, message });
});

test("tiny chunks and wasteful searches stay linear", async () => {
  const text = "a".repeat(THOROUGH ? 10_000 : 3000);
  await expectAgreement(compiled("a*"), text, [1]);
  await expectAgreement(compiled("a|a*b"), text.repeat(10), [50]);
});

test.runIf(THOROUGH)("offsets are right past 2^32", async () => {
  const chunk = Buffer.alloc(2 ** 24, ".");
  function* chunks() {
    for (let i = 0; i < 256; i++) yield chunk;
    yield Buffer.from("..x=12.");
  }
  const [match] = await collect(regexecStream(compiled("x=([0-9]+)"), chunks()));
  expect([match.start, match.groups[1].start, match.end]).toEqual([2 ** 32 + 2, 2 ** 32 + 4, 2 ** 32 + 6]);
});

test("leaving the loop closes the source, and the source's failure comes out", async () => {
  const source = Readable.from(["a ", "a ", "a "]);
  for await (const _ of regexecStream(compiled("a"), source)) break;
  expect(source.destroyed).toBe(true);
  const broken = new ReadableStream({ pull: (controller) => controller.error(new Error("broken pipe")) });
  await expect(collect(regexecStream(compiled("a"), { getReader: () => broken.getReader() }))).rejects.toThrow(
    "broken",
  );
});

test("where telling the open starts would cost too much, matches wait, but only as far as maxPending", async () => {
  const re = compiled("((x?){999}a){200}c+|b");
  await expectAgreement(re, "b ".repeat(200), [7]);
  await expectAgreement(re, "b ".repeat(200), [7], { maxPending: 100 });
  await expectAgreement(compiled("[ab]{300}a[ab]*c"), `${noise("ab", 9000)}c ${noise("ab", 9000, 2)}c`, [500]);
});

test("bad input names its cause", async () => {
  const re = compiled("a");
  expect(() => regexecStream(new C.regex_t(), [])).toThrow(/not compiled/);
  expect(() => regexecStream(re, 5)).toThrow(/chunks must be a stream/);
  expect(() => regexecStream(re, [], -1)).toThrow(RangeError);
  expect(() => regexecStream(re, [], 1, { maxPending: Number.NaN })).toThrow(/maxPending/);
  await expect(collect(regexecStream(re, [1]))).rejects.toThrow(/a chunk must be a string or a Uint8Array, not number/);
  await expect(collect(regexecStream(re, ["a", Buffer.from("a")]))).rejects.toThrow(/all strings or all bytes/);
  const poor = compiled("(a*)*\\1b", C.REG_EXTENDED, { re_budget: 20 });
  await expect(collect(regexecStream(poor, ["aaaaaaaab"]))).rejects.toMatchObject({ code: C.REG_ESPACE });
});
