import { readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { posix } from "node:path";
import { globSync } from "tinyglobby";
import ts from "typescript";
import { expect, test } from "vitest";

/** A folder imports only from those before it. */
const ORDER = [
  ...["charset", "syntax", "compile", "input", "codegen", "engine", "native", "meta", "api"],
  ...["index.ts", "conformance", "cli"],
];
const NODE_ONLY = ["conformance", "cli"];

const folderOf = (file) => file.split("/")[1];

const imports = globSync("src/**/*.ts").flatMap((file) =>
  ts.preProcessFile(readFileSync(file, "utf8"), true, true).importedFiles.map(({ fileName: name }) => {
    const target = name.startsWith(".") ? posix.join(file, "..", name).replace(/\.js$/, ".ts") : undefined;
    return { file, name, target };
  }),
);
const shown = (list) => list.map(({ file, name }) => `${file} imports ${name}`);

test("every folder has its place in the order", () => {
  expect([...new Set(globSync("src/**/*.ts").map(folderOf))].sort()).toEqual([...ORDER].sort());
});

test("imports between folders run one way", () => {
  const rank = (file) => ORDER.indexOf(folderOf(file));
  expect(shown(imports.filter(({ file, target }) => target && rank(target) > rank(file)))).toEqual([]);
});

test("the interfaces reach the engines and the addon only through meta", () => {
  const isEngine = (file) => ["engine", "native"].includes(folderOf(file));
  const isAboveMeta = (file) => ORDER.indexOf(folderOf(file)) > ORDER.indexOf("meta");
  expect(shown(imports.filter(({ file, target }) => target && isAboveMeta(file) && isEngine(target)))).toEqual([]);
});

test("only codegen generates code", () => {
  const generating = globSync("src/**/*.ts").filter((file) =>
    /new Function\b|\beval\(/.test(readFileSync(file, "utf8")),
  );
  expect(generating.map(folderOf)).toEqual(["codegen"]);
});

test("only the command and the conformance suite import Node's modules, or any package", () => {
  const outside = imports.filter(({ name, target }) => target === undefined && !name.startsWith("#"));
  expect(shown(outside.filter(({ file }) => !NODE_ONLY.includes(folderOf(file))))).toEqual([]);
  expect(shown(outside.filter(({ name }) => builtinModules.includes(name))), "these lack node:").toEqual([]);
});
