import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type Case, readTable } from "../../src/conformance/index.js";
import { formatAnswer, satisfies, solveCase } from "./posix.js";

const folder = new URL("../../conformance/table/", import.meta.url);
const tables = readdirSync(folder)
  .filter((name) => name.endsWith(".cases"))
  .map((name) => readTable(readFileSync(new URL(name, folder)), name));
const cases = tables.flatMap((table) => table.cases);
const required = cases.filter(({ standing }) => standing !== "undefined" && standing !== "extension");

const place = ({ file, line, pattern }: Case) => `${file}:${line} ${pattern}`;

test("every line of the package's table can be read", () => {
  expect(tables.flatMap((table) => table.problems)).toEqual([]);
});

test("it has over 1,000 required cases, and no case twice", () => {
  const seen = new Set<string>();
  const repeated = cases.filter(({ pattern, subject, cflags, eflags, locale, range, nmatch }) => {
    const key = JSON.stringify([pattern, subject, cflags, eflags, locale, range, nmatch]);
    return seen.size === seen.add(key).size;
  });
  expect(repeated.map(place)).toEqual([]);
  expect(new Set(required.map(place)).size).toBeGreaterThan(1000);
});

test("its answers are the reference matcher's", () => {
  // REG_LINEAR is about how a pattern would run, of which the reference knows nothing.
  const solvable = cases.filter(
    ({ cflags, expected }) => !(cflags.includes("REG_LINEAR") && expected.kind === "error"),
  );
  const wrong = solvable.flatMap((row) => {
    const answer = solveCase(row);
    return satisfies(answer, row.expected) ? [] : [`${place(row)} gives ${formatAnswer(answer)}`];
  });
  expect(wrong).toEqual([]);
});

test("no required case leans on a construct that the standard leaves undefined", () => {
  const refused = required.filter(
    (row) => !satisfies(solveCase({ ...row, cflags: [...row.cflags, "REG_POSIX"] }), row.expected),
  );
  expect(refused.map(place)).toEqual([]);
});
