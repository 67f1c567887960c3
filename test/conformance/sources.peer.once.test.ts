import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { loadTables } from "../../src/conformance/index.js";
import { debianTables } from "../../src/conformance/sources/debian.js";
import { hasProgram, needPeer } from "../peers.js";
import { scratchFolder } from "./scratch.js";

const ATT = "E\tx\tx\t(0,1)\n";
const listing = (tables, root) =>
  tables.map(({ file, format }) => `${relative(root, file).replaceAll("\\", "/")} ${format}`);

test("a folder gives its tables, and not its licences", () => {
  const folder = scratchFolder({
    "a/one.dat": ATT,
    "a/LICENSE": "Use it freely.\n",
    unnamed: "0:x:x\n",
    "bad.dat": "?\n",
    "damaged.txt": "1 x x (0,1)\n2 x\n3 x\n",
    "notes.md": "For example:\n0:x:x\nThat is all.\n",
    ".hidden": ATT,
  });
  symlinkSync(folder, join(folder, "loop"), "junction");
  expect(listing(loadTables(folder), folder)).toEqual([
    "a/one.dat att",
    "bad.dat undefined",
    "damaged.txt kuklewicz",
    "unnamed glibc-tests",
  ]);
});

test("Debian's copies are found, also inside glibc's archive", (context) => {
  needPeer(context, hasProgram("tar") && hasProgram("xz"), "tar or xz is not installed");
  const root = scratchFolder({
    "usr/share/go-1.22/src/regexp/testdata/basic.dat": ATT,
    "usr/share/cargo/registry/regex-1.7.1/src/testdata/basic.dat": ATT,
    "usr/share/cargo/registry/regex-syntax-0.6.0/src/testdata/other.dat": ATT,
    "glibc-2.40/posix/TESTS": "0:x:x\n",
    "glibc-2.40/posix/PTESTS": "1|1|x|x|\n",
    "glibc-2.40/posix/BOOST.tests": "x x 0 1\n",
  });
  mkdirSync(join(root, "usr/src/glibc"), { recursive: true });
  execFileSync("tar", ["-cJf", "usr/src/glibc/glibc-2.40.tar.xz", "glibc-2.40"], { cwd: root });
  const tables = debianTables(root);
  expect(listing(tables, root)).toEqual([
    "usr/share/go-1.22/src/regexp/testdata/basic.dat att",
    "usr/share/cargo/registry/regex-1.7.1/src/testdata/basic.dat att",
    "usr/src/glibc/glibc-2.40.tar.xz/posix/BOOST.tests glibc-boost",
    "usr/src/glibc/glibc-2.40.tar.xz/posix/PCRE.tests undefined",
    "usr/src/glibc/glibc-2.40.tar.xz/posix/PTESTS glibc-ptests",
    "usr/src/glibc/glibc-2.40.tar.xz/posix/TESTS glibc-tests",
  ]);
  expect(tables[3].problems[0].message).toContain("could not extract");
  expect(debianTables(scratchFolder())).toEqual([]);
});
