// The build for browsers and other hosts without Node: plain ES modules with static imports, one for each source, so
// that a bundler keeps only those that a program reaches.
import { build } from "rolldown";
import { PORTABLE_ENTRIES } from "./entries.mjs";
import { COMMON } from "./options.mjs";

export async function buildPortable() {
  await build({
    ...COMMON,
    input: { ...PORTABLE_ENTRIES, "unicode-names": "platform/unicode-names.js" },
    platform: "browser",
    output: {
      dir: "dist/portable",
      format: "es",
      preserveModules: true,
      preserveModulesRoot: "src",
      comments: { jsdoc: false },
    },
  });
}
