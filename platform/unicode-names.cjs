// "regcomp/unicode-names": importing it puts Unicode's large tables into a bundle.
globalThis[Symbol.for("regcomp.unicodeTables")] = {
  names: () => require("./unicode/names.json"),
  properties: () => require("./unicode/properties.json"),
};
