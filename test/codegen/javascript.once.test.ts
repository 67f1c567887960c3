import { afterEach, expect, test, vi } from "vitest";

/** The module remembers a refusal, so each test loads it anew. */
const load = () => {
  vi.resetModules();
  return import("../../src/codegen/javascript.js");
};

afterEach(() => vi.unstubAllGlobals());

test("text can enter generated code only as a value", async () => {
  const { js, constant, evaluate } = await load();
  const text = '"; throw 1; `${';
  expect(evaluate(js`return [${[js`${constant(text)},`, js`${-2},`]}];`)).toEqual([text, -2]);
  for (const hole of ["1", ["1"], { toString: () => "1" }, undefined])
    expect(() => evaluate(js`return ${hole};`)).toThrow("cannot be part of generated code");
});

test("a fault in a generator does not pass for a refusal", async () => {
  const { js, evaluate } = await load();
  expect(() => evaluate(js`return (;`)).toThrow(SyntaxError);
  expect(evaluate(js`return 1;`)).toBe(1);
});

test.each([EvalError, TypeError, SyntaxError, Error])("searches go on where Function throws %o", async (Refusal) => {
  vi.resetModules();
  const { readPerl } = await import("../../src/api/posix/perl.entry.js");
  const { C_UTF8_LOCALE } = await import("../../src/charset/builtin.js");
  const { Matcher } = await import("../../src/meta/matcher.js");
  const { pattern, makeBacktracker } = readPerl(String.raw`(\w+) \1`, 0, C_UTF8_LOCALE);
  const matcher = new Matcher(pattern, { backtracker: makeBacktracker() });
  let refusals = 0;
  vi.stubGlobal("Function", function refuse() {
    refusals++;
    throw new Refusal("no code from strings");
  });
  const spans = new Set(Array.from({ length: 5000 }, () => String(matcher.all("so it is is not", 2))));
  vi.unstubAllGlobals();
  expect([...spans]).toEqual(["6,11,6,8"]);
  expect(refusals).toBeGreaterThan(0);
});
