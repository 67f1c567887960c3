// Compiles the addon if no prebuilt one fits. The package works without it, so a failure never fails the install.
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { dirname, join } = require("node:path");

const root = dirname(__dirname);

// A checkout builds the addon with `npm run build`.
if (!existsSync(join(root, "src"))) {
  const { status } = spawnSync(process.execPath, [require.resolve("node-gyp-build/bin.js")], {
    cwd: root,
    stdio: "inherit",
  });
  if (status !== 0)
    console.warn("regcomp: the native addon could not be built, so the JavaScript back end will be used.");
}
