// Read as data and not required: a file tracer then keeps these 330 kB, and a bundler leaves them out.
exports.installedNames = () => {
  try {
    const file = require("node:path").join(__dirname, "../platform/unicode/names.json");
    return JSON.parse(require("node:fs").readFileSync(file, "utf8"));
  } catch {
    // A bundle has them only if it imports "regcomp/unicode-names".
    return undefined;
  }
};
