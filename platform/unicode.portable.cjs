// Each path is spelled out so that bundlers follow it. They run a module when it is first required.
const tables = {
  classes: () => require("./unicode/classes.json"),
  cases: () => require("./unicode/cases.json"),
  categories: () => require("./unicode/categories.json"),
  scripts: () => require("./unicode/scripts.json"),
  names: () => globalThis[Symbol.for("regcomp.unicodeNames")]?.(),
};

exports.loadTable = (name) => tables[name]();
