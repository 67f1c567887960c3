import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../../", import.meta.url));

const inNewProcess = (script) =>
  JSON.parse(
    execFileSync(process.execPath, ["--input-type=commonjs", "--eval", script], { cwd: root, encoding: "utf8" }),
  );

function tablesLoadedBy(searches) {
  return inNewProcess(`const r = require("regcomp");
    for (const [pattern, subject, locale = "C.UTF-8"] of ${JSON.stringify(searches)}) {
      for (const flags of [0, r.REG_ICASE]) {
        const re = new r.regex_t();
        if (r.regcomp_l(re, pattern, r.REG_EXTENDED | flags, r.newlocale(locale)) !== 0) throw new Error(pattern);
        const long = subject.repeat(500);
        if (r.regexec(re, subject, 2, r.regmatch_t.array(2)) !== 0) throw new Error(pattern);
        if (r.regcount(re, long) !== r.regcount(re, Buffer.from(long))) throw new Error(pattern);
      }
    }
    const tables = Object.keys(require.cache).flatMap((file) => /unicode-(\\w+)\\.cjs$/.exec(file)?.[1] ?? []);
    console.log(JSON.stringify(tables));`);
}

test("an ASCII pattern on ASCII text loads no table", () => {
  const patterns = String.raw`is [[:alpha:]]{1,100} [^[:punct:]]+ \<\w+\b [^x]. (s)\1 [[:Lu:]] [[:Latin:]] [[.space.]] \W`;
  const searches = patterns.split(" ").map((pattern) => [pattern, "Miss is"]);
  expect(tablesLoadedBy([...searches, ["[a-z][[=s=]]", "Miss", "de_DE.UTF-8"], ["i", "is", "tr_TR"]])).toEqual([]);
});

test.each([
  ["[[:alpha:]]", "ж", ["classes"]],
  ["ж", "ж", ["cases"]],
  ["[[.DIGIT ONE.]]", "1", []],
])("%s on %s loads only what it needs", (pattern, subject, tables) => {
  expect(tablesLoadedBy([[pattern, subject]])).toEqual(tables);
});

test("import and require share the current locale, and each other's locale objects", () => {
  const answers = inNewProcess(`const required = require("regcomp");
    import("regcomp").then((imported) => {
      imported.setlocale(imported.LC_ALL, "cs_CZ.UTF-8");
      const re = new required.regex_t();
      console.log(JSON.stringify([
        required.regcomp === imported.regcomp,
        required.regcomp(re, "[[.ch.]]", 0),
        imported.regcomp_l(re, "[[=a=]]", imported.REG_ICASE, required.newlocale("de_DE")),
        imported.regexec(re, "Ä"),
        required.uselocale(null) === imported.LC_GLOBAL_LOCALE,
      ]));
    });`);
  expect(answers).toEqual([true, 0, 0, 0, true]);
});

function bundled(platform, imports) {
  const contents = `${imports}
    import { regcomp, regex_t, regexec, setlocale, LC_ALL, REG_ICASE } from "regcomp";
    const search = (pattern, subject) => {
      const re = new regex_t();
      return regcomp(re, pattern, REG_ICASE) || regexec(re, subject);
    };
    setlocale(LC_ALL, "de_DE.UTF-8");
    globalThis.answers = [search("[[:Greek:]][[:alpha:]]ж[[=a=]]", "σ中Жä"), search("[[.EURO SIGN.]]", "€")];`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    logLevel: "error",
    write: false,
    format: "iife",
    platform,
  }).outputFiles;
  const context = {
    TextDecoder,
    TextEncoder,
    ...(platform === "node" && { process, require: process.getBuiltinModule }),
  };
  runInNewContext(text, context);
  return { answers: [...context.answers], holdsNames: text.includes("CUNEIFORM") };
}

test.each(["browser", "node"])("a bundle for %s holds the character names only if it imports them", (platform) => {
  expect(bundled(platform, "")).toEqual({ answers: [0, 3], holdsNames: false });
  expect(bundled(platform, 'import "regcomp/unicode-names";')).toEqual({ answers: [0, 0], holdsNames: true });
});
