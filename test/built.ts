import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** The built package, for tests that read megabytes: the sources run many times slower under vitest. */
export const c: typeof import("../src/index.js") = require("regcomp");
export const boost: typeof import("../src/api/boost/index.js") = require("regcomp/boost");
export const gnu: typeof import("../src/api/gnu/index.js") = require("regcomp/gnu");
