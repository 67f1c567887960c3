import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { classicSources } from "../../src/conformance/sources/download.js";
import { NO_PROXIES, serve } from "../conformance/loopback.js";
import { scratchFolder } from "../conformance/scratch.js";
import { hasProgram, needPeer } from "../peers.js";

const CLI = resolve("dist/cli.js");
const GOOD = "E\t(x|xy)z?\twxy\t(1,3)(1,3)\n";
const BAD = "E\tq\tq\t(0,2)\n";

function conform(cwd, args, { input = "", env = {} } = {}) {
  const variables = {
    ...process.env,
    ...NO_PROXIES,
    REGCOMP_BACKEND: "js",
    REGCOMP_TABLES: "",
    REGCOMP_CACHE: join(cwd, "cache"),
    ...env,
  };
  return new Promise<{ code; stdout: string; stderr: string }>((done) => {
    const options = { cwd, env: variables, maxBuffer: 1 << 28 };
    const child = execFile(process.execPath, [CLI, "conform", ...args], options, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.end(input);
  });
}

test("a pass exits with 0, after a run with strings and one with bytes", async () => {
  const { code, stdout } = await conform(scratchFolder(), ["-"], { input: GOOD });
  expect(stdout).toMatch(/js:string: 1 passed, 0 failed.*\njs:bytes: 1 passed, 0 failed/);
  expect(code).toBe(0);
});

test("a failure exits with 1, unless it is filtered out or expected", async () => {
  const folder = scratchFolder({ "t.dat": GOOD + BAD, list: "t.dat:2 a wrong line\nt.dat:9 a typo\n" });
  const run = (...args) => conform(folder, ["--against", "js", "t.dat", ...args]);
  expect(await run()).toMatchObject({ code: 1, stdout: expect.stringContaining("FAIL t.dat:2 on js:string") });
  expect(await run("--filter", "dat:1$")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("1 passed, 0 failed"),
  });
  expect(await run("--expected", "list")).toEqual({
    code: 0,
    stdout: expect.stringContaining("1 passed, 0 failed, 1 expected"),
    stderr: "list:2: this expected difference names no case of this run\n",
  });
});

test("an unreadable line exits with 2, after the other lines have run", async () => {
  const folder = scratchFolder({ "t.dat": `${GOOD}E\tx\n` });
  const { code, stderr } = await conform(folder, ["--against", "regexp", "--format", "json", "-o", "report", "t.dat"]);
  expect(JSON.parse(readFileSync(join(folder, "report"), "utf8")).targets).toMatchObject([
    { name: "regexp", counts: { failed: 1 } },
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("t.dat:2: expected flags")]);
});

