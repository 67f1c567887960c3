// CommonJS, so that the ESM and the CJS build both find the package's data files without `import.meta`.
exports.packageRoot = require("node:path").join(__dirname, "..");
