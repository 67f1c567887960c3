// CommonJS, so that it serves both builds without `import.meta`.
exports.loadAddon = () => require("node-gyp-build")(`${__dirname}/..`);
