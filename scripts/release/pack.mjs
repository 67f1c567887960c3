// Usage: node scripts/release/pack.mjs FOLDER
// Packs the package into FOLDER, with the addons that `npm run build:prebuilds` has built.
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { fail } from "../fail.mjs";
import { TARGETS } from "../prebuilds/targets.mjs";
import { isStale, NATIVE_SOURCES, root } from "../staleness.mjs";
import { npm } from "./npm.mjs";

const folder = resolve(process.argv[2] ?? fail("Usage: node scripts/release/pack.mjs FOLDER"));
const stale = TARGETS.filter(({ file }) => isStale(file, NATIVE_SOURCES)).map(({ name }) => name);
if (stale.length > 0)
  fail(`These addons are missing or out of date: ${stale.join(", ")}. Run \`npm run build:prebuilds\`.`);
mkdirSync(folder, { recursive: true });
npm(["pack", "--loglevel=warn", "--pack-destination", folder], root);
