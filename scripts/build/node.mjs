// The build for Node, Bun and Deno: one copy of the code, as CommonJS, cut into the parts of parts.mjs.
//
// The sources have only static imports. Here each import from another part becomes a `require` that runs when the name
// is first used. That is synchronous, and test runners and file tracers all follow a `require` of a literal.
import { mkdirSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { rolldown } from "rolldown";
import { root } from "../staleness.mjs";
import { ENTRIES, PROGRAMS } from "./entries.mjs";
import { commonJsEntry, exportsOf, moduleEntry } from "./facades.mjs";
import { licencesFor } from "./licences.mjs";
import { checkStartup, linkPart, partLoader, RUNTIME_PART } from "./link.mjs";
import { mainEntryFiles } from "./main-entry.mjs";
import { COMMON } from "./options.mjs";
import { partOf, STARTUP_PART } from "./parts.mjs";

/** The code of each entry, program and part, by its name. */
async function bundle() {
  const input = { ...ENTRIES, ...PROGRAMS };
  const name = (id) => {
    const path = relative(root, id).replaceAll(sep, "/");
    return Object.values(input).includes(path) ? undefined : partOf(path);
  };
  const build = await rolldown({ ...COMMON, input, platform: "node", preserveEntrySignatures: "allow-extension" });
  const { output } = await build.generate({
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name].cjs",
    comments: false,
    minifyInternalExports: false,
    // V8 checks a `const` or a class for its temporal dead zone at each use.
    topLevelVar: true,
    generatedCode: { symbols: false },
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name }] },
  });
  return new Map(
    output.map((chunk) => [chunk.fileName.replace(/\.cjs$/, ""), chunk.code + licencesFor(chunk.moduleIds)]),
  );
}

export async function buildForNode() {
  const chunks = await bundle();
  const linked = new Map([...chunks].map(([name, code]) => [name, linkPart(code, chunks.get(RUNTIME_PART))]));
  checkStartup(linked);

  mkdirSync(join(root, "dist"), { recursive: true });
  const write = (file, code) =>
    writeFileSync(join(root, "dist", file), code, { mode: code[0] === "#" ? 0o755 : 0o644 });
  for (const [name, code] of linked) {
    if (!(name in ENTRIES) && name !== STARTUP_PART && name !== RUNTIME_PART) write(`${name}.cjs`, code);
  }
  for (const name of Object.keys(PROGRAMS)) write(`${name}.js`, `import "./${name}.cjs";\n`);

  const load = partLoader(linked);
  for (const name of Object.keys(ENTRIES).filter((name) => name !== "index")) {
    const exported = exportsOf(name, chunks.get(name));
    write(`${name}.cjs`, commonJsEntry(name, exported, load));
    write(`${name}.js`, moduleEntry(name, exported));
  }
  const users = [...chunks].flatMap(([name, code]) => (name === "index" ? [] : code)).join("\n");
  const internals = new Set(Array.from(users.matchAll(/\brequire_startup\.([\w$]+)/g), ([, name]) => name));
  const files = mainEntryFiles(linked.get(STARTUP_PART), exportsOf("index", chunks.get("index")), [...internals], load);
  for (const [file, code] of Object.entries(files)) write(file, code);
}
