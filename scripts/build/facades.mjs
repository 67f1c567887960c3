// The files that `require` and `import` reach for the entries that are not in fast-entries.mjs. They hold no code of
// the library's, so both give the same objects.
import { compileFunction } from "node:vm";
import { LIVE_EXPORT, requireOf } from "./link.mjs";

/** For each export of an entry, its name, its part and its name there. `code` is the bundler's file for the entry. */
export function exportsOf(entry, code) {
  const exports = {};
  const require = (path) => new Proxy({}, { get: (_, local) => ({ part: path.slice(2, -".cjs".length), local }) });
  compileFunction(code, ["exports", "require"])(exports, require);
  return Object.entries(exports).map(([name, place]) => {
    if (place?.part === undefined) throw new Error(`The entry ${entry} may only re-export, but it defines ${name}.`);
    return { name, ...place };
  });
}

const variableOf = (part) => `part_${part.replaceAll("-", "_")}`;

/** `load` gives a part's exports. */
export function commonJsEntry(exported, load) {
  const parts = new Set();
  const members = exported.map(({ name, part, local }) => {
    const value = load(part)[local];
    if (typeof value === "number" && name !== LIVE_EXPORT) return `${name}: ${value}`;
    parts.add(part);
    const place = `${variableOf(part)}.${local}`;
    return name === LIVE_EXPORT ? `get ${name}() { return ${place}; }` : `${name}: ${place}`;
  });
  return [
    '"use strict";',
    ...[...parts].map((part) => `const ${variableOf(part)} = ${requireOf(part)};`),
    `module.exports = {\n  ${members.join(",\n  ")}\n};\n`,
  ].join("\n");
}

/** An ES module with the exports of the entry's CommonJS file. */
export function moduleEntry(entry, exported) {
  const names = exported.map(({ name }) => name);
  const lines = [
    `import entry from "./${entry}.cjs";`,
    `export const { ${names.filter((name) => name !== LIVE_EXPORT).join(", ")} } = entry;`,
  ];
  if (names.includes(LIVE_EXPORT)) {
    // src/api/gnu/syntax-options.ts calls each of its mirrors after a change.
    lines.push(
      `export let { ${LIVE_EXPORT} } = entry;`,
      `globalThis[Symbol.for("regcomp.gnu.syntax")].mirrors.push(() => ({ ${LIVE_EXPORT} } = entry));`,
    );
  }
  return `${lines.join("\n")}\n`;
}
