// The files that `require` and `import` reach. They hold no code of the library's, so both give the same objects.
import { compileFunction } from "node:vm";
import { LAZY_ENTRIES } from "./entries.mjs";
import { INTERNALS, LIVE_EXPORT, lazyImport, requireOf } from "./link.mjs";
import { STARTUP_PART } from "./parts.mjs";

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

/** Stands for a function whose part has not been loaded, with its name and its length. */
function forwarder({ name, part, local }, value) {
  if (typeof value !== "function" || /^class\b/.test(value)) {
    throw new Error(`${name} is no function, so its module must be in STARTUP in scripts/build/parts.mjs.`);
  }
  const parameters = Array.from({ length: value.length }, (_, i) => `_${i}`);
  return `function ${name}(${parameters}) { return ${variableOf(part)}.${local}.apply(this, arguments); }`;
}

/** `load` gives a part's exports. The main entry's code is to follow that of the start-up part, in one file. */
export function commonJsEntry(entry, exported, load) {
  const isLate = (part) => LAZY_ENTRIES.includes(entry) && part !== STARTUP_PART && part !== `api-${entry}`;
  const imports = [...new Set(exported.map(({ part }) => part))].map((part) => {
    if (isLate(part)) return lazyImport(variableOf(part), part);
    return `const ${variableOf(part)} = ${entry === "index" ? "exports" : requireOf(part)};`;
  });
  const members = exported.map((each) => {
    const { name, part, local } = each;
    const value = load(part)[local];
    if (name === LIVE_EXPORT) return `get ${name}() { return ${variableOf(part)}.${local}; }`;
    if (typeof value === "number") return `${name}: ${value}`;
    return `${name}: ${isLate(part) ? forwarder(each, value) : `${variableOf(part)}.${local}`}`;
  });
  const lines = [...imports, `module.exports = {\n  ${members.join(",\n  ")}\n};`];
  if (entry === "index") lines.push(`Object.defineProperty(module.exports, ${INTERNALS}, { value: exports });`);
  return `${lines.join("\n")}\n`;
}

/** An ES module with the exports of the CommonJS file `file`. */
export function moduleEntry(file, exported) {
  const names = exported.map(({ name }) => name);
  const lines = [
    `import entry from "./${file}";`,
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
