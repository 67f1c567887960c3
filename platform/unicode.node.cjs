// Bundlers do not follow `module.require`, which keeps the names out of a bundle, and their `module` lacks it.
exports.loadTable = (name) =>
  require("./unicode.portable.cjs").loadTable(name) ?? module.require?.("./unicode/names.json");
