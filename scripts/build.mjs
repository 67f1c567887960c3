// Writes the JavaScript in dist/. tsup then adds the declarations.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildForBundlers } from "./build/bundlers.mjs";
import { buildForNode } from "./build/node.mjs";
import { root } from "./staleness.mjs";

rmSync(join(root, "dist"), { recursive: true, force: true });
await Promise.all([buildForNode(), buildForBundlers()]);
