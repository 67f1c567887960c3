// After a change to the public interface that is meant, `npm run interface` writes the reports anew.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { reportOn } from "./report.js";

const require = createRequire(import.meta.url);
const entries = Object.entries(manifest.exports).flatMap(([path, conditions]) =>
  conditions.import ? [[`regcomp${path.slice(1)}`, conditions]] : [],
);
const program = ts.createProgram(
  entries.map(([, conditions]) => resolve(conditions.import.types)),
  { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Node16, types: [] },
);

test.each(entries)("%s exports what its report says", async (name, conditions) => {
  const values = require(resolve(conditions.require.default));
  expect(Object.keys(await import(resolve(conditions.import.default))).sort()).toEqual(Object.keys(values).sort());
  const report = reportOn(program, resolve(conditions.import.types), values);
  await expect(report).toMatchFileSnapshot(`reports/${name.replace("/", "-")}.txt`);
});
