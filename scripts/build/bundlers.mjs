// The builds for bundlers: plain ES modules with static imports, one for each source, so that a bundle holds only those
// that a program reaches. dist/portable/ needs nothing of its host. dist/server/ also uses what platform/ has for Node.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { rolldown } from "rolldown";
import { root } from "../staleness.mjs";
import { PORTABLE_ENTRIES } from "./entries.mjs";
import { shortNames, withShortNames } from "./members.mjs";
import { COMMON } from "./options.mjs";

/** What is left of an import whose constants have all been put in place. Bundlers warn of it. */
const BARE_IMPORT = /^import "[^"]+";\n/gm;

/** These stay CommonJS, where `__dirname` and a late `require` mean something to every bundler. */
const NODE_MODULE = /^#(addon|platform\/(?!unicode$).+)$/;
const fileOf = (name) => (name === "#addon" ? "native/load.cjs" : `${name.slice(1)}.node.cjs`);

async function build(folder, options) {
  const bundle = await rolldown({ ...COMMON, ...options });
  const { output } = await bundle.generate({
    format: "es",
    preserveModules: true,
    preserveModulesRoot: "src",
    comments: { jsdoc: false },
  });
  const names = options.platform === "browser" ? shortNames(output) : {};
  for (const { fileName, code } of output) {
    const path = posix.join(folder, fileName);
    const linked = code
      .replace(BARE_IMPORT, "")
      .replace(/(?<= from ")#[^"]+/g, (name) => posix.relative(posix.dirname(path), fileOf(name)));
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), await withShortNames(linked, names));
  }
}

export function buildForBundlers() {
  return Promise.all([
    build("dist/portable", {
      input: { ...PORTABLE_ENTRIES, "unicode-names": "platform/unicode-names.js" },
      platform: "browser",
    }),
    build("dist/server", { input: PORTABLE_ENTRIES, platform: "node", external: [NODE_MODULE] }),
  ]);
}
