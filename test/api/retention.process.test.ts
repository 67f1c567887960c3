import { expect, test } from "vitest";
import { node } from "./built.js";

test("nothing that we keep, or hand out as a copy, keeps a large string alive", () => {
  const { stdout, stderr } = node(["--expose-gc", "test/api/retention-cases.mjs"]);
  expect(stderr).toBe("");
  const { documentSize, growth } = JSON.parse(stdout);
  const keeping = Object.keys(growth).filter((name) => growth[name] > documentSize / 2);
  expect(keeping).toEqual(["the control, which must be seen"]);
});
