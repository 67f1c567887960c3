import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ENTRIES } from "../../scripts/build/entries.mjs";
import { ROOT } from "../api/built.js";

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

/** Each example as a module in src/. Blank lines before it keep its line numbers those of the page. */
const examples = new Map(
  pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => {
      const text = readFileSync(join(ROOT, page), "utf8");
      return Array.from(text.matchAll(/^```(js|ts)\n(.*?)^```/gms), ({ 1: language, 2: code, index }) => {
        const name = join(ROOT, "src", `${page.replace("/", "-")}-${index}.${language}`).replaceAll("\\", "/");
        return [name, `${text.slice(0, index).replace(/.+/g, "")}\n${code}\nexport {};`];
      });
    }),
);

function errorsIn(language, strictness) {
  const configFilePath = join(ROOT, "tsconfig.json");
  const { config } = ts.readConfigFile(configFilePath, ts.sys.readFile);
  const paths = Object.entries(ENTRIES).map(([name, file]) => [
    name === "index" ? "regcomp" : `regcomp/${name}`,
    [join(ROOT, file)],
  ]);
  const options = {
    ...ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, lib: ["ESNext"] }, ROOT).options,
    ...{ configFilePath, paths: Object.fromEntries(paths), isolatedDeclarations: false, noUnusedLocals: false },
    ...strictness,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => examples.get(name) ?? ts.sys.readFile(name);
  const names = [...examples.keys()].filter((name) => name.endsWith(language));
  expect(names).not.toEqual([]);
  const program = ts.createProgram(names, options, host);
  return names
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map((error) => ts.formatDiagnostic(error, host));
}

test("the manual's TypeScript is strict, and needs no check on a constant index", () => {
  expect(errorsIn(".ts", { strict: true, noUncheckedIndexedAccess: true })).toEqual([]);
});

test("the manual's JavaScript is well typed too, although its parameters have no types", () => {
  expect(
    errorsIn(".js", { strict: true, allowJs: true, checkJs: true, noImplicitAny: false, noImplicitOverride: false }),
  ).toEqual([]);
});
