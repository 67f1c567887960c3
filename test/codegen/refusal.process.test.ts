import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test.each(["EvalError", "TypeError", "SyntaxError", "Error"])("searches go on where Function throws %s", (refusal) => {
  const script = String.raw`const c = require("regcomp"), re = new c.regex_t(), match = new Int32Array(4), spans = new Set();
    let refusals = 0;
    globalThis.Function = function () { refusals++; throw new ${refusal}("no code from strings"); };
    // The addon, which generates no code, takes the pattern only under the default budget.
    re.re_budget = 1e7;
    c.regcomp(re, "(\\w+) \\1", c.REG_PERL);
    for (let i = 0; i < 20000; i++) spans.add(c.regexec(re, "one two three ".repeat(10) + "is is", 2, match) + " " + match);
    console.log(refusals > 0, ...spans);`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=commonjs", "--eval", script], {
    encoding: "utf8",
  });
  expect(stdout + stderr).toBe("true 0 140,145,140,142\n");
});
