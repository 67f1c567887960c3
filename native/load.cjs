// Finds and loads the addon. CommonJS, so that it serves both builds without `import.meta`. Nothing is required at the
// top, because an ES module that a bundler made of this file has no `require`.

/** The C library of a process, from its memory map. A build for one crashes on the other, so nothing is guessed. */
function libcInMap(map) {
  if (/\/ld-musl-|\/libc\.so$/m.test(map)) return "musl";
  return /\/libc(\.so\.6|-2\.\d+\.so)/.test(map) ? "glibc" : undefined;
}

function libc() {
  try {
    const found = libcInMap(require("node:fs").readFileSync("/proc/self/maps", "latin1"));
    if (found !== undefined) return found;
  } catch {
    // A sandbox may hide /proc. The report knows too, but takes much longer.
  }
  return process.report.getReport().header.glibcVersionRuntime ? "glibc" : "musl";
}

/** Where the prebuilt addon for this system is, from the package's root. These are prebuildify's names. */
function prebuildPath(arch = process.arch) {
  const tag = process.platform === "linux" ? `.${libc()}` : "";
  return `prebuilds/${process.platform}-${arch}/regcomp${tag}.node`;
}

/** node-gyp-build's choice, unless that is for the other C library: it takes every Linux but Alpine for glibc. */
function find(root) {
  const { join } = require("node:path");
  const { existsSync } = require("node:fs");
  const prebuilt = join(root, prebuildPath());
  try {
    const file = require("node-gyp-build/node-gyp-build.js").path(root);
    if (file === prebuilt || !/\.(glibc|musl)\.node$/.test(file)) return file;
  } catch {
    // It knows of none, but it may have looked for the wrong library's.
  }
  if (!existsSync(prebuilt)) throw new Error(`neither build/Release/regcomp.node nor ${prebuildPath()} exists`);
  return prebuilt;
}

function open() {
  const { join, toNamespacedPath } = require("node:path");
  const file = find(join(__dirname, ".."));
  const addon = { exports: {} };
  process.dlopen(addon, toNamespacedPath(file));
  return addon.exports;
}

let loaded;

exports.loadAddon = () => {
  loaded ??= open();
  return loaded;
};
exports.libcInMap = libcInMap;
exports.prebuildPath = prebuildPath;
