// Assembles each src/codegen/NAME.wat into NAME.generated.ts. With --check it writes nothing, and fails if a file is out
// of date.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const folder = new URL("../src/codegen/", import.meta.url);
const wabt = await loadWabt();

for (const name of readdirSync(folder).filter((file) => file.endsWith(".wat"))) {
  const module = wabt.parseWat(name, readFileSync(new URL(name, folder), "utf8"), { simd: true });
  module.validate();
  const stem = name.slice(0, -".wat".length);
  const text = `// Written by scripts/generate-wasm.mjs from ${name}.

export const ${stem.toUpperCase()}_WASM: readonly number[] = [${module.toBinary({}).buffer}];
`;
  const target = new URL(`${stem}.generated.ts`, folder);
  if (!process.argv.includes("--check")) writeFileSync(target, text);
  else if (readFileSync(target, "utf8") !== text) {
    console.error(`src/codegen/${stem}.generated.ts is out of date: run "npm run generate:wasm"`);
    process.exitCode = 1;
  }
}
