import { expect, test } from "vitest";
import { constant, evaluate, js } from "../../src/codegen/javascript.js";

test("text can enter generated code only as a value", () => {
  const text = '"; throw 1; `${';
  expect(evaluate(js`return [${[js`${constant(text)},`, js`${-2},`]}];`)).toEqual([text, -2]);
  for (const hole of ["1", ["1"], { toString: () => "1" }, undefined])
    expect(() => evaluate(js`return ${hole};`)).toThrow("cannot be part of generated code");
});

test("a fault in a generator does not pass for a refusal", () => {
  expect(() => evaluate(js`return (;`)).toThrow(SyntaxError);
  expect(evaluate(js`return 1;`)).toBe(1);
});
