import { deepStrictEqual } from "node:assert";
import { getEventListeners } from "node:events";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { startWorker } from "#platform/worker";
import { regcountAsync, regexecAsync } from "../../src/api/index.js";
import { matcherOf } from "../../src/api/posix/regex-t.js";
import { searchFlagsOf } from "../../src/api/posix/regexec.js";
import * as C from "../../src/index.js";
import { runJob } from "../../src/meta/chunked/job.js";
import { SlicedSearch } from "../../src/meta/chunked/sliced-search.js";
import { matcherFor, VARIANTS } from "../engine/variants.js";
import { patterns, seeded } from "../oracle/generators.js";
import { cflags, compiled, families, noise } from "./cases.js";

vi.mock("#platform/worker", async (original) => ({ startWorker: vi.fn((await original()).startWorker) }));
beforeEach(() => {
  startWorker.mockClear();
});

/** Runs a job in slices of `units`, and clears the pattern's tables between them as another search might. */
function inSlices(matcher, subject, job, units) {
  const slices = new SlicedSearch(matcher, subject, job, { units }).run();
  for (let next = slices.next(); ; next = slices.next()) {
    if (next.done) return "kind" in next.value ? runJob(matcher, subject, next.value) : next.value;
    if (units % 2 === 0) matcher.release();
  }
}

test.each(families(24))("slices of any size give the plain call's answer: %s", (_, options, subjects) => {
  const eflags = fc.constantFrom(0, 0, 0, C.REG_NOTBOL, C.REG_NOTEOL, C.REG_ANCHORED, C.REG_FULL);
  const check = (source, flags, subject, units, eflag, skip) => {
    const matcher = matcherFor(
      matcherOf(compiled(source, flags)).pattern,
      units % 3 ? VARIANTS.eager : VARIANTS.default,
    );
    const { length } = subject;
    const from = Math.min(skip, length);
    const end = Math.max(from, length - (skip >> 1));
    const jobs = [0, 1, matcher.pattern.groupCount + 1].map((wanted) => ({
      kind: "exec",
      from,
      end,
      length: end,
      flags: searchFlagsOf(eflag),
      wanted,
    }));
    for (const job of [...jobs, { kind: "count", from: 0, end: length, length, flags: 0, wanted: 1 }]) {
      const shown = ({ count, slots }) => [
        job,
        count,
        job.kind === "exec" && count > 0 && slots.slice(0, 2 * job.wanted),
      ];
      deepStrictEqual(shown(inSlices(matcher, subject, job, units)), shown(runJob(matcher, subject, job)));
    }
  };
  const property = fc.property(
    patterns(options),
    cflags,
    subjects,
    fc.integer({ min: 1, max: 9 }),
    eflags,
    fc.nat(3),
    check,
  );
  fc.assert(property, seeded(150));
});

const RUN = "a".repeat(70_000);
const LONG = `é ${RUN}b=${RUN} ${noise("ab <>é", 10_000)} zz`;

async function expectAgreement(re, subject, nmatch = re.re_nsub + 1) {
  const [expected, found] = [new Int32Array(2 * nmatch), new Int32Array(2 * nmatch)];
  expect(await regexecAsync(re, subject, nmatch, found)).toBe(C.regexec(re, subject, nmatch, expected));
  expect(found).toEqual(expected);
  expect(await regcountAsync(re, subject)).toBe(C.regcount(re, subject));
}

test.each(["(z)(z)", "a*b", "a*c", "a{1000}", "=.*$", "\\<[ab]+\\>", "<.*?>", "(z)\\1", "x*"])(
  "a long subject is searched in this thread: %s",
  async (pattern) => {
    for (const subject of [LONG, Buffer.from(LONG)]) await expectAgreement(compiled(pattern), subject);
    expect(startWorker).not.toHaveBeenCalled();
  },
);

function shared(text) {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}

test.each([
  ["the groups of a long match", "\\<(a*)(b)=(x)?", `${"é".repeat(600_000)}${LONG}`],
  ["a long attempt of a backtracker", "é (a*?)b", LONG],
  ["a count that would be quadratic", "a|a*c", RUN],
])("a worker takes what cannot be sliced: %s", async (_, pattern, text) => {
  for (const subject of [text, Buffer.from(text), shared(text)]) await expectAgreement(compiled(pattern), subject);
  expect(startWorker.mock.results.filter(({ value }) => value !== undefined).length).toBeGreaterThanOrEqual(3);
});

test("groups see a character that REG_STARTEND has cut as the search does", async () => {
  const pmatch = Int32Array.of(1, 3, 0, 0);
  expect(await regexecAsync(compiled("(\\<)a"), Buffer.from("éa"), 2, pmatch, C.REG_STARTEND)).toBe(0);
  expect([...pmatch]).toEqual([2, 3, 2, 2]);
});

test("without workers, the answer is the same", async () => {
  startWorker.mockReturnValueOnce(undefined);
  await expectAgreement(compiled("(a*)(b)"), LONG);
  expect(startWorker).toHaveBeenCalledOnce();
});

test("the budget runs out as in the plain calls", async () => {
  const re = compiled("(a*)*\\1b", C.REG_EXTENDED, { re_budget: 20 });
  expect(await regexecAsync(re, "aaaaaaaab")).toBe(C.REG_ESPACE);
  await expect(regcountAsync(re, "aaaaaaaab")).rejects.toMatchObject({ code: C.REG_ESPACE });
});

test("searches take turns, with each other and with the event loop", async () => {
  const re = compiled("[ab]*a[ab]{20}c");
  const order = [];
  const long = regcountAsync(re, noise("ab", 50_000)).then(() => order.push("long"));
  const short = regcountAsync(re, "ab").then(() => order.push("short"));
  await short;
  setImmediate(() => order.push("other"));
  await long;
  expect(order).toEqual(["short", "other", "long"]);
});

test("without setImmediate, as in a browser, the answer is the same", async () => {
  vi.stubGlobal("setImmediate", undefined);
  await expectAgreement(compiled("a+b"), LONG).finally(vi.unstubAllGlobals);
});

test("a signal stops a search, wherever it runs", async () => {
  const reason = new Error("enough");
  const hopeless = compiled("(a*)*(a*)*\\1\\2b\\1c", C.REG_EXTENDED, { re_budget: Infinity });
  const controller = new AbortController();
  const { signal } = controller;
  const searches = [regcountAsync(compiled("[ab]*a[ab]{20}c"), Buffer.alloc(2 ** 26, noise("ab", 99_999)), { signal })];
  // One at a time: when imports of a mocked module overlap, vitest may hand one of them the real module.
  for (const workers of [1, 2, 3, 4, 4, 4]) {
    searches.push(regexecAsync(hopeless, `${"a".repeat(3000)}baac`.repeat(9), 2, [{}, {}], { signal }));
    await vi.waitFor(() => expect(startWorker).toHaveBeenCalledTimes(workers), { timeout: 60_000 });
  }
  // By now the last two wait for a worker.
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(startWorker).toHaveBeenCalledTimes(4);
  const exits = startWorker.mock.results.map(({ value }) => new Promise((resolve) => value.on("exit", resolve)));
  controller.abort(reason);
  for (const result of await Promise.allSettled(searches)) expect(result).toEqual({ status: "rejected", reason });
  await Promise.all(exits);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  await expect(regexecAsync(compiled("a"), "a", { signal })).rejects.toBe(reason);
  await expectAgreement(compiled("(a*)(b)"), LONG);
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
