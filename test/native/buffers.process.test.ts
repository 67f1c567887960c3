import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { c } from "../built.js";

const TEXT = Buffer.from("hay é€😀 key=12 ".repeat(2000));
const PATTERNS = ["key=[0-9]+", "([a-z]+)=([0-9]+)", "(.*)(key)(.*)$", "\\b([^ ]+) (k|h)", "(2) ?h?|(a)\\2"];

/** Compiled, and used enough to have its prefilter and the addon. */
function warm(pattern) {
  const re = new c.regex_t();
  c.regcomp(re, pattern, c.REG_EXTENDED);
  for (let i = 0; i < 3; i++) expect(c.regexecAll(re, TEXT, 3).length).toBeGreaterThan(0);
  return re;
}

function filled(buffer) {
  const bytes = new Uint8Array(buffer);
  bytes.set(TEXT);
  return bytes;
}

const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });
const resizable = () => filled(new ArrayBuffer(TEXT.length, { maxByteLength: 2 * TEXT.length }));
const HARMS = {
  detached: [() => filled(new ArrayBuffer(TEXT.length)), detach],
  emptied: [resizable, ({ buffer }) => buffer.resize(0)],
  halved: [resizable, ({ buffer }) => buffer.resize(TEXT.length / 2)],
  "out of its view's bounds": [() => resizable().subarray(0, TEXT.length), ({ buffer }) => buffer.resize(4096)],
};

/** The answer for a text that changes is not defined. It must be some answer, or an error that blames the argument. */
async function expectHarmless(call) {
  try {
    await call();
  } catch (error) {
    expect([TypeError, RangeError]).toContain(error.constructor);
  }
}

test.each(Object.keys(HARMS))("a buffer that is %s between calls is read as it now is", (name) => {
  const [make, harm] = HARMS[name];
  for (const pattern of PATTERNS) {
    const [re, subject] = [warm(pattern), make()];
    c.regcount(re, subject);
    harm(subject);
    expect(c.regexecAll(re, subject, 3)).toEqual(c.regexecAll(re, TEXT.subarray(0, subject.length), 3));
  }
});

test.each(Object.keys(HARMS))("a buffer that is %s by a getter, after it was measured, does no harm", async (name) => {
  const [make, harm] = HARMS[name];
  for (const pattern of PATTERNS) {
    const re = warm(pattern);
    const expected = c.regexecAll(re, TEXT, 3);
    for (const call of [c.regexec, c.regcount]) {
      const subject = make();
      let isHarmed = false;
      Object.defineProperty(re, "re_budget", {
        configurable: true,
        get() {
          if (!isHarmed) harm(subject);
          isHarmed = true;
          return undefined;
        },
      });
      await expectHarmless(() => call(re, subject, 3, new Int32Array(6)));
      expect(isHarmed).toBe(true);
    }
    expect(c.regexecAll(re, TEXT, 3)).toEqual(expected);
  }
});

test("an array that overstates its length is not read past its end", async () => {
  class Boastful extends Uint8Array {
    get length() {
      return 1 << 20;
    }
  }
  for (const pattern of [...PATTERNS, "absent"]) {
    const re = warm(`${pattern}|😀 k`);
    const expected = c.regcount(re, TEXT);
    await expectHarmless(() => c.regcount(re, new Boastful(TEXT)));
    expect(c.regcount(re, TEXT)).toBe(expected);
  }
});

test.each(Object.keys(HARMS))("a buffer that is %s during an async search never gives a wrong count", async (name) => {
  const [make, harm] = HARMS[name];
  // The first is searched in slices, and the second in another thread.
  for (const pattern of ["[a-z]+=[0-9]+", "(2) ?h?|(a)\\2"]) {
    const subject = make();
    const search = c.regcountAsync(warm(pattern), subject).catch((error) => error.message);
    harm(subject);
    // A search this short may be over before the call returns.
    expect([
      c.regcount(warm(pattern), TEXT),
      "the subject's buffer was detached or shrunk during the search",
    ]).toContain(await search);
  }
});

test("a shared buffer that another thread keeps changing does no harm", async () => {
  const subject = filled(new SharedArrayBuffer(TEXT.length));
  const expected = PATTERNS.map((pattern) => c.regexecAll(warm(pattern), TEXT, 3));
  const res = PATTERNS.map(warm);
  expect(res.map((re) => c.regexecAll(re, subject, 3))).toEqual(expected);
  const scribble = `
    const { workerData: bytes, parentPort } = require("node:worker_threads");
    parentPort.postMessage("started");
    for (let i = 0; ; i = (i + 7919) % bytes.length) bytes[i] = bytes[(i * 31 + bytes[i]) % bytes.length] ^ (i % 5 ? 0 : 128);`;
  const worker = new Worker(scribble, { eval: true, workerData: subject });
  try {
    await once(worker, "message");
    for (let round = 0; round < 100 || Buffer.compare(subject, TEXT) === 0; round++) {
      if (round % 4 === 3) subject.set(TEXT);
      for (const re of res) {
        const offsets = c.regexecAll(re, subject, 3);
        expect(offsets.every((offset) => offset >= -1 && offset <= subject.length)).toBe(true);
      }
    }
  } finally {
    await worker.terminate();
  }
  expect(res.map((re) => c.regexecAll(re, TEXT, 3))).toEqual(expected);
});