test.each([
  [["absent.dat"], "absent.dat: No such file or directory"],
  [["empty"], "empty: there is no table in this folder"],
  [["t.dat", "--filter", "nowhere"], "no case matches"],
  [["t.dat", "--against", "lbic"], "cannot test lbic"],
  [["t.dat", "--against", "js", "--cc", "clang"], "--cc and --libs apply to"],
  [["t.dat", "--timeout", "soon"], "at least 1 millisecond"],
  [["t.dat", "--random", "5"], "takes no FILE"],
  [["t.dat", "--against", "js", "--unsupported", "BRE,lookahead"], '"lookahead" is not a feature'],
  [["--seed", "5"], "--seed needs --random"],
])("%j is an error", async (args, message) => {
  const folder = scratchFolder({ "t.dat": GOOD, "empty/LICENSE": "None.\n" });
  expect(await conform(folder, args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("with no file, our own table and those of REGCOMP_TABLES are replayed", async () => {
  const folder = scratchFolder({ "a/one.dat": GOOD, "b/two.dat": GOOD });
  const args = ["--against", "js", "--filter", "^9.1/leftmost$|(one|two).dat"];
  const { code, stdout } = await conform(folder, args, { env: { REGCOMP_TABLES: ["a", "b"].join(delimiter) } });
  expect(stdout).toMatch(/matching.cases .*\na.one.dat +1 .*\nb.two.dat +1 /);
  expect(code).toBe(0);
});

test("random cases print a table that can be replayed", async () => {
  const folder = scratchFolder();
  const found = await conform(folder, ["--random", "40", "--seed", "1", "--against", "regexp", "-o", "found"]);
  expect(found.code).toBe(1);
  expect((await conform(folder, ["--against", "js", "found"])).code).toBe(0);
  expect((await conform(folder, ["--against", "regexp", "found"])).stdout).toMatch(/regexp: 0 passed, [1-9]/);
});

test("a pasted place picks that line alone", async () => {
  const folder = scratchFolder({ "t.dat": GOOD + BAD.repeat(10) });
  expect((await conform(folder, ["--against", "js", "t.dat", "--filter", "t.dat:1"])).code).toBe(0);
});

test.each([
  [["t.dat", "--against", "js", "--unsupported", "ERE"], "js: every case was skipped (unsupported: ERE)"],
  [["t.dat", "--against", "js", "--against", "regexp"], "regexp: every case was skipped (no REG_NOTBOL)"],
  [["--random", "9", "--against", "regexp", "--unsupported", "BRE,ERE"], "regexp: every case was skipped"],
])("%j fails, because nothing was tested", async (args, message) => {
  const { code, stderr } = await conform(scratchFolder({ "t.dat": "Eb\tx\tx\t(0,1)\n" }), args);
  expect([code, stderr]).toEqual([1, `nothing was tested on ${message}\n`]);
});

test.for([
  "--against libc --cc musl-gcc --against libc --cc cc",
  "--cc musl-gcc --against libc --cc cc --against libc",
  "--against libc --cc musl-gcc --against libc",
  "--cc musl-gcc --cc cc",
])("%s compares two builds, each named with its version", async (args, context) => {
  needPeer(context, hasProgram("cc") && hasProgram("musl-gcc"), "cc or musl-gcc is not installed");
  const folder = scratchFolder({ "t.cases": "E x x (0,1)\nE,range=1:2 x xx (1,2)\n" });
  const { stdout } = await conform(folder, [...args.split(" "), "t.cases", "--format", "json"], { env: { CC: "cc" } });
  expect(JSON.parse(stdout).targets).toMatchObject([
    { name: "libc:musl-gcc", version: expect.stringMatching(/^musl \d/), counts: { passed: 1, skipped: 1 } },
    { name: "libc:cc", version: expect.stringMatching(/^glibc \d/), counts: { passed: 2 } },
  ]);
});

test("a download says which proxy it follows, and prints no password and no warning", async () => {
  const [mirror, proxy] = [await serve({}), await serve({})];
  const [base, http_proxy] = [mirror, proxy].map((server) => server.base.replace("//", "//me:s3cret@"));
  const { stderr } = await conform(scratchFolder(), ["--download", "--download-base", base], { env: { http_proxy } });
  expect(stderr).toContain(`http_proxy=${proxy.base.replace("//", "//***@")}`);
  expect(stderr).not.toMatch(/s3cret|Warning/);
  expect(proxy.asked).toContainEqual(expect.stringMatching(/\/regex%2B%2B\.dat$/));
});

test("a download that fails is an error that names each file", async () => {
  const { base } = await serve({});
  const { code, stderr } = await conform(scratchFolder(), ["--download", "--download-base", base]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("/test/regress/tests.txt: the server answered 404")]);
});

/** A folder of REGCOMP_TABLES that is laid out like the cache stands in for the authors' repositories. */
const mirror = (process.env.REGCOMP_TABLES ?? "")
  .split(delimiter)
  .find((folder) => existsSync(join(folder, "kuklewicz")));

test.skipIf(!mirror)("the classic tables are downloaded, credited, and used by later runs", async () => {
  const served = classicSources().flatMap(({ name, repository, commit, folder, files }) =>
    Object.keys(files).map((file) => [
      `/${repository}/${commit}/${folder}${encodeURIComponent(file)}`,
      readFileSync(join(mirror, name, file)),
    ]),
  );
  const { base } = await serve(Object.fromEntries(served));
  const [folder, args] = [scratchFolder(), ["--against", "js", "--filter", "leftassoc"]];
  const first = await conform(folder, [...args, "--download", "--download-base", base]);
  expect(first).toEqual({
    code: 0,
    stdout: expect.stringContaining("0 passed, 0 failed, 12 expected"),
    stderr: expect.stringMatching(/Glenn Fowler.*Kuklewicz.*Henry Spencer.*John Maddock/s),
  });
  expect(await conform(folder, args)).toEqual({ ...first, stderr: "" });
});
