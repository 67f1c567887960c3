import { expect, test } from "vitest";
import { version } from "../../package.json";
import { runCommand } from "./command.js";

test("--version prints the package's", () => {
  expect(runCommand(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test.each([
  [["--help"], /match .*\n(.*\n)? +grep /],
  [["grep", "--help"], /-h, --no-filename/],
])("%j prints help", (args, part) => {
  expect(runCommand(args)).toEqual({ status: 0, stdout: expect.stringMatching(part), stderr: "" });
});

test.each([
  [[], "Usage: regcomp"],
  [["grap"], "unknown command 'grap'"],
  [["match", "a"], "missing required argument 'subject'"],
  [["grep"], "no pattern given"],
  [["grep", "--frobnicate", "a"], "unknown option '--frobnicate'"],
  [["grep", "-A", "many", "a"], "It must be a number of lines"],
])("%j is an error", (args, part) => {
  expect(runCommand(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(part) });
});
