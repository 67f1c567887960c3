// The build for browsers has shorter names than the sources. It must still answer as the build for Node does, also once
// patterns are hot and run as generated code.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { globSync } from "tinyglobby";
import { beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/staleness.mjs";
import { noise } from "../api/cases.js";
import { c } from "../built.js";
import { scratchFolder } from "../cli/command.js";

const outfile = join(scratchFolder(), "portable.cjs");
let portable: typeof c;

beforeAll(() => {
  buildSync({ entryPoints: [join(root, "dist/portable/index.js")], bundle: true, format: "cjs", outfile });
  portable = createRequire(import.meta.url)(outfile);
});

test("no name of the public interface has been shortened", () => {
  const membersIn = (folder) => {
    const code = globSync("**/*.js", { cwd: join(root, folder), absolute: true }).map((file) =>
      readFileSync(file, "utf8"),
    );
    return new Set(code.join("\n").match(/(?<=[\w)\]?]\.)\w+/g));
  };
  const [before, after] = [membersIn("dist/server"), membersIn("dist/portable")];
  const inApi = membersIn("dist/server/api");
  const reports = join(root, "test/interface/reports");
  const declared = readdirSync(reports).flatMap((name) =>
    readFileSync(join(reports, name), "utf8").match(/\w+(?=\??[:(<])/g),
  );
  expect([...before].filter((name) => !after.has(name)).length).toBeGreaterThan(300);
  expect(declared.filter((name) => inApi.has(name) && !after.has(name))).toEqual([]);
});

test.each([
  ["REG_EXTENDED", "([a-c]+)=([0-9]+)"],
  ["REG_EXTENDED", "(a|ab)(c|bcd)|é+"],
  ["REG_EXTENDED", "abc|bca|cab1|1=é"],
  ["REG_EXTENDED", "(a[a-c]{0,300}){2}="],
  ["REG_EXTENDED", "(a.*?)="],
  ["REG_EXTENDED", "([ab]+)=\\1"],
  ["REG_PERL", "(?<=a)(\\w+?)(?!b)="],
  ["REG_PCRE", "(?>(\\w)\\1+)|(a(?2)?b)"],
])("%s %s has the same answers from cold to hot", (flag, pattern) => {
  const text = noise("aabbcd=1é \n", 600_000);
  const answersOf = (library) => {
    const re = new library.regex_t();
    expect(library.regcomp(re, pattern, library[flag] | library.REG_NEWLINE)).toBe(0);
    const m = library.regmatch_t.array(re.re_nsub + 1);
    const inLines = text
      .split("\n")
      .map((line) => library.regexec(re, line, m.length, m, 0) || m.map((each) => `${each.rm_so},${each.rm_eo}`));
    return `${inLines} ${library.regexecAll(re, text, m.length)} ${library.regexecAll(re, Buffer.from(text))}`;
  };
  const expected = answersOf(c);
  expect(new Set(expected.split(",")).size).toBeGreaterThan(100);
  expect(answersOf(portable) === expected).toBe(true);
});
