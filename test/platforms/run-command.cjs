// Runs in Windows: starts the command as cmd.exe would, with no locale in its environment, and prints what came of it.
const { spawnSync } = require("node:child_process");

const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(LANG|LC_)/.test(name)));
const [variables, ...args] = process.argv.slice(2);
const { status, stdout, stderr } = spawnSync(process.execPath, args, {
  env: { ...env, ...JSON.parse(variables) },
  encoding: "utf8",
});
console.log(JSON.stringify({ status, stdout, stderr }));
