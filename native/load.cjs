// Loads the addon with `process.dlopen` alone, since listing folders as node-gyp-build does would double the package's
// start-up. The build copies this file into dist/, which is as deep as native/. Each path is spelled out from
// `__dirname`, which is how file tracers find the binaries.

/** In the order in which to try them: prebuildify's names, and then one that was compiled here. */
function candidates() {
  const target = `${process.platform}-${process.arch}`;
  const compiled = `${__dirname}/../build/Release/regcomp.node`;
  if (process.platform !== "linux") {
    const files = [`${__dirname}/../prebuilds/${target}/regcomp.node`, compiled];
    return process.platform === "win32" ? files.map(require("node:path").toNamespacedPath) : files;
  }
  // A binary for one C library needs a symbol or a file that the other lacks, so the wrong one fails to load.
  return [
    `${__dirname}/../prebuilds/${target}/regcomp.glibc.node`,
    `${__dirname}/../prebuilds/${target}/regcomp.musl.node`,
    compiled,
  ];
}

function open() {
  const faults = [];
  for (const file of candidates()) {
    try {
      const addon = { exports: {} };
      process.dlopen(addon, file);
      return addon.exports;
    } catch (error) {
      faults.push(error.message.trim().split("\n")[0]);
    }
  }
  throw new Error(faults.join("; "));
}

let loaded;

exports.HAS_ADDONS = true;

exports.loadAddon = () => {
  loaded ??= open();
  return loaded;
};

/** For the scripts that build it: where this system's prebuilt addon goes, from the package's root. */
exports.prebuildPath = (arch = process.arch) => {
  const libc = () => (process.report.getReport().header.glibcVersionRuntime ? ".glibc" : ".musl");
  return `prebuilds/${process.platform}-${arch}/regcomp${process.platform === "linux" ? libc() : ""}.node`;
};
