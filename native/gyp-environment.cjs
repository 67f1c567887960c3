const { existsSync } = require("node:fs");
const { dirname, join } = require("node:path");

/** The environment for node-gyp: it uses every core, and Node's own headers if they spare it a download. */
exports.gypEnvironment = () => {
  const env = { JOBS: "max", ...process.env };
  const prefix = dirname(dirname(process.execPath));
  if (existsSync(join(prefix, "include/node/node_api.h"))) env.npm_config_nodedir ??= prefix;
  return env;
};
