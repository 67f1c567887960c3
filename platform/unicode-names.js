// "regcomp/unicode-names" for ES modules: importing it puts Unicode's large tables into a bundle.
import names from "./unicode/names.json" with { type: "json" };
import properties from "./unicode/properties.json" with { type: "json" };

globalThis[Symbol.for("regcomp.unicodeTables")] = { names: () => names, properties: () => properties };
