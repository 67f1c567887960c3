// Bundlers do not follow a path in a variable, which keeps the names out of a bundle.
const NAMES = "./unicode/names.json";

function installedNames() {
  try {
    return require(NAMES);
  } catch {
    return undefined;
  }
}

exports.loadTable = (name) => require("./unicode.portable.cjs").loadTable(name) ?? installedNames();
