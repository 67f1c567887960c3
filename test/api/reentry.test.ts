/** User code that runs while a call hands over its answer may search with the same pattern. */
import { expect, test } from "vitest";
import * as gnu from "../../src/api/gnu/index.js";
import { regexecAsync } from "../../src/api/index.js";
import { regexec, regmatch_t } from "../../src/index.js";
import { compiled } from "./cases.js";

const PATTERN = "(a+)(b+)";
const [OUTER, INNER] = ["-aab", "-----abbbb"];

/** `target`, with `meddle` called before each of its properties is read or written. */
function meddling(target, meddle) {
  const trap = (name) => (object, key, value) => {
    meddle();
    return name === "get" ? object[key] : Reflect.set(object, key, value);
  };
  return new Proxy(target, { get: trap("get"), set: trap("set") });
}

test.each([regexec, regexecAsync])("pmatch gets the groups of its own search: %o", async (call) => {
  const re = compiled(PATTERN);
  const meddle = () => expect(regexec(re, INNER, 3, regmatch_t.array(3))).toBe(0);
  for (const wrap of [(all) => all.map((entry) => meddling(entry, meddle)), (all) => meddling(all, meddle)]) {
    const entries = regmatch_t.array(3);
    expect(await call(re, OUTER, 3, wrap(entries))).toBe(0);
    expect(entries.flatMap(({ rm_so, rm_eo }) => [rm_so, rm_eo])).toEqual([1, 4, 1, 3, 3, 4]);
  }
  const single = new regmatch_t();
  expect(await call(re, OUTER, 1, meddling(single, meddle))).toBe(0);
  expect(single).toMatchObject({ rm_so: 1, rm_eo: 4 });
});

test("so do GNU's registers", () => {
  const buffer = new gnu.re_pattern_buffer();
  const earlier = gnu.re_set_syntax(gnu.RE_SYNTAX_POSIX_EXTENDED);
  gnu.re_compile_pattern(PATTERN, PATTERN.length, buffer);
  gnu.re_set_syntax(earlier);
  const search = (text, registers) => gnu.re_search(buffer, text, text.length, 0, text.length, registers);
  const registers = new gnu.re_registers();
  const meddle = () => search(INNER, new gnu.re_registers());
  expect(search(OUTER, meddling(registers, meddle))).toBe(1);
  expect([registers.start.slice(0, 3), registers.end.slice(0, 3)]).toEqual([
    [1, 1, 3],
    [4, 3, 4],
  ]);
});
