import { getEventListeners, once } from "node:events";
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { regexecStream } from "../../src/api/index.js";
import { collect, compiled } from "./cases.js";

const re = compiled("needle");
const DONE = { done: true, value: undefined };

/** Each kind of source, giving what `next` does, and stalling when that is `undefined`. */
const SOURCES = {
  "a Node stream": (state, next) =>
    new Readable({
      read() {
        const chunk = next();
        if (chunk !== undefined) this.push(chunk);
      },
      destroy(error, callback) {
        state.closed++;
        callback(error);
      },
    }),
  "a web stream": (state, next) =>
    new ReadableStream({
      pull(controller) {
        const chunk = next();
        if (chunk !== undefined) controller.enqueue(chunk);
      },
      cancel: () => void state.closed++,
    }),
  "an async iterator": (state, next) => ({
    [Symbol.asyncIterator]: () => ({
      next: (value = next()) => new Promise((resolve) => value !== undefined && resolve({ value })),
      return: async () => ({ done: ++state.closed > 0 }),
    }),
  }),
};

describe.each(Object.keys(SOURCES).flatMap((kind) => [false, true].map((stalls) => [kind, stalls])))(
  "%s (it stalls: %s)",
  (kind, stalls) => {
    function open(options, first = "hay ") {
      const state = { reads: 0, closed: 0 };
      const source = SOURCES[kind](state, () => (state.reads++ === 0 ? first : stalls ? undefined : "hay ".repeat(99)));
      return { state, source, matches: regexecStream(re, source, options) };
    }

    async function expectStopped({ state, source }) {
      await setImmediate();
      const { reads } = state;
      await setImmediate();
      expect(state).toEqual({ reads, closed: 1 });
      expect(source.locked).toBeFalsy();
    }

    test("return() before the first next() closes it", async () => {
      const search = open();
      expect(await search.matches.return()).toEqual(DONE);
      await expectStopped(search);
      expect(await search.matches.next()).toEqual(DONE);
    });

    test("return() and throw() stop it between matches", async () => {
      for (const how of ["return", "throw"]) {
        const search = open();
        const next = search.matches.next();
        await setImmediate();
        expect(await search.matches[how]("why").then(({ value }) => value, String)).toBe("why");
        expect(await next).toEqual(DONE);
        await expectStopped(search);
      }
    });

    test.each([undefined, new Error("gone")])(
      "destroying a Readable of its matches, with %s, stops it",
      async (error) => {
        const search = open();
        const readable = Readable.from(search.matches).resume();
        await setImmediate();
        readable.destroy(error);
        await once(readable, error ? "error" : "close");
        await expectStopped(search);
      },
    );

    test.each(["before the call", "before next()", "during next()", "after a match"])("an abort %s", async (when) => {
      const controller = new AbortController();
      const { signal } = controller;
      if (when === "before the call") controller.abort("enough");
      const search = open({ signal }, when === "after a match" ? "needle needle " : "hay");
      if (when === "after a match") expect((await search.matches.next()).value.start).toBe(0);
      const next = when === "during next()" ? search.matches.next().catch(String) : undefined;
      await setImmediate();
      controller.abort("enough");
      await expectStopped(search);
      expect(await (next ?? search.matches.next().catch(String))).toBe("enough");
      expect(getEventListeners(signal, "abort")).toEqual([]);
    });
  },
);

test.each(["", "hay", "needle"])("a plain iterable that gives %j for ever lets a timeout fire", async (chunk) => {
  let isClosed = false;
  function* chunks() {
    try {
      for (;;) yield chunk;
    } finally {
      isClosed = true;
    }
  }
  const matches = regexecStream(re, chunks(), 0, { signal: AbortSignal.timeout(10) });
  await expect(collect(matches)).rejects.toMatchObject({ name: "TimeoutError" });
  expect(isClosed).toBe(true);
});

test("a stream that ends leaves no listener and no lock", async () => {
  const { signal } = new AbortController();
  const source = Readable.toWeb(Readable.from(["a needle"]));
  expect(await collect(regexecStream(re, source, { signal }))).toHaveLength(1);
  expect([getEventListeners(signal, "abort"), source.locked]).toEqual([[], false]);
  expect(() => regexecStream(re, [], { signal: true })).toThrow(/must be an AbortSignal/);
});

test("a failure to close comes out of the loop that was left", async () => {
  const source = {
    [Symbol.iterator]: () => ({
      next: () => ({ value: "needle " }),
      return() {
        throw new Error("cannot close");
      },
    }),
  };
  const leave = async () => {
    for await (const _ of regexecStream(re, source)) break;
  };
  await expect(leave()).rejects.toThrow("cannot close");
});
