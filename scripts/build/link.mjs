// Joins the parts that the bundler has written, so that each is loaded on first use.
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { root } from "../staleness.mjs";
import { FAST_ENTRIES, STARTUP_PART } from "./parts.mjs";

/** The bundler's own helpers. They are copied into each part that uses them, to spare a file. */
export const RUNTIME_PART = "rolldown-runtime";

/** The hidden method of a fast entry that gives its part's exports. */
export const INTERNALS = 'Symbol.for("regcomp.internals")';

/** The one export that changes its value, and so needs a getter. */
export const LIVE_EXPORT = "re_syntax_options";

const IMPORT = /^(?:const|let|var) (\S+) = require\("\.\/(.+)\.cjs"\);$/gm;
const BARE_IMPORT = /^require\("\.\/.+\.cjs"\);\n/gm;
const GETTER =
  /^Object\.defineProperty\(exports, "(\S+)", {\n\tenumerable: true,\n\tget: function\(\) {\n\t\treturn (\S+);\n\t}\n}\);$/gm;

const TEXT_CLASS = /\bnew (TextDecoder|TextEncoder)\b/g;

export function requireOf(part) {
  const entry = Object.keys(FAST_ENTRIES).find((name) => FAST_ENTRIES[name] === part);
  return entry === undefined ? `require("./${part}.cjs")` : `require("./${entry}.cjs")[${INTERNALS}]()`;
}

/** The proxy serves only the first use, at which the part itself takes its place. */
function lazyImport(variable, part) {
  return `var ${variable} = new Proxy({}, { get: (_, name) => (${variable} = ${requireOf(part)})[name] });`;
}

function withPlainExports(code) {
  return code.replace(GETTER, (getter, name, local) => (name === LIVE_EXPORT ? getter : `exports.${name} = ${local};`));
}

/** The declarations in `runtime` that `code` needs. Each comes after those that it uses. */
function helpersFor(code, runtime) {
  let helpers = "";
  for (const declaration of runtime
    .replace(GETTER, "")
    .split(/^(?=var )/m)
    .reverse()) {
    const name = /^var (\w+)/.exec(declaration)?.[1];
    if (name !== undefined && (code + helpers).includes(name)) helpers = declaration + helpers;
  }
  return helpers;
}

export function linkPart(code, runtime) {
  const body = withPlainExports(code)
    // A part has no effect but its exports.
    .replace(BARE_IMPORT, "")
    .replace(IMPORT, (_, variable, part) => {
      if (part === RUNTIME_PART) return helpersFor(code, runtime);
      return part === STARTUP_PART ? `const ${variable} = ${requireOf(part)};` : lazyImport(variable, part);
    })
    .replaceAll("require_rolldown_runtime.", "")
    // Jest's jsdom environment takes these globals away.
    .replace(TEXT_CLASS, 'new (globalThis.$1 ?? require("node:util").$1)');
  return `${body.replace(/^(#!.*\n)?/, '$&"use strict";\n')}\n`;
}

/**
 * Gives a function that runs a part from memory and returns its exports. `onLoad` hears of each part before it runs.
 * It throws if a part is needed while it is still loading, when its exports do not exist yet.
 */
export function partLoader(parts, onLoad = () => {}) {
  const dist = join(root, "dist");
  const requirePackage = createRequire(join(dist, "index.cjs"));
  const loaded = new Map();
  const loading = [];
  function require(path) {
    if (!path.startsWith("./")) return requirePackage(path);
    const name = path.slice(2, -".cjs".length);
    return name in FAST_ENTRIES ? { [Symbol.for("regcomp.internals")]: () => load(FAST_ENTRIES[name]) } : load(name);
  }
  function load(name) {
    if (loading.includes(name)) {
      throw new Error(`These parts use each other as they load: ${[...loading, name].join(" > ")}. See parts.mjs.`);
    }
    if (!loaded.has(name)) {
      onLoad(name);
      loading.push(name);
      const exports = {};
      compileFunction(parts.get(name), ["exports", "require", "__dirname"], { filename: name })(exports, require, dist);
      loaded.set(loading.pop(), exports);
    }
    return loaded.get(name);
  }
  return load;
}

/** Throws if `part` loads another than the start-up part as it starts. */
export function checkStartup(parts, part) {
  const refuse = (name) => {
    if (name === part || name === STARTUP_PART) return;
    const uses = parts.get(part).match(new RegExp(`^\\S.*require_${name.replaceAll("-", "_")}\\..*`, "gm"));
    throw new Error(
      `The part "${part}" uses the part "${name}" as it loads. Move that use into a function, or add what it uses to ` +
        `STARTUP in scripts/build/parts.mjs.\n${uses?.join("\n") ?? ""}`,
    );
  };
  partLoader(parts, refuse)(part);
}
