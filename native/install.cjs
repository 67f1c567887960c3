// Compiles the addon if no prebuilt one fits. The package works without it, so nothing here may fail the install.
const { spawnSync } = require("node:child_process");
const { existsSync, rmSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { gypEnvironment } = require("./gyp-environment.cjs");

const root = dirname(__dirname);

/** In a process of its own, so that a damaged binary cannot fail the install. */
function succeeds(script) {
  return spawnSync(process.execPath, ["--input-type=commonjs", "-e", script], { cwd: root }).status === 0;
}

function compile() {
  const options = { cwd: root, env: gypEnvironment(), stdio: "inherit" };
  // Package managers bring node-gyp along, and put it on the path of install scripts.
  const isBuilt = spawnSync("node-gyp rebuild", { ...options, shell: true }).status === 0;
  const works = isBuilt && succeeds('require("./build/Release/regcomp.node")');
  // The loader tries the prebuilt addons first, so they must go if this one is to be used.
  rmSync(join(root, works ? "prebuilds" : "build"), { recursive: true, force: true });
  if (!works) throw new Error("it needs a C++17 compiler, make and Python");
}

try {
  // A checkout builds the addon with `npm run build`.
  const isCheckout = existsSync(join(root, "src"));
  const isAsked = process.env.npm_config_build_from_source === "true";
  if (!isCheckout && (isAsked || !succeeds('require("./native/load.cjs").loadAddon()'))) compile();
} catch (error) {
  console.warn(`regcomp: the native addon was not compiled (${error.message}). The package works without it.`);
}
