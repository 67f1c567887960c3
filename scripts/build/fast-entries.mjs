// The entries that short programs start from. Each holds its part in its own file, and is written twice, because an ES
// module that reaches a CommonJS file costs Node 3 ms more than one that does not. Whichever runs second takes the
// first one's exports, so `import` and `require` give the same objects.
import { createHash } from "node:crypto";
import { INTERNALS, requireOf } from "./link.mjs";
import { minified } from "./minify.mjs";
import { FAST_ENTRIES, STARTUP_PART } from "./parts.mjs";

const EXPORT = /^exports\.(\S+) = (\S+);$/gm;

const MAIN = 'require("./index.cjs")';
const REQUIRE = /\brequire\(("[^"]+")\)/g;

const modulePrelude = (entry) => `import { createRequire } from "node:module";
let nodeRequire;
// A bundler that ignores the "module" condition gets this file. It follows "require", but not "createRequire".
function loadLate(path, bundled) {
  try {
    return (nodeRequire ??= createRequire(import.meta.url))(path);
  } catch (error) {
    if (typeof require !== "function") throw error;
    return bundled();
  }
}
// Never called: it leads file tracers to the parts and the addon.
const trace = () => import("./${entry}.cjs");
const __dirname = import.meta.dirname ?? (import.meta.url && loadLate("node:url").fileURLToPath(new URL(".", import.meta.url)));`;

/** The bundler has put the values of constants where they are used. */
function withoutUnusedNumbers(code) {
  const isUsed = (name) => code.match(new RegExp(`\\b${name}\\b(?!: -?\\d)`, "g")).length > 1;
  return code.replace(/^var (\w+) = -?\d+;$/gm, (line, name) => (isUsed(name) ? line : ""));
}

/** Stands for a function whose part may not be loaded yet, with its name and its length. */
function forwarder({ name, part, local }, value) {
  if (typeof value !== "function" || /^class\b/.test(value)) {
    throw new Error(`${name} is no function, so its module must be in STARTUP in scripts/build/parts.mjs.`);
  }
  const parameters = Array.from({ length: value.length }, (_, i) => `_${i}`);
  const target = `(late.${part.replaceAll("-", "_")} ??= ${requireOf(part)}).${local}`;
  return `function ${name}(${parameters}) { return ${target}.apply(this, arguments); }`;
}

/**
 * An expression for an entry's exports. `source` is the code of its part, and `internals` are the names in that which
 * other files use. `main` is what the main entry exports, which another entry shares where it exports the same.
 */
function entryExpression({ name: entry, source, exported, internals }, main, load) {
  const locals = new Map(Array.from(source.matchAll(EXPORT), ([, name, local]) => [name, local]));
  // Two names for one function share its forwarder.
  const forwarders = new Map();
  const members = exported.map((each) => {
    const value = load(each.part)[each.local];
    if (typeof value === "number") return `${each.name}: ${value}`;
    if (each.part === FAST_ENTRIES[entry]) return `${each.name}: ${locals.get(each.local)}`;
    const same = entry !== "index" && main.exported.find(({ part, local }) => load(part)[local] === value);
    if (same) return `${each.name}: ${MAIN}.${same.name}`;
    if (each.part === STARTUP_PART) return `${each.name}: ${requireOf(STARTUP_PART)}.${each.local}`;
    if (!forwarders.has(value)) forwarders.set(value, each);
    return `${each.name}: forwarders.${forwarders.get(value).name}`;
  });
  const code = `globalThis.entry = (function () {
    ${source.replace(EXPORT, "")}
    const late = {};
    const forwarders = { ${Array.from(forwarders, ([value, each]) => `${each.name}: ${forwarder(each, value)}`)} };
    return Object.defineProperty({ ${members} }, ${INTERNALS}, {
      value() { return { ${internals.map((name) => `${name}: ${locals.get(name)}`)} }; },
    });
  })();`;
  return minified(withoutUnusedNumbers(code)).replace(/^globalThis\.entry=|;\s*$/g, "");
}

/** The files by name. Each of `entries` is { name, source, exported, internals }, and the main one comes first. */
export function fastEntryFiles(entries, load) {
  const built = entries.map((entry) => ({ ...entry, expression: entryExpression(entry, entries[0], load) }));
  const hash = createHash("sha256")
    .update(built.map(({ expression }) => expression).join())
    .digest("hex");
  const placeOf = (name) => `globalThis[Symbol.for("regcomp ${name} ${hash.slice(0, 16)}")]`;
  const inModule = ({ name, expression }) => {
    const linked = expression.replaceAll(MAIN, `${placeOf("index")}.entry`).replace(REQUIRE, "loadLate($1,()=>$&)");
    return `${placeOf(name)} ??= { entry: ${linked}, isImported: true };`;
  };
  return built.flatMap((entry) => {
    const { name, expression, exported } = entry;
    // A test runner that empties its cache of modules expects a new copy, so only one from `import` is taken over.
    const commonJs = [
      '"use strict";',
      `if (!${placeOf(name)}?.isImported) ${placeOf(name)} = { entry: ${expression} };`,
      `module.exports = ${placeOf(name)}.entry;\n`,
    ];
    const module = [
      modulePrelude(name),
      ...[...new Set([built[0], entry])].map(inModule),
      `export const {${exported.map((each) => each.name)}} = ${placeOf(name)}.entry;\n`,
    ];
    return [
      [`${name}.cjs`, commonJs.join("\n")],
      [`${name}.js`, module.join("\n")],
    ];
  });
}
