import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { make_u32regex, regex_constants, u32regex_match } from "../../src/api/boost/index.js";
import { scratchFolder } from "../cli/command.js";
import { needPeer } from "../peers.js";

const program = join(scratchFolder(), "folding");

test("u32regex ignores case as ICU folds it", (context) => {
  const source = fileURLToPath(new URL("icu-folding.c", import.meta.url));
  needPeer(context, spawnSync("cc", [source, "-licuuc", "-o", program]).status === 0, "a C compiler and libicu-dev");
  const lines = execFileSync(program, { encoding: "utf8" }).trimEnd().split("\n");
  const pairs = lines.map((line) => line.split(" ").map((number) => String.fromCodePoint(Number(number))));
  const matches = (pattern, subject) => u32regex_match(subject, make_u32regex(pattern, regex_constants.icase));
  expect(pairs.filter(([a, b]) => !matches(a, b) || !matches(`[${b}]`, a) || !matches("(.)\\1", a + b))).toEqual([]);
  expect(["iı", "Iı", "iİ", "ıI"].filter(([a, b]) => matches(a, b))).toEqual([]);
});
