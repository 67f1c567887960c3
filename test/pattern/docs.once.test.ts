import { readFileSync } from "node:fs";
import { format } from "node:util";
import { expect, test } from "vitest";
import * as main from "../../src/index.js";
import * as pattern from "../../src/pattern/index.js";

const modules = { regcomp: main, "regcomp/pattern": pattern };

test.each(["fnmatch.md", "pattern-search.md"])("the examples in %s print what their comments say", (page) => {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const examples = [...text.matchAll(/^```js\n(.*?)^```/gms)].map((block) => block[1]);
  expect(examples).not.toEqual([]);
  for (const example of examples) {
    const printed: string[] = [];
    const body = example.replace(/^import (\{.*\}) from (".*");/gm, "const $1 = modules[$2];");
    new Function("modules", "console", body)(modules, { log: (...values) => printed.push(format(...values)) });
    expect(printed).toEqual([...example.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((line) => line[1]));
  }
});
