// The large tables are read as data and not required: a file tracer then keeps them, and a bundler leaves them out.
exports.installedTable = (name) => {
  try {
    const file =
      name === "names"
        ? `${__dirname}/../platform/unicode/names.json`
        : `${__dirname}/../platform/unicode/properties.json`;
    return JSON.parse(require("node:fs").readFileSync(file, "utf8"));
  } catch {
    // A bundle has them only if it imports "regcomp/unicode-names".
    return undefined;
  }
};
