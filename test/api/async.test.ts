/** Async calls where there are no threads, as in a browser. async-workers.process.test.ts has the rest. */
import { getEventListeners } from "node:events";
import { afterEach, expect, test, vi } from "vitest";
import { regcountAsync, regexecAsync } from "../../src/api/index.js";
import * as C from "../../src/index.js";
import { compiled, expectAsyncAgreement, LONG, noise } from "./cases.js";

vi.mock("#platform/worker", () => ({ startWorker: () => undefined }));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** Its DFA builds a state for nearly every character. */
const THRASHING = "[ab]*a[ab]{20}c";
const NOISE = noise("ab", 20_000);

test.each([
  ...["(z)(z)", "a*b", "a*c", "a{600}", "=.*$", "\\<[ab]+\\>", "<.*?>", "(z)\\1", "x*", "(a*)(b)", "é (a*?)b", "a|a*c"],
  ...["[<>]{1,9000}", "(<|>{600})(a)"],
])("a long subject gets the plain call's answer: %s", async (pattern) => {
  for (const subject of [LONG, Buffer.from(LONG)]) await expectAsyncAgreement(compiled(pattern), subject);
});

test("groups see a character that REG_STARTEND has cut as the search does", async () => {
  for (const pattern of ["(\\<)a", "(\\<)a{1,5000}"]) {
    const pmatch = Int32Array.of(1, 303, 0, 0);
    const subject = Buffer.from(`éa${" ".repeat(300)}`);
    expect(await regexecAsync(compiled(pattern), subject, 2, pmatch, C.REG_STARTEND)).toBe(0);
    expect([...pmatch]).toEqual([2, 3, 2, 2]);
  }
});

test("the budget runs out as in the plain calls", async () => {
  const re = compiled("(a*)*\\1b", C.REG_EXTENDED, { re_budget: 20 });
  expect(await regexecAsync(re, "aaaaaaaab")).toBe(C.REG_ESPACE);
  await expect(regcountAsync(re, "aaaaaaaab")).rejects.toMatchObject({ code: C.REG_ESPACE });
});

test("searches take turns, with each other and with the event loop", async () => {
  const re = compiled(THRASHING);
  const order = [];
  const long = regcountAsync(re, NOISE).then(() => order.push("long"));
  const short = regcountAsync(re, "ab").then(() => order.push("short"));
  await short;
  setImmediate(() => order.push("other"));
  await long;
  expect(order).toEqual(["short", "other", "long"]);
});

test.each(["running", "stopped"])("a loop of small calls lets timers fire, with the clock %s", async (clock) => {
  if (clock === "stopped") vi.useFakeTimers({ toFake: ["performance"] });
  const re = compiled("a");
  let hasFired = false;
  setTimeout(() => {
    hasFired = true;
  });
  for (let calls = 0; !hasFired && calls < 100_000; calls++) await regexecAsync(re, "a");
  expect(hasFired).toBe(true);
});

test("calls end under mocked timers, and after them", async () => {
  vi.useFakeTimers();
  expect(await regcountAsync(compiled(THRASHING), `${NOISE}${"a".repeat(21)}c`)).toBe(1);
  vi.useRealTimers();
  expect(await regcountAsync(compiled(THRASHING), NOISE)).toBe(0);
});

test("without MessageChannel, as in jsdom, a mocked timer that never fires holds up no later call", async () => {
  vi.stubGlobal("MessageChannel", undefined);
  vi.useFakeTimers();
  const earlier = regcountAsync(compiled(THRASHING), NOISE);
  const others = Array.from({ length: 400 }, () => regcountAsync(compiled("a"), "a"));
  for (let i = 0; i < 100; i++) await null;
  expect(vi.getTimerCount()).toBeGreaterThan(0);
  vi.useRealTimers();
  expect(await regcountAsync(compiled("a"), "aa")).toBe(2);
  expect(await Promise.all([earlier, ...others])).toEqual([0, ...Array(400).fill(1)]);
});

test("any number of calls share one listener on their signal, and all stop", async () => {
  const reason = new Error("enough");
  const controller = new AbortController();
  const { signal } = controller;
  const subject = Buffer.alloc(2 ** 24, NOISE);
  const searches = Array.from({ length: 50 }, () => regcountAsync(compiled(THRASHING), subject, { signal }));
  expect(await regexecAsync(compiled("a"), "a", { signal })).toBe(0);
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  searches.push(regexecAsync(compiled("a"), "a", { signal }));
  controller.abort(reason);
  for (const result of await Promise.allSettled(searches)) expect(result).toEqual({ status: "rejected", reason });
  expect(getEventListeners(signal, "abort")).toEqual([]);
  await expect(regexecAsync(compiled("a"), "a", { signal })).rejects.toBe(reason);
});

test("a signal without a reason, as jsdom's, gives an AbortError", async () => {
  const signal = Object.assign(new EventTarget(), { aborted: false });
  const search = regcountAsync(compiled(THRASHING), NOISE, { signal });
  signal.aborted = true;
  signal.dispatchEvent(new Event("abort"));
  await expect(search).rejects.toMatchObject({ name: "AbortError" });
});

test("it takes regexec's arguments, and options after any of them", async () => {
  const re = compiled("b(c)?");
  const options = { signal: new AbortController().signal };
  const match = new C.regmatch_t();
  const pmatch = [{ rm_so: 2, rm_eo: 4 }, {}, {}];
  expect(await regexecAsync(re, "ab", options)).toBe(0);
  expect(await regexecAsync(re, "a", 0, options)).toBe(C.REG_NOMATCH);
  expect(await regexecAsync(re, "ab", 1, match)).toBe(0);
  expect(match).toMatchObject({ rm_so: 1, rm_eo: 2 });
  expect(await regexecAsync(re, "b", 1, match, options)).toBe(0);
  expect(match).toMatchObject({ rm_so: 0, rm_eo: 1 });
  expect(await regexecAsync(re, "bcabc", 3, pmatch, C.REG_STARTEND, options)).toBe(0);
  expect(pmatch.flatMap(Object.values)).toEqual([3, 4, -1, -1, -1, -1]);
  expect(await regexecAsync(compiled("b", C.REG_NOSUB), "b", 5, null)).toBe(0);
  expect(await regexecAsync(re, "b", 0, null, 1 << 20)).toBe(C.REG_BADPAT);
});

test("bad input rejects the promise, and names its cause", async () => {
  const re = compiled("a");
  await expect(regexecAsync(new C.regex_t(), "a")).rejects.toThrow(/not compiled/);
  await expect(regcountAsync(re, 5)).rejects.toThrow(/subject must be/);
  await expect(regexecAsync(re, "a", 2, [{}])).rejects.toThrow(RangeError);
  await expect(regexecAsync(re, "a", 1, { rm_so: 0, rm_eo: 2 }, C.REG_STARTEND)).rejects.toThrow(RangeError);
  await expect(regcountAsync(re, "a", { signal: true })).rejects.toThrow(/must be an AbortSignal/);
  const bytes = new Uint8Array(100);
  const search = regcountAsync(re, bytes);
  structuredClone(bytes, { transfer: [bytes.buffer] });
  await expect(search).rejects.toThrow(/detached/);
});
