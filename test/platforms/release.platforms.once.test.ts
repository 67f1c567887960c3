// The release workflow's scripts, in its order. A server on the loopback interface plays the registry and GitHub.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { prebuildPath } from "../../native/load.cjs";
import { version } from "../../package.json";
import { TARGETS } from "../../scripts/prebuilds/targets.mjs";
import { ZIG_VERSION } from "../../scripts/prebuilds/zig.mjs";
import { root } from "../../scripts/staleness.mjs";
import { scratchFolder } from "../cli/command.js";
import { listen } from "../conformance/loopback.js";
import { run, USER } from "../install/consumers.js";
import { hasProgram, needPeer } from "../peers.js";
import { needThorough } from "../thorough.js";
import { needPrebuilds } from "./hosts.js";

const WORKFLOW = ".github/workflows/release.yml";
const scratch = scratchFolder({ "bare/package/package.json": JSON.stringify({ name: "regcomp", version }) });
const release = join(scratch, "release");
const script = (name) => join(root, `scripts/release/${name}.mjs`);

function packed(context) {
  needPrebuilds(context);
  if (!existsSync(release)) run(root, [process.execPath, script("pack"), release]);
  return release;
}

/** With none of the user's settings or tokens, and always as a dry run. */
async function publish(args, variables = {}) {
  const requests = [];
  const { base } = await listen(({ method, url, headers }, response) => {
    requests.push(`${method} ${url.split("?")[0]} ${headers.authorization}`);
    const body = url.startsWith("/identity")
      ? { value: "identity" }
      : url.includes("/oidc/")
        ? { token: "granted" }
        : undefined;
    response.writeHead(body ? 200 : 404, { "Content-Type": "application/json" }).end(JSON.stringify(body ?? {}));
  });
  const env = {
    PATH: USER.PATH,
    HOME: scratch,
    npm_config_globalconfig: join(scratch, "none"),
    npm_config_registry: base,
    npm_config_update_notifier: "false",
    GITHUB_ACTIONS: "true",
    ACTIONS_ID_TOKEN_REQUEST_URL: `${base}/identity`,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: "job",
    ...variables,
  };
  return new Promise((resolve) =>
    execFile(process.execPath, [script("publish"), ...args], { cwd: scratch, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, output: stdout + stderr, requests }),
    ),
  );
}

test("the tarball holds all eight addons, in prebuildify's layout", (context) => {
  const [tarball] = readdirSync(packed(context));
  const addons = run(release, ["tar", "-tzf", tarball]).match(/(?<=^package\/prebuilds\/).*/gm);
  const expected = ["x64", "arm64"].flatMap((arch) => [
    `darwin-${arch}/regcomp.node`,
    `linux-${arch}/regcomp.glibc.node`,
    `linux-${arch}/regcomp.musl.node`,
    `win32-${arch}/regcomp.node`,
  ]);
  expect(addons.sort()).toEqual(expected.sort());
});

test("it is tried on this platform", (context) => {
  needThorough(context, "it needs the registry");
  const { name, file } = TARGETS.find(({ file }) => file === prebuildPath());
  expect(run(root, [process.execPath, script("try"), packed(context), name])).toContain(`loaded ${file}`);
});

test("the check fails where another addon is loaded than the one that it is about", () => {
  const other = TARGETS.find(({ file }) => file !== prebuildPath());
  expect(() => run(root, [process.execPath, script("check-addon"), root, other.name])).toThrow(other.file);
});

test.for([
  ["with no tag", [""], {}],
  ["for the version's tag", [`v${version}`], { npm_config_dry_run: "true" }],
])(
  "a dry run of the publish %s logs in as a trusted publisher, and uploads nothing",
  async ([, tag, variables], context) => {
    const [major, minor] = run(root, ["npm", "--version"]).split(".").map(Number);
    needPeer(context, major > 11 || (major === 11 && minor > 5), "needs npm 11.6 or later");
    const { status, output, requests } = await publish([packed(context), ...tag], variables);
    expect(status, output).toBe(0);
    expect(output).toContain("with tag latest and default access (dry-run)");
    expect(output).toContain(`+ regcomp@${version}`);
    expect([...new Set(requests)]).toEqual([
      "GET /identity Bearer job",
      "POST /-/npm/v1/oidc/token/exchange/package/regcomp Bearer identity",
      "GET /regcomp Bearer granted",
    ]);
  },
);

test("a tag of another version, or a tarball that lacks an addon, stops before the registry is asked", async () => {
  mkdirSync(join(scratch, "incomplete"));
  run(scratch, ["tar", "-czf", "incomplete/regcomp.tgz", "-C", "bare", "package"]);
  const stopped = (message) => ({ status: 1, output: expect.stringContaining(message), requests: [] });
  const dry = { npm_config_dry_run: "true" };
  expect(await publish(["incomplete", "v99.0.0"], dry)).toEqual(stopped(`the package's version is ${version}`));
  expect(await publish(["incomplete"], dry)).toEqual(stopped("has no addon for linux-x64-glibc, linux-arm64-glibc"));
});

test("the workflow tries every target, with the zig that the build asks for", () => {
  const workflow = readFileSync(join(root, WORKFLOW), "utf8");
  expect(workflow.match(/(?<=\{ target: )[\w-]+/g)).toEqual(TARGETS.map(({ name }) => name));
  expect(workflow).toContain(`zig=${ZIG_VERSION}`);
});

test("actionlint accepts the workflow", (context) => {
  needPeer(context, hasProgram("actionlint"), "needs actionlint");
  expect(run(root, ["actionlint", WORKFLOW])).toBe("");
});
