import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./built.js";

const FILE = join(ROOT, "src", "user.ts").replaceAll("\\", "/");
const PROGRAM = `
  import { createReadStream } from "node:fs";
  import { PosixRegExp, RegexSet, regex_t, regexecAsync, regexecStream, regsub } from "./index.js";

  const re = new PosixRegExp("(a)", "g");
  export const asRegExp: RegExp = re;
  export const results = [
    "a".match(re)?.[0], [..."a".matchAll(re)][0].index, "a".search(re), "a".split(re),
    "a".replace(re, "$1"), "a".replaceAll(re, (match, group) => match + group), re.exec("a")?.indices,
  ];
  const compiled = new regex_t();
  export const text: string = regsub(compiled, "a", "b");
  export const buffer: Buffer = regsub(compiled, Buffer.from("a"), "b");
  // @ts-expect-error: bytes give bytes.
  export const wrong: string = regsub(compiled, new Uint8Array(1), "b");
  export const group: string | undefined = new RegexSet(["a"]).exec("a")?.groups[0]?.text;
  for await (const match of regexecStream(compiled, ["a"])) match.text.toUpperCase();
  for await (const match of regexecStream(compiled, new ReadableStream<Uint8Array>(), 1)) match.text.byteLength;
  for await (const match of regexecStream(compiled, createReadStream(""), { maxPending: 1 })) match.text.toString();
  export const code: number = await regexecAsync(compiled, "a", { signal: AbortSignal.abort() });
`;

test("the classes suit strict TypeScript, under its newest library", () => {
  const config = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile).config;
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, lib: ["ESNext"] }, ROOT);
  options.configFilePath = join(ROOT, "tsconfig.json");
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === FILE ? PROGRAM : ts.sys.readFile(name));
  const program = ts.createProgram([FILE], options, host);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(FILE));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
