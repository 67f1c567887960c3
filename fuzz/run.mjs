// The fuzzers reach into the sources, so they are bundled with them first. main.ts has the options.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "../scripts/staleness.mjs";

const outfile = join(root, "fuzz/build/main.mjs");
await build({
  entryPoints: [join(root, "fuzz/main.ts")],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  // The bundle is as deep as the file that imports the script, so the path still holds.
  external: ["#addon", "#platform/*", "../../scripts/staleness.mjs"],
  sourcemap: true,
});
process.chdir(root);
process.setSourceMapsEnabled(true);
await import(pathToFileURL(outfile));
