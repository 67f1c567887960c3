import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as boost from "../../src/api/boost/index.js";

test.each(["boost", "boost-format"])("the example in %s.md gives what it says", (page) => {
  const manual = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), "utf8");
  const [, example] = /```js\n(.*?)```/s.exec(manual);
  const code = example
    .replace(/import (\{.*\}) from .*/, (_, names) => `const ${names.replaceAll(" as ", ": ")} = boost;`)
    .replace(/^(.*); \/\/ → (.*)$/gm, "expect($1).toBe($2);");
  expect.hasAssertions();
  new Function("boost", "expect", code)(boost, expect);
});
