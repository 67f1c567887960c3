// The main entry, which holds the start-up part in its own file. It is written twice, because an ES module that reaches
// a CommonJS file costs Node 3 ms more than one that does not. Whichever runs second takes the first one's exports, so
// `import` and `require` give the same objects.
import { createHash } from "node:crypto";
import { minifySync } from "rolldown/utils";
import { forwarder } from "./facades.mjs";
import { INTERNALS } from "./link.mjs";
import { STARTUP_PART } from "./parts.mjs";

const EXPORT = /^exports\.(\S+) = (\S+);$/gm;

const REQUIRE = /\brequire\(("[^"]+")\)/g;

const MODULE_PRELUDE = `import { createRequire } from "node:module";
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
const trace = () => import("./index.cjs");
const __dirname = import.meta.dirname ?? (import.meta.url && loadLate("node:url").fileURLToPath(new URL(".", import.meta.url)));`;

/** The bundler has put the values of constants where they are used. */
function withoutUnusedNumbers(code) {
  const isUsed = (name) => code.match(new RegExp(`\\b${name}\\b(?!: -?\\d)`, "g")).length > 1;
  return code.replace(/^var (\w+) = -?\d+;$/gm, (line, name) => (isUsed(name) ? line : ""));
}

/** An expression for the entry's exports. `internals` are the start-up part's names that other files use. */
function entryExpression(startup, exported, internals, load) {
  const locals = new Map(Array.from(startup.matchAll(EXPORT), ([, name, local]) => [name, local]));
  // Two names for one function share its forwarder.
  const forwarders = new Map();
  const members = exported.map((each) => {
    const value = load(each.part)[each.local];
    if (typeof value === "number") return `${each.name}: ${value}`;
    if (each.part === STARTUP_PART) return `${each.name}: ${locals.get(each.local)}`;
    if (!forwarders.has(value)) forwarders.set(value, each);
    return `${each.name}: forwarders.${forwarders.get(value).name}`;
  });
  const code = `globalThis.entry = (function () {
    ${startup.replace(EXPORT, "")}
    const late = {};
    const forwarders = { ${Array.from(forwarders, ([value, each]) => `${each.name}: ${forwarder(each, value)}`)} };
    return Object.defineProperty({ ${members} }, ${INTERNALS}, {
      value() { return { ${internals.map((name) => `${name}: ${locals.get(name)}`)} }; },
    });
  })();`;
  // Functions keep their names, for stack traces. Compressing would merge rare paths into hot ones.
  const minified = minifySync("index.cjs", withoutUnusedNumbers(code), {
    compress: false,
    mangle: { keepNames: true },
  });
  return minified.code.replace(/^globalThis\.entry=|;\s*$/g, "");
}

/** The files by name. */
export function mainEntryFiles(startup, exported, internals, load) {
  const expression = entryExpression(startup, exported, internals, load);
  const key = `Symbol.for("regcomp ${createHash("sha256").update(expression).digest("hex").slice(0, 16)}")`;
  const names = exported.map(({ name }) => name).join(",");
  return {
    // A test runner that empties its cache of modules expects a new copy, so only one from `import` is taken over.
    "index.cjs": `"use strict";
const key = ${key};
if (!globalThis[key]?.isImported) globalThis[key] = { entry: ${expression} };
module.exports = globalThis[key].entry;
`,
    "index.js": `${MODULE_PRELUDE}
const key = ${key};
globalThis[key] ??= { entry: ${expression.replace(REQUIRE, "loadLate($1,()=>$&)")}, isImported: true };
export const {${names}} = globalThis[key].entry;
`,
  };
}
