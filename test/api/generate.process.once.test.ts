import { expect, test } from "vitest";
import { REG_NOSPEC, reggenerate } from "../../src/index.js";
import { node } from "./built.js";
import { compiled } from "./cases.js";

const generate = (...args) => node(["dist/cli.js", "generate", ...args]);

/** Runs a generated module, and gives the matches of its pattern in `subject`. */
function matchesOf(module, type, subject) {
  const exported = type === "module" ? "export default" : "module.exports =";
  const search = `import("regcomp").then((C) => console.log(C.regexecAll(re, ${JSON.stringify(subject)}, 2).join()));`;
  const { stdout, stderr } = node([`--input-type=${type}`], module.replace(`\n${exported}`, "\nconst re =") + search);
  return stdout + stderr;
}

test.each([
  [["-E", "-i", "a(b+)"], "module", "xABb", "1,4,2,4\n"],
  [["--format", "cjs", "a\\(b+\\)"], "commonjs", "abb ab+", "4,7,5,7\n"],
  [["--locale", "C", "--", "-\\w"], "module", "-é-e", "2,4,-1,-1\n"],
])("regcomp generate %j prints a module that loads", (args, type, subject, offsets) => {
  expect(matchesOf(generate(...args).stdout, type, subject)).toBe(offsets);
});

test("the pattern's text stays text", () => {
  const text = '"); throw 1; //\n*/ throw 2\u2028throw 3\r`</script>\\ \ud800//# sourceMappingURL=x';
  const module = reggenerate(compiled(text, REG_NOSPEC));
  expect(module).toMatch(/^[\n -~]*$/);
  expect(module).not.toMatch(/<\/|\/\/#/);
  expect(matchesOf(module, "module", text)).toBe(`0,${text.length},-1,-1\n`);
});

test("bad input names its cause", () => {
  expect(generate("-E", "a(b")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("Unmatched ("),
  });
  expect(generate("--locale", "nowhere", "a")).toMatchObject({ status: 2, stderr: expect.stringContaining("nowhere") });
  expect(generate("--format", "amd", "a").status).toBe(2);
  expect(() => reggenerate(compiled("a"), { format: "amd" })).toThrow(/format must be "esm" or "cjs"/);
});
