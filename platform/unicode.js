import { installedTable } from "#platform/names";
import cases from "./unicode/cases.json" with { type: "json" };
import categories from "./unicode/categories.json" with { type: "json" };
import classes from "./unicode/classes.json" with { type: "json" };
import scripts from "./unicode/scripts.json" with { type: "json" };

// In Node each table is a file of dist/ that is loaded when it is first used, so each is named only inside a function.
const tables = {
  classes: () => classes,
  cases: () => cases,
  categories: () => categories,
  scripts: () => scripts,
  names: () => largeTable("names"),
  properties: () => largeTable("properties"),
};

function largeTable(name) {
  return globalThis[Symbol.for("regcomp.unicodeTables")]?.[name]() ?? installedTable(name);
}

export function loadTable(name) {
  return tables[name]();
}
