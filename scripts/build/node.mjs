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
import { fastEntryFiles } from "./fast-entries.mjs";
import { licencesFor } from "./licences.mjs";
import { checkStartup, linkPart, partLoader, RUNTIME_PART } from "./link.mjs";
import { minified } from "./minify.mjs";
import { COMMON } from "./options.mjs";
import { FAST_ENTRIES, partOf } from "./parts.mjs";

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
  const fast = Object.entries(FAST_ENTRIES).filter(([name]) => name in ENTRIES);
  for (const [, part] of fast) checkStartup(linked, part);

  mkdirSync(join(root, "dist"), { recursive: true });
  const write = (file, code) =>
    writeFileSync(join(root, "dist", file), code, { mode: code[0] === "#" ? 0o755 : 0o644 });
  for (const [name, code] of linked) {
    if (!(name in ENTRIES) && !fast.some(([, part]) => part === name) && name !== RUNTIME_PART)
      write(`${name}.cjs`, minified(code));
  }
  for (const name of Object.keys(PROGRAMS)) write(`${name}.js`, `import "./${name}.cjs";\n`);

  const load = partLoader(linked);
  for (const name of Object.keys(ENTRIES).filter((name) => !(name in FAST_ENTRIES))) {
    const exported = exportsOf(name, chunks.get(name));
    write(`${name}.cjs`, commonJsEntry(exported, load));
    write(`${name}.js`, moduleEntry(name, exported));
  }
  const users = [...chunks].flatMap(([name, code]) => (name === "index" ? [] : code)).join("\n");
  const entries = fast.map(([name, part]) => {
    const uses = users.matchAll(new RegExp(`\\brequire_${part.replaceAll("-", "_")}\\.([\\w$]+)`, "g"));
    const internals = [...new Set(Array.from(uses, ([, local]) => local))];
    return { name, source: linked.get(part), exported: exportsOf(name, chunks.get(name)), internals };
  });
  for (const [file, code] of fastEntryFiles(entries, load)) write(file, code);
}
