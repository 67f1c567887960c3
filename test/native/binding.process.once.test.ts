import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

function node(args, backend) {
  return spawnSync(process.execPath, args, { encoding: "utf8", env: { ...process.env, REGCOMP_BACKEND: backend } });
}

test("an addon that was compiled from other sources is not used", () => {
  const script = `
    const { dlopen } = process;
    process.dlopen = (module, file) => { dlopen(module, file); module.exports.layout--; };
    console.log(require("regcomp").backend());`;
  expect(node(["-e", script], "").stdout).toBe("js\n");
  expect(node(["-e", script], "native").stderr).toContain("it was compiled from other sources");
});

test("a line that many patterns have searched does not keep its text alive once the program yields", () => {
  const script = `
    const { regcomp, regexec, regex_t } = require("regcomp");
    const rules = ["a", "b"].map((source) => { const re = new regex_t(); regcomp(re, source); return re; });
    const used = () => { gc(); const { heapUsed, external } = process.memoryUsage(); return heapUsed + external; };
    function search() {
      const text = Buffer.alloc(1 << 26, "ab").toString("latin1");
      for (let i = 0; i < 200; i++) for (const re of rules) regexec(re, text.slice(i, i + 50));
    }
    const before = used();
    search();
    setTimeout(() => { used(); console.log(used() - before < 1 << 24); });`;
  expect(node(["--expose-gc", "-e", script], "native").stdout).toBe("true\n");
});

test("the headers that are generated from TypeScript and from Unicode's tables are up to date", () => {
  expect(node(["scripts/generate-native.mjs", "--check"], "")).toMatchObject({ status: 0, stderr: "" });
});
