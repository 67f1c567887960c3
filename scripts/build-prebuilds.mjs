// Usage: node scripts/build-prebuilds.mjs [TARGET…]
// Cross-builds the addons that the package ships into prebuilds/, with zig. JOBS limits how many compilers run at once.
import { join } from "node:path";
import { fail } from "./fail.mjs";
import { crossBuild } from "./prebuilds/cross-build.mjs";
import { TARGETS } from "./prebuilds/targets.mjs";
import { zigProblem } from "./prebuilds/zig.mjs";
import { root } from "./staleness.mjs";

const names = TARGETS.map(({ name }) => name);
const asked = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = asked.find((name) => !names.includes(name));
if (unknown !== undefined) fail(`There is no target "${unknown}". These exist: ${names.join(", ")}.`);
const problem = zigProblem();
if (problem !== undefined) fail(problem);

for (const target of TARGETS.filter(({ name }) => asked.includes(name))) {
  await crossBuild(target, join(root, target.file)).catch((error) =>
    fail(`${error.stderr || error.message}\nThe addon for ${target.name} could not be built.`),
  );
  console.error(`Built ${target.file}`);
}
