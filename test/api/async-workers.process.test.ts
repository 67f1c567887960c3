/** Async calls and streams that go to worker threads, which run the built package. */
import { once } from "node:events";
import { beforeEach, expect, test, vi } from "vitest";
import { startWorker } from "#platform/worker";
import { regcountAsync, regexecAsync, regexecStream } from "../../src/api/index.js";
import * as C from "../../src/index.js";
import { node } from "./built.js";
import { collect, compiled, expectAsyncAgreement, LONG, noise, offsetsOf } from "./cases.js";

const threads = vi.hoisted(() => ({ alive: new Set(), jobs: 0 }));
vi.mock("#platform/worker", async (original) => {
  const { startWorker: start } = await original();
  const startWatched = (...args) => {
    const worker = start(...args);
    threads.alive.add(worker);
    worker.on("exit", () => threads.alive.delete(worker));
    worker.on("message", (reply) => reply !== "ready" && threads.jobs++);
    return worker;
  };
  return { startWorker: vi.fn(startWatched) };
});
beforeEach(() => {
  startWorker.mockClear();
  threads.jobs = 0;
});

function shared(text) {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}

/** Searches that would take minutes, one for each kind of engine. */
const HOPELESS = [
  ["(a*)*(a*)*\\1\\2b\\1c", `${"a".repeat(3000)}baac`.repeat(9)],
  ["([ab]*a[ab]{30}b?){500}c", `${noise("ab", 1_000_000)}c`],
  ["((a|b|ab|ba)?(.?){40}){3000}", noise("ab", 100_000)],
];

function hopeless(index, signal) {
  const [pattern, subject] = HOPELESS[index % HOPELESS.length];
  const re = compiled(pattern, C.REG_EXTENDED, { re_budget: Infinity });
  return regexecAsync(re, subject, 2, [{}, {}], { signal }).catch((reason) => reason);
}

test("ordinary searches need no thread, however long the text", async () => {
  for (const pattern of ["(z)(z)", "[<>]+", "(z)\\1"])
    await expectAsyncAgreement(compiled(pattern), "ab <> zz ".repeat(2e4));
  expect(await regexecAsync(compiled("^[a-z ]{1,2000}$"), "lorem ".repeat(50))).toBe(0);
  expect(await collect(regexecStream(compiled("(z)(z)"), [LONG]))).toHaveLength(1);
  expect(startWorker).not.toHaveBeenCalled();
});

test.each([
  ["the groups of a long match", "\\<(a*)(b)=(x)?", `${"é".repeat(600_000)}${LONG}`],
  ["a long attempt of a backtracker", "é (a*?)b=\\1", LONG],
  ["a count that would be quadratic", "a|a*c", "a".repeat(70_000)],
  ["a pattern that takes long to build", "((.?){999}a){40}(c)", "abc"],
  ["a pattern that takes long to parse", `(${"x".repeat(20_000)}){0}(b)`, "abc"],
  ["an empty subject", "(a?){9000}", ""],
])("one thread takes job after job that cannot be sliced: %s", async (_, pattern, text) => {
  for (const subject of [text, Buffer.from(text), shared(text)]) await expectAsyncAgreement(compiled(pattern), subject);
  expect(threads.jobs).toBeGreaterThanOrEqual(3);
  expect(threads.alive.size).toBe(1);
});

test("a worker has the pattern's locale, flags and budget", async () => {
  const re = new C.regex_t();
  C.regcomp_l(re, "i{1,9000}", C.REG_EXTENDED | C.REG_ICASE, C.newlocale("tr_TR.UTF-8"));
  expect(await regcountAsync(re, "İ I i")).toBe(2);
  await expectAsyncAgreement(compiled("(?<=é a{9})(a*)b", C.REG_PERL), LONG);
  const poor = compiled("(a*)*\\1b{1,9000}", C.REG_EXTENDED, { re_budget: 20 });
  expect(await regexecAsync(poor, "aaaaaaaab")).toBe(C.REG_ESPACE);
  expect(threads.jobs).toBeGreaterThanOrEqual(3);
});

test.each(["=(a*)( )", "([<>]{1,9000})(a)", "é (a*?)b=\\1", "((.?){999}<){9}(z)"])(
  "a stream sends a worker the windows that are too costly: %s",
  async (pattern) => {
    const re = compiled(pattern);
    for (const subject of pattern.includes("999") ? [LONG.slice(-500)] : [LONG, Buffer.from(LONG)]) {
      const chunks = Array.from({ length: 40 }, (_, i) => subject.slice(5000 * i, 5000 * (i + 1)));
      const found = (await collect(regexecStream(re, chunks))).flatMap(({ groups }) => offsetsOf(groups, subject));
      expect(found).toEqual([...C.regexecAll(re, subject, re.re_nsub + 1)]);
    }
    expect(threads.jobs).toBeGreaterThan(0);
  },
);

test("hard searches starve no easy one, and an abort ends all their threads", async () => {
  const controller = new AbortController();
  const searches = Array.from({ length: 7 }, (_, i) => hopeless(i, controller.signal));
  // Five threads, and two more in place of those that the last two searches displace.
  await vi.waitFor(() => expect(startWorker.mock.calls.length).toBeGreaterThanOrEqual(6), { timeout: 60_000 });
  for (let i = 0; i < 3; i++) expect(await regcountAsync(compiled("a{1,9000}"), "aa a")).toBe(2);
  const busy = [...threads.alive].length;
  controller.abort("enough");
  expect(await Promise.all(searches)).toEqual(Array(7).fill("enough"));
  expect(busy).toBeGreaterThanOrEqual(5);
  await vi.waitFor(() => expect(threads.alive.size).toBeLessThanOrEqual(1), { timeout: 10_000 });
  await expectAsyncAgreement(compiled("(a*)(b)"), LONG);
});

test("a displaced search starts again, and gets its answer", async () => {
  const controller = new AbortController();
  const others = [0, 0, 0, 0].map((i) => hopeless(i, controller.signal));
  await vi.waitFor(() => expect(threads.alive.size).toBeGreaterThanOrEqual(4), { timeout: 60_000 });
  const re = compiled(HOPELESS[0][0], C.REG_EXTENDED, { re_budget: 5e7 });
  const displaced = regexecAsync(re, HOPELESS[0][1], 2, [{}, {}]);
  await vi.waitFor(() => expect(threads.alive.size).toBe(5), { timeout: 60_000 });
  expect(await regcountAsync(compiled("a{1,9000}"), "aa a")).toBe(2);
  controller.abort();
  await Promise.all(others);
  expect(await displaced).toBe(C.REG_ESPACE);
});

test("a thread that dies fails its search, and no other", async () => {
  const search = hopeless(0);
  await new Promise((resolve) => setTimeout(resolve, 300));
  await Promise.all([...threads.alive].map((worker) => [worker.terminate(), once(worker, "exit")][1]));
  expect((await search).message).toMatch(/ended without an answer/);
  expect(await regcountAsync(compiled("a{1,9000}"), "aa a")).toBe(2);
});

test("a busy thread keeps the process alive, and an idle one does not", () => {
  const program = `
    const { regcomp, regcountAsync, regex_t } = require("regcomp");
    const re = new regex_t();
    regcomp(re, "a{1,9000}", 1);
    regcountAsync(re, "aa a").then(() => regcountAsync(re, "a a a")).then((count) => {
      console.log(count);
      setTimeout(() => console.log("still alive"), 5000).unref();
    });`;
  expect(node(["-e", program])).toMatchObject({ status: 0, stdout: "3\n", stderr: "" });
});
