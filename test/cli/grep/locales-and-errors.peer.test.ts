import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasProgram, needPeer } from "../../peers.js";
import { CLI, runCommand, scratchFolder } from "../command.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const folder = scratchFolder({
  gbk: latin1("\x81@\n@\x81@\n\x81\x81@ a\n\x81a\xb0\xa1\n\x81 @\n"),
  "gbk-pattern": latin1("\x81@\n\xb0\xa1\n"),
});

test.for([
  ["-c", "@"],
  ["-n", "@"],
  ["-aob", "[^a]"],
  ["-acw", "a"],
  ["-x", "."],
  ["-aobf", join(folder, "gbk-pattern")],
])("%s in GBK gives GNU grep's output", (args, context) => {
  const run = (program, ...first) =>
    spawnSync(program, [...first, ...args, join(folder, "gbk")], {
      env: { ...process.env, LC_ALL: "zh_CN.gbk" },
      encoding: "latin1",
    });
  const hasLocale = hasProgram("grep") && String(spawnSync("locale", ["-a"]).stdout).includes("zh_CN.gbk");
  needPeer(context, hasLocale, "GNU grep and the locale zh_CN.gbk");
  const { status, stdout } = run("grep");
  expect(run(process.execPath, CLI, "grep")).toMatchObject({ status, stdout });
});

test("a codeset that is lacking gets a warning, and an unknown locale does not", () => {
  const run = (LC_ALL) => runCommand(["grep", "-c", "a"], { input: "a\n", env: { LC_ALL } });
  expect(run("zh_TW.euctw")).toMatchObject({
    stdout: "1\n",
    stderr: expect.stringMatching(/codeset euctw .* not supported/),
  });
  expect(run("nonsense")).toMatchObject({ stdout: "1\n", stderr: "" });
});

test.each([
  ["-n colour", "1:the color of rad\n2:colours, calour\n"],
  ["-vc colour", "3\n"],
  ["-ob colour", "4:color\n17:colour\n26:calour\n"],
  ["-ix -F COLOR", "Kolor\n"],
  ["-Ec colou?r.{1,5}red", "1\n"],
])("--max-errors 1 %s", (args, stdout) => {
  const input = "the color of rad\ncolours, calour\n\nKolor\ncol\n";
  expect(runCommand(["grep", "--max-errors", "1", ...args.split(" ")], { input })).toMatchObject({ status: 0, stdout });
});

test.each([
  [["--max-errors=1", "\\(a\\)\\1"], /back-references/],
  [["--max-errors=-1", "a"], /number of errors/],
])("%s is refused", (args, cause) => {
  expect(runCommand(["grep", ...args], { input: "" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(cause),
  });
});
