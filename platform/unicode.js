import { installedNames } from "#platform/names";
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
  names: () => globalThis[Symbol.for("regcomp.unicodeNames")]?.() ?? installedNames(),
};

export function loadTable(name) {
  return tables[name]();
}
