import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { node, ROOT } from "./built.js";

test.each(["regexp.md", "sets.md", "streams.md", "precompiled.md"])("the examples in %s are true", (page) => {
  const blocks = readFileSync(join(ROOT, "docs", page), "utf8").split("```js\n");
  expect(blocks.length).toBeGreaterThan(1);
  for (const example of blocks.slice(1).map((block) => block.split("```")[0])) {
    const stdout = Array.from(example.matchAll(/console\.log\(.*?\); \/\/ (.*\n)/g), (line) => line[1]).join("");
    expect(node(["--input-type=module"], example)).toMatchObject({ stdout, stderr: "", status: 0 });
  }
});
