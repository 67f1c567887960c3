import { expect, test } from "vitest";
import { node } from "../api/built.js";

const program = (setting) => `
  process.env.REGCOMP_DEBUG = ${JSON.stringify(setting)};
  const { regex_t, regcomp, regexec, REG_EXTENDED } = require("regcomp");
  const re = new regex_t();
  regcomp(re, "([a-z]+)=([0-9]+);", REG_EXTENDED);
  const groups = new Int32Array(6);
  for (let i = 0; i < 100000; i++) regexec(re, "-- a line, key=42; and more", 3, groups);
  console.log(groups.join());
`;

test("REGCOMP_DEBUG=strategy prints each change of strategy once, on standard error", () => {
  const { stdout, stderr } = node([], program("strategy"));
  expect(stdout).toBe("11,18,11,14,15,17\n");
  const lines = stderr.trimEnd().split("\n");
  expect(lines.filter((line) => !line.startsWith('regcomp: "([a-z]+)=([0-9]+);": '))).toEqual([]);
  expect(lines[0]).toContain("backtracker");
  expect(lines.at(-1)).toContain("tdfa");
  expect(lines.length).toBeLessThan(20);
  expect(lines.filter((line, i) => line === lines[i - 1])).toEqual([]);
});

test("without it, nothing is printed", () => {
  expect(node([], program("")).stderr).toBe("");
});
