import { describe, expect, test } from "vitest";
import { POSIX_PATHS, WINDOWS_PATHS } from "../../src/cli/grep/paths.js";
import { isSameFile } from "../../src/cli/grep/walk.js";
import { expandWildcards } from "../../src/cli/wildcards.js";
import { scratchFolder } from "../cli/command.js";

const covers = (paths, glob, operand) => paths.endings(operand).some((ending) => paths.matches(glob, ending));

test.each([
  ["a.txt", "t\\sub\\a.txt", true, false],
  ["sub", "t\\sub", true, false],
  ["sub\\", "t\\sub", true, false],
  ["sub\\a.txt", "t/sub/a.txt", true, false],
  ["sub/*.txt", "t\\sub\\a.txt", true, false],
  ["sub\\*.txt", "t\\sub\\a.txt", true, false],
  ["a.txt", "C:a.txt", true, false],
  ["a.txt", "\\\\server\\share\\a.txt", true, false],
  ["*.txt", "A.TXT", true, false],
  ["\\[id].js", "t/[id].js", true, true],
  ["a.txt", "t//a.txt", true, true],
  ["a.txt", "t\\ba.txt", false, false],
  ["t", "t\\a.txt", false, false],
])("the glob %j and the operand %j: %s on Windows, and %s elsewhere", (glob, operand, onWindows, elsewhere) => {
  expect([covers(WINDOWS_PATHS, glob, operand), covers(POSIX_PATHS, glob, operand)]).toEqual([onWindows, elsewhere]);
});

test.each([
  ["t", "t/", "t/"],
  ["t\\", "t\\", "t\\/"],
  ["t\\\\", "t\\", "t\\\\/"],
  [".\\t", ".\\t\\", ".\\t/"],
  ["t//", "t/", "t/"],
  ["C:\\", "C:\\", "C:\\/"],
])("the names in %j follow %j on Windows, and %j elsewhere", (directory, onWindows, elsewhere) => {
  expect([WINDOWS_PATHS.prefixOf(directory), POSIX_PATHS.prefixOf(directory)]).toEqual([onWindows, elsewhere]);
});

test("two files whose 64-bit numbers round to one are told apart", () => {
  const file = (ino, time) => ({ dev: 1, ino: Number(ino), birthtimeMs: time, ctimeMs: time });
  expect(isSameFile(file(2n ** 60n, 1), file(2n ** 60n + 1n, 2))).toBe(false);
  expect(isSameFile(file(2n ** 60n, 1), file(2n ** 60n, 1))).toBe(true);
});

describe("wildcards", () => {
  const names = ["a.txt", "B.TXT", "c.log", "[id].js", "i.js", "README", ".hidden", "sub/d.txt", "sub2/e.txt"];
  const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, ""])));

  test.each([
    ["*.txt", "a.txt B.TXT"],
    ["?.???", "a.txt B.TXT c.log"],
    ["[id].*", "[id].js"],
    ["readme.*", "README"],
    ["*.*", ".hidden a.txt B.TXT c.log i.js README sub sub2 [id].js"],
    ["*/*.txt", "sub/d.txt sub2/e.txt"],
    ["*/d.txt", "sub/d.txt"],
    ["*/", "sub/ sub2/"],
    ["*.none", "*.none"],
    ["none/*", "none/*"],
  ])("%s stands for %s", (operand, expected) => {
    expect(expandWildcards(`${folder}/${operand}`)).toEqual(expected.split(" ").map((name) => `${folder}/${name}`));
  });
});
